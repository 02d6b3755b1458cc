//! Lets `cargo bem` read calls and definitions from source text, without running the compiler.
//!
//! [`definition`] and [`call`] run the same stages as a real expansion and stop after planning, so
//! they cannot disagree with the macro. A call that would not compile yields `None`.

pub use crate::plan::{Role, WORD};
pub use crate::settings::{SheetSources, has_a_setting};
pub use bem_runtime::__private::type_report::{FLAG, TEXT};

use crate::attribute;
use crate::casing::unraw;
use crate::context::{Context, Header, Root};
use crate::define::{BlockMacro, MacroItem};
use crate::errors::{Errors, Location};
use crate::plan::{self, Requirement, Spelled};
use crate::settings::{self, Builtins};
use crate::syntax::{self, Mode, Request};
use crate::tokens::flatten;
use bem_runtime::__private::Case;
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

/// The settings and block of a macro that `define!` or `bem!(@block ..)` defined, which `cargo bem`
/// needs to read that macro's calls. The default value describes `bem!` itself.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct MacroSettings {
    settings: String,
    block: Option<String>,
}

/// A macro like `bem!` that the user's source defines with `define!` or `bem!(@block ..)`.
/// `cargo bem` reads its calls too.
#[derive(Clone)]
pub struct Defined {
    /// The name of the macro that the user defined, without any `r#`.
    pub name: String,
    /// Whether other crates can call the macro.
    pub is_exported: bool,
    /// The settings for the macro's calls, or `None` if a setting is invalid.
    pub macro_settings: Option<MacroSettings>,
}

/// The stylesheet settings of a `define!`, as `cargo bem` reads them from source text.
pub struct Definition {
    /// The stylesheets that the `define!` names, and how to compile them.
    pub sources: SheetSources,
    /// Each class or pattern that the `allow` setting lets pass without a rule, with the span of
    /// its string literal.
    pub allow: Vec<(String, Span)>,
    /// The delimiters that can follow a base class in a class that extends it, such as `__` and
    /// `--`.
    pub delimiters: Vec<String>,
}

/// Reads the arguments of `define!`. Returns the macro and, if its settings are valid and name any
/// stylesheets, the stylesheet settings. `environment` looks up the variables for `env!`.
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

/// A `#[bem::block]` attribute on an item that encloses a call. It decides what `self` and `super`
/// mean in that call.
pub struct Scope {
    /// The tokens inside the parentheses of `#[bem::block(..)]`, which may name the block.
    pub arguments: TokenStream,
    /// The fn, impl or mod that has `#[bem::block]`. Only its name is read, as the default name of
    /// the block, so its body may be left empty.
    pub item: TokenStream,
}

/// What `cargo bem` learns from the source of one call: the classes that it can produce, and any
/// macro that it defines.
#[derive(Default)]
pub struct Reading {
    /// The call's classes, in the order in which they are written.
    pub classes: Vec<Class>,
    /// The macro that the call defines, if it is an `@block` call.
    pub defines: Option<Defined>,
}

/// A class that a `bem!` call can produce, with what `cargo bem` needs to check and rename it.
pub struct Class {
    /// The text of the class, split at each run-time value. `card[size={size}]` has the pieces
    /// `card--size-` and an empty string.
    pub pieces: Vec<String>,
    /// Whether the class comes from a block or an element, a modifier, a `..spread` or a plain
    /// string.
    pub role: Role,
    /// The prefixes of the classes that extend this class, such as `card__` and `card--`.
    pub stems: Vec<String>,
    /// Other classes whose rule is accepted in place of a rule for this class, such as `card--size`
    /// for `card[size={size}]`, where the value may be a bool.
    pub alternatives: Vec<String>,
    /// Where the class is written in the call: the first and last token of its last name (`title`
    /// in `card::title`), or of its string literal.
    pub at: [Span; 2],
    /// The names in the call that make up this class, such as `card` and `title`, so that each can
    /// be renamed. Names that contain a run-time `{value}` are left out.
    pub names: Vec<Name>,
}

/// The name of a block, an element, a modifier or a value, as written in a call.
pub struct Name {
    /// Where the name of a block, element, modifier or value is written: its first and last token.
    pub at: [Span; 2],
    /// The bytes of the class that this name produces, such as `title` in `card__title`.
    pub in_class: Range<usize>,
    /// The letter case applied to this name, which is needed to write a replacement for it.
    pub casing: Casing,
}

/// The letter case to which a call converts an unquoted name.
#[derive(Clone, Copy)]
pub struct Casing(Case);

impl Casing {
    /// Returns what to write in a call to get `text` in a class, such as `title_bar` for
    /// `title-bar`.
    pub fn typed(self, text: &str) -> String {
        plan::as_typed(text, self.0)
    }
}

/// Returns the classes that a call's source can produce, or `None` if it would not compile. `name`
/// is the macro's name as written at the call, and `scopes` are the enclosing `#[bem::block]`
/// attributes, outermost first.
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

/// Returns the `@__scope(..)` tokens that the enclosing `#[bem::block]` attributes would insert
/// into a call of the macro `name`. There are none unless it is `bem`, or some `with =` names it.
fn marks(name: &str, scopes: Vec<Scope>, errors: &mut Errors) -> TokenStream {
    let read = |Scope { arguments, item }| attribute::scope_of(arguments, item, errors);
    let scopes: Vec<_> = scopes.into_iter().map(read).collect();
    let is_reached =
        name == "bem" || scopes.iter().flat_map(|it| &it.macro_names).any(|it| unraw(it) == name);
    scopes.into_iter().filter(|_| is_reached).map(|scope| scope.mark).collect()
}

/// Converts the engine's description of a class to the form that `cargo bem` receives, and finds
/// which bytes of the class each name in the call produces.
fn class(plan::Class { requirement, role, at, names, .. }: plan::Class<'_>) -> Class {
    let ends = |at: Location| [at.start, at.end];
    // Search from the end, because a namespace or a block may contain the same text as a later
    // name.
    let mut end = requirement.class.len();
    let name = |&(spelled, case): &(&Spelled, Case)| {
        end = requirement.class[..end].rfind(&spelled.pattern)?;
        let in_class = end..end + spelled.pattern.len();
        spelled.words.is_empty().then(|| Name {
            at: ends(spelled.at),
            in_class,
            casing: Casing(case),
        })
    };
    let mut names: Vec<_> = names.iter().rev().filter_map(name).collect();
    names.reverse();
    let pieces = requirement.class.split(WORD).map(String::from).collect();
    Class {
        pieces,
        role,
        stems: requirement.stems,
        alternatives: requirement.alternatives,
        at: ends(at),
        names,
    }
}
