//! Finds unfinished syntax in CSS and Sass.

use super::flaws::Flaws;
use crate::lsp::css::{Kind, Syntax, Token, tokens};

/// The at-rules that may have a `.name` before their `{`, as a selector or a member of a Sass
/// module. In any other at-rule, a `.name` suggests that it is unfinished and runs into the next
/// rule.
const AT_RULES_WITH_DOTS: [&str; 12] = [
    "@scope",
    "@nest",
    "@at-root",
    "@variant",
    "@custom-variant",
    "@include",
    "@if",
    "@else",
    "@each",
    "@for",
    "@while",
    "@layer",
];

pub fn flaws(text: &str, syntax: Syntax) -> Flaws {
    let mut flaws = Flaws::default();
    // `statement` holds the tokens since the last `;` or brace, except those inside other brackets.
    let (mut open, mut statement) = (Vec::<Token<'_>>::new(), Vec::new());
    for token in tokens(text, syntax) {
        let is_in_block = open.last().is_none_or(|it| it.text == "{");
        match token.kind {
            Kind::BadString => flaws.run_ons += 1,
            Kind::Unclosed => flaws.ends_open = true,
            // A comment that has lost its end runs to the end of the next comment.
            Kind::Comment => {
                flaws.note(token.text.starts_with("/*") && token.text[2..].contains("/*"));
            }
            Kind::Open(_) => {
                if token.text == "{" && is_in_block {
                    flaws.note(runs_into_a_rule(&std::mem::take(&mut statement)));
                }
                open.push(token);
            }
            Kind::Close(mark) => {
                let opener = open.iter().rposition(|it| it.kind == Kind::Open(mark));
                flaws.note(opener.is_none_or(|at| at + 1 < open.len()));
                if opener.is_some_and(|at| open[at].text == "{") {
                    flaws.note(is_unfinished_declaration(&std::mem::take(&mut statement)));
                }
                open.truncate(opener.unwrap_or(open.len()));
            }
            _ if !is_in_block || syntax == Syntax::Indented => {}
            Kind::Mark(';') => {
                flaws.note(is_unfinished_declaration(&std::mem::take(&mut statement)));
            }
            Kind::Space if statement.is_empty() => {}
            _ => {
                // A selector that has no block yet would swallow an `@import` after it.
                let is_after_selector = !statement.is_empty() && !is_directive(&statement);
                flaws.note(token.text.starts_with('@') && is_after_selector);
                statement.push(token);
            }
        }
    }
    flaws.ends_open |= !open.is_empty();
    flaws
}

/// Returns whether a statement begins as a declaration or an at-rule does, and not as a selector.
fn is_directive(statement: &[Token<'_>]) -> bool {
    match statement {
        [first, ..] if first.text.starts_with(['@', '$']) || first.text.starts_with("--") => true,
        [name, colon, space, ..] => {
            [name.kind, colon.kind, space.kind] == [Kind::Word, Kind::Mark(':'), Kind::Space]
        }
        _ => false,
    }
}

/// Returns whether a statement that opens no block is a name with no colon yet. The embedded
/// compiler reads the `c` of `.a { c } .b {` as the start of a selector.
fn is_unfinished_declaration(statement: &[Token<'_>]) -> bool {
    !statement.is_empty() && !is_directive(statement) && statement.iter().all(|it| it.text != ":")
}

/// Returns whether the text before a `{` is an unfinished statement and then another rule's
/// selector. `color: red &__title {` compiles, but as nested properties, so the rule is lost.
fn runs_into_a_rule(prelude: &[Token<'_>]) -> bool {
    let Some(first) = prelude.first() else { return false };
    let is_class = |pair: &[Token<'_>]| match pair[0].kind {
        Kind::Mark('.') => {
            pair[1].kind == Kind::Word && !pair[1].text.starts_with(char::is_numeric)
        }
        kind => kind == Kind::Mark('&'),
    };
    let starts_line =
        |pair: &[Token<'_>]| pair[0].text.contains('\n') && pair[1].text.starts_with(['.', '&']);
    let has_rule_on_next_line = prelude.windows(2).any(starts_line);
    // Sass leaves out every selector that has a placeholder, such as `%name`.
    if first.text == "%" || AT_RULES_WITH_DOTS.contains(&first.text) {
        return has_rule_on_next_line && !prelude.iter().any(|it| it.text == ",");
    }
    is_directive(prelude) && prelude.windows(2).any(is_class)
}
