//! Keeps each combination of a call whose inputs have few values, built when first seen.
//!
//! All calls share one tree that only grows, so reading takes no lock. A `static` at each call
//! would cost every call compile time and bytes, whether or not its types can be cached.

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

/// The result of a call with no mix. The look comes first, as storing the parts for `keep` would
/// take half of a warm call's time.
#[inline(always)]
pub(super) fn get<P: Part>(parts: P, key: u64, write: impl Fn(&P) -> String) -> &'static str {
    let warm = parts.choice().and_then(|choice| look_up(key, choice));
    warm.unwrap_or_else(move || keep(&{ parts }, key, write))
}

/// The result of any call, in less code at the call than `get`.
#[inline(never)]
pub(super) fn get_or_write<P: Part>(
    parts: &P,
    key: u64,
    write: impl Fn(&P) -> String,
) -> Cow<'static, str> {
    let Some(choice) = parts.choice() else { return Cow::Owned(write(parts)) };
    Cow::Borrowed(look_up(key, choice).unwrap_or_else(|| keep(parts, key, write)))
}

#[cold]
#[inline(never)]
fn keep<P: Part>(parts: &P, key: u64, write: impl Fn(&P) -> String) -> &'static str {
    fill(key, P::CHOICES.count, parts.choice().unwrap_or(0), write(parts))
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
