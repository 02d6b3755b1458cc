//! Sees to it that a class which the call names twice is written once.

use super::{Draft, Step};
use crate::errors::Errors;
use bem_runtime::__private::template::{Kind, MOST_REPEATS};
use proc_macro2::Span;

/// Drops the repeats of a class that is sure to be written, and leaves the others to run time.
pub(super) fn write_once(mut drafts: Vec<Draft>, errors: &mut Errors) -> Vec<Step> {
    let mut classes: Vec<(String, usize)> = Vec::new();
    if drafts.len() > 1 {
        for (position, draft) in drafts.iter().enumerate() {
            if let Some(class) = class_of(&draft.step) {
                classes.push((class, position));
            }
        }
        classes.sort_unstable();
    }
    let (mut is_dropped, mut repeated) = (vec![false; drafts.len()], 0);
    for same in classes.chunk_by(|a, b| a.0 == b.0) {
        let [(_, first), later @ ..] = same else { continue };
        if later.is_empty() {
            continue;
        }
        let first = &drafts[*first].step;
        let is_sure = first.kind == Kind::Text && first.guards == [None, None];
        if is_sure && later.iter().all(|(_, at)| drafts[*at].step.kind == Kind::Text) {
            for (_, at) in later {
                is_dropped[*at] = true;
            }
        } else {
            for (_, at) in same {
                drafts[*at].step.once = Some(repeated);
            }
            repeated += 1;
        }
    }
    if repeated > MOST_REPEATS {
        errors.push(
            Span::call_site(),
            "a call repeats at most 4,096 classes under conditions; split it into several",
        );
    }
    let mut steps = Vec::with_capacity(drafts.len());
    for Draft { mut step, needs } in
        drafts.into_iter().zip(is_dropped).filter(|pair| !pair.1).map(|pair| pair.0)
    {
        if !needs.is_empty() {
            step.stem.insert_str(0, &needs);
        }
        steps.push(step);
    }
    steps
}

/// The class that a step writes, or for a value in braces the one it writes as a flag.
fn class_of(step: &Step) -> Option<String> {
    let rest = match step.kind {
        Kind::Text | Kind::Class if !step.stem.is_empty() => &*step.rest,
        Kind::Keyed | Kind::Bare if !step.name.is_empty() => "",
        _ => return None,
    };
    Some(step.stem.clone() + &step.name + rest)
}
