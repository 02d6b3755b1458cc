//! The calls of our macros that no build compiled, and what the source tells of each.

use super::macros::{Macros, Meaning, Wrapper};
use super::recorded::Records;
use super::{ParsedFile, calls_outside_tests};
use crate::class::{DefinitionId, Use};
use crate::process::threads;
use crate::read::{Call, Context, Reading};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// More meanings than this are taken to differ.
const MOST_MEANINGS: usize = 4;

pub struct OurCall<'a> {
    /// Its file, among the outline's parts.
    pub file_index: usize,
    pub call: &'a Call,
    pub outcome: Outcome,
}

pub enum Outcome {
    Read {
        reading: Arc<Reading>,
        definition_id: Option<DefinitionId>,
    },
    /// Only its words are known. For a macro of the user's, they are also those of its body.
    Unread {
        body: String,
    },
    /// The project has named all the builds that it ships.
    LeftOut,
}

pub fn find<'a>(
    files: &[ParsedFile<'a>],
    macros: &Macros<'_>,
    records: &Records,
) -> Vec<OurCall<'a>> {
    let (compiled, others): (Vec<_>, Vec<_>) = calls_outside_tests(files)
        .filter(|(_, call)| {
            macros.names.contains(&*call.name) && !matches!(call.context, Context::MacroBody)
        })
        .partition(|(_, call)| is_compiled(call, records));
    let leave_tokens: FxHashSet<_> = compiled.iter().map(|(_, call)| &*call.name).collect();
    // The tokens of a user's macro may all be recorded in its body, whichever call was compiled.
    let is_compiled_wrapper = |it: &Wrapper<'_>| {
        records.has_any_in(&it.declared.body) && !leave_tokens.contains(&*it.declared.name)
    };
    let judged = threads::map(&others, |&(file_index, call)| {
        let outcome = match &macros.meanings(file_index, call)[..] {
            [] => return None,
            [Meaning::Users(at)] if is_compiled_wrapper(&macros.of_users[*at]) => return None,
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

fn outcome(
    call: &Call,
    meanings: &[Meaning],
    macros: &Macros<'_>,
    records: &Records,
) -> Option<Outcome> {
    let wrapper = |meaning: &Meaning| match meaning {
        Meaning::Users(at) => Some(&macros.of_users[*at]).filter(|it| macros.is_wrapper(it)),
        _ => None,
    };
    if meanings.iter().all(|it| matches!(it, Meaning::Users(_)) && wrapper(it).is_none()) {
        return None;
    }
    if records.is_all_that_ships {
        return Some(Outcome::LeftOut);
    }
    agreed(call, meanings).or_else(|| {
        // A build gives a template's calls the place of its type, so it may well have compiled this.
        let may_be_compiled = records.has_built && matches!(call.context, Context::Template);
        let inner = meanings.iter().filter_map(wrapper).flat_map(|it| &it.calls);
        let body = inner.filter(|it| macros.names.contains(&*it.name)).map(|it| it.span.text());
        (!may_be_compiled).then(|| Outcome::Unread { body: body.collect::<Vec<_>>().join(" ") })
    })
}

/// What the call gives, if that is the same whichever macro it means.
fn agreed(call: &Call, meanings: &[Meaning]) -> Option<Outcome> {
    let read = |meaning: &Meaning| match meaning {
        Meaning::Ours { macro_settings, definition_id } if meanings.len() <= MOST_MEANINGS => {
            Some((call.read(macro_settings)?, *definition_id))
        }
        _ => None,
    };
    let ((reading, mut definition_id), others) = (read(meanings.first()?)?, &meanings[1..]);
    for other in others {
        let (other, other_key) = read(other)?;
        other.uses.iter().map(Use::shown).eq(reading.uses.iter().map(Use::shown)).then_some(())?;
        definition_id = definition_id.filter(|_| definition_id == other_key);
    }
    Some(Outcome::Read { reading, definition_id })
}

/// Drops the records of a template's calls, which the source has at their true places.
pub fn without_doubles(mut recorded: Vec<Use>, calls: &[OurCall<'_>]) -> Vec<Use> {
    let in_templates = calls.iter().filter(|it| matches!(it.call.context, Context::Template));
    let uses = in_templates.filter_map(|it| match &it.outcome {
        Outcome::Read { reading, .. } => Some(&reading.uses),
        _ => None,
    });
    let classes: FxHashSet<_> = uses.flatten().map(|it| &*it.text).collect();
    let is_at_its_type = |used: &Use| {
        let line = used.span.source.line(used.span.line().saturating_sub(1)).trim_start();
        ["#[derive", "#[template", "path =", "source ="].iter().any(|it| line.starts_with(it))
    };
    recorded.retain(|it| !(classes.contains(&*it.text) && is_at_its_type(it)));
    recorded
}
