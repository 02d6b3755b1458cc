//! Keeps each combination of a call whose inputs have few values, built when first seen.
//!
//! All calls share one tree that only grows, so reading takes no lock. A `static` at each call
//! would cost every call compile time and bytes, whether or not its types can be cached.

use super::owned::{self, Owned};
use super::part::Part;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::mem::ManuallyDrop;
use std::sync::OnceLock;

const BRANCHES: usize = 16;

/// Nothing here is ever dropped, so the binary needs no code for that.
type Slot<T> = ManuallyDrop<OnceLock<&'static T>>;
type Branches = [Slot<Table>; BRANCHES];

const fn empty<T: ?Sized>() -> Slot<T> {
    ManuallyDrop::new(OnceLock::new())
}

static ROOT: Branches = [const { empty() }; BRANCHES];

/// The results of one call, for one list of input types.
struct Table {
    key: u64,
    results: &'static [Slot<str>],
    branches: Branches,
}

/// `&{ parts }` gives the tuple a stack slot that other calls can reuse, which shortens their code.
#[inline(always)]
pub(super) fn get<O: Owned, P: Part>(parts: P, key: u64) -> Cow<'static, str> {
    // On wasm, bytes count for more than a few nanoseconds.
    if const { P::CHOICES.has_mix || cfg!(target_family = "wasm") } {
        return get_or_write::<O, P>(&{ parts }, key);
    }
    // The look comes first, as storing the parts would take half of a warm call's time.
    let warm = parts.choice().and_then(|choice| look_up(key, choice));
    Cow::Borrowed(warm.unwrap_or_else(move || keep::<O, P>(&{ parts }, key)))
}

#[inline(never)]
fn get_or_write<O: Owned, P: Part>(parts: &P, key: u64) -> Cow<'static, str> {
    let choice = parts.choice();
    if let Some(warm) = choice.and_then(|choice| look_up(key, choice)) {
        return Cow::Borrowed(warm);
    }
    let text = owned::write::<O>(parts);
    match choice {
        Some(choice) => Cow::Borrowed(fill(key, P::CHOICES.count, choice, text)),
        None => Cow::Owned(text),
    }
}

/// Not `cold`: the jumps to it and back would add a tenth to a call site.
#[inline(never)]
fn keep<O: Owned, P: Part>(parts: &P, key: u64) -> &'static str {
    fill(key, P::CHOICES.count, parts.choice().unwrap_or(0), owned::write::<O>(parts))
}

#[inline(never)]
fn look_up(key: u64, choice: usize) -> Option<&'static str> {
    find(key, |branch| branch.get().copied())?.results.get(choice)?.get().copied()
}

/// The table with this key. `enter` gives the table at a branch, or ends the search.
#[inline]
fn find(
    key: u64,
    enter: impl Fn(&Slot<Table>) -> Option<&'static Table>,
) -> Option<&'static Table> {
    let (mut route, mut branches) = (key, &ROOT);
    loop {
        let table = enter(&branches[usize::from(route.to_le_bytes()[0]) % BRANCHES])?;
        if table.key == key {
            return Some(table);
        }
        (route, branches) = (route.rotate_right(BRANCHES.ilog2()), &table.branches);
    }
}

/// Of threads that race for one result, one keeps its text.
#[cold]
fn fill(key: u64, count: usize, choice: usize, text: String) -> &'static str {
    let new_table = || {
        let results = Box::leak((0..count).map(|_| empty()).collect());
        &*Box::leak(Box::new(Table { key, results, branches: [const { empty() }; BRANCHES] }))
    };
    let table = find(key, |branch| Some(branch.get_or_init(new_table)));
    let result = table.and_then(|table| table.results.get(choice));
    result.map_or("", |result| result.get_or_init(|| Box::leak(text.into_boxed_str())))
}
