//! A class that some code gives, and how sure that is.

use crate::source::{Provenance, Span};
use crate::text::{Spelling, Word, starred};
use bem_engine::reading::{self, Casing, Role};
use bem_sheets::Requirement;
use serde::Deserialize;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone)]
pub struct Use {
    /// The class, or its text up to the first run-time value.
    pub text: String,
    /// Whether such a value follows.
    pub is_prefix: bool,
    pub role: Role,
    pub span: Span,
    pub provenance: Provenance,
    /// Whether it is given only in some branch.
    pub is_conditional: bool,
    /// Whether the code only looks for the class, as `classList.contains` does.
    pub is_query: bool,
    /// The `define!` whose sheets it answers to, if its macro has one.
    pub definition_id: Option<DefinitionId>,
    pub of_call: Option<Arc<CallDetails>>,
}

/// Tells the `define!`s that name sheets apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
pub struct DefinitionId(pub u64);

/// What only a call of ours knows of a class.
#[derive(Default)]
pub struct CallDetails {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    /// The starts of the classes that extend it.
    pub stems: Vec<String>,
    /// Other classes that will do in place of its rule, such as a key's flag.
    pub alternatives: Vec<String>,
    /// Empty unless the call was read from source.
    pub names: Vec<TypedName>,
}

/// A bare word of a call, such as `title_bar`.
pub struct TypedName {
    pub span: Span,
    /// The bytes of the class that it gives.
    pub in_class: Range<usize>,
    pub casing: Casing,
}

impl Use {
    pub fn plain(Word { spelling, span }: Word, provenance: Provenance) -> Self {
        let Spelling { text, is_prefix, is_conditional, .. } = spelling;
        Self {
            text,
            is_prefix,
            role: Role::Plain,
            span,
            provenance,
            is_conditional,
            is_query: false,
            definition_id: None,
            of_call: None,
        }
    }

    /// As if this class were written out there.
    pub fn of_class(class: &str, span: Span) -> Self {
        let spelling = Spelling { text: class.into(), ..Spelling::default() };
        Self::plain(Word { spelling, span }, Provenance::Own)
    }

    pub fn new(of_call: CallDetails, role: Role, span: Span) -> Self {
        let text = of_call.pieces.first().cloned().unwrap_or_default();
        Self {
            span: span.narrowed_to(&text),
            text,
            is_prefix: of_call.pieces.len() > 1,
            role,
            provenance: Provenance::Own,
            is_conditional: false,
            is_query: false,
            definition_id: None,
            of_call: Some(Arc::new(of_call)),
        }
    }

    /// `span_of` finds tokens in the call. `implied` stands for those of a scope or a block's macro.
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
            CallDetails { pieces, stems, alternatives, names },
            role,
            span_of(at).unwrap_or_else(|| implied.clone()),
        )
    }

    pub fn need(&self) -> Requirement<'_> {
        let need =
            Requirement { text: &self.text, is_prefix: self.is_prefix, ..Requirement::default() };
        self.of_call.as_ref().map_or(need, |it| Requirement {
            stems: &it.stems,
            alternatives: &it.alternatives,
            ..need
        })
    }

    pub fn shown(&self) -> String {
        starred(&self.text, self.is_prefix)
    }

    /// As it is shown, unless it begins with a value: `{block}::title` is `*__title`.
    pub fn pattern(&self) -> String {
        let whole = self.of_call.as_ref().filter(|_| self.text.is_empty());
        whole.map_or_else(|| self.shown(), |it| it.pieces.join("*"))
    }

    /// The compiler would fail such a class if it had no rule, whatever else is known of it.
    pub fn is_checked_by_compiler(&self) -> bool {
        self.definition_id.is_some() && self.role != Role::Plain
    }
}
