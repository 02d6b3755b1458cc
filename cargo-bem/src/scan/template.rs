//! Finds the `class` attributes of HTML, which may hold the tags of Jinja and its relatives.

use super::notes::Notes;
use super::spelling::Spelling;

/// The marks around a template's own tags.
const TAGS: [(&str, &str); 5] =
    [("{{", "}}"), ("{%", "%}"), ("{#", "#}"), ("<%", "%>"), ("${", "}")];

/// Reads a template.
pub fn read(text: &str, notes: &mut Notes) {
    notes.mentions.read(text);
    read_tags(text, notes);
}

pub fn read_tags(text: &str, notes: &mut Notes) {
    let mut reader = Reader { text, at: 0, is_unclosed: [false; TAGS.len()] };
    while !reader.rest().is_empty() {
        if reader.template_tag().is_some() {
            continue;
        }
        let rest = reader.rest();
        if rest.starts_with("<!--") {
            reader.until("-->");
        } else if rest
            .strip_prefix('<')
            .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{'))
        {
            reader.element(notes);
        } else {
            reader.step();
            reader.take_while(|c| !matches!(c, '<' | '{'));
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// For each kind of tag, whether a search for its end has failed, and so would again.
    is_unclosed: [bool; TAGS.len()],
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn step(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accept(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// The text before `end`, in any case, or all that is left.
    fn until(&mut self, end: &str) -> &'a str {
        let rest = self.rest();
        let found = rest
            .as_bytes()
            .windows(end.len())
            .position(|it| it.eq_ignore_ascii_case(end.as_bytes()));
        self.at += found.map_or(rest.len(), |at| at + end.len());
        &rest[..found.unwrap_or(rest.len())]
    }

    /// The opening mark and the inside of the tag that begins here.
    fn template_tag(&mut self) -> Option<(&'static str, &'a str)> {
        let kind = TAGS.iter().position(|tag| self.rest().starts_with(tag.0))?;
        let (open, close) = TAGS[kind];
        let inside = Some(&self.rest()[open.len()..]).filter(|_| !self.is_unclosed[kind]);
        let Some((inside, _)) = inside.and_then(|rest| rest.split_once(close)) else {
            self.is_unclosed[kind] = true;
            return None;
        };
        self.at += open.len() + inside.len() + close.len();
        Some((open, inside))
    }

    fn element(&mut self, notes: &mut Notes) {
        let is_in_name = |c: char| !c.is_ascii_whitespace() && !"=>{<\"'/".contains(c);
        self.step();
        let element = self.take_while(is_in_name).to_ascii_lowercase();
        while !self.rest().is_empty() && !self.rest().starts_with('>') {
            if self.template_tag().is_some() {
                continue;
            }
            let name = self.take_while(is_in_name);
            let space = self.take_while(|c| c.is_ascii_whitespace());
            if self.rest().starts_with('=') {
                let mut classes = Vec::new();
                self.value(&mut Spelling::new(&mut classes));
                notes
                    .classes
                    .extend(classes.into_iter().filter(|_| name.eq_ignore_ascii_case("class")));
            } else if name.is_empty() && space.is_empty() {
                self.step();
            }
        }
        match &*element {
            "style" => notes.style(self.until("</style").trim_start_matches('>')),
            "script" | "textarea" => _ = self.until(&format!("</{element}")),
            _ => {}
        }
    }

    /// Reads from an attribute's `=` to the end of its value.
    fn value(&mut self, spelling: &mut Spelling<'_>) {
        self.step();
        self.take_while(|c| c.is_ascii_whitespace());
        let quote = self.rest().chars().next().filter(|c| matches!(c, '"' | '\''));
        self.at += usize::from(quote.is_some());
        let is_end =
            |c: char| quote.map_or(c.is_ascii_whitespace() || c == '>', |quote| c == quote);
        let mut is_trimmed = false;
        while self.rest().starts_with(|c| !is_end(c)) {
            if let Some((open, inside)) = self.template_tag() {
                follow(open, inside, spelling);
                is_trimmed = inside.ends_with('-');
                continue;
            }
            let start = self.at;
            self.step();
            self.take_while(|c| !is_end(c) && !matches!(c, '{' | '<' | '$'));
            // A tag such as `{%- if a -%}` removes the space beside it.
            let mut text = &self.text[start..self.at];
            if self.rest().get(2..).is_some_and(|it| it.starts_with('-'))
                && self.rest().starts_with('{')
            {
                text = text.trim_ascii_end();
            }
            let trimmed =
                if std::mem::take(&mut is_trimmed) { text.trim_ascii_start() } else { text };
            spelling.text(trimmed, start + text.len() - trimmed.len());
        }
        self.at += usize::from(quote.is_some() && !self.rest().is_empty());
        spelling.end_word();
    }
}

/// Tells `spelling` what a tag inside a value does.
fn follow(open: &str, inside: &str, spelling: &mut Spelling<'_>) {
    let mut words =
        inside.trim_matches(['-', '+', '~']).split(|c: char| c.is_whitespace() || c == '(');
    let mut words = std::iter::from_fn(|| words.find(|word| !word.is_empty()));
    match (open, words.next().unwrap_or_default()) {
        ("{#", _) | ("{%", "let" | "set") => {}
        ("{%", "if" | "unless" | "for" | "match") | ("{{", "#if" | "#unless" | "#each") => {
            spelling.begin_branches();
        }
        ("{%" | "{{", "else") => spelling.next_branch(words.next().is_none()),
        ("{%", "elif" | "elsif" | "elseif" | "when") => spelling.next_branch(false),
        ("{%", "endif" | "endunless" | "endfor" | "endmatch")
        | ("{{", "/if" | "/unless" | "/each") => spelling.end_branches(),
        _ => spelling.value(),
    }
}
