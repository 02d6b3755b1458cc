//! Runs work on threads with large stacks, because syn recurses as deeply as `read::rust` allows.

use crate::process::address_space::low_limit;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::{Builder, Scope, ScopedJoinHandle};

/// The size of each thread's stack in bytes. Only the pages that are touched use memory. A debug
/// build needs more, because its stack frames are far larger.
const STACK_SIZE: usize = if cfg!(debug_assertions) { 384 << 20 } else { 48 << 20 };
/// If the process has a low limit on address space (`ulimit -v`), only one thread is started, and
/// its stack takes at most that limit divided by this number.
const SHARE_OF_LIMIT: usize = 5;
const MOST_THREADS: usize = 8;

/// Runs `work` on a thread with a large stack, so that parsing deeply nested Rust cannot overflow
/// it. A panic in `work` is resumed in the caller.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    // A thread that cannot start drops its closure, and the work is then done on this one.
    let work = Mutex::new(Some(work));
    let run = || work.lock().unwrap_or_else(PoisonError::into_inner).take().map(|work| work());
    let size = low_limit().map_or(STACK_SIZE, |limit| STACK_SIZE.min(limit / SHARE_OF_LIMIT));
    let result = std::thread::scope(|scope| start(scope, size, &run).map(finish));
    result.unwrap_or_else(run).expect("the work is taken once")
}

/// Applies `work` to each item in parallel, and returns the results in the order of the items. The
/// calling thread takes part, so it must have a large stack too.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let share = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        numbers.map_while(|number| Some((number, work(items.get(number)?)))).collect::<Vec<_>>()
    };
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    let count = if low_limit().is_some() { 1 } else { cores.min(MOST_THREADS).min(items.len()) };
    let mut results = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..count).map_while(|_| start(scope, STACK_SIZE, &share)).collect();
        let mut results = share();
        results.extend(helpers.into_iter().flat_map(finish));
        results
    });
    results.sort_unstable_by_key(|(number, _)| *number);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Starts a thread, or returns `None` if the system refuses to.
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
