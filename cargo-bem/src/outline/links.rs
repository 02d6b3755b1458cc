//! Collects the URLs that pages and views load, and finds the local stylesheets that they refer to.

use super::file::ParsedFile;
use crate::read::LinkKind;
use crate::source::{Provenance, Span};
use crate::text::{BLANK, HOLE, Names, SpannedText, Speller};
use bem_sheets::is_sheet;
use bem_sheets::paths::real;
use bem_sheets::url::relative_path;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The URL of a stylesheet or a script that an HTML page or a view macro loads. It shows where more
/// CSS rules may come from.
pub struct Url {
    /// The URL, with a `*` for each value that is filled in at run time, as in `/themes/*.css`.
    pub text: String,
    pub kind: LinkKind,
    pub span: Span,
    /// The index in `Outline::files` of the file that loads the URL.
    pub file_index: usize,
}

/// Returns the URLs of the stylesheets and scripts that the code loads. A link that chooses between
/// several strings has a URL for each.
pub fn urls(files: &[ParsedFile<'_>], names: &Names<'_>) -> Vec<Url> {
    let mut urls = Vec::new();
    for (file_index, ParsedFile { facts, .. }) in files.iter().enumerate() {
        for link in facts.links.iter().filter(|it| it.provenance.is_reported()) {
            let (_, literals) = Speller::new(names).spell(&link.url);
            let url = |it: &SpannedText| Url {
                text: with_stars(it.trim()),
                kind: link.kind,
                span: it.span(),
                file_index,
            };
            urls.extend(literals.into_iter().map(url));
        }
    }
    urls
}

/// Turns a URL whose template tags are masked into a pattern: `/themes/{{ name }}.css` becomes
/// `/themes/*.css`. A tag that outputs nothing is dropped.
fn with_stars(masked: &str) -> String {
    let mut letters: Vec<_> = masked.chars().filter(|&c| c != BLANK).collect();
    letters.dedup_by(|a, b| [*a, *b] == [HOLE; 2]);
    String::from_iter(letters).replace(HOLE, "*")
}

/// Returns the real paths of the stylesheets that the project's own pages link, sorted.
pub fn on_this_disk(urls: &[Url], files: &[ParsedFile<'_>], root: &Path) -> Vec<PathBuf> {
    let is_own = |url: &Url| files[url.file_index].provenance == Provenance::Own;
    let links = urls.iter().filter(|it| it.kind == LinkKind::Sheet && is_own(it));
    let links: BTreeSet<_> =
        links.filter_map(|it| Some((it.span.file().parent()?, &*it.text))).collect();
    let files: BTreeSet<_> =
        links.into_iter().filter_map(|(folder, url)| file_at(url, folder, root)).collect();
    files.into_iter().collect()
}

/// Returns the stylesheet that `url` refers to from a page in `folder`. The site's root is not
/// known, so a URL that begins with `/` is tried from each folder up to the project's `root`.
fn file_at(url: &str, folder: &Path, root: &Path) -> Option<PathBuf> {
    let from_site = url.strip_prefix('/');
    let path = relative_path(from_site.unwrap_or(url)).filter(|it| is_sheet(it.as_ref()))?;
    let is_start = |it: &&Path| *it == folder || (from_site.is_some() && it.starts_with(root));
    let mut candidates = folder.ancestors().take_while(is_start).map(|it| it.join(&path));
    candidates.find(|it| it.is_file()).map(|it| real(&it))
}
