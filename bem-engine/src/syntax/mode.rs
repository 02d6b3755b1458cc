//! Parses the mode, such as `@selector`, that a call may begin with.

use crate::errors::Errors;
use crate::suggest;
use crate::tokens::{Kind, Token, location, source};

/// The form in which a call returns its classes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    /// The default result of a call: all its classes, separated by spaces.
    Classes,
    /// `@modifiers`: the call leaves out the classes of blocks and elements, so `card[wide]`
    /// produces only `card--wide`.
    Modifiers,
    /// `@selector`: the call returns a CSS selector, such as `.card.card--wide`.
    Selector,
    /// `@display`: the call returns a value that writes the classes through `Display`, and
    /// allocates nothing.
    Display,
}

/// What a call expands to: classes, a macro (`@block`) or the naming scheme (`@naming`).
#[derive(Clone, Copy)]
pub enum Request {
    Classes(Mode),
    BlockMacro,
    Naming,
}

const PLAIN: Request = Request::Classes(Mode::Classes);
const WORDS: [(&str, Request); 5] = [
    ("@modifiers", Request::Classes(Mode::Modifiers)),
    ("@selector", Request::Classes(Mode::Selector)),
    ("@display", Request::Classes(Mode::Display)),
    ("@block", Request::BlockMacro),
    ("@naming", Request::Naming),
];

/// Splits a mode such as `@selector` from the front of a call, and returns it with the remaining
/// tokens. A misspelled mode is reported and then treated as the closest real one.
pub fn split_mode<'a>(tokens: &'a [Token], errors: &mut Errors) -> (Request, &'a [Token]) {
    let [at_sign, word, rest @ ..] = tokens else { return (PLAIN, tokens) };
    if !at_sign.is('@') || word.kind != Kind::Identifier {
        return (PLAIN, tokens);
    }
    let find = |word: &str| WORDS.iter().find(|known| known.0 == word).map(|known| known.1);
    let typed = format!("@{}", word.text);
    let Some(request) = find(&typed) else {
        let words = WORDS.map(|known| known.0);
        errors.push(location(&tokens[..2]), suggest::unknown("mode", &typed, &words));
        return (suggest::likely(&typed, &words).and_then(find).unwrap_or(PLAIN), rest);
    };
    match rest {
        [comma, rest @ ..] if comma.is(',') => {
            if !rest.is_empty() {
                let message = format!("a mode takes no `,`; write `{typed} {}`", source(rest));
                errors.push(comma.span(), message);
            }
            (request, rest)
        }
        _ => (request, rest),
    }
}
