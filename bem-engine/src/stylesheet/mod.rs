//! Checks a call's classes against the stylesheets that `define!` named. All that needs the `css`
//! feature is here, and `absent.rs` has the same four functions for when it is off.

mod check;
mod completion;
mod finding;
mod places;
mod shapes;
mod strict;

pub use shapes::describe;

use crate::context::Context;
use crate::emit::Additions;
use crate::errors::{Errors, warning};
use crate::home::Home;
use crate::plan::Use;
use crate::settings::SheetSettings;
use crate::syntax::Expression;
use crate::tokens::Token;
use bem_sheets::text::LONGEST_MESSAGE;
use bem_sheets::{Freshness, Known, Request};
use check::Checker;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::sync::{Arc, LazyLock};

/// What rustc puts before the text of a warning.
const WARNING_PREFIX: usize = 40;

/// rust-analyzer keeps an expansion until the call is edited, so a message about the sheets would
/// outlive its cause there. It shows those from `cargo check` instead.
static IS_IN_EDITOR: LazyLock<bool> = LazyLock::new(|| {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
});

fn load(home: &Home, sheets: &SheetSettings, freshness: Freshness) -> Arc<bem_sheets::Sheets> {
    static CACHE: LazyLock<Option<std::path::PathBuf>> = LazyLock::new(bem_sheets::build_cache);
    let moved = |paths: &[String]| paths.iter().map(|path| home.today(path)).collect();

    let request = Request {
        load_paths: moved(&sheets.sources.load_paths),
        sass_command: moved(&sheets.sources.sass_command),
        cache: CACHE.clone(),
        ..Request::new(home.today(&home.folder), moved(&sheets.sources.paths))
    };
    bem_sheets::load_once(request, freshness)
}

/// Reports the sheets that cannot be read, and gives the items that make Cargo watch the rest.
pub fn read(home: &Home, sheets: &SheetSettings, errors: &mut Errors) -> TokenStream {
    if *IS_IN_EDITOR {
        return TokenStream::new();
    }
    let loaded = load(home, sheets, Freshness::Exact);
    for fault in &loaded.faults {
        errors.push(sheets.paths_at[fault.path], &fault.message);
    }
    let warnings = loaded.warnings.iter().map(|it| warning(sheets.paths_at[it.path], &it.message));
    let files =
        loaded.files_read().filter(|_| !sheets.is_unwatched).filter_map(|path| path.to_str());
    // Nothing is kept, so no sheet reaches the binary.
    quote!(#(#warnings)* const _: () = { #(let _ = ::core::include_bytes!(#files);)* };)
}

fn sheets_of(context: &Context) -> Option<Arc<bem_sheets::Sheets>> {
    Some(load(context.header.home.as_ref()?, &context.settings.sheets, Freshness::Recent))
}

/// Reports each name in `uses` that the sheets lack, and gives the code that checks their types.
pub fn check(
    context: &Context,
    uses: &[Use],
    expressions: &[Expression],
    errors: &mut Errors,
) -> Additions {
    let (mut additions, settings) = (Additions::default(), &context.settings);
    if *IS_IN_EDITOR {
        return additions;
    }
    let Some(sheets) = sheets_of(context) else { return additions };
    // They broke after `define!` read them, or it would have kept its calls from looking.
    if let Some(fault) = sheets.faults.first() {
        errors.push(Span::call_site(), &fault.message);
        return additions;
    }
    let checker = Checker { known: Known::new(&sheets, &settings.sheets.allow), settings };
    let mut passed = Vec::new();
    for used in uses {
        let findings = checker.findings(used);
        if let (Use::Bem(entry), []) = (used, &findings[..]) {
            passed.push(entry);
        }
        for finding in findings {
            if settings.sheets.only_warns {
                let message = finding.message(&sheets, settings, LONGEST_MESSAGE - WARNING_PREFIX);
                additions.items.extend(warning(finding.at, &message));
            } else {
                errors.push(finding.at, finding.message(&sheets, settings, LONGEST_MESSAGE));
            }
        }
    }
    if settings.sheets.is_strict && errors.is_empty() {
        strict::add(checker, &passed, expressions, &context.header.root, &mut additions);
    }
    additions
}

/// In an editor, statements that offer the sheets' names where a name is wrong or absent.
pub fn completions(context: &Context, tokens: &[Token]) -> TokenStream {
    let Some(sheets) = IS_IN_EDITOR.then(|| sheets_of(context)).flatten() else {
        return TokenStream::new();
    };
    if !sheets.faults.is_empty() {
        return TokenStream::new();
    }
    let known = Known::new(&sheets, &context.settings.sheets.allow);
    completion::statements(Checker { known, settings: &context.settings }, context, tokens)
}
