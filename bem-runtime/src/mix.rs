//! What may stand in braces as a whole entry: plain classes, trimmed but not cleaned.

use crate::clean::Out;
use crate::text::{Raw, format};
use alloc::string::String;
use core::fmt;

/// Text, an `Option` or list of text, or a builder.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of classes",
    label = "not text, an `Option` or list of text, or a `bem::Builder`",
    note = "to use a value as a block's name, write `{{name}}[]`; as a modifier, `block[{{name}}]`",
    note = "for a type that is `Display`, write `{{format_args!(\"{{}}\", value)}}`"
)]
pub trait Mix {
    /// Gives `each` every piece of text.
    fn for_each_text(&self, each: &mut impl FnMut(Raw<'_>));
}

/// Whether `mix` plainly has no class.
#[inline(always)]
pub(crate) fn is_blank(mix: &impl Mix) -> bool {
    let mut is_blank = true;
    mix.for_each_text(&mut |text| {
        is_blank &= matches!(text, Raw::Text(text) if trimmed(text).is_empty());
    });
    is_blank
}

#[inline(always)]
fn trimmed(text: &str) -> &str {
    /// One copy of Unicode trimming for the whole crate.
    #[cold]
    #[inline(never)]
    fn trim(text: &str) -> &str {
        text.trim()
    }

    match (text.as_bytes().first(), text.as_bytes().last()) {
        (Some(b'!'..=b'~'), Some(b'!'..=b'~')) | (None, _) => text,
        _ => trim(text),
    }
}

/// Gives `out` one piece of a mix, trimmed and led by a space.
#[inline(always)]
pub(crate) fn write_classes(text: Raw<'_>, out: &mut impl Out) {
    match text {
        Raw::Text(text) => write_chunk(text, &mut true, out),
        Raw::Formatted(value) => {
            let mut owes_space = true;
            format(value, &mut |chunk: &str| write_chunk(chunk, &mut owes_space, out));
        }
        clean => {
            out.put(" ");
            clean.write_cleaned(out);
        }
    }
}

#[inline(always)]
fn write_chunk(chunk: &str, owes_space: &mut bool, out: &mut impl Out) {
    let classes = trimmed(chunk);
    if classes.is_empty() {
        *owes_space |= !chunk.is_empty();
        return;
    }
    let (outer, inner) = (chunk.as_bytes().as_ptr_range(), classes.as_bytes().as_ptr_range());
    if *owes_space || outer.start < inner.start {
        out.put(" ");
    }
    out.put(classes);
    *owes_space = inner.end < outer.end;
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
