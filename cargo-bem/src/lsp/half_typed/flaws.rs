//! The result of searching a text for unfinished syntax.

/// The signs that the user is in the middle of typing a file, such as an open quote. Diagnostics
/// for such a file come from its earlier text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub struct Flaws {
    /// Whether the text ends inside a string, a comment, a tag or a bracket.
    pub ends_open: bool,
    /// The number of places where unfinished syntax seems to swallow the code after it, as the open
    /// quote does in `<p class="card><b class="x">`.
    pub run_ons: usize,
}

impl Flaws {
    /// Returns whether a text with these signs of unfinished syntax is still being typed. Unusual
    /// code can look unfinished, so syntax that swallows later code counts only if there is more of
    /// it than in the file's last finished text, whose signs `earlier` returns.
    pub fn is_half_typed(self, earlier: impl FnOnce() -> Self) -> bool {
        self.ends_open || (self.run_ons > 0 && self.run_ons > earlier().run_ons)
    }

    /// If `is_run_on` is true, counts one more place where unfinished syntax, such as an open
    /// quote, swallows the code after it.
    pub fn note(&mut self, is_run_on: bool) {
        self.run_ons += usize::from(is_run_on);
    }

    /// Adds the signs of unfinished syntax in embedded code, such as a `<style>` element. If that
    /// code ends inside a bracket or string, this counts only as one suspect place, because a
    /// template's branches can make finished code look unfinished.
    pub fn add_embedded(&mut self, inner: Self) {
        self.run_ons += inner.run_ons + usize::from(inner.ends_open);
    }
}
