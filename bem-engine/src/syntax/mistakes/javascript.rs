//! Recognises syntax mistakes that come from habits in JSX, Vue and JavaScript's class helpers.

use super::{Level, Mistake, Stuck, find, find_colon, is_name};
use crate::tokens::{Kind, Token, source, starts_with};

/// Returns the error for a malformed or misplaced spread: `[...look]`, `[..]`, or `..look` outside
/// a modifier list.
pub(super) fn spread(stuck: &Stuck<'_>) -> Option<Mistake> {
    let dots = stuck.tokens.iter().take_while(|token| token.is('.')).count();
    let spread = source(&stuck.tokens[dots..]);
    let message = match stuck.level {
        _ if dots < 2 => return None,
        _ if spread.is_empty() || spread.starts_with('=') => {
            "expected modifiers to spread after `..`, as in `..look`".into()
        }
        Level::Modifier => format!("a spread has two dots; write `..{spread}`"),
        Level::Entry => format!(
            "a spread belongs in a list of modifiers; write `block[..{spread}]`, or `{{{spread}}}` for plain classes"
        ),
        Level::Value => {
            format!("a list in braces gives one class for each item; write `{{{spread}}}`")
        }
    };
    Some(Mistake::new(stuck.tokens, message))
}

/// Returns whether the tokens inside a pair of braces read `name: value`, as a JavaScript object
/// does and no Rust expression does.
pub fn is_object(inner: &[Token]) -> bool {
    find_colon(inner).is_some_and(|colon| is_name(&inner[..colon]))
}

/// Returns the error for a JavaScript object of conditions, such as `{ active: is_active }`. It
/// suggests `active if is_active`.
pub(super) fn object(stuck: &Stuck<'_>) -> Option<Mistake> {
    let braces = stuck.unread().get(..1).filter(|braces| braces[0].kind == Kind::Braces)?;
    let inner = braces[0].inner();
    if !is_object(&inner) {
        return None;
    }
    let convert =
        |pair: &[Token]| match find_colon(pair).map(|colon| (&pair[..colon], &pair[colon + 1..])) {
            Some((name, value @ [only])) if matches!(only.kind, Kind::String | Kind::Number) => {
                format!("{}={}", source(name), source(value))
            }
            Some((name, condition)) => format!("{} if {}", source(name), source(condition)),
            None => format!("{{{}}}", source(pair)),
        };
    let pairs: Vec<_> =
        inner.split(|token| token.is(',')).filter(|pair| !pair.is_empty()).map(convert).collect();
    let (pairs, block) = (pairs.join(", "), source(stuck.read()));
    let corrected = match stuck.level {
        Level::Entry if block.is_empty() => format!("block[{pairs}]"),
        Level::Entry => format!("{block}[{pairs}]"),
        Level::Modifier | Level::Value => pairs,
    };
    Some(Mistake::new(braces, format!("braces hold Rust, not an object; write `{corrected}`")))
}

/// Returns the error for `${size}`, as in a JavaScript template string. It suggests `{size}`.
pub(super) fn interpolation(stuck: &Stuck<'_>) -> Option<Mistake> {
    let [dollar, braces, ..] = stuck.unread() else { return None };
    (dollar.is('$') && braces.kind == Kind::Braces).then(|| {
        let corrected = source(stuck.read()) + &source(&stuck.unread()[1..]);
        Mistake::new(&stuck.unread()[..2], format!("braces need no `$`; write `{corrected}`"))
            .with_parsable_rest()
    })
}

/// Returns the error for JavaScript's `is_on ? on : off`. It suggests `on if is_on else off`.
pub(super) fn ternary(stuck: &Stuck<'_>) -> Option<Mistake> {
    let (key, tokens) = match stuck.key_and_value() {
        (_, value) if starts_with(value, "=") => (String::new(), stuck.tokens),
        split => split,
    };
    let (condition, arms) = tokens.split_at(find(tokens, "?")?);
    let colon = find_colon(arms)?;
    let (condition, yes, no) =
        (source(condition), source(&arms[1..colon]), source(&arms[colon + 1..]));
    let otherwise = match &*no {
        "" | "\"\"" | "null" | "undefined" => String::new(),
        _ => format!(" else {key}{no}"),
    };
    Some(Mistake::new(
        tokens,
        format!("there is no `? :`; write `{key}{yes} if {condition}{otherwise}`"),
    ))
}

/// Returns the error for JavaScript's `is_active && "active"`. It suggests `"active" if is_active`.
pub(super) fn logical_and(stuck: &Stuck<'_>) -> Option<Mistake> {
    let tokens = stuck.tokens;
    let at = (1..tokens.len()).rfind(|&at| starts_with(&tokens[at..], "&&"))?;
    let (condition, class) = (&tokens[..at], &tokens[at + 2..]);
    let is_value = stuck.level == Level::Value || !stuck.key_and_value().0.is_empty();
    (!is_value && !class.is_empty()).then(|| {
        let message =
            format!("a condition follows `if`; write `{} if {}`", source(class), source(condition));
        Mistake::new(tokens, message)
    })
}
