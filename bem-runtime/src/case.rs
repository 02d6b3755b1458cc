//! Letter cases. The macros convert each name to every case at compile time, so at run time a case
//! only selects one of those spellings.

/// The letter case to which a name is converted in a class, such as `search-form` or `searchForm`
/// for the identifier `search_form`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// Lowercase words joined by hyphens: `search-form`.
    Kebab,
    /// Joined words, each but the first with a capital: `searchForm`.
    Camel,
    /// Joined words, each with a capital: `SearchForm`.
    Pascal,
    /// Lowercase words joined by underscores: `search_form`.
    Snake,
    /// No conversion: the identifier appears in the class as it was typed.
    Preserve,
    /// The case of ABEM's blocks: camel case, except that a first word `a`, `m` or `o` (atom,
    /// molecule, organism) keeps a hyphen, as in `m-searchForm`.
    Atomic,
}

/// The name of a field under `#[derive(Modifiers)]`, spelled in each letter case of [`Case::ALL`],
/// so that no name is converted at run time.
pub type Spellings = [&'static str; Case::ALL.len()];

/// The names of a derived type's variants or fields, with one list per letter case. Separate lists
/// let the linker drop the cases that a program does not use.
pub(crate) type ByCase<const COUNT: usize> = [&'static [&'static str; COUNT]; Case::ALL.len()];

impl Case {
    /// Every letter case, ordered so that `case as usize` is its index.
    pub const ALL: [Self; 6] =
        [Self::Kebab, Self::Camel, Self::Pascal, Self::Snake, Self::Preserve, Self::Atomic];

    /// Returns a name in this letter case, given its `spellings` in all of them.
    #[inline]
    pub(crate) fn pick(self, spellings: &Spellings) -> &'static str {
        spellings[self as usize]
    }
}

/// A letter [`Case`] as a zero-sized type, so that a `bem!` call can pass it at no cost.
pub trait InCase: Copy {
    const CASE: Case;
}

macro_rules! case_types {
    ($($case:ident)*) => {$(
        /// The letter [`Case`] of the same name as a zero-sized type, which costs nothing to pass.
        #[derive(Clone, Copy)]
        pub struct $case;

        impl InCase for $case {
            const CASE: Case = Case::$case;
        }
    )*};
}

case_types!(Kebab Camel Pascal Snake Preserve Atomic);
