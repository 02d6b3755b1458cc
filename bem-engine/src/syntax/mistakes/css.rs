//! Recognises syntax mistakes that come from habits in CSS, Sass and HTML.

use super::{Level, Mistake, Stuck, as_value, find, is_name, is_segment};
use crate::tokens::{Kind, Token, source, starts_with};

/// Explains how to write a class that the user spelled as in a stylesheet: `card__title`,
/// `card--wide`, `.card`, `card.title`, `card > title` or `&__title`.
pub(super) fn class_spelling(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (tokens, brackets) = match stuck.tokens {
        [path @ .., last] if last.kind == Kind::Brackets => (path, source(&last.inner())),
        path => (path, String::new()),
    };
    let is_css = |token: &Token| match token.kind {
        Kind::Punct(punct) => "-.:>/&#".contains(punct),
        _ => is_segment(token),
    };
    if stuck.level != Level::Entry || stuck.at >= tokens.len() || !tokens.iter().all(is_css) {
        return None;
    }
    let typed = source(tokens).replace(": ", ":").replace(" > ", ">");
    let bare = typed.strip_prefix(['.', '#']).unwrap_or(&typed);
    // In a selector such as `.card.wide`, each dot begins another class.
    let classes = if typed.starts_with('.') { bare.split('.').collect() } else { vec![bare] };
    let entries = classes.iter().map(|class| as_entry(class.trim_end_matches('>'), &brackets));
    let mut entries = entries.collect::<Option<Vec<_>>>()?;
    if matches!(&entries[..], [first, next, ..] if next.starts_with(&format!("{first}["))) {
        entries.remove(0);
    }
    let corrected = entries.join(", ");
    let is_field = tokens.iter().all(|token| token.is('.') || token.kind == Kind::Identifier)
        && bare == typed
        && typed.contains('.')
        && !typed.contains("__");
    let message = if is_field && typed.starts_with("self.") {
        format!(
            "`.` does not join names; write `{{{typed}}}` for the field, or `{corrected}` for an element"
        )
    } else if is_field {
        format!(
            "`.` does not join names; write `{corrected}` for an element, or `{{{typed}}}` for a Rust value"
        )
    } else if bare == typed
        && !typed.contains("__")
        && !typed.contains("--")
        && !typed.starts_with('&')
    {
        format!(
            "`::` joins a block and its element; write `{corrected}`, or `\"{typed}\"` for a plain class"
        )
    } else {
        format!("`{typed}` is CSS syntax, which a call does not take; write `{corrected}`")
    };
    Some(Mistake::new(tokens, message).with_parsable_rest())
}

/// Returns the error for a name with an `@` suffix, which needs quotes: `u-hide@md`,
/// `card::title@md`, `[wide@md]` or `[size=large@md]`.
pub(super) fn responsive_suffix(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (read, unread) = (stuck.read(), stuck.unread());
    let start =
        read.iter().rposition(|token| token.is(':') || token.is('=')).map_or(0, |at| at + 1);
    let suffix_len = unread.iter().take_while(|t| t.is('@') || t.is('-') || is_segment(t)).count();
    let name = &stuck.tokens[start..stuck.at + suffix_len];
    let is_text = |tokens: &[Token]| {
        is_name(tokens) && !tokens.iter().any(|t| matches!(t.kind, Kind::Braces | Kind::String))
    };
    // `card @selector title` is a misplaced mode, which another recogniser reports.
    if !starts_with(unread, "@") || !name.split(|token| token.is('@')).all(is_text) {
        return None;
    }
    let rest = source(&unread[suffix_len..]);
    let message = format!(
        "a name with `@` needs quotes; write `{}\"{}\"{rest}`",
        source(&read[..start]),
        source(name)
    );
    Some(Mistake::new(name, message).with_parsable_rest())
}

/// Rewrites a CSS class in call syntax, so that `card__title--wide` becomes `card::title[wide]`.
/// `brackets` holds any modifiers that the user wrote after the class.
pub(super) fn as_entry(class: &str, brackets: &str) -> Option<String> {
    let anchored = match class.strip_prefix('&') {
        Some(rest) => format!("self{rest}"),
        None if class.starts_with("__") || class.starts_with("--") => format!("self{class}"),
        None => class.to_owned(),
    };
    let mut pieces = anchored.split("--");
    let path = pieces.next()?.replace(">.", ">").replace("::", ":").replace("__", ":");
    let names: Vec<_> = path.split([':', '.', '>', '/']).collect();
    let mut modifiers: Vec<_> = pieces.collect();
    let is_valid = |name: &&str| {
        !name.is_empty()
            && !name.starts_with('-')
            && !name.contains([' ', '&', '#', ':', '.'])
            && !name.contains("__")
    };
    if !names.iter().chain(&modifiers).all(is_valid) {
        return None;
    }
    if modifiers.is_empty() {
        return Some(names.join("::"));
    }
    modifiers.extend(Some(brackets).filter(|text| !text.is_empty()));
    Some(format!("{}[{}]", names.join("::"), modifiers.join(", ")))
}

/// Returns the error for a modifier written with its delimiter or block, which the macro adds
/// itself: `[--wide]`, `[.wide]`, `[card--wide]` or `[size--large]`.
pub(super) fn modifier_spelling(stuck: &Stuck<'_>) -> Option<Mistake> {
    if stuck.level != Level::Modifier {
        return None;
    }
    let tokens = stuck.tokens;
    let marks =
        tokens.iter().take_while(|t| t.is('-') || t.is('.') || t.is(':') || t.is('&')).count();
    let is_borrow = marks == 1 && tokens[0].is('&');
    let message = if marks > 0 && !is_borrow && tokens.get(marks).is_some_and(is_segment) {
        format!("the macro adds the delimiter; write `{}`", source(&tokens[marks..]))
    } else {
        let at = find(tokens, "--")?;
        let (before, after) = (&tokens[..at], &tokens[at + 2..]);
        if !is_name(before) || !is_name(after) {
            return None;
        }
        let (before, after) = (source(before), source(after));
        format!(
            "the macro adds the block and the delimiters; write `{after}`, or `{before}={after}` for a value"
        )
    };
    Some(Mistake::new(tokens, message).with_parsable_rest())
}

/// Returns the error for a modifier with another separator in place of `=`: `[size: large]`,
/// `[size == large]` or `[size => large]`.
pub(super) fn modifier_separator(stuck: &Stuck<'_>) -> Option<Mistake> {
    if stuck.level != Level::Modifier {
        return None;
    }
    let key_len = stuck.read().iter().position(|token| token.is('=')).unwrap_or(stuck.at);
    let (key, rest) = stuck.tokens.split_at(key_len);
    let separator = [":=", ":", "===", "==", "=>"].into_iter().find(|s| starts_with(rest, s))?;
    let value = &rest[separator.len()..];
    let is_ratio = separator == ":" && key.last()?.kind == Kind::Number;
    if !is_name(key) || starts_with(rest, "::") || is_ratio {
        return None;
    }
    let (key, typed) = (source(key), source(value));
    let alternative = match value {
        _ if separator.starts_with("==") => format!(", or `name if {key} == {typed}` to compare"),
        [word] if word.kind == Kind::Identifier && !matches!(&*typed, "true" | "false") => {
            format!(", or `{key}={{{typed}}}` for a variable")
        }
        _ => String::new(),
    };
    let message =
        format!("`=` gives a modifier its value; write `{key}={}`{alternative}", as_value(value));
    Some(Mistake::new(stuck.tokens, message).with_parsable_rest())
}

/// Returns the error for an `=` outside a modifier list, as in `bem!(class="card")` or
/// `bem!(size=large)`.
pub(super) fn assignment(stuck: &Stuck<'_>) -> Option<Mistake> {
    let ([key], [equals, value @ ..]) = (stuck.read(), stuck.unread()) else { return None };
    if stuck.level != Level::Entry || !equals.is('=') || value.first()?.is('=') {
        return None;
    }
    let message = if let Some(condition) = value.first().filter(|t| t.is('>')).map(|_| &value[1..])
    {
        format!(
            "a condition follows `if`; write `{} if {}`",
            source(stuck.read()),
            source(condition)
        )
    } else if key.is_word("class") || key.is_word("className") {
        format!(
            "a call produces only the value of the `class` attribute; write `{}`",
            source(value)
        )
    } else {
        format!(
            "a modifier goes in brackets after its block; write `block[{}={}]`",
            source(stuck.read()),
            as_value(value)
        )
    };
    Some(Mistake::new(stuck.tokens, message).with_parsable_rest())
}

/// Returns the error for a modifier's value that needs quotes: `[width=50%]`, `[width=1/2]`,
/// `[ratio=16:9]` or `[color=#fff]`.
pub(super) fn unquoted_value(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (key, value) = stuck.key_and_value();
    let is_numeric = value.iter().all(|token| match token.kind {
        Kind::Punct(punct) => "%/:.".contains(punct),
        kind => kind == Kind::Number,
    });
    let is_color = matches!(value, [hash, digits] if hash.is('#') && !digits.text.is_empty());
    if stuck.level == Level::Entry || !(is_color || (is_numeric && value.iter().any(is_segment))) {
        return None;
    }
    let text = source(value).replace(' ', "");
    Some(Mistake::new(value, format!("this text needs quotes; write `{key}\"{text}\"`")))
}
