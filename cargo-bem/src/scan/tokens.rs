//! Small questions about Rust tokens.

use proc_macro2::{Delimiter, TokenTree};

pub trait Token {
    fn is(&self, punct: char) -> bool;
    fn is_any(&self, words: &[&str]) -> bool;
    fn delimiter(&self) -> Option<Delimiter>;
    /// What a group holds.
    fn inner(&self) -> Vec<TokenTree>;
    /// The value of a string literal.
    fn string(&self) -> Option<String>;
    /// In bytes from the start of the file.
    fn offset(&self) -> usize;
}

impl Token for TokenTree {
    fn is(&self, punct: char) -> bool {
        matches!(self, Self::Punct(own) if own.as_char() == punct)
    }

    fn is_any(&self, words: &[&str]) -> bool {
        matches!(self, Self::Ident(own) if words.iter().any(|word| own == word))
    }

    fn delimiter(&self) -> Option<Delimiter> {
        if let Self::Group(group) = self { Some(group.delimiter()) } else { None }
    }

    fn inner(&self) -> Vec<TokenTree> {
        if let Self::Group(group) = self {
            group.stream().into_iter().collect()
        } else {
            Vec::new()
        }
    }

    fn string(&self) -> Option<String> {
        let Self::Literal(literal) = self else { return None };
        let text = literal.to_string();
        if !text.starts_with(['"', 'r']) {
            return None;
        }
        if !text.contains('\\') {
            return Some(text.get(text.find('"')? + 1..text.rfind('"')?)?.into());
        }
        if let syn::Lit::Str(string) = syn::Lit::new(literal.clone()) {
            Some(string.value())
        } else {
            None
        }
    }

    fn offset(&self) -> usize {
        self.span().byte_range().start
    }
}

/// The text of a name such as `card--col-2` that `tokens` begin with, and the tokens after it.
pub fn hyphenated(tokens: &[TokenTree]) -> (String, &[TokenTree]) {
    let (mut name, mut wants_word) = (String::new(), true);
    for (at, token) in tokens.iter().enumerate() {
        let is_joint = token.is('-') || (token.is(':') && at > 0);
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_))
            && token.string().is_none();
        if !(is_joint || (is_word && wants_word)) {
            return (name, &tokens[at..]);
        }
        name.push_str(token.to_string().trim_start_matches("r#"));
        wants_word = is_joint;
    }
    (name, &[])
}
