//! What may stand in braces as a whole entry: plain classes, trimmed but not cleaned.

use crate::clean::{Out, Raw};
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
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>));

    /// The whole text, if it is at hand in one piece.
    #[inline]
    fn whole_text(&self) -> Option<&str> {
        None
    }
}

#[inline]
pub(crate) fn is_blank(text: &str) -> bool {
    text.bytes().next().is_none_or(|first| !first.is_ascii_graphic() && trimmed(text).is_empty())
}

/// One copy of Unicode trimming for the whole crate.
#[cold]
#[inline(never)]
fn trimmed(text: &str) -> &str {
    text.trim()
}

/// Whether `text` plainly has a class at either end.
#[inline]
pub(crate) fn is_trimmed_ascii(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.first().is_some_and(u8::is_ascii_graphic)
        && bytes.last().is_some_and(u8::is_ascii_graphic)
}

/// Gives `each` the classes of `mix`, each piece trimmed and led by a space.
pub(crate) fn write_mix(mix: &dyn Mix, each: Out<'_>) {
    mix.for_each_text(&mut |text| {
        let mut owes_space = true;
        text.chunks(&mut |chunk: &str| {
            let classes = trimmed(chunk);
            if classes.is_empty() {
                owes_space |= !chunk.is_empty();
                return;
            }
            let (outer, inner) =
                (chunk.as_bytes().as_ptr_range(), classes.as_bytes().as_ptr_range());
            if owes_space || outer.start < inner.start {
                each.put(" ");
            }
            each.put(classes);
            owes_space = inner.end < outer.end;
        });
    });
}

macro_rules! impl_for_text {
    ($($type:ty),*) => {$(
        impl Mix for $type {
            fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
                each(Raw::Text(self));
            }

            #[inline]
            fn whole_text(&self) -> Option<&str> {
                Some(self)
            }
        }
    )*};
}

impl_for_text!(str, String);

impl Mix for char {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        each(Raw::Formatted(self));
    }
}

impl Mix for fmt::Arguments<'_> {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        each(Raw::Formatted(self));
    }

    #[inline]
    fn whole_text(&self) -> Option<&str> {
        self.as_str()
    }
}

impl<T: Mix> Mix for Option<T> {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        if let Some(mix) = self {
            mix.for_each_text(each);
        }
    }

    #[inline]
    fn whole_text(&self) -> Option<&str> {
        self.as_ref().map_or(Some(""), T::whole_text)
    }
}

impl_for_pointers!(Mix {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        T::for_each_text(self, each);
    }

    #[inline]
    fn whole_text(&self) -> Option<&str> {
        T::whole_text(self)
    }
});

impl_for_lists!(Mix of Mix {
    fn for_each_text(&self, each: &mut dyn FnMut(Raw<'_>)) {
        for item in self {
            item.for_each_text(each);
        }
    }

    fn whole_text(&self) -> Option<&str> {
        self.iter().all(|item| item.whole_text().is_some_and(is_blank)).then_some("")
    }
});
