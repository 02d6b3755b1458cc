//! The result of searching a text for unfinished syntax.

/// The signs that a text is unfinished.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub struct Flaws {
    /// Whether the text ends inside a string, a comment, a tag or a bracket.
    pub ends_open: bool,
    /// The number of places where some syntax seems to run on into the code after it.
    pub run_ons: usize,
}

impl Flaws {
    /// Returns whether a text with these flaws is half typed. `earlier` returns the flaws of the
    /// file's last whole text. Unusual code can look like a run-on, so only new run-ons count.
    pub fn is_half_typed(self, earlier: impl FnOnce() -> Self) -> bool {
        self.ends_open || (self.run_ons > 0 && self.run_ons > earlier().run_ons)
    }

    /// Counts a run-on if `is_run_on` is true.
    pub fn note(&mut self, is_run_on: bool) {
        self.run_ons += usize::from(is_run_on);
    }

    /// Adds the flaws of embedded code, such as a `<style>` element. Its open end is only a run-on,
    /// because a template's branches can make whole code look unfinished.
    pub fn add_embedded(&mut self, inner: Self) {
        self.run_ons += inner.run_ons + usize::from(inner.ends_open);
    }
}
