//! Works round a bug of sasso 0.21 in the indented syntax. When a variable or an at-rule ends in a
//! percentage, sasso takes the `%` for an operator, and joins the next line to it.

/// The starts of the indented Sass statements that the embedded compiler misreads if they end in
/// `%`, each with text to append that ends the statement without changing its value. A statement
/// with a block cannot end in `;`.
const ENDINGS: [(&[&str], &str); 2] = [
    (&["$", "@return", "@debug", "@warn", "@error"], ";"),
    (&["@if", "@else", "@while", "@each", "@for"], "*1"),
];

/// The operators that, at the end of a line of indented Sass, continue the statement on the next
/// line.
const OPERATORS: [&str; 15] =
    ["+", "-", "*", "/", "%", "<", ">", "=", ":", " and", " or", " not", " in", " to", " through"];

/// The delimiters of Sass strings, URLs and comments, inside which a `%`, a bracket or a `//` means
/// nothing.
const QUOTES: [(&str, &str); 4] = [("\"", "\""), ("'", "'"), ("url(", ")"), ("/*", "*/")];

/// Ends each statement of indented Sass whose last line ends in a percentage: `$a: 5%` becomes
/// `$a: 5%;`. The embedded compiler would otherwise take the `%` for an operator. No code moves, so
/// the positions in errors and source maps stay right.
pub fn with_percentages_ended(sass: &str) -> String {
    let (mut ended, mut nesting) = (String::new(), Nesting::default());
    let (mut comment_indent, mut ending) = (None, None);
    for line in sass.split_inclusive('\n') {
        let begins = |marks: &[&str]| marks.iter().any(|it| line.trim_start().starts_with(it));
        // A comment that begins a line goes on through the lines that are indented below it.
        let indent = line.len() - line.trim_start().len();
        comment_indent = comment_indent
            .filter(|&outer| indent > outer || line.trim().is_empty())
            .or((begins(&["/*", "//"]) && !nesting.is_open()).then_some(indent));
        let code = if comment_indent.is_some() { "" } else { nesting.code_of(line) };
        ending = ending.or(ENDINGS.iter().find(|(starts, _)| begins(starts)).map(|it| it.1));
        ended.push_str(code);
        if !code.is_empty() && !nesting.is_open() {
            if code.strip_suffix('%').is_some_and(|it| it.ends_with(|c: char| c.is_ascii_digit())) {
                ended.extend(ending.take());
            }
            ending = ending.filter(|_| OPERATORS.iter().any(|it| code.ends_with(it)));
        }
        ended.push_str(&line[code.len()..]);
    }
    ended
}

/// The brackets, string or comment that are still open at some point in indented Sass. While any is
/// open, a line break does not end the statement.
#[derive(Default)]
struct Nesting {
    brackets: usize,
    /// The delimiter that would end the current string, URL or comment, such as `"` or `*/`.
    closer: Option<&'static str>,
}

impl Nesting {
    fn is_open(&self) -> bool {
        self.brackets > 0 || self.closer.is_some()
    }

    /// Updates which brackets and strings are open after `line`, and returns the line without its
    /// `//` comment and trailing space.
    fn code_of<'a>(&mut self, line: &'a str) -> &'a str {
        let mut rest = line;
        while let Some(first) = rest.chars().next() {
            let mut len = first.len_utf8();
            match (self.closer, QUOTES.iter().find(|(opener, _)| rest.starts_with(opener))) {
                _ if first == '\\' => len += rest[1..].chars().next().map_or(0, char::len_utf8),
                (None, _) if rest.starts_with("//") => break,
                (None, Some(&(opener, end))) => (self.closer, len) = (Some(end), opener.len()),
                (Some(end), _) if rest.starts_with(end) => (self.closer, len) = (None, end.len()),
                (Some(end), _) if first == '\n' && end != "*/" => self.closer = None,
                (None, _) if matches!(first, '(' | '[') => self.brackets += 1,
                (None, _) if matches!(first, ')' | ']') => {
                    self.brackets = self.brackets.saturating_sub(1);
                }
                _ => {}
            }
            rest = &rest[len..];
        }
        line[..line.len() - rest.len()].trim_end()
    }
}
