//! Checks a call's classes against the stylesheets that `define!` named.

mod cache;
mod check;
mod classes;
pub mod css;
mod file;
pub mod load;
#[cfg(feature = "scss")]
mod sass;
#[cfg(feature = "scss")]
mod sass_guard;

use crate::context::Context;
use crate::errors::Errors;
use crate::plan::Use;
use crate::settings::Sheets;
use cache::Freshness;

/// Reports the sheets that cannot be read, and returns the path of each file that was.
pub fn read(manifest_folder: &str, sheets: &Sheets, errors: &mut Errors) -> Vec<String> {
    let loaded = cache::get(manifest_folder, sheets, Freshness::Exact);
    for (position, message) in &loaded.faults {
        errors.push(sheets.paths[*position].1, message);
    }
    let files = loaded.files.iter().filter(|file| file.was_read);
    files.filter_map(|file| file.path.to_str().map(String::from)).collect()
}

/// Reports each name in `uses` that the sheets lack.
pub fn check(context: &Context, uses: &[Use], errors: &mut Errors) {
    let Some(folder) = &context.header.manifest_folder else { return };
    let loaded = cache::get(folder, &context.settings.sheets, Freshness::Recent);
    // A sheet that broke since `define!` read it is reported there, at the next check.
    if loaded.faults.is_empty() {
        let known = classes::Known::new(&loaded.classes, &context.settings.sheets.allow);
        for entry in uses {
            check::entry(entry, &known, &context.settings, errors);
        }
    }
}
