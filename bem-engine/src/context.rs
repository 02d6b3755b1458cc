//! The settings and scope of a call, and the tokens that carry them to it.
//!
//! A procedural macro sees only its own input. So a wrapper macro (the `macro_rules!` that the user
//! calls) puts a header before the user's tokens, and `#[bem::block]` adds a mark for each
//! enclosing scope, outermost first:
//!
//! ```text
//! { root [settings] "manifest folder" "workspace" (block) }   @__scope(path) ...   the user's tokens
//! ```
//!
//! Only `root` is always present. The two folders are left out when there is no stylesheet to
//! check.

use crate::definition_site::DefinitionSite;
use crate::errors::Errors;
use crate::scope::Scope;
use crate::settings::{self, Settings};
use crate::syntax::parse_scope;
use crate::tokens::{Kind, Token};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

const SCOPE_MARK: &str = "__scope";

/// How generated code names the crate that holds the runtime's functions.
#[derive(Clone)]
pub enum Root {
    /// Generated code reaches the runtime through this `$crate` token of the `macro_rules!` that
    /// the user called, which works even if the user renamed the dependency.
    Wrapper(TokenTree),
    /// Generated code names `::bem_runtime`, because the user called the procedural macro directly.
    Runtime,
}

/// Prints as the path of the runtime's `__private` module. The tokens are built anew each time,
/// because copying one `TokenStream` into another costs a round trip to the compiler.
pub struct PrivateModule<'a>(pub &'a Root);

impl ToTokens for PrivateModule<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self.0 {
            Root::Wrapper(wrapper) => tokens.append(wrapper.clone()),
            Root::Runtime => tokens.extend(quote!(::bem_runtime)),
        }
        tokens.append(Punct::new(':', Spacing::Joint));
        tokens.append(Punct::new(':', Spacing::Alone));
        tokens.append(Ident::new("__private", Span::call_site()));
    }
}

/// The settings that a wrapper macro (the `macro_rules!` that the user calls, such as `bem!`)
/// passes to the procedural macro, before the user's tokens.
#[derive(Clone)]
pub struct Header {
    pub root: Root,
    /// The settings of `define!`, not yet parsed. `None` means the default settings.
    pub settings: Option<TokenStream>,
    /// The folder of the crate that holds the `define!`, to which stylesheet paths are relative.
    /// This is present only if there are stylesheets to check.
    pub definition_site: Option<DefinitionSite>,
    /// The block that the macro's calls are relative to, if `bem!(@block ..)` defined the macro.
    /// With the block `card`, `card!(title)` means `card::title`.
    pub block: Option<TokenStream>,
}

impl Header {
    pub fn new(root: Root) -> Self {
        Self { root, settings: None, definition_site: None, block: None }
    }

    /// Reads a macro's settings from the `{ .. }` group that [`Self::macro_body`] puts before the
    /// user's tokens.
    pub fn read(header: &Token) -> Self {
        let mut read = Self::new(Root::Runtime);
        for token in header.inner() {
            match token.kind {
                Kind::Identifier => read.root = Root::Wrapper(token.tree),
                Kind::Brackets => read.settings = Some(token.stream()),
                Kind::Parentheses => read.block = Some(token.stream()),
                _ => match &mut read.definition_site {
                    None => {
                        read.definition_site =
                            token.string().map(|folder| DefinitionSite { folder, workspace: None });
                    }
                    Some(definition_site) => definition_site.workspace = token.string(),
                },
            }
        }
        read
    }

    /// Returns the body of the `macro_rules!` that users call. It passes these settings and then
    /// the user's tokens to the procedural macro.
    pub fn macro_body(&self) -> TokenStream {
        let (call, root) = match &self.root {
            Root::Wrapper(wrapper) => (quote!(#wrapper::__private::call), Some(wrapper)),
            Root::Runtime => (quote!(::bem_macros::__call), None),
        };
        let (settings, block) = (self.settings.iter(), self.block.iter());
        let definition_site = self
            .definition_site
            .as_ref()
            .map(|DefinitionSite { folder, workspace }| quote!(#folder #workspace));
        quote! {
            ($($call:tt)*) => { #call! { { #root #([#settings])* #definition_site #((#block))* } $($call)* } };
        }
    }
}

/// Returns the tokens `@__scope(path)`, which `#[bem::block]` inserts into a call to say what
/// `self` means there. `path` is `None` for an invalid block whose error was already reported.
pub fn scope_mark(path: Option<&TokenStream>) -> TokenStream {
    let mark = Ident::new(SCOPE_MARK, Span::call_site());
    quote!(@#mark(#path))
}

/// Splits a call's tokens into the leading `@__scope(..)` marks, which `#[bem::block]` inserted,
/// and the user's own tokens after them.
pub fn split_scope_marks(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_mark = |mark: &&[Token]| mark[0].is('@') && mark[1].is_word(SCOPE_MARK);
    tokens.split_at(3 * tokens.chunks_exact(3).take_while(is_mark).count())
}

/// Everything besides the user's tokens that decides what a call expands to.
pub struct Context {
    pub header: Header,
    pub settings: Settings,
    pub scope: Scope,
    /// Whether to list the classes that the call can produce, which is needed only for the
    /// stylesheet check and for `cargo bem`.
    pub wants_uses: bool,
}

impl Context {
    /// Reads a call's settings from `header`, and its enclosing blocks from the `@__scope(..)`
    /// marks at the start of `tokens`. Also returns the user's own tokens, which follow the marks.
    pub fn read<'a>(
        header: Header,
        tokens: &'a [Token],
        is_recording: bool,
        errors: &mut Errors,
    ) -> (Self, &'a [Token]) {
        // Errors in the settings and scope paths were reported at their definitions, so these
        // copies are discarded.
        let reported = &mut Errors::default();
        let settings = match &header.settings {
            Some(settings) => settings::parse(&crate::tokens::flatten(settings.clone()), reported),
            None => Settings::default(),
        };
        let (marks, tokens) = split_scope_marks(tokens);
        let mut scope = Scope::default();
        for path in marks.chunks(3).map(|mark| mark[2].stream()).chain(header.block.clone()) {
            scope.enter(parse_scope(&crate::tokens::flatten(path), reported), errors);
        }
        let wants_uses = is_recording || header.definition_site.is_some();
        (Self { header, settings, scope, wants_uses }, tokens)
    }
}
