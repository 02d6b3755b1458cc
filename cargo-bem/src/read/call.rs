//! A macro call as it was written. Whether it calls `bem!` or a wrapper macro is known only once
//! every file is read.

use super::lex::tokens_of;
use crate::class::Use;
use crate::source::Span;
use crate::text::{Reach, SpannedText, Text, is_in_identifier};
use bem_engine::reading::{self, Defined, MacroSettings};
use proc_macro2::TokenStream;
use std::sync::{Arc, Mutex, PoisonError};

/// The most bytes of arguments that a macro call may have for its classes to be read from source.
const LONGEST: usize = 64 << 10;

/// One macro call in Rust or in a template, which may turn out to be a call of `bem!`.
pub struct Call {
    /// The path segments before the macro's name, such as `ui` in `ui::card!()`.
    pub path: Vec<Arc<str>>,
    pub name: Arc<str>,
    /// The span from the macro's name to its closing bracket.
    pub span: Span,
    /// The macro call's arguments as source text, such as `card[wide]` in `bem!(card[wide])`.
    pub arguments: SpannedText,
    /// The string literals that are whole arguments, such as `"wide"` in `bem!(card, "wide")`. They
    /// are checked as classes even if the rest of the call cannot be read.
    pub strings: Text,
    pub context: CallContext,
    /// The call's classes from the last [`Call::read`], with the macro settings that it used. They
    /// are cached because an editor asks again after each keystroke.
    pub last_reading: Mutex<Option<(MacroSettings, Option<Arc<CallReading>>)>>,
}

/// The kind of code in which a macro call is written, which decides how the macro's name is
/// resolved and whether the call can be read.
pub enum CallContext {
    /// The macro call is in ordinary Rust code, so its name is resolved through the block and
    /// module around it.
    Rust {
        reach: Reach,
        /// The `#[bem::block]` attributes around the macro call, outermost first. They supply the
        /// BEM block that the call leaves out.
        scopes: Vec<CallScope>,
    },
    Template,
    /// The call is in the body of a `macro_rules!`, so its arguments may be placeholders.
    MacroBody,
}

/// A `#[bem::block]` attribute, which names the BEM block for the `bem!` calls inside its item.
#[derive(Clone)]
pub struct CallScope {
    pub arguments: SpannedText,
    /// The text of the item under a `#[bem::block]`, from its keyword up to its body, such as
    /// `fn card`. The block may be named after the item.
    pub head: SpannedText,
}

/// A `macro_rules!` that the project defines, which is recorded because it may wrap `bem!`.
pub struct UserMacro {
    pub name: Arc<str>,
    pub body: Span,
    pub reach: Reach,
}

/// What a `bem!` call means, as read from its source: the classes that it produces, and the macro
/// that it defines if it is a `@block` call.
pub struct CallReading {
    pub uses: Vec<Use>,
    pub defines: Option<Defined>,
}

impl Call {
    /// Works out the call's classes from its source, with the same parser that `bem!` uses. Returns
    /// `None` if `bem!` would reject the call.
    pub fn read(&self, macro_settings: &MacroSettings) -> Option<Arc<CallReading>> {
        let mut last = self.last_reading.lock().unwrap_or_else(PoisonError::into_inner);
        if last.as_ref().is_none_or(|(settings, _)| settings != macro_settings) {
            let reading = self.with_tokens(|tokens| self.reading(macro_settings, tokens));
            *last = Some((macro_settings.clone(), reading.map(Arc::new)));
        }
        last.as_ref()?.1.clone()
    }

    /// Lexes the macro call's arguments and passes the tokens to `work`, or returns `None` if they
    /// are too long or do not lex. The tokens' spans count bytes of `arguments`.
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

    /// Returns the span to report for a BEM block that a call does not spell out: the `self` or
    /// `super` in its arguments, or else the macro's name, as in `card!()`.
    fn span_of_implied_block(&self) -> Span {
        let mut words = self.arguments.split(|c| !is_in_identifier(c));
        let keyword = words.find(|it| matches!(*it, "self" | "super"));
        let name = self.span.range.start..self.span.range.start + self.name.len();
        keyword
            .map_or_else(|| Span::new(&self.span.source, name), |it| self.arguments.part(it).span())
    }
}
