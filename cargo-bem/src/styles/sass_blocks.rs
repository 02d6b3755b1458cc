//! Reads the nesting of a Sass file and the names in its selectors. This only serves to find spans:
//! the Sass compiler decides what the classes are.

use crate::text::is_in_class;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The most classes of a parent selector that one `&-suffix` is joined to. Nested selector lists
/// would otherwise multiply the names without limit.
const MOST_PARENTS: usize = 32;
/// A parent selector's class of this many bytes or more is not joined to a nested `&-suffix`, which
/// bounds the names that deep nesting builds.
const LONGEST_NAME: usize = 300;

/// A style rule, an at-rule with a block, or an `@include` in a Sass file. It is used to find where
/// a class in the compiled CSS was written.
pub struct SassBlock {
    /// The bytes of the selector or at-rule before the `{`.
    pub head: Range<usize>,
    end: usize,
    parent: Option<usize>,
    /// For each class in the selector, the bytes where it is written, in full or as a `&-suffix`.
    pub names: FxHashMap<String, Range<usize>>,
    /// The selector's classes that depend on an interpolation or on the parent, each with its
    /// bytes. A `*` replaces each unknown piece: `.btn-#{$size}` is `btn-*`, and `&__x` is `*__x`.
    pub patterns: Vec<(String, Range<usize>)>,
}

/// The rules, at-rules and `@include`s of one Sass file, in the order in which they begin.
pub struct SassBlocks(pub Vec<SassBlock>);

impl SassBlocks {
    pub fn new(text: &str, is_indented: bool) -> Self {
        let mut blocks = Self(Vec::new());
        if is_indented {
            blocks.read_lines(text);
        } else {
            blocks.read_braces(text);
        }
        (0..blocks.0.len()).for_each(|at| blocks.read_names(at, text));
        blocks
    }

    /// Returns the Sass rules and at-rules that contain the byte `offset`, from the innermost
    /// outwards.
    pub fn around(&self, offset: usize) -> impl Iterator<Item = &SassBlock> + Clone {
        let last = self.0.partition_point(|it| it.head.start <= offset).checked_sub(1);
        self.upwards(last).skip_while(move |it| it.end < offset)
    }

    fn upwards(&self, from: Option<usize>) -> impl Iterator<Item = &SassBlock> + Clone {
        std::iter::successors(from.map(|at| &self.0[at]), |it| it.parent.map(|at| &self.0[at]))
    }

    fn push(&mut self, head: Range<usize>, parent: Option<usize>) -> usize {
        self.0.push(SassBlock {
            end: head.end,
            head,
            parent,
            names: FxHashMap::default(),
            patterns: Vec::new(),
        });
        self.0.len() - 1
    }

    /// Finds the rules, at-rules and `@include`s in SCSS, which nests them with braces.
    fn read_braces(&mut self, text: &str) {
        let (mut open, mut start, mut at) = (Vec::new(), None, 0);
        while let Some(c) = text[at..].chars().next() {
            let len = comment_len(text, at).unwrap_or_else(|| {
                let head = *start.get_or_insert(at)..at;
                if c == '{' {
                    open.push(self.push(head.clone(), open.last().copied()));
                } else if matches!(c, ';' | '}') && text[head.clone()].starts_with("@include") {
                    self.push(head.clone(), open.last().copied());
                }
                if let Some(closed) = (c == '}').then(|| open.pop()).flatten() {
                    self.0[closed].end = at;
                }
                if matches!(c, '{' | ';' | '}') || (c.is_whitespace() && head.is_empty()) {
                    start = None;
                }
                piece_len(&text[at..])
            });
            at += len;
        }
    }

    /// Finds the rules, at-rules and `@include`s in Sass's indented syntax, which nests them by
    /// indentation.
    fn read_lines(&mut self, text: &str) {
        let (mut open, mut at) = (Vec::<(usize, usize)>::new(), 0);
        for line in text.split_inclusive('\n') {
            let (indent, end) = (line.len() - line.trim_start().len(), at + line.trim_end().len());
            let continues = self.0.last_mut().filter(|it| text[it.head.clone()].ends_with(','));
            match continues {
                _ if line.trim().is_empty() || line.trim_start().starts_with("//") => {}
                Some(last) => last.head.end = end,
                None => {
                    open.retain(|&(outer, _)| outer < indent);
                    open.push((
                        indent,
                        self.push(at + indent..end, open.last().map(|&(_, parent)| parent)),
                    ));
                }
            }
            for &(_, block) in &open {
                self.0[block].end = end;
            }
            at += line.len();
        }
    }

    /// Records the classes in the selector of the Sass rule at index `number`. Its enclosing rules
    /// must be recorded already, because a `&-suffix` is joined to their classes.
    fn read_names(&mut self, number: usize, text: &str) {
        let SassBlock { head, parent, .. } = &self.0[number];
        if text[head.clone()].starts_with(['@', '=']) && !text[head.clone()].starts_with("@at-root")
        {
            return;
        }
        let parent =
            self.upwards(*parent).find(|it| !it.names.is_empty() || !it.patterns.is_empty());
        let parents: Vec<_> =
            parent.into_iter().flat_map(|it| it.names.keys()).take(MOST_PARENTS).cloned().collect();
        let (mut at, end, block) = (head.start, head.end, &mut self.0[number]);
        while at < end {
            let rest = &text[at..end];
            let mark = usize::from(rest.starts_with(['.', '&']));
            let (name, len) = if mark == 1 || rest.starts_with("#{") {
                name(&rest[mark..])
            } else {
                (String::new(), 0)
            };
            if len == 0 {
                at += comment_len(&text[..end], at).unwrap_or_else(|| piece_len(rest));
                continue;
            }
            let span = at + usize::from(rest.starts_with('.'))..at + mark + len;
            at = span.end;
            let is_suffix = rest.starts_with('&') || rest.starts_with("#{&}");
            let name = if is_suffix { name.trim_start_matches('*') } else { &name };
            let starts = if is_suffix { &parents[..] } else { &[String::new()] };
            for start in starts.iter().filter(|it| !name.contains('*') && it.len() < LONGEST_NAME) {
                block.names.entry([start, name].concat()).or_insert(span.clone());
            }
            if is_suffix || name.contains('*') {
                block.patterns.push(([if is_suffix { "*" } else { "" }, name].concat(), span));
            }
        }
    }
}

/// Returns the class name at the start of Sass `text`, and its length there in bytes. An
/// interpolation becomes `*`, so `btn-#{$size} a` yields `btn-*`.
fn name(text: &str) -> (String, usize) {
    let (mut name, mut len) = (String::new(), 0);
    while let Some(c) = text[len..].chars().next() {
        let piece = &text[len..len + piece_len(&text[len..])];
        match piece.strip_prefix('\\') {
            Some(escaped) => name.push_str(escaped),
            None if piece.starts_with("#{") => name.push('*'),
            None if is_in_class(c) || !c.is_ascii() => name.push(c),
            None => break,
        }
        len += piece.len();
    }
    (name, len)
}

/// Returns the length of the string, interpolation, escape or single character at the start of
/// `text`, so that a scan of Sass can step over any braces inside it.
fn piece_len(text: &str) -> usize {
    let mut characters = text.char_indices();
    let Some((_, first)) = characters.next() else { return 0 };
    let (mut depth, mut is_escaped) = (0, false);
    let last = match first {
        '\\' => characters.next(),
        '"' | '\'' => characters.find(|&(_, c)| {
            let is_end = (c == first && !is_escaped) || c == '\n';
            is_escaped = c == '\\' && !is_escaped;
            is_end
        }),
        '#' if text.starts_with("#{") => characters.find(|&(_, c)| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        }),
        _ => return first.len_utf8(),
    };
    last.map_or(text.len(), |(at, c)| at + c.len_utf8())
}

/// Returns the length of the Sass comment that begins at byte `at`, or `None` if there is none.
fn comment_len(text: &str, at: usize) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    if rest.starts_with("/*") {
        return Some(rest.find("*/").map_or(rest.len(), |end| end + "*/".len()));
    }
    // The slashes in `url(//host)` and `url(https://host)` begin no comment.
    (rest.starts_with("//") && !before.ends_with([':', '(']))
        .then(|| rest.find('\n').unwrap_or(rest.len()))
}
