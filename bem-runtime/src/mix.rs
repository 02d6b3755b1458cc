//! Mixes: plain classes passed in braces, such as `extra` in `bem!(card, {extra})`. They are
//! trimmed, but not cleaned.

use crate::clean::{Out, is_space};
use crate::scan::trimmed;
use crate::text::Raw;
use alloc::string::String;
use core::fmt::{self, Write};

/// A type that can supply extra classes, as `extra` does in `bem!(card, {extra})`: text, an
/// `Option` or list of text, or a builder.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of classes",
    label = "not text, an `Option` or list of text, or a `bem::Builder`",
    note = "to use a value as a block's name, write `{{name}}[]`; as a modifier, `block[{{name}}]`",
    note = "for a type that is `Display`, write `{{format_args!(\"{{}}\", value)}}`",
    note = "for a signal, call `.get()` on it, inside a closure: `move || bem!(card, {{class.get()}})`"
)]
pub trait Mix {
    /// Calls `each` with every string of classes in this value. One may hold any number of classes.
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>));
}

/// Returns `true` if `mix`, the `extra` in `bem!(card, {extra})`, is known to add no class, so that
/// a cached result can be used. Text that needs formatting counts as not blank.
#[inline(always)]
pub(crate) fn is_blank(mix: &impl Mix) -> bool {
    let mut is_blank = true;
    mix.for_each_text(&mut |text| {
        is_blank &= matches!(text, Raw::Text(text) if text.trim_ascii_start().is_empty());
    });
    is_blank
}

/// Writes a string of extra classes to `out`, trimmed and after a space: `"a b "` becomes `" a b"`.
#[inline(always)]
pub(crate) fn write_classes(classes: Raw<'_>, out: &mut impl Out) {
    let mut trimmer = Trimmer { out, needs_space: true };
    // If a user's `Display` fails, keep what it wrote and ignore the error.
    _ = match classes {
        Raw::Formatted(text) => trimmer.write_fmt(*text),
        Raw::Text(text) | Raw::Clean(text) => trimmer.write_str(text),
        Raw::Integer(_) => Ok(()),
    };
}

/// Trims a list of classes that arrives in chunks, as from `format_args!`. It writes one space
/// where whitespace separated two chunks.
struct Trimmer<'a, O> {
    out: &'a mut O,
    /// Whether a space must precede the next class.
    needs_space: bool,
}

impl<O: Out> Write for Trimmer<'_, O> {
    #[inline(always)]
    fn write_str(&mut self, chunk: &str) -> fmt::Result {
        let classes = trimmed(chunk, is_space);
        if classes.is_empty() {
            self.needs_space |= !chunk.is_empty();
            return Ok(());
        }
        let (outer, inner) = (chunk.as_bytes().as_ptr_range(), classes.as_bytes().as_ptr_range());
        if self.needs_space || outer.start < inner.start {
            self.out.put(" ");
        }
        self.out.put(classes);
        self.needs_space = inner.end < outer.end;
        Ok(())
    }
}

macro_rules! impl_for_text {
    ($($type:ty => |$this:ident| $raw:expr;)*) => {$(
        impl Mix for $type {
            #[inline(always)]
            fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
                let $this = self;
                each($raw);
            }
        }
    )*};
}

impl_for_text! {
    str => |text| Raw::Text(text);
    String => |text| Raw::Text(text);
    char => |letter| Raw::Text(letter.encode_utf8(&mut [0; 4]));
    fmt::Arguments<'_> => |text| text.as_str().map_or(Raw::Formatted(text), Raw::Text);
}

impl<T: Mix> Mix for Option<T> {
    #[inline(always)]
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        if let Some(mix) = self {
            mix.for_each_text(each);
        }
    }
}

impl_for_pointers!(Mix {
    #[inline(always)]
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        T::for_each_text(self, each);
    }
});

impl_for_lists!(Mix of Mix {
    #[inline(always)]
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>)) {
        for item in self {
            item.for_each_text(each);
        }
    }
});
