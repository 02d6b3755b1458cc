//! Helpers that test Rust tokens, and parse names and expressions from the start of a slice of
//! them.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, ExprLit, Lit};

/// The most top-level tokens that are read as one attribute's value in a view macro such as
/// `view!`.
const LONGEST_VALUE: usize = 500;

/// The most tokens, such as `>` or `,`, that are tried as the end of an attribute's Rust expression
/// in a view macro. Each try costs a parse.
const MOST_ENDS_TRIED: usize = 6;

/// Helper methods for inspecting a [`TokenTree`], such as whether it is a given keyword or
/// punctuation mark.
pub trait Token {
    /// Returns whether the token is this punctuation mark.
    fn is(&self, punct: char) -> bool;
    /// Returns whether the token is one of these identifiers or keywords.
    fn is_any(&self, words: &[&str]) -> bool;
    fn delimiter(&self) -> Option<Delimiter>;
    /// Returns the tokens inside a pair of brackets. Any other token has none.
    fn inner(&self) -> Vec<TokenTree>;

    fn is_block(&self) -> bool {
        self.delimiter() == Some(Delimiter::Brace)
    }
}

impl Token for TokenTree {
    fn is(&self, punct: char) -> bool {
        matches!(self, Self::Punct(own) if own.as_char() == punct)
    }

    fn is_any(&self, words: &[&str]) -> bool {
        matches!(self, Self::Ident(own) if words.iter().any(|word| own == word))
    }

    fn delimiter(&self) -> Option<Delimiter> {
        let Self::Group(group) = self else { return None };
        // Without the barrier, an optimised build with Rust 1.95 can read the delimiter before it
        // has tested the variant, and crash. That is probably rust-lang/rust#159035.
        Some(std::hint::black_box(group).delimiter())
    }

    fn inner(&self) -> Vec<TokenTree> {
        let Self::Group(group) = self else { return Vec::new() };
        group.stream().into_iter().collect()
    }
}

pub fn is_string(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Literal(literal) if literal.to_string().starts_with(['"', 'r']))
}

/// Joins the Rust tokens at the start of `tokens` into a hyphenated name, such as `card--col-2` or
/// `class:open`, and returns it with the number of its tokens.
pub fn hyphenated(tokens: &[TokenTree]) -> (String, usize) {
    let (mut name, mut wants_word) = (String::new(), true);
    for (at, token) in tokens.iter().enumerate() {
        let is_joint = token.is('-') || (token.is(':') && at > 0);
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        if !(is_joint || (wants_word && is_word && !is_string(token))) {
            return (name, at);
        }
        name.push_str(token.to_string().trim_start_matches("r#"));
        wants_word = is_joint;
    }
    (name, tokens.len())
}

/// Parses the expression that `tokens` begin with, and returns it with the number of its tokens.
///
/// `end` is the punctuation that ends an attribute's value in a view macro, such as `>` or `,`. As
/// Rust uses it too, in `a > b` or `|a, b|`, each occurrence is tried in turn.
pub fn leading_expression(tokens: &[TokenTree], end: char) -> Option<(Expr, usize)> {
    let tokens = &tokens[..tokens.len().min(LONGEST_VALUE)];
    // syn would read `"a" (b)` as a call.
    if let [TokenTree::Literal(literal), rest @ ..] = tokens
        && !rest.first().is_some_and(|it| ['+', '=', '!', '.'].iter().any(|&mark| it.is(mark)))
    {
        let lit = Lit::new(literal.clone());
        return Some((Expr::Lit(ExprLit { attrs: Vec::new(), lit }), 1));
    }
    // It would also read `value ..props` as a range.
    let is_spread = |at: usize| matches!(&tokens[at..], [a, b, ..] if a.is('.') && b.is('.'));
    let ends = (0..tokens.len()).filter(|&at| tokens[at].is(end) || is_spread(at));
    ends.chain([tokens.len()]).take(MOST_ENDS_TRIED).find_map(|end| {
        // The `/` of a tag's `/>` is not part of the value.
        let end = end - usize::from(tokens[..end].last().is_some_and(|it| it.is('/')));
        let parser = |input: ParseStream<'_>| {
            let expression = Expr::parse_without_eager_brace(input)?;
            Ok((expression, end - input.parse::<TokenStream>()?.into_iter().count()))
        };
        parser.parse2(tokens[..end].iter().cloned().collect()).ok()
    })
}
