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

/// The most variables that are searched for a name, so that a generated function is not quadratic.
const MOST_LOCALS: usize = 500;

/// Walks one Rust file, and records what it finds in `facts`.
pub struct Reader<'a> {
    /// The file's text. Its provenance is `Test` while the walk is in a test.
    pub file: SpannedText,
    pub facts: &'a mut FileFacts,
    /// The name of the module that the walk is in.
    pub module: Arc<str>,
    /// The braces of the inline module that the walk is in, and those of its innermost block.
    pub module_braces: Option<proc_macro2::Span>,
    pub block_braces: Option<proc_macro2::Span>,
    /// The inline modules around the walk, as folders.
    pub inline_modules: PathBuf,
    /// The `#[bem::block]` attributes around the walk, outermost first.
    pub scopes: Vec<CallScope>,
    /// The view's most recent element that loads a stylesheet or a script.
    pub link_tag: Option<LinkTag>,
    /// The type of the `impl` that the walk is in.
    pub self_type: Option<Arc<str>>,
    /// The file's Askama syntaxes, with the choice of the item or variant that the walk is in.
    pub syntaxes: Syntaxes,
    pub locals: Vec<Local>,
    /// The values of the `return`s of the function that the walk is in.
    pub returns: Vec<Text>,
    pub is_in_test: bool,
    pub is_in_macro_rules: bool,
    /// Whether `"{name}"` reads a variable, as in Dioxus's `rsx!`.
    pub strings_interpolate: bool,
}

/// A `link`, `Stylesheet` or `script` element in a view, whose URL is recorded as a link.
#[derive(Clone, Copy)]
pub struct LinkTag {
    pub kind: LinkKind,
    /// The offset in the file at which its attributes end.
    pub end: usize,
}

/// A variable in scope, with the text that it may hold.
pub struct Local {
    pub name: String,
    pub text: Text,
    /// The name of the variable's type, if its declaration shows it.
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

    /// Records a value that the current code uses, if its purpose is known.
    pub fn note(&mut self, purpose: Option<Purpose>, text: &Text) {
        self.facts.value(purpose, text, &self.file);
    }

    /// Returns the part of the file in which a name that is declared here is visible.
    pub fn reach(&self) -> Reach {
        Reach {
            block: self.block_braces.map_or(0..self.file.len(), |it| it.byte_range()),
            module_start: self.module_braces.map_or(0, |it| it.byte_range().start),
            module: self.module.clone(),
        }
    }

    /// Runs `walk` in a new scope, and then forgets the variables that it declared.
    pub fn scoped<T>(&mut self, walk: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.locals.len();
        let result = walk(self);
        self.locals.truncate(count);
        result
    }

    /// Walks the body of a function or closure, and returns the text of its `return`s and of its
    /// end.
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

    /// Declares a pattern's variables. A single name gets `text`, and those of other patterns are
    /// unknown.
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

    /// Evaluates a path to a local variable's text, or to a name that is resolved once all files
    /// are read.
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

    /// Records a use of `owner::name`, and returns a text that refers to that item.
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
