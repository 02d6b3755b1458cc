//! Tests when, and how often, the Rust expressions in a call are evaluated.

use bem::bem;
use std::cell::RefCell;
use std::future::ready;
use std::task::{Context, Poll, Waker};

#[test]
fn expressions_run_once_from_left_to_right_and_only_if_needed() {
    let log = RefCell::new(Vec::new());
    let word = |n: u8| {
        log.borrow_mut().push(n);
        n
    };
    let test = |n: u8, result: bool| word(n) > 0 && result;
    let classes = bem!(
        { word(1) }::e[{ word(2) } = { word(3) }, x = { word(0) } if test(4, false) else y = { word(6) } if test(5, true) else z = 1 if test(0, true)],
        f[k = { word(0) }, g if test(0, true)] if test(7, false),
        h[..[("s", word(8))]],
    );
    assert_eq!(classes, "1__e 1__e--2-3 1__e--y-6 h h--s-8");
    assert_eq!(log.take(), [1, 2, 3, 4, 5, 6, 7, 8]);

    assert_eq!(
        bem!(a[b if test(0, true)] if test(1, false), c if test(2, true) else d if test(0, true)),
        "c"
    );
    assert_eq!(log.take(), [1, 2]);
}

#[test]
fn temporaries_live_for_the_call_behind_a_condition_too() {
    let (text, on) = (String::from("v"), true);
    let classes = bem!(b[k = { text.to_uppercase().as_str() } if on, n = { format_args!("{}", text.len()) }] if on);
    assert_eq!((&*classes, &*text), ("b b--k-V b--n-1", "v"));
}

#[test]
fn temporaries_end_with_the_call() {
    let cell = RefCell::new(1);
    let (classes, old) = (bem!(b[n = { *cell.borrow() }]), cell.replace(2));
    assert_eq!((&*classes, old), ("b b--n-1", 1));
}

#[test]
fn braces_may_hold_statements() {
    assert_eq!(
        bem!(
            b[n = {
                let half = 2;
                half * half
            }]
        ),
        "b b--n-4"
    );
}

#[test]
fn control_flow_leaves_the_callers_function() {
    fn class(size: Option<u8>, on: Option<bool>) -> Option<String> {
        Some(bem!(b[size = { size? } if on?, x = { if size == Some(0) { return Some("early".into()) } else { 1 } }]).into())
    }
    assert_eq!([class(None, Some(true)), class(Some(1), None)], [None, None]);
    assert_eq!(class(None, Some(false)).unwrap(), "b b--x-1");
    assert_eq!(class(Some(0), Some(true)).unwrap(), "early");
}

fn finish(future: impl Future<Output = String> + Send) -> Poll<String> {
    std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn await_works_and_the_future_stays_send() {
    let size = "s";
    let future =
        async { bem!(b[a = { size }, n = { async { 2 }.await } if async { true }.await]).into() };
    assert_eq!(finish(future), Poll::Ready("b b--a-s b--n-2".into()));
}

#[test]
fn a_call_holds_no_borrow_across_a_later_await() {
    fn shown(value: impl bem::Value + Send, text: impl AsRef<str> + Send) -> Poll<String> {
        finish(async move { ready(bem!(b - { value }[a = { text }]).into_owned()).await })
    }
    assert_eq!(shown(1, "x"), Poll::Ready("b-1 b-1--a-x".into()));
}
