//! Calls and definitions as they stand in source text, read with no compiler.
//!
//! Nothing here has a rule of its own. It hands text to the steps that expand a call, and stops at
//! the plan. Text that would not compile gives nothing.

pub use crate::plan::Role;
pub use crate::settings::SheetSources;

use crate::attribute;
use crate::casing::unraw;
use crate::context::{Context, Header, Root};
use crate::define::{BlockMacro, MacroItem};
use crate::errors::{Errors, Location};
use crate::plan::{self, Requirement, Spelled, WORD};
use crate::settings::{self, Builtins};
use crate::syntax::{self, Mode, Request};
use crate::tokens::flatten;
use bem_runtime::__private::Case;
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

/// What a macro puts before its calls. The default is that of `bem!` itself.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct MacroSettings {
    settings: String,
    block: Option<String>,
}

/// A macro that `define!` or `@block` makes.
#[derive(Clone)]
pub struct Defined {
    /// With no `r#`.
    pub name: String,
    /// Whether other crates can call it.
    pub is_exported: bool,
    /// `None` if a setting is wrong.
    pub macro_settings: Option<MacroSettings>,
}

/// The settings of a `define!` that names stylesheets.
pub struct Definition {
    /// The stylesheets to read.
    pub sources: SheetSources,
    /// Each entry, and its string.
    pub allow: Vec<(String, Span)>,
    /// What follows a base class in the classes that extend it.
    pub delimiters: Vec<String>,
}

/// Reads the arguments of `define!`. `environment` answers `env!`.
pub fn definition(
    arguments: TokenStream,
    environment: &dyn Fn(&str) -> Option<String>,
) -> Option<(Defined, Option<Definition>)> {
    let (tokens, errors) = (flatten(arguments), &mut Errors::default());
    let (item, rest) = MacroItem::parse(&tokens);
    let baked = Builtins { errors, variables: Vec::new(), environment }.replace(rest, 0);
    let settings = settings::parse(&flatten(baked.clone()), errors);
    let macro_settings =
        errors.is_empty().then(|| MacroSettings { settings: baked.to_string(), block: None });
    let sheets = settings.sheets;
    let sheets =
        (macro_settings.is_some() && !sheets.sources.paths.is_empty()).then(|| Definition {
            sources: sheets.sources,
            allow: sheets
                .allow
                .into_iter()
                .zip(sheets.allowed_at.iter().map(|at| at.start))
                .collect(),
            delimiters: Requirement::base(String::new(), &settings.rules).stems,
        });
    Some((defined(&item?, macro_settings), sheets))
}

fn defined(item: &MacroItem, macro_settings: Option<MacroSettings>) -> Defined {
    Defined {
        name: unraw(&item.name.to_string()).into(),
        is_exported: item.is_exported,
        macro_settings,
    }
}

/// A `#[bem::block]` around a call.
pub struct Scope {
    /// What is in the attribute's parentheses.
    pub arguments: TokenStream,
    /// Its item. The body may be empty.
    pub item: TokenStream,
}

/// What a call gives.
#[derive(Default)]
pub struct Reading {
    /// In the order written.
    pub classes: Vec<Class>,
    /// For `@block`.
    pub defines: Option<Defined>,
}

/// A class that a call can give.
pub struct Class {
    /// The text around its run-time values.
    pub pieces: Vec<String>,
    /// What it is to the call.
    pub role: Role,
    /// The starts of the classes that extend it.
    pub stems: Vec<String>,
    /// Other classes that will do in place of its rule.
    pub alternatives: Vec<String>,
    /// The first and last token of its last name, or of its string.
    pub at: [Span; 2],
    /// The names that spell it, but for those with braces.
    pub names: Vec<Name>,
}

/// A block, an element, a modifier or a value, as it was typed.
pub struct Name {
    /// Its first and last token.
    pub at: [Span; 2],
    /// Its bytes in the class.
    pub in_class: Range<usize>,
    /// How to type another in its place.
    pub casing: Casing,
}

/// The case that a call gives to a bare word.
#[derive(Clone, Copy)]
pub struct Casing(Case);

impl Casing {
    /// What to type for this text of a class: `title_bar` for `title-bar`.
    pub fn typed(self, text: &str) -> String {
        plan::as_typed(text, self.0)
    }
}

/// Reads a call of the macro that goes by `name` there, inside `scopes`, the outermost first.
pub fn call(
    macro_settings: &MacroSettings,
    name: &str,
    scopes: Vec<Scope>,
    arguments: TokenStream,
) -> Option<Reading> {
    let errors = &mut Errors::default();
    let header = Header {
        settings: Some(macro_settings.settings.parse().ok()?),
        block: macro_settings.block.as_deref().map(str::parse).transpose().ok()?,
        ..Header::new(Root::Runtime)
    };
    let tokens = flatten(marks(name, scopes, errors).into_iter().chain(arguments));
    let (context, tokens) = Context::read(header, &tokens, true, errors);
    let (request, rest) = syntax::split_mode(tokens, errors);
    let classes = |uses: &[plan::Use], mode| {
        plan::classes(uses, mode, &context.settings).into_iter().map(class).collect()
    };
    let reading = match request {
        Request::Naming => Reading::default(),
        Request::BlockMacro => {
            let block = BlockMacro::parse(&context, tokens, rest, errors)?;
            let macro_settings = MacroSettings {
                block: Some(block.baked_path().to_string()),
                ..macro_settings.clone()
            };
            let defines = Some(defined(block.item.as_ref()?, Some(macro_settings)));
            Reading { classes: classes(&block.uses(), Mode::Modifiers), defines }
        }
        Request::Classes(mode) => {
            let (entries, expressions) =
                syntax::parse_entries(rest, macro_settings.block.is_some(), errors);
            let plan = plan::make(entries, &expressions, mode, &context, errors);
            Reading { classes: classes(&plan.uses, mode), defines: None }
        }
    };
    errors.is_empty().then_some(reading)
}

/// A scope reaches a macro if it or any scope around or inside it names that macro.
fn marks(name: &str, scopes: Vec<Scope>, errors: &mut Errors) -> TokenStream {
    let read = |Scope { arguments, item }| attribute::scope_of(arguments, item, errors);
    let scopes: Vec<_> = scopes.into_iter().map(read).collect();
    let is_reached =
        name == "bem" || scopes.iter().flat_map(|it| &it.macro_names).any(|it| unraw(it) == name);
    scopes.into_iter().filter(|_| is_reached).map(|scope| scope.mark).collect()
}

fn class(plan::Class { need, role, at, names }: plan::Class<'_>) -> Class {
    let ends = |at: Location| [at.start, at.end];
    // From the end, as a namespace or a block may hold the same letters.
    let mut end = need.class.len();
    let name = |&(spelled, case): &(&Spelled, Case)| {
        end = need.class[..end].rfind(&spelled.pattern)?;
        let in_class = end..end + spelled.pattern.len();
        spelled.words.is_empty().then(|| Name {
            at: ends(spelled.at),
            in_class,
            casing: Casing(case),
        })
    };
    let mut names: Vec<_> = names.iter().rev().filter_map(name).collect();
    names.reverse();
    let pieces = need.class.split(WORD).map(String::from).collect();
    Class { pieces, role, stems: need.stems, alternatives: need.alternatives, at: ends(at), names }
}
