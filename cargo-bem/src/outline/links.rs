//! The URLs that pages and views load, and the sheets on this disk that they lead to.

use super::{Outline, ParsedFile};
use crate::read::LinkKind;
use crate::source::{Provenance, Span};
use crate::text::{BLANK, HOLE, Names, SpannedText, Speller};
use bem_sheets::is_sheet;
use bem_sheets::paths::real;
use bem_sheets::url::relative_path;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub struct Url {
    /// With a `*` for each value that is filled in.
    pub text: String,
    pub kind: LinkKind,
    pub span: Span,
    /// The file that loads it, among the outline's parts.
    pub file_index: usize,
}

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

fn with_stars(masked: &str) -> String {
    let mut letters: Vec<_> = masked.chars().filter(|&c| c != BLANK).collect();
    letters.dedup_by(|a, b| [*a, *b] == [HOLE; 2]);
    String::from_iter(letters).replace(HOLE, "*")
}

/// The real paths of the sheets that the project's own pages link.
pub fn on_this_disk(outline: &Outline<'_>) -> Vec<PathBuf> {
    let links = outline.urls.iter().filter(|it| {
        it.kind == LinkKind::Sheet && outline.files[it.file_index].provenance == Provenance::Own
    });
    let links: BTreeSet<_> =
        links.filter_map(|it| Some((it.span.file().parent()?, &*it.text))).collect();
    let root = &outline.project.settings.root;
    let files: BTreeSet<_> =
        links.into_iter().filter_map(|(folder, url)| file_at(url, folder, root)).collect();
    files.into_iter().collect()
}

/// The site's root is not known, so a URL that begins there is tried from each folder above.
fn file_at(url: &str, folder: &Path, root: &Path) -> Option<PathBuf> {
    let from_site = url.strip_prefix('/');
    let path = relative_path(from_site.unwrap_or(url)).filter(|it| is_sheet(it.as_ref()))?;
    let is_start = |it: &&Path| *it == folder || (from_site.is_some() && it.starts_with(root));
    folder
        .ancestors()
        .take_while(is_start)
        .map(|it| it.join(&path))
        .find(|it| it.is_file())
        .map(|it| real(&it))
}
