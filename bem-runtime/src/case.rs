//! Letter cases. The macros do the casing; at run time a case only picks a spelling.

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
    /// As typed.
    Preserve,
    /// Camel, with a first word `a`, `m` or `o` set apart: `m-searchForm`.
    Atomic,
}

/// A derived name in each case of [`Case::ALL`].
pub type Spellings = [&'static str; Case::ALL.len()];

/// A derived type's names, with a list for each case, so that only those in use stay in the binary.
pub(crate) type ByCase<const COUNT: usize> = [&'static [&'static str; COUNT]; Case::ALL.len()];

impl Case {
    /// Every case, in the order of its discriminant.
    pub const ALL: [Self; 6] =
        [Self::Kebab, Self::Camel, Self::Pascal, Self::Snake, Self::Preserve, Self::Atomic];

    #[inline]
    pub(crate) fn pick(self, spellings: &Spellings) -> &'static str {
        spellings[self as usize]
    }
}

/// A case as a type, which takes no room at a call site.
pub trait InCase: Copy {
    const CASE: Case;
}

macro_rules! case_types {
    ($($case:ident)*) => {$(
        /// The [`Case`] of this name.
        #[derive(Clone, Copy)]
        pub struct $case;

        impl InCase for $case {
            const CASE: Case = Case::$case;
        }
    )*};
}

case_types!(Kebab Camel Pascal Snake Preserve Atomic);
