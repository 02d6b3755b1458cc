//! Writes `--output`, so that the file is either as it was or whole.

use anyhow::{Context, Result};
use bem_sheets::paths::{real, shown};
use std::fs;
use std::io;
use std::path::Path;

pub fn write(file: &Path, text: &str) -> Result<()> {
    replace(file, text).with_context(|| format!("cannot write `{}`", shown(file)))
}

fn replace(file: &Path, text: &str) -> io::Result<()> {
    let old = file.metadata().ok();
    match &old {
        // A device or a pipe is no file to replace, and a folder gives its own error.
        Some(old) if !old.is_file() => return fs::write(file, text),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // A link stays one.
    let file = real(file);
    let draft = file.with_file_name(format!(".bem-output-{}", std::process::id()));
    let written = fs::write(&draft, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &file));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}
