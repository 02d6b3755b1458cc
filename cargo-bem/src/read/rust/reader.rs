//! The state of the walk over one file, and its local variables.

use crate::files::Syntaxes;
use crate::read::call::CallScope;
use crate::read::facts::{FileFacts, LinkKind};
use crate::read::purpose::Purpose;
use crate::source::Provenance;
use crate::text::{Name, Reach, SpannedText, Text};
use std::path::PathBuf;
use std::sync::Arc;
use syn::visit::Visit;
use syn::{Pat, PatIdent, Type};

/// The most local variables that are searched for a name, so that a huge generated function does
/// not take quadratic time.
const MOST_LOCALS: usize = 500;

/// Walks the syntax tree of one Rust file, and records its classes, strings and macro calls in
/// `facts`.
pub struct Reader<'a> {
    /// The text of the Rust file that is being read. It is marked as test code while a test is
    /// read, so that the test's classes are not reported.
    pub file: SpannedText,
    pub facts: &'a mut FileFacts,
    /// The name of the Rust module whose code is being read, for resolving the names in it.
    pub module: Arc<str>,
    /// The span of the braces of the inline `mod` whose code is being read, which limits where a
    /// name is visible. It is `None` at the file's top level.
    pub module_braces: Option<proc_macro2::Span>,
    pub block_braces: Option<proc_macro2::Span>,
    /// The inline modules around the code that is being read, as a path such as `a/b`. The file of
    /// a `mod name;` inside them is in that folder.
    pub inline_modules: PathBuf,
    /// The `#[bem::block]` attributes around the code that is being read, outermost first. They
    /// supply the BEM block for its `bem!` calls.
    pub scopes: Vec<CallScope>,
    /// The last element in a view macro that loads a stylesheet or a script, so that its `href` or
    /// `src` can be recorded as a link.
    pub link_tag: Option<LinkTag>,
    /// The name of the type whose `impl` is being read, which `Self` refers to.
    pub self_type: Option<Arc<str>>,
    /// The Askama delimiters for a template on the item that is being read. A
    /// `#[template(syntax = "..")]` may override the file's default.
    pub syntaxes: Syntaxes,
    pub locals: Vec<Local>,
    /// The strings that each `return` seen so far can produce, in the function or closure that is
    /// being read.
    pub returns: Vec<Text>,
    pub is_in_test: bool,
    pub is_in_macro_rules: bool,
    /// Whether `{name}` in any string literal inserts that variable, as it does inside Dioxus's
    /// `rsx!`.
    pub strings_interpolate: bool,
}

/// A `link`, `Stylesheet` or `script` element in a view macro, whose URL is recorded because it may
/// load CSS rules.
#[derive(Clone, Copy)]
pub struct LinkTag {
    pub kind: LinkKind,
    /// The offset in the file at which the `link` or `script` element's attributes end. A later
    /// `href` or `src` is another element's.
    pub end: usize,
}

/// A local variable with the strings that it may hold, so that `class=name` can be followed to its
/// classes.
pub struct Local {
    pub name: String,
    pub text: Text,
    /// The name of the variable's type if its declaration shows it, so that a method call on it can
    /// be followed.
    pub type_name: Option<Arc<str>>,
}

impl<'a> Reader<'a> {
    pub fn new(file: &SpannedText, facts: &'a mut FileFacts) -> Self {
        // `card/mod.rs` is the module `card`, and `ui/src/lib.rs` goes by its crate's name.
        let names = file.source.path.ancestors().filter_map(|it| it.file_stem()?.to_str());
        let module = { names }.find(|it| !["mod", "lib", "main", "src"].contains(it));
        Self {
            module: module.unwrap_or_default().replace('-', "_").into(),
            file: file.clone(),
            syntaxes: facts.syntaxes.clone(),
            facts,
            module_braces: None,
            block_braces: None,
            inline_modules: PathBuf::new(),
            scopes: Vec::new(),
            link_tag: None,
            self_type: None,
            locals: Vec::new(),
            returns: Vec::new(),
            is_in_test: false,
            is_in_macro_rules: false,
            strings_interpolate: false,
        }
    }

    /// Records a value as classes, a selector, an id or a label, as `purpose` says. With no
    /// purpose, nothing is recorded.
    pub fn note(&mut self, purpose: Option<Purpose>, text: &Text) {
        self.facts.value(purpose, text, &self.file);
    }

    /// Returns the Rust block and module around the code that is being read, in which a name that
    /// it declares is visible.
    pub fn reach(&self) -> Reach {
        Reach {
            block: self.block_braces.map_or(0..self.file.len(), |it| it.byte_range()),
            module_start: self.module_braces.map_or(0, |it| it.byte_range().start),
            module: self.module.clone(),
        }
    }

    /// Runs `walk` as a nested Rust scope: the local variables that it declares are forgotten
    /// afterwards.
    pub fn scoped<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.locals.len();
        let result = walk(self);
        self.locals.truncate(count);
        result
    }

    /// Runs `walk` over the body of a function or closure, and returns the strings that the body
    /// can produce, from its `return`s or its last expression.
    pub fn body(&mut self, walk: impl FnOnce(&mut Self) -> Text) -> Text {
        let outer = std::mem::take(&mut self.returns);
        let last = self.scoped(walk);
        Text::either(std::mem::replace(&mut self.returns, outer).into_iter().chain([last]))
    }

    /// Runs `walk`, as test code if `is_test`. A test's classes may be made up, so they are not
    /// checked.
    pub fn in_test_if<T>(&mut self, is_test: bool, walk: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.is_in_test, self.file.provenance);
        self.is_in_test |= is_test;
        if is_test {
            self.file.provenance = Provenance::Test;
        }
        let result = walk(self);
        (self.is_in_test, self.file.provenance) = outer;
        result
    }

    pub fn declare(&mut self, name: String, text: Text, type_name: Option<Arc<str>>) {
        self.note(Purpose::of_name(&name), &text);
        self.locals.push(Local { name, text, type_name });
    }

    /// Declares the local variables of a `let` or parameter pattern. A single name is known to hold
    /// `text`, and the variables of any other pattern hold unknown text.
    pub fn bind(&mut self, pattern: &Pat, text: Text, type_name: Option<Arc<str>>) {
        match pattern {
            Pat::Type(typed) => self.bind(&typed.pat, text, type_name.or(name_of_type(&typed.ty))),
            Pat::Ident(PatIdent { ident, subpat: None, .. }) => {
                self.declare(ident.to_string(), text, type_name);
            }
            _ => self.visit_pat(pattern),
        }
    }

    pub fn local(&mut self, name: &str) -> Option<&mut Local> {
        self.locals.iter_mut().rev().take(MOST_LOCALS).find(|local| local.name == name)
    }

    /// Returns the string that a Rust path such as `name` or `Card::CLASS` evaluates to. A local
    /// variable is looked up now, and any other name once all files are read.
    pub fn path(&mut self, names: &[impl AsRef<str>]) -> Text {
        let (owner, name) = match names {
            [] => return Text::Unknown,
            [name] => match self.local(name.as_ref()) {
                Some(local) => return local.text.clone(),
                None => (None, name),
            },
            [.., owner, name] => match owner.as_ref() {
                "Self" => (Some(self.self_type.clone().unwrap_or_default()), name),
                "self" => (Some(self.module.clone()), name),
                owner => (Some(owner.into()), name),
            },
        };
        self.member(owner, name.as_ref())
    }

    /// Returns a placeholder for the string that the constant or function `owner::name` produces,
    /// to be looked up later. It also records the name, which may be a class of a CSS module.
    pub fn member(&mut self, owner: Option<Arc<str>>, name: &str) -> Text {
        let (file, name) = (self.file.source.id(), Arc::<str>::from(name));
        if let Some(owner) = &owner {
            let owner = Arc::<str>::from(self.facts.names.original(owner));
            self.facts.member(owner, name.clone());
        }
        Text::named(Name::Path { file, module: self.module.clone(), owner, name })
    }
}

pub fn name_of_type(written: &Type) -> Option<Arc<str>> {
    match written {
        Type::Reference(reference) => name_of_type(&reference.elem),
        Type::Path(path) => Some(path.path.segments.last()?.ident.to_string().into()),
        _ => None,
    }
}

pub fn names_of(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}
