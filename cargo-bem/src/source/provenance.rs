//! Whose code a file, a use or a rule is. This alone decides whether a finding in it is reported.

/// Where a file, a use of a class or a rule comes from.
///
/// Uses and rules count whatever their provenance: a test keeps a rule in use, and a library's rule
/// satisfies a class. But only a mistake in the project's own code is reported.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Provenance {
    /// The project's own code.
    #[default]
    Own,
    /// A package that is not a member of the workspace, or that `-p` left out.
    Unselected,
    /// A test or a benchmark, which may make up its classes.
    Test,
    /// The data of a test, or an mdBook's theme, neither of which is part of the app.
    Fixture,
    /// An example, which may have stylesheets of its own.
    Example,
    /// Text that cannot be read exactly, such as Markdown or Vue. Its words may not be classes.
    Uncertain,
    /// A dependency, or a file that a setting or `.gitattributes` marks as third-party code.
    Vendor,
    /// A file whose path suggests third-party code, such as `vendor/x.js` or `x.min.css`.
    LikelyVendor,
    /// A stylesheet with Tailwind's banner.
    TailwindOutput,
    /// A stylesheet that is minified.
    Minified,
    /// A stylesheet with a `/*!` banner, most of whose rules are unused.
    CopiedLibrary,
}

impl Provenance {
    /// Returns whether a missing class or an unused rule in such code is reported.
    pub fn is_reported(self) -> bool {
        self == Self::Own
    }

    /// Returns whether the code was written by other people, or by a tool.
    pub fn is_third_party(self) -> bool {
        !matches!(
            self,
            Self::Own
                | Self::Unselected
                | Self::Test
                | Self::Fixture
                | Self::Example
                | Self::Uncertain
        )
    }

    /// Combines the provenance of some text with that of the code around it. The result is
    /// reported only if both are.
    pub fn within(self, outer: Self) -> Self {
        if outer.is_reported() { self } else { outer }
    }
}
