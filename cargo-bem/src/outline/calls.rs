//! Finds the calls of our macros that no build compiled, and reads their classes from the source.

use super::file::{ParsedFile, calls_outside_tests};
use super::macros::{MacroRules, Macros, Meaning};
use super::recorded::Records;
use crate::class::{DefinitionId, Use};
use crate::ecosystem::conventions::ASKAMA_ATTRIBUTE_STARTS;
use crate::process::threads;
use crate::read::{Call, CallContext, CallReading};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The most macros that are tried for a call whose name is ambiguous. If the name may refer to
/// more, the call's classes count as unknown.
const MOST_MEANINGS: usize = 4;

/// A macro call that may produce classes, but that no build compiled, so that it is read from
/// source. It calls `bem!`, a macro generated from it, or a `macro_rules!` around either.
pub struct OurCall<'a> {
    /// The index of the call's file in `Outline::files`.
    pub file_index: usize,
    pub call: &'a Call,
    pub outcome: CallOutcome,
}

/// What the source shows about the classes of a macro call that no build compiled.
pub enum CallOutcome {
    /// The call's classes are known exactly.
    Read { reading: Arc<CallReading>, definition_id: Option<DefinitionId> },
    /// The call's classes are not known, so a rule that shares a word with the call is not reported
    /// as unused. For a call of a `macro_rules!`, `body` is the text of the calls inside that
    /// macro.
    Unread { body: String },
    /// The call is not shipped, so only its plain strings count: the `builds` setting lists every
    /// build that the project ships, and none compiled the call.
    LeftOut,
}

/// Returns the macro calls that may produce classes and that no build compiled, each with the
/// classes that its source shows.
pub fn find<'a>(
    files: &[ParsedFile<'a>],
    macros: &Macros<'_>,
    records: &Records,
) -> Vec<OurCall<'a>> {
    let (compiled, others): (Vec<_>, Vec<_>) = calls_outside_tests(files)
        .filter(|(_, call)| {
            macros.names.contains(&*call.name) && !matches!(call.context, CallContext::MacroBody)
        })
        .partition(|(_, call)| is_compiled(call, records));
    let recorded_names: FxHashSet<_> = compiled.iter().map(|(_, call)| &*call.name).collect();
    // If a wrapper's calls are all recorded inside its body, the records do not show which of its
    // calls were compiled. All of them then count as compiled.
    let is_compiled_wrapper = |it: &MacroRules<'_>| {
        records.has_any_in(&it.declared.body) && !recorded_names.contains(&*it.declared.name)
    };
    let judged = threads::map(&others, |&(file_index, call)| {
        let outcome = match &macros.meanings(file_index, call)[..] {
            [] => return None,
            [Meaning::MacroRules(at)] if is_compiled_wrapper(&macros.macro_rules[*at]) => {
                return None;
            }
            meanings => outcome(call, meanings, macros, records)?,
        };
        Some(OurCall { file_index, call, outcome })
    });
    judged.into_iter().flatten().collect()
}

fn is_compiled(call: &Call, records: &Records) -> bool {
    records.has_any_in(&call.span)
        || (call.arguments.trim().is_empty() && records.has_bare_call_of(&call.name))
}

/// Reads the classes of a call from its source. `meanings` lists the macros that its name may refer
/// to. Returns `None` if the call produces no classes, or if a build has probably recorded them.
fn outcome(
    call: &Call,
    meanings: &[Meaning],
    macros: &Macros<'_>,
    records: &Records,
) -> Option<CallOutcome> {
    let wrapper = |meaning: &Meaning| match meaning {
        Meaning::MacroRules(at) => {
            Some(&macros.macro_rules[*at]).filter(|it| macros.is_wrapper(it))
        }
        _ => None,
    };
    if meanings.iter().all(|it| matches!(it, Meaning::MacroRules(_)) && wrapper(it).is_none()) {
        return None;
    }
    if records.is_all_that_ships {
        return Some(CallOutcome::LeftOut);
    }
    agreed(call, meanings).or_else(|| {
        // A build records a template's calls at the template's type, so this call may have been
        // compiled although nothing was recorded at its span.
        let may_be_compiled = records.has_built && matches!(call.context, CallContext::Template);
        let inner = meanings.iter().filter_map(wrapper).flat_map(|it| &it.calls);
        let body = inner.filter(|it| macros.names.contains(&*it.name)).map(|it| it.span.text());
        (!may_be_compiled).then(|| CallOutcome::Unread { body: body.collect::<Vec<_>>().join(" ") })
    })
}

/// Returns the call's classes if they are the same for every macro that the call may refer to.
fn agreed(call: &Call, meanings: &[Meaning]) -> Option<CallOutcome> {
    let read = |meaning: &Meaning| match meaning {
        Meaning::Ours { macro_settings, definition_id } if meanings.len() <= MOST_MEANINGS => {
            Some((call.read(macro_settings)?, *definition_id))
        }
        _ => None,
    };
    let ((reading, mut definition_id), others) = (read(meanings.first()?)?, &meanings[1..]);
    for other in others {
        let (other, other_id) = read(other)?;
        other.uses.iter().map(Use::shown).eq(reading.uses.iter().map(Use::shown)).then_some(())?;
        definition_id = definition_id.filter(|_| definition_id == other_id);
    }
    Some(CallOutcome::Read { reading, definition_id })
}

/// Drops the classes that a build recorded for a call in an Askama template, if reading the
/// template found them too. The build only locates them at the template's Rust type.
pub fn without_doubles(mut recorded: Vec<Use>, calls: &[OurCall<'_>]) -> Vec<Use> {
    let in_templates = calls.iter().filter(|it| matches!(it.call.context, CallContext::Template));
    let uses = in_templates.filter_map(|it| match &it.outcome {
        CallOutcome::Read { reading, .. } => Some(&reading.uses),
        _ => None,
    });
    let classes: FxHashSet<_> = uses.flatten().map(|it| &*it.text).collect();
    let is_at_its_type = |used: &Use| {
        let line = used.span.source.line(used.span.line().saturating_sub(1)).trim_start();
        ASKAMA_ATTRIBUTE_STARTS.iter().any(|it| line.starts_with(it))
    };
    recorded.retain(|it| !(classes.contains(&*it.text) && is_at_its_type(it)));
    recorded
}
