//! Keeps each combination of a call whose inputs have few values, built when first seen.

use super::inputs::{Inputs, Lookup};
use alloc::string::String;
#[cfg(feature = "std")]
use {crate::choices::Choices, alloc::boxed::Box, std::sync::OnceLock};

type Render = fn(&str, &dyn Lookup) -> String;

/// The results of one call site. Without `std` it keeps nothing.
#[derive(Default)]
pub struct Cache {
    #[cfg(feature = "std")]
    table: OnceLock<Box<Table>>,
}

/// The results for one list of input types.
#[cfg(feature = "std")]
struct Table {
    fingerprint: u64,
    results: Box<[OnceLock<Box<str>>]>,
    /// The other instances of a generic function.
    next: Cache,
}

impl Cache {
    /// An empty cache.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            table: OnceLock::new(),
        }
    }
}

#[cfg(feature = "std")]
impl Cache {
    /// The result, unless these inputs cannot be cached.
    #[inline]
    pub(crate) fn get_or_render<I: Inputs>(
        &self,
        template: &str,
        inputs: &I,
        render: Render,
    ) -> Option<&str> {
        if const { !I::CHOICES.is_closed() } {
            return None;
        }
        let choice = inputs.choice()?;
        let table = self.table.get().filter(|table| table.fingerprint == I::CHOICES.fingerprint);
        match table.and_then(|table| table.results.get(choice)?.get()) {
            Some(result) => Some(result),
            None => Some(self.fill(I::CHOICES, choice, template, inputs, render)),
        }
    }

    #[cold]
    fn fill(
        &self,
        choices: Choices,
        choice: usize,
        template: &str,
        inputs: &dyn Lookup,
        render: Render,
    ) -> &str {
        let mut cache = self;
        loop {
            let table = cache.table.get_or_init(|| {
                let results = (0..choices.count).map(|_| OnceLock::new()).collect();
                Box::new(Table { fingerprint: choices.fingerprint, results, next: Self::new() })
            });
            match table.results.get(choice).filter(|_| table.fingerprint == choices.fingerprint) {
                Some(result) => return result.get_or_init(|| render(template, inputs).into()),
                None => cache = &table.next,
            }
        }
    }
}

#[cfg(not(feature = "std"))]
impl Cache {
    #[expect(clippy::unused_self, reason = "it stands in for the cache")]
    pub(crate) fn get_or_render(&self, _: &str, _: &impl Inputs, _: Render) -> Option<&str> {
        None
    }
}
