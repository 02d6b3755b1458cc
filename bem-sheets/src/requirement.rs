//! Decides whether a class has a rule. The macro and `cargo bem` both use this one definition.

/// A class that some code can produce, and the other rules that are enough for it.
#[derive(Clone, Copy, Default)]
pub struct Requirement<'a> {
    /// The class, or its text up to the first value that is known only at run time.
    pub text: &'a str,
    /// Whether a run-time value follows `text`.
    pub is_prefix: bool,
    /// The starts of the classes that extend this class, such as `card__` for `card`.
    pub stems: &'a [String],
    /// Other classes whose rule is enough, such as the flag `card--size` for `card[size={x}]`.
    pub alternatives: &'a [String],
}

/// The text that a run-time value is assumed to be. The macro and the command differ in this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AssumedValue {
    /// The value may be any text. The macro assumes this, as it must not refuse a working call.
    AnyText,
    /// The value is a word or a number. So `chip-` reaches `chip-warm` and `top-` reaches
    /// `top--1`, but `chip-` does not reach `chip--warm`.
    Word,
}

/// How a rule satisfies a class: by being that class, or by extending it.
pub enum Match<T> {
    /// The rule is the class itself, an alternative to it, or a class that the prefix reaches.
    Itself(T),
    /// The rule extends the class, as `card__title` extends `card`.
    Extension(T),
}

impl<T> Match<T> {
    /// Returns the rule that matched.
    pub fn item(self) -> T {
        let (Self::Itself(item) | Self::Extension(item)) = self;
        item
    }
}

/// A rule or an entry, whose name is a class or a pattern of classes.
pub trait Named {
    /// Returns the class or the pattern.
    fn name(&self) -> &str;

    /// Returns whether a `*` in the name stands for any text.
    fn is_pattern(&self) -> bool {
        self.name().contains('*')
    }

    /// Returns the name without the `*` that a pattern may begin with.
    fn start(&self) -> &str {
        if self.is_pattern() { self.name().trim_start_matches('*') } else { self.name() }
    }
}

impl<T: Named> Named for &T {
    fn name(&self) -> &str {
        T::name(self)
    }

    fn is_pattern(&self) -> bool {
        T::is_pattern(self)
    }
}

/// A borrowed collection of rules in which classes can be looked up.
pub trait RuleSet: Copy {
    /// A borrowed rule of this collection.
    type Rule: Named;

    /// Returns the rules named `class`, and then the patterns that match `class`.
    fn matching(self, class: &str) -> impl Iterator<Item = Self::Rule>;

    /// Returns the rules whose [`Named::start`] begins with `prefix`.
    fn beginning_with(self, prefix: &str) -> impl Iterator<Item = Self::Rule>;

    /// Returns the rules that `prefix` followed by a run-time value can reach.
    fn after_prefix(self, prefix: &str, value: AssumedValue) -> impl Iterator<Item = Self::Rule> {
        let takes_any_text = value == AssumedValue::AnyText || !prefix.ends_with(['-', '_']);
        let is_reached = move |rule: &Self::Rule| {
            takes_any_text || !begins_with_delimiter(&rule.start()[prefix.len()..])
        };
        // A pattern must match the prefix already, or one `[class*="x"]` would pass every prefix.
        let open_patterns = std::iter::once(prefix)
            .flat_map(move |prefix| self.matching(prefix))
            .filter(|rule| rule.is_pattern() && rule.name().ends_with('*'));
        self.beginning_with(prefix).filter(is_reached).chain(open_patterns)
    }

    /// Returns every rule that satisfies `requirement`, with exact matches first.
    fn satisfying(
        self,
        requirement: Requirement<'_>,
        value: AssumedValue,
    ) -> impl Iterator<Item = Match<Self::Rule>> {
        let Requirement { text, is_prefix, stems, alternatives } = requirement;
        let exact = (!is_prefix).then(|| self.matching(text)).into_iter().flatten();
        let reached = is_prefix.then(|| self.after_prefix(text, value)).into_iter().flatten();
        let alternatives = alternatives.iter().flat_map(move |class| self.matching(class));
        let extensions = stems.iter().flat_map(move |stem| self.beginning_with(stem));
        let itself = exact.chain(reached).chain(alternatives);
        itself.map(Match::Itself).chain(extensions.map(Match::Extension))
    }
}

/// Returns whether `rest` begins with `_`, or with a `-` that is not the sign of a number.
fn begins_with_delimiter(rest: &str) -> bool {
    let is_dash = |after: &str| !after.starts_with(|c: char| c.is_ascii_digit());
    rest.starts_with('_') || rest.strip_prefix('-').is_some_and(is_dash)
}
