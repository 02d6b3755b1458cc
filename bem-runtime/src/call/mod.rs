//! What a call with run-time inputs expands to: a template, its inputs, and one function here.
//!
//! All calls with the same input types share one instance, so a call site holds little more than
//! its template. `FLAT` is what [`template::is_flat`] said, and `LEAD` is whether the first step
//! has a lead, after which every class needs its space.

#[cfg(feature = "std")]
mod cache;
mod flat;
pub(crate) mod inputs;
mod interpret;
pub(crate) mod probe;
pub mod template;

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
pub fn classes<const FLAT: bool, const LEAD: bool>(
    inputs: impl Inputs,
    template: &'static str,
) -> Cow<'static, str> {
    #[cfg(feature = "std")]
    if let Some(choice) = cache::choice(&inputs) {
        return Cow::Borrowed(cache::get::<_, false>(
            template,
            inputs,
            choice,
            render_classes::<FLAT>,
        ));
    }
    Cow::Owned(render::<FLAT, LEAD>(template, inputs))
}

/// The classes of a call under `dynamic = string`.
#[inline(never)]
pub fn string<const FLAT: bool, const LEAD: bool>(inputs: impl Inputs, template: &str) -> String {
    render::<FLAT, LEAD>(template, inputs)
}

/// The selector of a call.
#[inline(never)]
pub fn selector<const FLAT: bool, const LEAD: bool>(
    inputs: impl Inputs,
    template: &'static str,
) -> Cow<'static, str> {
    #[cfg(feature = "std")]
    if let Some(choice) = cache::choice(&inputs) {
        return Cow::Borrowed(cache::get::<_, true>(
            template,
            inputs,
            choice,
            render_selector::<FLAT>,
        ));
    }
    Cow::Owned(render_selector::<FLAT>(template, &inputs))
}

/// The selector of a call under `dynamic = string`.
#[inline(never)]
pub fn selector_string<const FLAT: bool, const LEAD: bool>(
    inputs: impl Inputs,
    template: &str,
) -> String {
    render_selector::<FLAT>(template, &inputs)
}

/// The classes of a call, written when they are shown.
///
/// This one trades size for speed, as servers use it. The template comes from a closure so that
/// each call has a type of its own, for which the optimiser reads the template ahead of time.
#[inline]
pub fn display<const FLAT: bool, const LEAD: bool>(
    inputs: impl Inputs,
    template: impl Fn() -> &'static str + Copy,
) -> impl Display + Mix + Copy {
    Shown::<_, _, FLAT, LEAD> { template, inputs }
}

#[derive(Clone, Copy)]
struct Shown<T, I, const FLAT: bool, const LEAD: bool> {
    template: T,
    inputs: I,
}

impl<T: Fn() -> &'static str, I: Inputs, const FLAT: bool, const LEAD: bool> Display
    for Shown<T, I, FLAT, LEAD>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let template = (self.template)();
        if FLAT && flat::measure(template, &self.inputs).is_some() {
            flat::write(template, &self.inputs, LEAD, f)
        } else {
            show::<FLAT>(template, &self.inputs, f)
        }
    }
}

impl<T: Fn() -> &'static str, I: Inputs, const FLAT: bool, const LEAD: bool> Mix
    for Shown<T, I, FLAT, LEAD>
{
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        each(Raw::Formatted(self));
    }
}

#[inline(never)]
fn show<const FLAT: bool>(
    template: &str,
    inputs: &dyn Lookup,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut result = Ok(());
    interpret::<FLAT>(template, inputs, Order::ByNameWithoutAllocating, &mut |text: &str| {
        result = result.and_then(|()| f.write_str(text));
    });
    result
}

#[inline]
fn render<const FLAT: bool, const LEAD: bool>(template: &str, inputs: impl Inputs) -> String {
    if FLAT {
        if let Some(classes) = flat::to_string(template, &inputs, LEAD) {
            return classes;
        }
    }
    // The copy lets the quick way above keep the inputs in registers.
    render_classes::<FLAT>(template, &{ inputs })
}

#[inline(never)]
fn render_classes<const FLAT: bool>(template: &str, inputs: &dyn Lookup) -> String {
    collect(&|out| interpret::<FLAT>(template, inputs, Order::ByName, out))
}

#[inline(never)]
fn render_selector<const FLAT: bool>(template: &str, inputs: &dyn Lookup) -> String {
    collect(&|out| {
        let mut escaper = Escaper::new(out);
        interpret::<FLAT>(template, inputs, Order::ByName, &mut |text: &str| escaper.write(text));
        escaper.end_class();
    })
}

/// What `write` gives, in one allocation. Text that outgrows a draft on the stack is measured
/// and then written again.
fn collect(write: &dyn Fn(Out<'_>)) -> String {
    let (mut draft, mut len) = ([0; 256], 0);
    write(&mut |text: &str| {
        if let Some(room) = draft.get_mut(len..len + text.len()) {
            room.copy_from_slice(text.as_bytes());
        }
        len += text.len();
    });
    if let Some(Ok(text)) = draft.get(..len).map(core::str::from_utf8) {
        return text.into();
    }
    let mut whole = String::with_capacity(len);
    write(&mut |text: &str| whole.push_str(text));
    whole
}
