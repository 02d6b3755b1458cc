//! Writes the `--output` file atomically, so that a failure never leaves half a file.

use anyhow::{Context, Result};
use bem_sheets::paths::{real, shown};
use std::fs;
use std::io;
use std::path::Path;

/// Replaces the contents of `file` with `text`, and keeps the file's permissions.
pub fn write(file: &Path, text: &str) -> Result<()> {
    replace(file, text).with_context(|| format!("cannot write `{}`", shown(file)))
}

fn replace(file: &Path, text: &str) -> io::Result<()> {
    let old = file.metadata().ok();
    match &old {
        // A device or a pipe cannot be replaced by a rename. For a folder, the write fails.
        Some(old) if !old.is_file() => return fs::write(file, text),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // The target of a symbolic link is replaced, so that the link itself survives.
    let file = real(file);
    let draft = file.with_file_name(format!(".bem-output-{}", std::process::id()));
    let written = fs::write(&draft, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &file));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}
