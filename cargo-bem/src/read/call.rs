//! A macro's call as it was written. Whether the macro is ours is known only when all files are.

use crate::class::Use;
use crate::source::Span;
use crate::text::{Reach, SpannedText, Text, is_in_identifier};
use bem_engine::reading::{self, Defined, MacroSettings};
use proc_macro2::TokenStream;
use std::sync::{Arc, Mutex, PoisonError};

/// Bytes of arguments. A longer call is not read.
const LONGEST: usize = 64 << 10;

pub struct Call {
    /// The names before the macro's own.
    pub path: Vec<Arc<str>>,
    pub name: Arc<str>,
    /// From its name to its closing bracket.
    pub span: Span,
    /// What is between its brackets.
    pub arguments: SpannedText,
    /// The strings that stand alone between its commas.
    pub strings: Text,
    pub context: Context,
    /// What it gave when it was last read, as an editor asks again after each key.
    pub last_reading: Mutex<Option<(MacroSettings, Option<Arc<Reading>>)>>,
}

/// Where a call stands.
pub enum Context {
    Rust {
        reach: Reach,
        /// The outermost first.
        scopes: Vec<CallScope>,
    },
    Template,
    /// In the body of a `macro_rules!`.
    MacroBody,
}

/// A `#[bem::block]`.
#[derive(Clone)]
pub struct CallScope {
    pub arguments: SpannedText,
    /// Its item, from the keyword up to the body.
    pub head: SpannedText,
}

/// A `macro_rules!` of the project's.
pub struct UserMacro {
    pub name: Arc<str>,
    pub body: Span,
    pub reach: Reach,
}

/// What a call gives with one macro's settings.
pub struct Reading {
    pub uses: Vec<Use>,
    pub defines: Option<Defined>,
}

impl Call {
    /// What the macro's own parser and plan make of it, unless that is an error.
    pub fn read(&self, macro_settings: &MacroSettings) -> Option<Arc<Reading>> {
        let mut last = self.last_reading.lock().unwrap_or_else(PoisonError::into_inner);
        if last
            .as_ref()
            .is_none_or(|(last_macro_settings, _)| last_macro_settings != macro_settings)
        {
            *last = Some((
                macro_settings.clone(),
                self.with_tokens(|tokens| self.reading(macro_settings, tokens)).map(Arc::new),
            ));
        }
        last.as_ref()?.1.clone()
    }

    /// Lends its arguments as tokens, whose spans count bytes of `arguments`.
    pub fn with_tokens<T>(&self, work: impl FnOnce(TokenStream) -> Option<T>) -> Option<T> {
        let tokens =
            (self.arguments.len() <= LONGEST).then(|| super::rust::tokens_of(&self.arguments));
        let result = tokens.flatten().and_then(work);
        // The lexer would otherwise keep the text of every call.
        proc_macro2::extra::invalidate_current_thread_spans();
        result
    }

    fn reading(&self, macro_settings: &MacroSettings, tokens: TokenStream) -> Option<Reading> {
        let scope = |CallScope { arguments, head }: &CallScope| {
            let item = [head, " {}"].concat().parse().ok()?;
            Some(reading::Scope { arguments: arguments.parse().ok()?, item })
        };
        let scopes = match &self.context {
            Context::Rust { scopes, .. } => scopes.iter().map(scope).collect::<Option<_>>()?,
            Context::Template => Vec::new(),
            Context::MacroBody => return None,
        };
        let own = tokens.clone().into_iter().next().map(|first| first.span());
        // Names from a scope or from a block's macro are in other text, and spans there do not join.
        let span_of = |[first, last]: [proc_macro2::Span; 2]| {
            own?.join(first)?.join(last)?;
            Some(self.arguments.span_of(first.byte_range().start..last.byte_range().end))
        };
        let reading::Reading { classes, defines } =
            reading::call(macro_settings, &self.name, scopes, tokens)?;
        let implied = self.span_of_implied_block();
        let uses = classes.into_iter().map(|class| Use::of_call(class, &implied, &span_of));
        Some(Reading { uses: uses.collect(), defines })
    }

    /// Its `self` or `super`, or else its name, which is that of a block.
    fn span_of_implied_block(&self) -> Span {
        let keyword = self
            .arguments
            .split(|c| !is_in_identifier(c))
            .find(|it| matches!(*it, "self" | "super"));
        let name = self.span.range.start..self.span.range.start + self.name.len();
        keyword
            .map_or_else(|| Span::new(&self.span.source, name), |it| self.arguments.part(it).span())
    }
}
