//! Threads with a stack that syn can recurse in, to the depth that `read::rust` lets it.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::{Builder, Scope, ScopedJoinHandle};

/// Bytes. Only the pages that are touched count, and unoptimised frames are far larger.
const STACK_SIZE: usize = if cfg!(debug_assertions) { 384 << 20 } else { 48 << 20 };
/// Under a limit on address space, the first thread halves its stack down to this.
const SMALLEST_STACK: usize = 2 << 20;
const MOST_THREADS: usize = 8;

/// Runs `work` on a deep stack. A panic in it goes on in the caller.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    // A thread that cannot start drops its closure, and this one may be needed again.
    let work = Mutex::new(Some(work));
    let run = || work.lock().unwrap_or_else(PoisonError::into_inner).take().map(|work| work());
    let sizes = std::iter::successors(Some(STACK_SIZE), |size| Some(size / 2));
    let mut sizes = sizes.take_while(|&size| size >= SMALLEST_STACK);
    let result =
        std::thread::scope(|scope| sizes.find_map(|size| start(scope, size, &run)).map(finish));
    result.unwrap_or_else(run).expect("the work is taken once")
}

/// `work` for each item, in order. The caller, which must have a deep stack, does its share.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let share = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        numbers.map_while(|number| Some((number, work(items.get(number)?)))).collect::<Vec<_>>()
    };
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    let count =
        if has_little_address_space() { 1 } else { cores.min(MOST_THREADS).min(items.len()) };
    let mut results = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..count).map_while(|_| start(scope, STACK_SIZE, &share)).collect();
        let mut results = share();
        results.extend(helpers.into_iter().flat_map(finish));
        results
    });
    results.sort_unstable_by_key(|(number, _)| *number);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Whether `ulimit -v` is so low that more stacks would leave the heap no room.
fn has_little_address_space() -> bool {
    const PLENTY: u64 = 4 << 30;
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let limit = limits.lines().find_map(|line| line.strip_prefix("Max address space"));
    let bytes = limit.and_then(|it| it.split_whitespace().next()?.parse::<u64>().ok());
    bytes.is_some_and(|bytes| bytes < PLENTY)
}

fn start<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack_size: usize,
    work: &'scope (impl Fn() -> T + Sync),
) -> Option<ScopedJoinHandle<'scope, T>> {
    Builder::new().stack_size(stack_size).spawn_scoped(scope, work).ok()
}

fn finish<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
