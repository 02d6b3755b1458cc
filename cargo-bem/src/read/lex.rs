//! Lexes any text as Rust, repairing errors and limiting depth so that syn cannot overflow the
//! stack.

use super::tokens::Token;
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};

/// The most lexing errors that are repaired in one text. Each costs a pass over the text.
const MOST_REPAIRS: usize = 64;
/// The deepest nesting that is passed to syn, counted in tokens that may each make it recurse.
const DEEPEST: usize = 6000;
/// How much one pair of brackets adds to the estimate of syn's recursion depth, where a plain token
/// adds 1. The estimate guards against a stack overflow.
const DEPTH_OF_A_GROUP: usize = 30;

/// Lexes `text` as Rust. Returns `None` if it has a lexing error, or nests so deep that syn could
/// overflow the stack.
pub fn tokens_of(text: &str) -> Option<TokenStream> {
    let (tokens, fault) = lex(text);
    fault.is_none().then_some(tokens)
}

/// Lexes `text` as Rust, and works around errors such as an unclosed bracket. Returns the tokens,
/// whose spans match `text`, and a message about the first error.
pub fn lex(text: &str) -> (TokenStream, Option<String>) {
    let (mut text, mut fault) = (String::from(text), None);
    if text.starts_with("#!/") {
        text.replace_range(..2, "//");
    }
    for _ in 0..MOST_REPAIRS {
        match text.parse::<TokenStream>() {
            Ok(tokens) => return (shallow(tokens, 0, &mut fault), fault),
            Err(error) => {
                let line = error.span().start().line;
                fault.get_or_insert_with(|| format!("it does not lex as Rust, at line {line}"));
                repair(&mut text, error.span().byte_range().start);
                proc_macro2::extra::invalidate_current_thread_spans();
            }
        }
    }
    (TokenStream::new(), fault)
}

/// Returns a cheap upper estimate of the number of Rust tokens in `text`, so that a huge file need
/// not be parsed. Words in strings and comments count too.
pub fn most_tokens_in(text: &str) -> usize {
    let starts_token = |pair: &&[u8]| {
        pair[1].is_ascii_punctuation()
            || (pair[1].is_ascii_alphanumeric() && !pair[0].is_ascii_alphanumeric())
            || (!pair[1].is_ascii() && pair[0].is_ascii())
    };
    text.as_bytes().windows(2).filter(starts_token).count()
}

/// Fixes the lexing error at the offset `at`, so that lexing can be retried. It closes a bracket
/// that was left open, or blanks a character that begins no token.
fn repair(text: &mut String, at: usize) {
    match text.get(at..).and_then(|rest| rest.chars().next()) {
        Some('(') => text.push_str("\n)"),
        Some('[') => text.push_str("\n]"),
        Some('{') => text.push_str("\n}"),
        Some(c) => text.replace_range(at..at + c.len_utf8(), &" ".repeat(c.len_utf8())),
        None => {}
    }
}

/// Limits the nesting of tokens, so that syn cannot overflow the stack. It empties the brackets
/// that lie too deep, and cuts endless chains such as `- - - x` with a `;`.
fn shallow(tokens: TokenStream, outer: usize, fault: &mut Option<String>) -> TokenStream {
    let (mut kept, mut run) = (Vec::new(), Run::default());
    for token in tokens {
        run.add(&token, &kept);
        let is_too_deep = outer + run.len > DEEPEST;
        if is_too_deep {
            let line = token.span().start().line;
            fault.get_or_insert_with(|| format!("it nests too deep, at line {line}"));
            kept.push(Punct::new(';', Spacing::Alone).into());
            run = Run::default();
        }
        let TokenTree::Group(group) = token else {
            kept.push(token);
            continue;
        };
        let (delimiter, span, inner) = (group.delimiter(), group.span(), group.stream());
        // With the group gone, its tokens are moved and not copied.
        drop(group);
        let depth = outer + run.len + DEPTH_OF_A_GROUP;
        let inner = if outer > DEEPEST { TokenStream::new() } else { shallow(inner, depth, fault) };
        let mut group = Group::new(delimiter, inner);
        group.set_span(span);
        kept.push(group.into());
    }
    kept.into_iter().collect()
}

/// Estimates how deeply syn may recurse, by counting the tokens since the last one that surely
/// ended an expression or a type.
#[derive(Default)]
struct Run {
    len: usize,
    /// The number of `<` that are not yet closed. Inside `<..>`, a comma does not end the type
    /// whose depth is being estimated.
    angles: usize,
    may_be_between_bars: bool,
}

impl Run {
    fn add(&mut self, token: &TokenTree, before: &[TokenTree]) {
        let previous = before.last();
        let follows = |punct| previous.is_some_and(|it| it.is(punct));
        let follows_block = previous.is_some_and(|it| it.delimiter() == Some(Delimiter::Brace));
        let is_end = match token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => true,
                ',' => self.angles == 0 && !self.may_be_between_bars,
                '#' => follows_block,
                // These are the `>` of a match arm's `=>`, and a view's `/>` and `</`.
                '>' => follows('=') || follows('/'),
                '/' => follows('<'),
                _ => false,
            },
            TokenTree::Ident(_) => follows_block && !token.is_any(&["else", "as", "in"]),
            _ => false,
        };
        self.len += 1;
        self.angles += usize::from(token.is('<'));
        self.angles = self.angles.saturating_sub(usize::from(token.is('>') && !follows('-')));
        if token.is('|') {
            self.may_be_between_bars = !ends_in_operand(before);
        }
        if is_end {
            *self = Self::default();
        }
    }
}

/// Returns whether the tokens end in an operand, so that a `|` after them cannot begin a closure.
fn ends_in_operand(tokens: &[TokenTree]) -> bool {
    const BEFORE_AN_EXPRESSION: &[&str] = &[
        "move", "async", "static", "const", "use", "return", "break", "yield", "become", "if",
        "while", "match", "in", "mut", "box",
    ];
    match tokens {
        [.., tick, TokenTree::Ident(_)] if tick.is('\'') => false,
        [.., word @ TokenTree::Ident(_)] => !word.is_any(BEFORE_AN_EXPRESSION),
        [.., TokenTree::Literal(_)] => true,
        [.., group] => group.delimiter() == Some(Delimiter::Parenthesis),
        [] => false,
    }
}
