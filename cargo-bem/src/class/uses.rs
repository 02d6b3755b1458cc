//! The use of a class: text in the code that is surely a class, and so needs a rule.

use crate::source::{Provenance, Span};
use crate::text::{Spelling, Word, starred};
use bem_engine::reading::{self, Casing, Role, WORD};
use bem_sheets::Requirement;
use serde::Deserialize;
use std::ops::Range;
use std::sync::Arc;

/// A class that some code surely produces, and that therefore needs a rule. It may be only the
/// start of a class, as in `chip-{tone}`.
#[derive(Clone)]
pub struct Use {
    /// The class, or its text up to the first run-time value, such as `chip-` for `chip-{tone}`.
    pub text: String,
    /// Whether a run-time value follows `text`, as in `chip-{tone}`.
    pub is_prefix: bool,
    /// The text after the class's first run-time value, with a `*` for each further value. For
    /// `ink-{hue}-dark`, it is `-dark`.
    pub tail: String,
    pub role: Role,
    pub span: Span,
    pub provenance: Provenance,
    /// Whether the code produces the class only in some branch.
    pub is_conditional: bool,
    /// Whether the code only looks for the class, as `classList.contains` does.
    pub is_query: bool,
    /// The `define!` whose stylesheets the class is checked against, if its macro names any.
    pub definition_id: Option<DefinitionId>,
    /// The extra facts, such as other rules that would be enough, for a class that comes from
    /// `bem!` or a macro generated from it.
    pub of_call: Option<Arc<CallDetails>>,
}

/// Identifies a `define!` that names stylesheets, so that its macro's classes are checked against
/// those stylesheets only.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
pub struct DefinitionId(pub u64);

/// The facts that are known about a class only if it comes from a `bem!` call, such as the other
/// rules that let it pass.
#[derive(Default)]
pub struct CallDetails {
    /// The texts that this class's elements and modifiers begin with, such as `card__` for `card`.
    /// A rule that begins with any of them is enough for the class to pass.
    pub stems: Vec<String>,
    /// Other classes whose rule is enough for this class to pass, such as `card--size` for
    /// `card[size={x}]`, where `x` may be a bool.
    pub alternatives: Vec<String>,
    /// The identifiers in the call that spell the class, such as `card` and `title` in
    /// `card::title`. They are only known for a call that was read from source.
    pub names: Vec<TypedName>,
    /// The bool, enum variant or struct field that produces the class, such as `Size::Huge` in
    /// `card[{size}]`. It is known if the compiler reported the value's type.
    pub producer: Option<Producer>,
}

/// The bool, enum variant or struct field that makes a run-time value produce one exact class, as
/// `Size::Huge` makes `card[{size}]` produce `card--huge`.
#[derive(Clone)]
pub struct Producer {
    /// The variants and fields that the class is made from, such as `Size::Huge`. A bool has none.
    pub members: Vec<String>,
    /// Whether the class must have a rule. It need not if it comes from a `#[default]` variant, or
    /// from a variant or field marked `#[bem(unstyled)]`.
    pub needs_rule: bool,
    /// The class's text before its first run-time value, such as `chip--size-`. A baseline that was
    /// written without knowing the types lists this prefix in place of the class.
    pub prefix: String,
}

/// An identifier in a `bem!` call that spells a piece of a class, as `title_bar` does in
/// `card__title-bar`. It lets an editor correct a typo in that piece.
pub struct TypedName {
    pub span: Span,
    /// The bytes of the class that the identifier in the call becomes, such as `title-bar` in
    /// `card__title-bar` for `title_bar`.
    pub in_class: Range<usize>,
    pub casing: Casing,
}

impl Use {
    /// Creates the use of a class that is written in a string, as `wide` is in `class="card wide"`,
    /// and not built by `bem!`.
    pub fn plain(Word { spelling, span }: Word, provenance: Provenance) -> Self {
        let Spelling { text, is_prefix, tail, is_conditional, .. } = spelling;
        Self {
            text,
            is_prefix,
            tail,
            role: Role::Plain,
            span,
            provenance,
            is_conditional,
            is_query: false,
            definition_id: None,
            of_call: None,
        }
    }

    /// Creates the use that `class` would be if it were written out at `span`, for asking how the
    /// check would treat a class that no code uses.
    pub fn of_class(class: &str, span: Span) -> Self {
        let spelling = Spelling { text: class.into(), ..Spelling::default() };
        Self::plain(Word { spelling, span }, Provenance::Own)
    }

    /// Creates the use of a class that a `bem!` call produces. `pieces` is the literal text around
    /// the run-time values, so `ink[{hue}-dark]` has `ink--` and `-dark`.
    pub fn new(pieces: &[String], of_call: CallDetails, role: Role, span: Span) -> Self {
        let text = pieces.first().cloned().unwrap_or_default();
        Self {
            span: span.narrowed_to(&text),
            text,
            is_prefix: pieces.len() > 1,
            tail: pieces.get(1..).unwrap_or_default().join("*"),
            role,
            provenance: Provenance::Own,
            is_conditional: false,
            is_query: false,
            definition_id: None,
            of_call: Some(Arc::new(of_call)),
        }
    }

    /// Creates the use of a class in a `bem!` call that was read from source, and not recorded by a
    /// build.
    ///
    /// `span_of` finds the span of some tokens in the call. A name that the call does not spell,
    /// such as the block in `card!()`, gets the span `implied`.
    pub fn of_call(
        class: reading::Class,
        implied: &Span,
        span_of: &impl Fn([proc_macro2::Span; 2]) -> Option<Span>,
    ) -> Self {
        let reading::Class { pieces, role, stems, alternatives, at, names } = class;
        let typed = |reading::Name { at, in_class, casing }| {
            Some(TypedName { span: span_of(at)?, in_class, casing })
        };
        let names = names.into_iter().filter_map(typed).collect();

        Self::new(
            &pieces,
            CallDetails { stems, alternatives, names, producer: None },
            role,
            span_of(at).unwrap_or_else(|| implied.clone()),
        )
    }

    /// Returns the description of the rules that let this class pass the check, for looking them up
    /// in the stylesheets.
    pub fn requirement(&self) -> Requirement<'_> {
        let requirement =
            Requirement { text: &self.text, is_prefix: self.is_prefix, ..Requirement::default() };
        self.of_call.as_ref().map_or(requirement, |it| Requirement {
            stems: &it.stems,
            alternatives: &it.alternatives,
            ..requirement
        })
    }

    /// Returns the class as reports show it. If only its start is known, it ends in `*`, as in
    /// `chip-*`.
    pub fn shown(&self) -> String {
        starred(&self.text, self.is_prefix)
    }

    /// Returns the class with a `*` for each run-time value. `{block}::title` becomes `*__title`.
    pub fn pattern(&self) -> String {
        self.shown() + &self.tail
    }

    /// Returns patterns for all that a use with run-time values can produce. `col-{n}[wide={x}]`
    /// produces `col-*--wide-*`, and also `col-*--wide` if `x` is a bool.
    pub fn patterns(&self) -> impl Iterator<Item = String> {
        let flags = self.requirement().alternatives.iter().filter(|it| it.contains(WORD));
        std::iter::once(self.pattern()).chain(flags.map(|it| it.replace(WORD, "*")))
    }

    /// Returns the bool, enum variant or struct field that produces the class, such as `Size::Huge`
    /// in `card[{size}]`, if that is known.
    pub fn producer(&self) -> Option<&Producer> {
        self.of_call.as_ref()?.producer.as_ref()
    }

    /// Returns whether the macro itself checks this class against its `define!`'s stylesheets. If
    /// so, the command's extra reasons to pass a class, such as a `<style>` rule, do not apply.
    pub fn is_checked_by_compiler(&self) -> bool {
        self.definition_id.is_some() && self.role != Role::Plain
    }
}
