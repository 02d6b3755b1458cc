//! How many results a type can give, which decides whether a call is cached.

/// The most combinations that one call keeps.
const MOST_COMBINATIONS: usize = 1024;

/// The closed set of results that a type can give, if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    /// Zero when the set is open or too large to cache.
    pub(crate) count: usize,
    /// A hash of the results. Instances of a generic function share one call, and `TypeId`
    /// needs `'static`, so this is what tells their types apart.
    pub(crate) fingerprint: u64,
    /// Whether a mix may bring text, and with it a result that is not in the set.
    pub(crate) has_mix: bool,
}

impl Choices {
    pub(crate) const OPEN: Self = Self::new(0, 0);
    pub(crate) const ONE: Self = Self::new(1, 1);
    pub(crate) const MIX: Self = Self { has_mix: true, ..Self::ONE };

    /// `count` results, which `fingerprint` sets apart from any other type's.
    #[must_use]
    pub const fn new(count: usize, fingerprint: u64) -> Self {
        let count = if count > MOST_COMBINATIONS { 0 } else { count };
        Self { count, fingerprint, has_mix: false }
    }

    pub(crate) const fn is_closed(self) -> bool {
        self.count > 0
    }

    /// These results, and then `other`'s.
    pub(crate) const fn or(self, other: Self) -> Self {
        if self.is_closed() && other.is_closed() {
            self.joined(other, self.count + other.count, !self.fingerprint)
        } else {
            Self::OPEN
        }
    }

    /// Each of these results with each of `other`'s.
    #[must_use]
    pub const fn times(self, other: Self) -> Self {
        self.joined(other, self.count * other.count, self.fingerprint)
    }

    const fn joined(self, other: Self, count: usize, seed: u64) -> Self {
        let has_mix = self.has_mix || other.has_mix;
        Self { has_mix, ..Self::new(count, stir(seed, other.fingerprint)) }
    }
}

/// Folds `next` into `hash`, so that order matters and every bit spreads.
const fn stir(hash: u64, next: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let spread = (hash ^ ODD).wrapping_mul(ODD);
    let mixed = (spread ^ (spread >> 29)).wrapping_add(next).wrapping_mul(ODD);
    mixed ^ (mixed >> 32)
}
