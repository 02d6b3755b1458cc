//! What a call with run-time inputs expands to: a template, its inputs, and one function here.
//!
//! These functions are never inlined. All calls with the same input types share one instance,
//! so a call site holds little more than its template.

mod cache;
mod flat;
pub(crate) mod inputs;
mod interpret;
pub(crate) mod probe;
pub mod template;

pub use cache::Cache;

use crate::clean::{Out, Raw};
use crate::mix::Mix;
use crate::modifiers::Order;
use crate::selector::Escaper;
use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::{self, Display};
use inputs::{Inputs, Lookup};
use interpret::interpret;

/// The classes of a call.
#[inline(never)]
pub fn classes<I: Inputs>(cache: &'static Cache, template: &str, inputs: I) -> Cow<'static, str> {
    match cache.get_or_render(template, &inputs, render_classes) {
        Some(classes) => Cow::Borrowed(classes),
        None => Cow::Owned(render(template, &inputs)),
    }
}

/// The classes of a call under `dynamic = string`.
#[inline(never)]
pub fn string<I: Inputs>(template: &str, inputs: I) -> String {
    render(template, &inputs)
}

/// The selector of a call.
#[inline(never)]
pub fn selector<I: Inputs>(cache: &'static Cache, template: &str, inputs: I) -> Cow<'static, str> {
    match cache.get_or_render(template, &inputs, render_selector) {
        Some(selector) => Cow::Borrowed(selector),
        None => Cow::Owned(render_selector(template, &inputs)),
    }
}

/// The selector of a call under `dynamic = string`.
pub fn selector_string<I: Inputs>(template: &str, inputs: I) -> String {
    render_selector(template, &inputs)
}

/// The classes of a call, written when they are shown.
#[inline]
pub fn display<I: Inputs>(template: &'static str, inputs: I) -> impl Display + Mix + Copy {
    Shown { template, inputs }
}

#[derive(Clone, Copy)]
struct Shown<I> {
    template: &'static str,
    inputs: I,
}

impl<I: Inputs> Display for Shown<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match flat::measure(self.template, &self.inputs) {
            Some(_) => flat::write(self.template, &self.inputs, f),
            None => show(self.template, &self.inputs, f),
        }
    }
}

impl<I: Inputs> Mix for Shown<I> {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        each(Raw::Formatted(self));
    }
}

fn show(template: &str, inputs: &dyn Lookup, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut result = Ok(());
    interpret(template, inputs, Order::ByNameWithoutAllocating, &mut |text| {
        result = result.and_then(|()| f.write_str(text));
    });
    result
}

#[inline]
fn render<I: Inputs>(template: &str, inputs: &I) -> String {
    let Some(capacity) = flat::measure(template, inputs) else {
        return render_classes(template, inputs);
    };
    let mut classes = String::with_capacity(capacity);
    // Writing to a `String` cannot fail.
    _ = flat::write(template, inputs, &mut classes);
    classes
}

fn render_classes(template: &str, inputs: &dyn Lookup) -> String {
    collect(&|out| interpret(template, inputs, Order::ByName, out))
}

fn render_selector(template: &str, inputs: &dyn Lookup) -> String {
    collect(&|out| {
        let mut escaper = Escaper::new(out);
        interpret(template, inputs, Order::ByName, &mut |text| escaper.write(text));
        escaper.end_class();
    })
}

/// What `write` gives, in one allocation. Text that outgrows a draft on the stack is measured
/// and then written again.
fn collect(write: &dyn Fn(Out<'_>)) -> String {
    let (mut draft, mut len) = ([0; 256], 0);
    write(&mut |text| {
        if let Some(room) = draft.get_mut(len..len + text.len()) {
            room.copy_from_slice(text.as_bytes());
        }
        len += text.len();
    });
    if let Some(Ok(text)) = draft.get(..len).map(core::str::from_utf8) {
        return text.into();
    }
    let mut whole = String::with_capacity(len);
    write(&mut |text| whole.push_str(text));
    whole
}
