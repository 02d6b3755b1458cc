//! Recognises names and punctuation that are missing, doubled or misplaced in a call.

use super::{Level, Mistake, Stuck, is_name, is_segment};
use crate::casing::is_wordless;
use crate::tokens::{Kind, Token, source, starts_with};

/// Returns the error for a mode such as `@selector` that is not at the start of the call, as in
/// `card, @selector title`.
pub(super) fn mode(stuck: &Stuck<'_>) -> Option<Mistake> {
    let [at_sign, mode, ..] = stuck.unread() else { return None };
    (at_sign.is('@') && mode.kind == Kind::Identifier).then(|| {
        Mistake::new(
            &stuck.unread()[..2],
            "a call has one mode, before its first entry, as in `@selector card`",
        )
    })
}

/// Returns the error for a condition inside a modifier's list of values, as in
/// `card[no=[margin if tight]]`.
pub(super) fn condition_in_list(stuck: &Stuck<'_>) -> Option<Mistake> {
    (stuck.level == Level::Value && stuck.unread().is_empty() && is_name(stuck.tokens)).then(|| {
        let value = source(stuck.tokens);
        let message = format!(
            "a list takes no condition; write `name={value} if condition` as a modifier of its own"
        );
        Mistake::new(stuck.tokens, message)
    })
}

/// Returns the error for a `::`, `-` or `=` that has no name beside it: `card::`, `card::[wide]`,
/// `search-`, `[size=]` or `[=large]`.
pub(super) fn missing_name(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (read, unread) = (stuck.read(), stuck.unread());
    let typed = source(read);
    let is_at_end = unread.first().is_none_or(|next| next.kind == Kind::Brackets);
    let (marks, message) = match read {
        [] if starts_with(unread, "=") && stuck.level == Level::Modifier => {
            return Some(Mistake::new(
                &unread[..1],
                format!("expected a modifier's name before `=`; write `name{}`", source(unread)),
            ));
        }
        [] if starts_with(unread, "::") && stuck.level == Level::Entry => {
            return Some(Mistake::new(
                &unread[..2],
                format!(
                    "expected a block before `::`; write `block{0}`, or `self{0}` in a scope",
                    source(unread)
                ),
            ));
        }
        _ if !is_at_end => return None,
        [.., last] if last.is(':') => {
            (2, format!("expected an element after `::`; write `{typed}element`"))
        }
        [.., last] if last.is('=') => (
            1,
            format!("expected a value after `=`; write `{typed}value`, or `{typed}{{expression}}`"),
        ),
        [.., last] if last.is('-') => {
            (1, format!("a name cannot end in `-`; write `{}`", typed.trim_end_matches('-')))
        }
        _ => return None,
    };
    Some(Mistake::new(&read[read.len() - marks..], message).with_parsable_rest())
}

/// Returns the error for a token that cannot be in a name: `{}`, `_`, `'x'`, `b"x"`, or a modifier
/// that contains `__`.
pub(super) fn bad_segment(stuck: &Stuck<'_>) -> Option<Mistake> {
    let culprit = stuck.unread().get(..1)?;
    let text = &culprit[0].text;
    let message = match culprit[0].kind {
        Kind::Braces if culprit[0].inner().is_empty() => {
            "these braces are empty; put a Rust expression in them, as in `{size}`".into()
        }
        Kind::Identifier if is_wordless(text) => {
            format!(
                "`{text}` is only underscores, which casing removes; write a name, or `\"{text}\"` to keep it"
            )
        }
        Kind::Identifier
            if text.contains("__") && (stuck.level != Level::Entry || text.ends_with("__")) =>
        {
            format!("casing would drop this `__`; write `\"{text}\"` to keep it")
        }
        Kind::OtherLiteral | Kind::String if culprit[0].string().is_none() => {
            let inner = text
                .split(['"', '\''])
                .nth(1)
                .filter(|inner| !inner.contains('\\'))
                .unwrap_or("name");
            format!("a quoted name must be an ordinary string literal; write `\"{inner}\"`")
        }
        _ => return None,
    };
    Some(Mistake::new(culprit, message))
}

/// Returns the error for text and a run-time value with no hyphen between them: `[w{n}]`,
/// `[size={n}px]` or `card::col{n}`.
pub(super) fn glued_braces(stuck: &Stuck<'_>) -> Option<Mistake> {
    let start = stuck.read().iter().rposition(|token| token.is(':') || token.is('='));
    let (before, rest) = stuck.tokens.split_at(start.map_or(0, |at| at + 1));
    let (name, after) =
        rest.split_at(rest.iter().take_while(|t| is_segment(t) || t.is('-')).count());
    let is_braces = |token: &Token| token.kind == Kind::Braces;
    let (last_read, next) = (stuck.read().last()?, stuck.unread().first()?);
    // `card{wide}` as a whole entry more likely means a modifier.
    let is_block = stuck.level == Level::Entry && before.is_empty() && after.is_empty();
    if !is_segment(last_read)
        || !is_segment(next)
        || is_braces(last_read) == is_braces(next)
        || is_block
    {
        return None;
    }
    let piece = |token: &Token| match token.kind {
        Kind::Braces => "{}".into(),
        _ => token.string().unwrap_or_else(|| source(std::slice::from_ref(token))),
    };
    let pattern: String = name.iter().map(piece).collect();
    let arguments: String = name
        .iter()
        .filter(|t| is_braces(t))
        .flat_map(|braces| [", ".into(), source(&braces.inner())])
        .collect();
    let (head, tail) = name.split_at(stuck.at - before.len());
    let (before, after, head, tail) = (source(before), source(after), source(head), source(tail));
    let apart = match (stuck.level, before.is_empty(), is_braces(next)) {
        (Level::Modifier, true, true) => format!("`{head}={tail}` for a value"),
        (Level::Modifier, true, false) => format!("`{head}, {tail}` for two modifiers"),
        _ => format!("`{before}{head}-{tail}{after}` with a hyphen"),
    };
    let message = format!(
        "only a hyphen joins text and braces; write `{before}{{format_args!({pattern:?}{arguments})}}{after}` for one word, or {apart}"
    );
    Some(Mistake::new(name, message))
}

/// Returns the error for misplaced brackets or the wrong kind: `[wide]` alone, `card[wide]::title`,
/// `card[wide][tall]`, `card(wide)`, `card{wide}` or `size[large]`.
pub(super) fn brackets(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (read, unread) = (stuck.read(), stuck.unread());
    let next = unread.first()?;
    let (typed, inner) = (source(read), source(&next.inner()));
    let (culprit, message) = match (stuck.level, read, next.kind) {
        (Level::Entry, [], Kind::Brackets) => (
            unread,
            format!(
                "modifiers need a block; write `block[{inner}]`, or `self[{inner}]` in a scope"
            ),
        ),
        (Level::Entry, [path @ .., last], Kind::Brackets) if last.kind == Kind::Brackets => {
            let lists: Vec<_> =
                stuck.tokens[path.len()..].iter().map(|list| source(&list.inner())).collect();
            (
                unread,
                format!(
                    "an entry has one list of modifiers; write `{}[{}]`",
                    source(path),
                    lists.join(", ")
                ),
            )
        }
        (Level::Entry, [path @ .., last], _) if last.kind == Kind::Brackets => {
            let element = unread
                .iter()
                .position(|token| !token.is(':') && !token.is('.'))
                .filter(|&at| at > 0)?;
            let corrected = format!("{}::{}", source(path), source(&unread[element..]));
            let message = format!(
                "modifiers come last; write `{typed}, {corrected}` for two entries, or move the brackets after the element"
            );
            (&stuck.tokens[path.len()..], message)
        }
        (Level::Entry, [_, ..], Kind::Parentheses) if unread.len() == 1 && !inner.is_empty() => (
            unread,
            format!(
                "modifiers go in square brackets; write `{typed}[{inner}]`, or `{{{typed}({inner})}}` to call a function"
            ),
        ),
        (Level::Entry, [.., last], Kind::Braces)
            if last.kind == Kind::Identifier && unread.len() == 1 =>
        {
            (
                unread,
                format!(
                    "modifiers go in square brackets; write `{typed}[{inner}]`, or `{typed}, {{{inner}}}` for more classes"
                ),
            )
        }
        (Level::Modifier, [], Kind::Brackets) => {
            (unread, format!("modifiers need only one pair of brackets; write `{inner}`"))
        }
        (Level::Modifier, _, Kind::Brackets)
            if is_name(read) && unread.len() == 1 && read[0].kind != Kind::Braces =>
        {
            (
                stuck.tokens,
                format!("`=` gives a modifier its value; write `{typed}={}`", source(unread)),
            )
        }
        _ => return None,
    };
    Some(Mistake::new(culprit, message))
}

/// Returns the error for two items with no comma between them, as in `[wide tall]` or
/// `card button`.
pub(super) fn missing_comma(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (read, unread) = (stuck.read(), stuck.unread());
    let next = unread.first()?;
    if read.last()?.is_punct()
        || !(is_segment(next) || starts_with(unread, ".."))
        || next.is_word("as")
    {
        return None;
    }
    let mut corrected = source(read);
    let mut start = 0;
    for end in 1..=unread.len() {
        if unread.get(end).is_none_or(|next| is_segment(next) && !unread[end - 1].is_punct()) {
            corrected.extend([", ", &source(&unread[start..end])]);
            start = end;
        }
    }
    let is_two_names = stuck.level == Level::Entry
        && is_name(read)
        && is_name(unread)
        && next.kind == Kind::Identifier;
    let element = if is_two_names {
        format!(", or `{}::{}` for an element", source(read), source(unread))
    } else {
        String::new()
    };
    let message =
        format!("expected `,` before `{}`; write `{corrected}`{element}", source(&unread[..1]));
    Some(Mistake::new(&unread[..1], message).with_parsable_rest())
}

/// Returns the error for another separator in place of a comma, as in `card; button` or
/// `card + button`.
pub(super) fn wrong_separator(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (read, unread) = (stuck.read(), stuck.unread());
    let Kind::Punct(separator) = unread.first()?.kind else { return None };
    let is_arithmetic = stuck.level != Level::Entry && !stuck.key_and_value().0.is_empty();
    if read.last()?.is_punct()
        || !(separator == ';' || (matches!(separator, '+' | '|') && !is_arithmetic))
    {
        return None;
    }
    let items: Vec<_> = stuck
        .tokens
        .split(|token| token.is(separator))
        .filter(|item| !item.is_empty())
        .map(source)
        .collect();
    Some(
        Mistake::new(&unread[..1], format!("`,` separates items; write `{}`", items.join(", ")))
            .with_parsable_rest(),
    )
}
