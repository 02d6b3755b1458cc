//! What a call knows beyond its own tokens, and how that reaches it.
//!
//! A front macro puts a header before the user's tokens, and `#[bem::block]` a mark for each
//! scope, outermost first:
//!
//! ```text
//! { root [settings] "manifest folder" "workspace" (block) }   @__scope(path) ...   the user's tokens
//! ```
//!
//! Only `root` is always there. The folders are left out when no stylesheet is to be checked.

use crate::errors::Errors;
use crate::home::Home;
use crate::scope::Scope;
use crate::settings::{self, Settings};
use crate::syntax::parse_scope;
use crate::tokens::{Kind, Token};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

const SCOPE_MARK: &str = "__scope";

/// The crate that generated code calls.
#[derive(Clone)]
pub enum Root {
    /// The `$crate` of a front macro.
    Wrapper(TokenTree),
    /// `bem_runtime`, for a macro with no front.
    Runtime,
}

/// The path of the runtime's private module. It is written out each time, as copying a
/// `TokenStream` into another is a round trip to the compiler.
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

/// What a front macro bakes in.
#[derive(Clone)]
pub struct Header {
    pub root: Root,
    pub settings: Option<TokenStream>,
    pub home: Option<Home>,
    pub block: Option<TokenStream>,
}

impl Header {
    pub fn new(root: Root) -> Self {
        Self { root, settings: None, home: None, block: None }
    }

    pub fn read(header: &Token) -> Self {
        let mut read = Self::new(Root::Runtime);
        for token in header.inner() {
            match token.kind {
                Kind::Identifier => read.root = Root::Wrapper(token.tree),
                Kind::Brackets => read.settings = Some(token.stream()),
                Kind::Parentheses => read.block = Some(token.stream()),
                _ => match &mut read.home {
                    None => {
                        read.home = token.string().map(|folder| Home { folder, workspace: None });
                    }
                    Some(home) => home.workspace = token.string(),
                },
            }
        }
        read
    }

    /// The body of a `macro_rules!` that forwards its tokens behind this header.
    pub fn macro_body(&self) -> TokenStream {
        let (call, root) = match &self.root {
            Root::Wrapper(wrapper) => (quote!(#wrapper::__private::call), Some(wrapper)),
            Root::Runtime => (quote!(::bem_macros::__call), None),
        };
        let (settings, block) = (self.settings.iter(), self.block.iter());
        let home = self.home.as_ref().map(|Home { folder, workspace }| quote!(#folder #workspace));
        quote! {
            ($($call:tt)*) => { #call! { { #root #([#settings])* #home #((#block))* } $($call)* } };
        }
    }
}

/// The mark for a scope. With no path, it is one whose mistake was reported.
pub fn scope_mark(path: Option<&TokenStream>) -> TokenStream {
    let mark = Ident::new(SCOPE_MARK, Span::call_site());
    quote!(@#mark(#path))
}

/// The scope marks that a call's tokens begin with, and the tokens after them.
pub fn split_scope_marks(tokens: &[Token]) -> (&[Token], &[Token]) {
    let is_mark = |mark: &&[Token]| mark[0].is('@') && mark[1].is_word(SCOPE_MARK);
    tokens.split_at(3 * tokens.chunks_exact(3).take_while(is_mark).count())
}

pub struct Context {
    pub header: Header,
    pub settings: Settings,
    pub scope: Scope,
    /// Whether a stylesheet or `cargo bem` will ask which classes the call can give.
    pub wants_uses: bool,
}

impl Context {
    /// The context, and the user's own tokens.
    pub fn read<'a>(
        header: Header,
        tokens: &'a [Token],
        is_recording: bool,
        errors: &mut Errors,
    ) -> (Self, &'a [Token]) {
        // Mistakes in these were reported where they were written.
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
        let wants_uses = is_recording || header.home.is_some();
        (Self { header, settings, scope, wants_uses }, tokens)
    }
}
