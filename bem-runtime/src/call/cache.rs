//! Caches the results of calls whose inputs have few possible values, such as bools and derived
//! enums. Each result is built on first use and then kept forever.
//!
//! All calls share one hash tree that only grows, so reading takes no lock. A `static` per call
//! would cost every call compile time and binary size, whether or not its types can be cached.

use super::owned::{self, Owned};
use super::part::Part;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::mem::ManuallyDrop;
use std::sync::OnceLock;

/// The number of children of each node in the hash tree that caches the calls' results.
const BRANCHES: usize = 16;

/// A write-once cell. Nothing in the cache is ever dropped, so `ManuallyDrop` keeps the drop code
/// out of the binary.
type Slot<T> = ManuallyDrop<OnceLock<&'static T>>;
type Branches = [Slot<Table>; BRANCHES];

const fn empty<T: ?Sized>() -> Slot<T> {
    ManuallyDrop::new(OnceLock::new())
}

static ROOT: Branches = [const { empty() }; BRANCHES];

/// A node of the cache's hash tree. It holds the strings that one `bem!` call has returned for one
/// list of input types.
struct Table {
    key: u64,
    /// A slot for each string that the call can return, indexed by [`Part::choice`].
    results: &'static [Slot<str>],
    branches: Branches,
}

/// Returns the string for a `bem!` call from the cache, and builds it from `parts` on first use.
///
/// `&{ parts }` moves the tuple to a stack slot that other calls can reuse, which shortens their
/// code.
#[inline(always)]
pub(super) fn get<O: Owned, P: Part>(parts: P, key: u64) -> Cow<'static, str> {
    // Wasm also takes the out-of-line path, because size matters more there than a few nanoseconds.
    if const { P::CHOICES.has_mix || cfg!(target_family = "wasm") } {
        return get_or_write::<O, P>(&{ parts }, key);
    }
    // Look up first, because storing the parts on the stack would take half of a cache hit's time.
    let warm = parts.choice().and_then(|choice| look_up(key, choice));
    Cow::Borrowed(warm.unwrap_or_else(move || keep::<O, P>(&{ parts }, key)))
}

/// Returns a call's string from the cache as [`get`] does, but is never inlined. If the call has a
/// mix (extra classes, as in `card, {extra}`) that is not blank, the string is not cached.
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

/// Builds a call's string after a cache miss, and stores it in the cache. It is not `#[cold]`,
/// because the jumps to it and back would make each call site a tenth larger.
#[inline(never)]
fn keep<O: Owned, P: Part>(parts: &P, key: u64) -> &'static str {
    fill(key, P::CHOICES.count, parts.choice().unwrap_or(0), owned::write::<O>(parts))
}

#[inline(never)]
fn look_up(key: u64, choice: usize) -> Option<&'static str> {
    find(key, |branch| branch.get().copied())?.results.get(choice)?.get().copied()
}

/// Finds the table that caches the results of the call with this `key`. It walks the hash tree by
/// four bits of the key per level. `enter` returns the table in a slot, or `None` to give up.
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

/// Caches `text` as result number `choice` of the `count` that the call `key` can produce, and
/// returns the cached text. If threads race to store a result, the first one's text is kept.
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
