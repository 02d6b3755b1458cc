//! Keeps each combination of a call whose inputs have few values, built when first seen.
//!
//! All calls share one tree that only grows, so reading takes no lock. A `static` at each call
//! would cost every call compile time and bytes, whether or not its types can be cached.

use super::inputs::{Inputs, Lookup};
use crate::choices::Choices;
use alloc::boxed::Box;
use alloc::string::String;
use core::mem::ManuallyDrop;
use std::sync::OnceLock;

type Render = fn(&str, &dyn Lookup) -> String;

const BRANCHES: usize = 16;

/// Nothing here is ever dropped, so the binary needs no code for that.
type Slot<T> = ManuallyDrop<OnceLock<&'static T>>;
type Branches = [Slot<Table>; BRANCHES];

const fn empty<T: ?Sized>() -> Slot<T> {
    ManuallyDrop::new(OnceLock::new())
}

static ROOT: Branches = [const { empty() }; BRANCHES];

/// What sets one call's results apart. Calls that agree in all of it give the same classes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    template_address: usize,
    template_len: usize,
    fingerprint: u64,
}

/// The results of one call, for one list of input types.
struct Table {
    key: Key,
    results: &'static [Slot<str>],
    branches: Branches,
}

impl Key {
    #[inline]
    fn new(template: &'static str, choices: Choices) -> Self {
        let template_address = template.as_ptr().addr();
        Self { template_address, template_len: template.len(), fingerprint: choices.fingerprint }
    }

    /// The table with this key. `enter` gives the table at a branch, or ends the search.
    #[inline]
    fn find(
        self,
        enter: impl Fn(&Slot<Table>) -> Option<&'static Table>,
    ) -> Option<&'static Table> {
        let mut route =
            (self.template_address as u64 ^ self.fingerprint).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut branches = &ROOT;
        loop {
            route = route.rotate_left(BRANCHES.ilog2());
            let table = enter(&branches[usize::from(route.to_le_bytes()[0]) % BRANCHES])?;
            if table.key == self {
                return Some(table);
            }
            branches = &table.branches;
        }
    }
}

/// Which result these inputs give, unless they cannot be cached.
#[inline]
pub(super) fn choice<I: Inputs>(inputs: &I) -> Option<usize> {
    if const { I::CHOICES.is_closed() } { inputs.choice() } else { None }
}

#[inline]
pub(super) fn get<I: Inputs, const IS_SELECTOR: bool>(
    template: &'static str,
    inputs: I,
    choice: usize,
    render: Render,
) -> &'static str {
    let choices = const {
        I::CHOICES.times(Choices::new(1, if IS_SELECTOR { "selector" } else { "classes" }))
    };
    let table = Key::new(template, choices).find(|branch| branch.get().copied());
    match table.and_then(|table| table.results.get(choice)?.get()) {
        Some(result) => result,
        None => fill(template, choices, choice, &{ inputs }, render),
    }
}

/// Of threads that race for one result, one renders it.
#[cold]
fn fill(
    template: &'static str,
    choices: Choices,
    choice: usize,
    inputs: &dyn Lookup,
    render: Render,
) -> &'static str {
    let key = Key::new(template, choices);
    let new_table = || {
        let results = Box::leak((0..choices.count).map(|_| empty()).collect());
        &*Box::leak(Box::new(Table { key, results, branches: [const { empty() }; BRANCHES] }))
    };
    let table = key.find(|branch| Some(branch.get_or_init(new_table)));
    let result = table.and_then(|table| table.results.get(choice));
    result.map_or("", |result| result.get_or_init(|| render(template, inputs).leak()))
}
