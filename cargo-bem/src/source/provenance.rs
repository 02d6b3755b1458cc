//! Whose code a file, a use or a rule is. This alone decides whether a finding in it is reported.

/// Whose code a file, a use of a class or a CSS rule is, which decides whether a mistake in it is
/// reported.
///
/// Uses and rules count whatever their provenance: a test keeps a rule in use, and a library's rule
/// satisfies a class. But only a mistake in the project's own code is reported.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Provenance {
    /// The project's own code, which is the only code whose mistakes are reported.
    #[default]
    Own,
    /// Code in a package that is not a member of the workspace, or that `-p` left out. Its mistakes
    /// are not reported.
    Unselected,
    /// Code in a test or a benchmark. It may make up its classes, so they need no rules.
    Test,
    /// The data of a test, or an mdBook's theme. Neither is part of the app, so their mistakes are
    /// not reported.
    Fixture,
    /// Code in an example. Its classes are checked only if the example has stylesheets of its own.
    Example,
    /// Text that cannot be read exactly, such as Markdown or Vue. Its words may not be classes, so
    /// they keep rules in use but need none.
    Uncertain,
    /// A dependency, or a file that a setting or `.gitattributes` marks as third-party code. Its
    /// mistakes are not reported.
    Vendor,
    /// A file whose path suggests third-party code, such as `vendor/x.js` or `x.min.css`. Its
    /// mistakes are not reported.
    LikelyVendor,
    /// A stylesheet that Tailwind generated, as its header comment shows. Its unused rules are not
    /// reported.
    TailwindOutput,
    /// A minified stylesheet, which is taken for a library or a tool's output. Its unused rules are
    /// not reported.
    Minified,
    /// A stylesheet that is taken for a copy of a library, because it has a `/*!` comment and is
    /// mostly unused. Its unused rules are not reported.
    CopiedLibrary,
}

impl Provenance {
    /// Returns whether a class without a rule, or an unused rule, is reported in code of this
    /// origin. That is so only in the project's own code.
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

    /// Returns whose code some text counts as, given whose code surrounds it. A mistake in the text
    /// is reported only if both are the project's own.
    pub fn within(self, outer: Self) -> Self {
        if outer.is_reported() { self } else { outer }
    }
}
