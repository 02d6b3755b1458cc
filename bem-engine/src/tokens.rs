//! Turns a token stream into a slice that parsers can match on, and prints tokens for messages.
//!
//! When a user's `macro_rules!` passes on a fragment such as `$name:expr`, the compiler wraps it in
//! an invisible group. [`flatten`] unwraps those groups, so a fragment parses as if it were written
//! in place.

use crate::errors::Location;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

/// A token tree with its kind and text, which are stored so that parsers can compare them cheaply.
pub struct Token {
    pub tree: TokenTree,
    pub kind: Kind,
    /// The source text of an identifier or literal. This is empty for other tokens.
    pub text: String,
    /// The substituted `macro_rules!` fragment (such as `$value:expr`) that begins at this token,
    /// if any, and its length in tokens. It lets the parser keep that expression whole.
    pub fragment: Option<(Group, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Number,
    String,
    /// A literal that cannot be a name in a class: a character, a byte string or a C string.
    OtherLiteral,
    Punct(char),
    Parentheses,
    Brackets,
    Braces,
}

impl Token {
    fn new(tree: TokenTree) -> Self {
        let (kind, text) = match &tree {
            TokenTree::Ident(identifier) => (Kind::Identifier, identifier.to_string()),
            TokenTree::Punct(punct) => (Kind::Punct(punct.as_char()), String::new()),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let kind = match text.as_bytes() {
                    [b'0'..=b'9' | b'-', ..] => Kind::Number,
                    [b'"' | b'r', .., b'"' | b'#'] => Kind::String,
                    _ => Kind::OtherLiteral,
                };
                (kind, text)
            }
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Bracket => (Kind::Brackets, String::new()),
                Delimiter::Brace => (Kind::Braces, String::new()),
                Delimiter::Parenthesis | Delimiter::None => (Kind::Parentheses, String::new()),
            },
        };
        Self { tree, kind, text, fragment: None }
    }

    pub fn span(&self) -> Span {
        self.tree.span()
    }

    /// Returns whether this token is the punctuation character `punct`.
    pub fn is(&self, punct: char) -> bool {
        matches!(self.kind, Kind::Punct(own) if own == punct)
    }

    /// Returns whether this token is the identifier or keyword `word`.
    pub fn is_word(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Identifier) && self.text == word
    }

    pub fn is_punct(&self) -> bool {
        matches!(self.kind, Kind::Punct(_))
    }

    /// Returns the contents of a group, or an empty stream for any other token.
    pub fn stream(&self) -> TokenStream {
        match &self.tree {
            TokenTree::Group(group) => group.stream(),
            _ => TokenStream::new(),
        }
    }

    /// Returns the tokens inside this token's brackets, or none if it is not a group.
    pub fn inner(&self) -> Vec<Token> {
        flatten(self.stream())
    }

    /// Returns the unescaped value of a string literal, or `None` for any other token.
    pub fn string(&self) -> Option<String> {
        let (Kind::String, TokenTree::Literal(literal)) = (self.kind, &self.tree) else {
            return None;
        };
        if self.text.starts_with('"') && !self.text.contains('\\') {
            return self.text.get(1..self.text.len() - 1).map(String::from);
        }
        // An editor passes on literals with bad escapes, which syn would panic on.
        self.text.parse::<proc_macro2::Literal>().ok()?;
        match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) => Some(string.value()),
            _ => None,
        }
    }
}

/// Converts a stream to a list that parsers can match on. It unwraps the invisible groups around
/// `macro_rules!` fragments such as `$name:expr`. Visible groups stay whole.
pub fn flatten(stream: impl IntoIterator<Item = TokenTree>) -> Vec<Token> {
    let mut tokens = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::None) => {
                push_fragment(&mut tokens, group);
            }
            tree => tokens.push(Token::new(tree)),
        }
    }
    tokens
}

/// Appends the tokens inside `fragment`, the invisible group around a `macro_rules!` argument. It
/// loops instead of recursing, because a recursive macro can nest fragments to any depth.
fn push_fragment(tokens: &mut Vec<Token>, fragment: Group) {
    let start = tokens.len();
    let mut open = vec![fragment.stream().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(tree) => tokens.push(Token::new(tree)),
            None => _ = open.pop(),
        }
    }
    let len = tokens.len() - start;
    if let Some(first) = tokens.get_mut(start) {
        first.fragment = Some((fragment, len));
    }
}

/// Whether `tokens` begin with these punctuation characters.
pub fn starts_with(tokens: &[Token], puncts: &str) -> bool {
    let puncts = puncts.as_bytes();
    let mut at = 0;
    while at < puncts.len() && at < tokens.len() && tokens[at].is(puncts[at] as char) {
        at += 1;
    }
    at == puncts.len()
}

/// Returns the location of `tokens`, or of the whole call if there are none.
pub fn location(tokens: &[Token]) -> Location {
    match tokens {
        [] => Span::call_site().into(),
        [only] => only.span().into(),
        [first, .., last] => Location { start: first.span(), end: last.span() },
    }
}

pub fn to_stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

/// Prints `tokens` for a message, spaced as a person would write them and cut to 100 characters.
/// The compiler's own printing is not used, because it differs between versions and in editors.
pub fn source(tokens: &[Token]) -> String {
    const LONGEST: usize = 100;
    let mut text = String::new();
    print(tokens, &mut text, 4 * LONGEST);
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.trim().to_owned(),
    }
}

/// Prints `tokens` into `text` for an error message, and stops once `text` has `longest` bytes.
fn print(tokens: &[Token], text: &mut String, longest: usize) {
    const SPACED: [&str; 12] = ["&&", "||", "==", "!=", "<=", ">=", "=>", "+", "*", "|", "<", ">"];
    let (mut at, mut has_generics) = (0, false);
    while at < tokens.len() && text.len() < longest {
        let (token, rest) = (&tokens[at], &tokens[at..]);
        let follows_operand = at > 0 && !tokens[at - 1].is_punct();
        has_generics |= starts_with(rest, "::<");
        at += 1;
        let (open, close) = match token.kind {
            Kind::Punct(punct) => {
                let is_binary = follows_operand && !(has_generics && matches!(punct, '<' | '>'));
                if let Some(operator) = SPACED.iter().find(|op| is_binary && starts_with(rest, op))
                {
                    text.extend([" ", operator, " "]);
                    at += operator.len() - 1;
                } else {
                    text.push(punct);
                    let is_colon = punct == ':' && follows_operand && !starts_with(rest, "::");
                    if matches!(punct, ',' | ';') || is_colon {
                        text.push(' ');
                    }
                }
                continue;
            }
            Kind::Parentheses => ("(", ")"),
            Kind::Brackets => ("[", "]"),
            Kind::Braces => (if follows_operand { " {" } else { "{" }, "}"),
            _ => {
                text.extend([if follows_operand { " " } else { "" }, &token.text]);
                continue;
            }
        };
        text.push_str(open);
        print(&token.inner(), text, longest);
        text.push_str(close);
    }
}

/// Whether any of `names` is among the tokens, at any depth.
pub fn mentions(tokens: TokenStream, names: &[Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(identifier) => names.contains(&identifier),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

/// Replaces the name of each lifetime in `tokens`, at any depth, with the result of `rename`.
pub fn map_lifetimes(tokens: TokenStream, rename: &mut dyn FnMut(&Ident) -> Ident) -> TokenStream {
    let mut follows_tick = false;
    let replace = |token: TokenTree| {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (token, std::mem::replace(&mut follows_tick, is_tick)) {
            (TokenTree::Ident(name), true) => rename(&name).into(),
            (TokenTree::Group(group), _) => {
                let mut renamed =
                    Group::new(group.delimiter(), map_lifetimes(group.stream(), rename));
                renamed.set_span(group.span());
                renamed.into()
            }
            (other, _) => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}
