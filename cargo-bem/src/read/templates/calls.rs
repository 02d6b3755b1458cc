//! Records the calls in a template's tags: of its own macros and partials, and of Rust's macros.

use super::expression::{self, Argument, LONGEST_CODE, QUOTES};
use super::scanner::{Scanner, unquoted};
use crate::read::call::{Call, CallContext};
use crate::read::facts::FileFacts;
use crate::read::purpose::Purpose;
use crate::text::{InterpolatedText, Slot, SpannedText, TagKind, Text, is_in_identifier};

/// Records the arguments of the calls in a template tag, such as `{{ button(class="x") }}`. An
/// argument named like `class` is checked as classes, and each is also passed on to the parameter
/// of the template macro.
pub fn note_arguments(tag: &SpannedText, scanner: &Scanner<'_>, facts: &mut FileFacts) {
    if tag.len() > LONGEST_CODE || (!tag.contains(QUOTES) && scanner.variables.is_empty()) {
        return;
    }
    let code = tag.trim_matches(['{', '}', '%', '<', '>', '-', '+', '~', '/']);
    for (callee, list) in expression::bracketed(code) {
        let arguments = expression::arguments(list);
        for (number, Argument { name, value }) in arguments.into_iter().enumerate() {
            let text = expression::value(&tag.part(value), &scanner.variables);
            facts.value(name.and_then(Purpose::of_attribute), &text, tag);
            if let Some(callee) = callee.filter(|_| tag.provenance.is_reported()) {
                let key = name.map_or_else(|| number.to_string(), String::from);
                facts.names.slots.push((Slot::Argument { of: callee.into(), key }, text));
            }
        }
    }
}

/// Records each Rust macro call in a template's tags, such as `{{ bem!(card) }}`, as the template
/// may be compiled to Rust.
pub fn note_calls(template: &SpannedText, interpolated: &InterpolatedText, facts: &mut FileFacts) {
    let is_reported = template.provenance.is_reported();
    let tags =
        interpolated.tags.iter().filter(|it| is_reported && !matches!(it.kind, TagKind::Comment));
    for code in tags.map(|tag| template.slice(tag.range.clone())).filter(|it| it.contains('!')) {
        let bangs = unquoted(&code).filter(|&(_, c)| c == '!');
        facts.calls.extend(bangs.filter_map(|(at, _)| call(&code, at)));
    }
}

/// Parses the Rust macro call in a template tag whose `!` is at the offset `bang`, as in
/// `{{ bem!(card) }}`.
fn call(code: &SpannedText, bang: usize) -> Option<Call> {
    let path = code[..bang].rsplit(|c| !is_in_identifier(c) && c != ':').next()?;
    let mut path: Vec<_> = path.split("::").filter(|it| !it.is_empty()).map(Into::into).collect();
    let name: std::sync::Arc<str> = path.pop()?;
    let (open, mut depth) = (bang + "!".len(), 0);
    let close = open
        + unquoted(&code[open..]).find_map(|(at, c)| {
            depth +=
                i32::from(matches!(c, '(' | '[' | '{')) - i32::from(matches!(c, ')' | ']' | '}'));
            (depth <= 0).then_some(at)
        })?;
    (open < close).then(|| Call {
        span: code.span_of(bang.saturating_sub(name.len())..close + 1),
        arguments: code.slice(open + 1..close),
        strings: Text::Unknown,
        context: CallContext::Template,
        last_reading: std::sync::Mutex::default(),
        path,
        name,
    })
}
