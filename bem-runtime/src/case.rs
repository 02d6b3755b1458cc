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

impl Case {
    /// Every case, in the order of its discriminant.
    pub const ALL: [Self; 6] =
        [Self::Kebab, Self::Camel, Self::Pascal, Self::Snake, Self::Preserve, Self::Atomic];

    #[inline]
    pub(crate) fn from_index(index: usize) -> Self {
        Self::ALL[index.min(Self::ALL.len() - 1)]
    }

    #[inline]
    pub(crate) fn pick(self, spellings: &Spellings) -> &'static str {
        spellings[self as usize]
    }
}
