//! Checks a call's classes at compile time against the stylesheets that `define!` named.
//!
//! `define!` calls [`read`], and each call goes through [`check()`]. The module `check` finds the
//! names with no rule, `relatives` finds their rules under other keys or delimiters, and `finding`
//! words the messages. `strict` and `dynamic_values` extend the check to enums, bools and spreads.
//! `completion` serves rust-analyzer.
//!
//! All code that needs the `css` feature is here. Without that feature, `absent.rs` provides the
//! same three public functions.

mod check;
mod completion;
mod dynamic_values;
mod finding;
mod relatives;
mod strict;

use crate::context::Context;
use crate::definition_site::DefinitionSite;
use crate::emit::Additions;
use crate::errors::{Errors, warning};
use crate::plan::Use;
use crate::settings::SheetSettings;
use crate::syntax::Expression;
use crate::tokens::Token;
use bem_sheets::text::LONGEST_MESSAGE;
use bem_sheets::{Freshness, Known, Request};
use check::Checker;
use finding::Culprit;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::sync::{Arc, LazyLock};
use strict::{Pending, Undecided};

/// The number of characters to reserve for the text that rustc puts before a warning's message.
const WARNING_PREFIX: usize = 40;

/// Whether the macro is running in rust-analyzer, where the check is skipped. rust-analyzer keeps
/// an expansion until the call is edited, so an error would remain after the stylesheet was fixed.
/// It shows the errors from `cargo check` instead.
static IS_IN_EDITOR: LazyLock<bool> = LazyLock::new(|| {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
});

/// Loads the stylesheets that a `define!` names, or reuses an earlier load. `freshness` says how
/// sure it must be that the files have not changed since.
fn load(
    definition_site: &DefinitionSite,
    sheets: &SheetSettings,
    freshness: Freshness,
) -> Arc<bem_sheets::Sheets> {
    static CACHE: LazyLock<Option<std::path::PathBuf>> = LazyLock::new(bem_sheets::build_cache);
    let moved =
        |paths: &[String]| paths.iter().map(|path| definition_site.relocate(path)).collect();

    let request = Request {
        load_paths: moved(&sheets.sources.load_paths),
        sass_command: moved(&sheets.sources.sass_command),
        cache: CACHE.clone(),
        ..Request::new(
            definition_site.relocate(&definition_site.folder),
            moved(&sheets.sources.paths),
        )
    };
    bem_sheets::load_once(request, freshness)
}

/// Loads the stylesheets of a `define!` and reports those that cannot be read. Returns their
/// warnings, and items that make Cargo rebuild the crate when a stylesheet changes.
pub fn read(
    definition_site: &DefinitionSite,
    sheets: &SheetSettings,
    errors: &mut Errors,
) -> TokenStream {
    if *IS_IN_EDITOR {
        return TokenStream::new();
    }
    let loaded = load(definition_site, sheets, Freshness::Exact);
    for fault in &loaded.errors {
        errors.push(sheets.paths_at[fault.path], &fault.message);
    }
    let warnings = loaded.warnings.iter().map(|it| warning(sheets.paths_at[it.path], &it.message));
    let files =
        loaded.files_read().filter(|_| !sheets.is_unwatched).filter_map(|path| path.to_str());
    // `include_bytes!` makes Cargo watch the file. The bytes are discarded, so they do not reach
    // the binary.
    quote!(#(#warnings)* const _: () = { #(let _ = ::core::include_bytes!(#files);)* };)
}

/// Returns the stylesheets that the called macro's `define!` names, or `None` if it names none.
fn sheets_of(context: &Context) -> Option<Arc<bem_sheets::Sheets>> {
    Some(load(
        context.header.definition_site.as_ref()?,
        &context.settings.sheets,
        Freshness::Recent,
    ))
}

/// Reports each class of a call that has no rule in the stylesheets. Returns the code to add to the
/// call: warnings, and the checks of run-time values' types that `strict = true` asks for.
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
    // The stylesheets broke after `define!` read them. Otherwise `define!` would have reported the
    // error and turned this check off.
    if let Some(fault) = sheets.errors.first() {
        errors.push(Span::call_site(), &fault.message);
        return additions;
    }
    let checker = Checker { known: Known::new(&sheets, &settings.sheets.allow), settings };
    let findings: Vec<_> = uses.iter().map(|used| checker.findings(used)).collect();
    // A call with an error expands to no check of types, so it must report every finding now.
    let leaves_to_types = settings.sheets.is_strict
        && !settings.sheets.only_warns
        && errors.is_empty()
        && findings.iter().flatten().all(|finding| !finding.braces.is_empty());
    let mut pending = Pending::default();
    for (used, findings) in uses.iter().zip(findings) {
        match used {
            Use::Bem(entry) if leaves_to_types || findings.is_empty() => {
                if findings.iter().all(|finding| finding.culprit == Culprit::Modifier) {
                    pending.entries.push(entry);
                }
                pending
                    .undecided
                    .extend(findings.into_iter().map(|finding| Undecided { entry, finding }));
            }
            _ if settings.sheets.only_warns => {
                for finding in findings {
                    let message =
                        finding.message(&sheets, settings, LONGEST_MESSAGE - WARNING_PREFIX);
                    additions.items.extend(warning(finding.at, &message));
                }
            }
            _ => {
                for finding in findings {
                    errors.push(finding.at, finding.message(&sheets, settings, LONGEST_MESSAGE));
                }
            }
        }
    }
    if settings.sheets.is_strict && errors.is_empty() {
        strict::add(checker, &sheets, &pending, expressions, &context.header.root, &mut additions);
    }
    additions
}

/// Returns statements that let rust-analyzer offer the stylesheets' names wherever a call has an
/// unknown name or none yet. Outside an editor, the result is empty.
pub fn completions(context: &Context, tokens: &[Token]) -> TokenStream {
    let Some(sheets) = IS_IN_EDITOR.then(|| sheets_of(context)).flatten() else {
        return TokenStream::new();
    };
    if !sheets.errors.is_empty() {
        return TokenStream::new();
    }
    let known = Known::new(&sheets, &context.settings.sheets.allow);
    completion::statements(Checker { known, settings: &context.settings }, context, tokens)
}
