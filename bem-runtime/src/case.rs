//! Letter cases. The macros convert each name to every case at compile time, so at run time a case
//! only selects one of those spellings.

/// How the words of an identifier are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// `search-form`
    Kebab,
    /// `searchForm`
    Camel,
    /// `SearchForm`
    Pascal,
    /// `search_form`
    Snake,
    /// The identifier as it was typed.
    Preserve,
    /// Camel case, except that a first word `a`, `m` or `o` keeps a hyphen: `m-searchForm`.
    Atomic,
}

/// The name of a derived field, spelled in each case, in the order of [`Case::ALL`].
pub type Spellings = [&'static str; Case::ALL.len()];

/// The names of a derived type's variants or fields, with one list per case. Separate lists let the
/// linker drop the cases that a program does not use.
pub(crate) type ByCase<const COUNT: usize> = [&'static [&'static str; COUNT]; Case::ALL.len()];

impl Case {
    /// Every case, in the order of its discriminant.
    pub const ALL: [Self; 6] =
        [Self::Kebab, Self::Camel, Self::Pascal, Self::Snake, Self::Preserve, Self::Atomic];

    /// Returns the spelling that is in this case.
    #[inline]
    pub(crate) fn pick(self, spellings: &Spellings) -> &'static str {
        spellings[self as usize]
    }
}

/// A [`Case`] as a zero-sized type, so that passing it costs a call site nothing.
pub trait InCase: Copy {
    const CASE: Case;
}

macro_rules! case_types {
    ($($case:ident)*) => {$(
        /// The zero-sized type for the [`Case`] variant of the same name.
        #[derive(Clone, Copy)]
        pub struct $case;

        impl InCase for $case {
            const CASE: Case = Case::$case;
        }
    )*};
}

case_types!(Kebab Camel Pascal Snake Preserve Atomic);
