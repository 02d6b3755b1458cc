//! The project's files, and whose they are.

mod attributes;
mod standing;
mod walk;

pub use standing::{Layout, Standing};
pub use walk::repository_of;

use crate::build::Built;
use crate::cli::BuildOptions;
use crate::read::is_source;
use crate::settings::Settings;
use anyhow::Result;
use bem_sheets::is_sheet;
use std::path::{Path, PathBuf};

/// Bytes. More than this in `node_modules` was installed, and not chosen and committed.
const MOST_IN_PACKAGES: u64 = 8 << 20;

pub struct Files {
    /// Both sorted.
    pub sources: Vec<PathBuf>,
    pub sheets: Vec<PathBuf>,
    pub layout: Layout,
    pub warnings: Vec<String>,
}

pub fn find(settings: &Settings, options: &BuildOptions, built: &Built) -> Result<Files> {
    let workspace = settings.workspace.as_ref().filter(|it| it.root == settings.root);
    let members = workspace.iter().flat_map(|it| &it.members).map(crate::workspace::folder_of);
    let others = workspace.iter().flat_map(|it| &it.dependencies).chain(&built.packages).cloned();
    let mut roots = vec![settings.root.clone()];
    roots.extend(members.chain(others).filter(|_| settings.may_build));

    let walk::Found { mut files, attributes, faults } =
        walk::walk(roots, settings, |it| is_source(it) || is_sheet(it));
    let named =
        faults.into_iter().map(|(path, why)| format!("skipped `{}`: {why}", settings.name(&path)));
    let mut warnings: Vec<_> = named.collect();
    let is_in_package = |file: &Path| {
        file.strip_prefix(&settings.root)
            .is_ok_and(|it| it.iter().any(|name| name == "node_modules"))
    };
    let sizes = files.iter().filter(|it| is_in_package(it)).filter_map(|it| it.metadata().ok());
    if sizes.map(|it| it.len()).sum::<u64>() > MOST_IN_PACKAGES {
        files.retain(|file| !is_in_package(file));
        warnings.push("skipped `node_modules`, but for what a sheet imports: it is too large, and git does not ignore it".into());
    }
    let (sheets, sources) = files.into_iter().partition(|it| is_sheet(it));
    let layout = Layout::new(settings, options, built, attributes::Attributes::read(&attributes))?;
    Ok(Files { sources, sheets, layout, warnings })
}
