//! A macro call as it was written. Whether it calls `bem!` or a wrapper macro is known only once
//! every file is read.

use super::lex::tokens_of;
use crate::class::Use;
use crate::source::Span;
use crate::text::{Reach, SpannedText, Text, is_in_identifier};
use bem_engine::reading::{self, Defined, MacroSettings};
use proc_macro2::TokenStream;
use std::sync::{Arc, Mutex, PoisonError};

/// The most bytes of arguments in a call. A longer call is not read.
const LONGEST: usize = 64 << 10;

/// One macro call in Rust or in a template, which may turn out to be a call of `bem!`.
pub struct Call {
    /// The path segments before the macro's name.
    pub path: Vec<Arc<str>>,
    pub name: Arc<str>,
    /// The span from the macro's name to its closing bracket.
    pub span: Span,
    /// The text between the call's brackets.
    pub arguments: SpannedText,
    /// The string literals that are whole arguments, as a list of classes.
    pub strings: Text,
    pub context: CallContext,
    /// The cached result of [`Call::read`], because an editor asks again after each keystroke.
    pub last_reading: Mutex<Option<(MacroSettings, Option<Arc<CallReading>>)>>,
}

/// The kind of code in which a call is written.
pub enum CallContext {
    /// The call is in ordinary Rust code.
    Rust {
        reach: Reach,
        /// The `#[bem::block]` attributes around the call, outermost first.
        scopes: Vec<CallScope>,
    },
    Template,
    /// The call is in the body of a `macro_rules!`, so its arguments may be placeholders.
    MacroBody,
}

/// A `#[bem::block]` attribute, which names the block for the calls inside its item.
#[derive(Clone)]
pub struct CallScope {
    pub arguments: SpannedText,
    /// The item's text from its keyword up to its body, such as `fn card`.
    pub head: SpannedText,
}

/// A `macro_rules!` that the project defines.
pub struct UserMacro {
    pub name: Arc<str>,
    pub body: Span,
    pub reach: Reach,
}

/// The classes that a call uses, and the macro that it defines, under one macro's settings.
pub struct CallReading {
    pub uses: Vec<Use>,
    pub defines: Option<Defined>,
}

impl Call {
    /// Runs the macro's own parser and planner on the call. Returns `None` if they reject it.
    pub fn read(&self, macro_settings: &MacroSettings) -> Option<Arc<CallReading>> {
        let mut last = self.last_reading.lock().unwrap_or_else(PoisonError::into_inner);
        if last.as_ref().is_none_or(|(settings, _)| settings != macro_settings) {
            let reading = self.with_tokens(|tokens| self.reading(macro_settings, tokens));
            *last = Some((macro_settings.clone(), reading.map(Arc::new)));
        }
        last.as_ref()?.1.clone()
    }

    /// Lexes the arguments and passes the tokens to `work`. Their spans count bytes of `arguments`.
    pub fn with_tokens<T>(&self, work: impl FnOnce(TokenStream) -> Option<T>) -> Option<T> {
        let tokens = (self.arguments.len() <= LONGEST).then(|| tokens_of(&self.arguments));
        let result = tokens.flatten().and_then(work);
        // The lexer would otherwise keep the text of every call.
        proc_macro2::extra::invalidate_current_thread_spans();
        result
    }

    fn reading(&self, macro_settings: &MacroSettings, tokens: TokenStream) -> Option<CallReading> {
        let scope = |CallScope { arguments, head }: &CallScope| {
            let item = [head, " {}"].concat().parse().ok()?;
            Some(reading::Scope { arguments: arguments.parse().ok()?, item })
        };
        let scopes = match &self.context {
            CallContext::Rust { scopes, .. } => scopes.iter().map(scope).collect::<Option<_>>()?,
            CallContext::Template => Vec::new(),
            CallContext::MacroBody => return None,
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
        Some(CallReading { uses: uses.collect(), defines })
    }

    /// Returns the span to report for a block that the arguments do not name: their `self` or
    /// `super`, or else the macro's name, which is then a block's name.
    fn span_of_implied_block(&self) -> Span {
        let mut words = self.arguments.split(|c| !is_in_identifier(c));
        let keyword = words.find(|it| matches!(*it, "self" | "super"));
        let name = self.span.range.start..self.span.range.start + self.name.len();
        keyword
            .map_or_else(|| Span::new(&self.span.source, name), |it| self.arguments.part(it).span())
    }
}
