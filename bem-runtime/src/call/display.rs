//! Implements `bem!(@display ..)`, which writes a call's parts straight to a formatter.

use super::part::{Context, Part};
use super::sink::Sink;
use crate::clean::Out;
use crate::mix::Mix;
use crate::modifiers::Order;
use crate::text::Raw;
use core::fmt::{self, Display};

/// The value that `bem!(@display ..)` returns. It holds the call's inputs, and writes their classes
/// only when it is formatted, so that no string is allocated.
#[derive(Clone, Copy)]
pub(super) struct Displayed<P>(pub P);

impl<P: Part> Display for Displayed<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = FormatterSink { formatter: f, has_begun: false, result: Ok(()) };
        self.0.write(Context::START, &mut shown);
        shown.result
    }
}

impl<P: Part> Mix for Displayed<P> {
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        each(Raw::Formatted(&format_args!("{self}")));
    }
}

/// Writes the classes of `bem!(@display ..)` to a formatter. It drops the space before the first
/// class, and stops at the first error.
struct FormatterSink<'a, 'f> {
    formatter: &'a mut fmt::Formatter<'f>,
    has_begun: bool,
    result: fmt::Result,
}

impl Out for FormatterSink<'_, '_> {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        let text = if self.has_begun { text } else { text.strip_prefix(' ').unwrap_or(text) };
        if !text.is_empty() && self.result.is_ok() {
            (self.has_begun, self.result) = (true, self.formatter.write_str(text));
        }
    }
}

impl Sink for FormatterSink<'_, '_> {
    #[inline(always)]
    fn order(&self) -> Order {
        Order::ByNameWithoutAllocating
    }
}
