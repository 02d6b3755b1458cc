//! Decides whether a class has a rule. The macro and `cargo bem` both use this one definition.

/// A class that some code can produce, and that therefore needs a rule in a stylesheet. It also
/// lists the other classes whose rules are accepted instead.
#[derive(Clone, Copy, Default)]
pub struct Requirement<'a> {
    /// The class that needs a rule, or its text up to the first value that is known only at run
    /// time, such as `card--` for `card[{size}]`.
    pub text: &'a str,
    /// Whether `text` is only the start of the class, because a run-time value follows it, as in
    /// `card[{size}]`. A rule that begins with `text` is then enough.
    pub is_prefix: bool,
    /// The text that the class's elements and modifiers begin with, such as `card__` for `card`. A
    /// rule that begins with such text is enough, so `card` needs no rule of its own.
    pub stems: &'a [String],
    /// Other classes whose rule is accepted in place of a rule for this class, such as `card--size`
    /// for the call `card[size={x}]`.
    pub alternatives: &'a [String],
}

/// What the run-time value in a call such as `chip[{tone}]` is assumed to be, which decides the
/// rules that the class could match. The macro and `cargo bem` assume different things.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AssumedValue {
    /// A run-time value may be any text, so every rule that begins with the text before it counts.
    /// The macro assumes this, as it must not refuse a working call.
    AnyText,
    /// A run-time value is a word or a number. So `chip-` and a value can form `chip-warm`, and
    /// `top-` can form `top--1`, but `chip-` cannot form `chip--warm`.
    Word,
}

/// How a rule satisfies a class: by being that class, or by extending it.
pub enum Match<T> {
    /// The rule styles the class itself or a class that is accepted in its place. For a class that
    /// ends in a run-time value, such as `card--{size}`, the rule may be `card--large`.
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

/// Anything whose name is a class or a pattern of classes, such as a stylesheet's rule or an entry
/// of the `allow` setting. It lets one lookup serve all of them.
pub trait Named {
    /// Returns the class name, such as `card__title`, or the pattern of classes, such as `icon-*`.
    fn name(&self) -> &str;

    /// Returns whether a `*` in the name stands for any text.
    fn is_pattern(&self) -> bool {
        self.name().contains('*')
    }

    /// Returns the name without the `*` that a pattern may begin with, for comparing it with a
    /// prefix: `*icon-*` becomes `icon-*`.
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
    /// The type that a lookup returns for each rule that it finds, such as a reference to the rule.
    type Rule: Named;

    /// Returns the rules named `class`, and then the patterns that match `class`.
    fn matching(self, class: &str) -> impl Iterator<Item = Self::Rule>;

    /// Returns the rules whose names begin with `prefix`, ignoring a `*` at the start of a pattern.
    fn beginning_with(self, prefix: &str) -> impl Iterator<Item = Self::Rule>;

    /// Returns the rules that could match a class made of `prefix` and a run-time value, such as
    /// `.card--large` for the prefix `card--`.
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

    /// Returns every rule that makes the class in `requirement` count as styled. Rules for the
    /// class itself come before rules that only extend it, as `card__title` extends `card`.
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
