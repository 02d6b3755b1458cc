//! Counts the different results that a type can produce, which decides whether a call is cached.

/// The most results that are cached for one call. A call that can produce more is not cached.
const MOST_COMBINATIONS: usize = 1024;

/// Counts the results that a type can produce in a class, which decides whether a call is cached.
/// The set is closed if they are few, as for a `bool` or a derived enum, and open for text.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    /// The number of different results that a type can produce, such as 2 for `bool`. It is zero if
    /// they are unlimited or too many to cache.
    pub(crate) count: usize,
    /// A hash of the results, which identifies the type in the cache. All instances of a generic
    /// function share one call site, and `TypeId` cannot be used because it needs `'static`.
    pub(crate) fingerprint: u64,
    /// Whether the call has a mix: extra classes, as in `card, {extra}`. Its results are cached
    /// only while the mix is blank.
    pub(crate) has_mix: bool,
}

impl Choices {
    pub(crate) const OPEN: Self = Self::new(0, 0);
    pub(crate) const ONE: Self = Self::new(1, 1);
    pub(crate) const MIX: Self = Self { has_mix: true, ..Self::ONE };

    /// Describes a type that can produce `count` different results, so that calls can cache them.
    /// `fingerprint` identifies the results in the cache, and must differ from any other set's.
    #[must_use]
    pub const fn new(count: usize, fingerprint: u64) -> Self {
        let count = if count > MOST_COMBINATIONS { 0 } else { count };
        Self { count, fingerprint, has_mix: false }
    }

    /// Returns whether a type has few enough possible results for a call to cache them all.
    pub(crate) const fn is_closed(self) -> bool {
        self.count > 0
    }

    /// Counts the cacheable results of a choice between two types, as in `a if x else b`: these
    /// results, followed by `other`'s.
    pub(crate) const fn or(self, other: Self) -> Self {
        if self.is_closed() && other.is_closed() {
            self.joined(other, self.count + other.count, !self.fingerprint)
        } else {
            Self::OPEN
        }
    }

    /// Counts the cacheable results of two values together: every combination of these results with
    /// `other`'s.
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
