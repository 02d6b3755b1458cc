//! Finds the libraries whose classes the project may use, but whose rules cannot be read.

use crate::ecosystem::libraries::{self, SmallLibrary};
use crate::outline::Outline;
use crate::read::LinkKind;
use crate::source::{Provenance, SourceId, Span};
use crate::styles::Styles;
use bem_sheets::url::has_word;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// The CSS libraries that the project loads but whose rules are not on this disk, so that a class
/// without a rule may be theirs. If the `libraries` setting supplies their rules, only
/// `has_tailwind`, `loaded` and `lost_imports` are filled in.
#[derive(Default)]
pub struct Libraries {
    pub has_tailwind: bool,
    /// Where the project loads Tailwind, if it does. A class without a rule then goes unchecked if
    /// it may be one of Tailwind's utilities.
    pub tailwind: Option<Link>,
    /// The links to stylesheets on another host, or in a package that is not installed. They may
    /// have any class, so a class without a rule may go unchecked.
    pub unread: Vec<Link>,
    /// The linked libraries that have only a few classes, which this program knows. Those classes
    /// need no rule in the project.
    pub small: Vec<(Link, &'static SmallLibrary)>,
    /// The known libraries that the project loads in any way, even as a script or from a copy. They
    /// put their classes on the page, so the project's rules for those classes count as used.
    pub loaded: Vec<(Link, &'static SmallLibrary)>,
    /// The URLs that the project's stylesheets import from this disk, but that were not found. Each
    /// gets a warning.
    pub lost_imports: BTreeSet<String>,
}

/// The location at which the project loads a CSS library, such as a `<link>` or an `@import`.
pub struct Link {
    /// The library's URL, or `None` for Tailwind.
    pub url: Option<String>,
    pub span: Span,
}

impl Libraries {
    /// Collects the libraries whose rules cannot be read, such as those on a CDN, from the
    /// stylesheets' imports and the links in the project's own pages.
    pub fn find(
        outline: &Outline<'_>,
        styles: &Styles,
        provenances: &FxHashMap<SourceId, Provenance>,
    ) -> Self {
        let (mut libraries, mut urls) = (Self::default(), BTreeMap::new());
        for (url, is_of_project) in styles.unread_imports() {
            if is_elsewhere(url) {
                urls.entry(url).or_insert_with(|| styles.span_of_import(url));
            } else if is_of_project {
                libraries.lost_imports.insert(url.into());
            }
        }
        let is_sheet_or_brings_one = |url: &str, kind| {
            kind != LinkKind::Script || is_tailwind(url) || has_word(url, "kit.fontawesome")
        };
        for url in outline
            .urls
            .iter()
            .filter(|it| provenances[&outline.files[it.file_index].facts.source.id()].is_reported())
        {
            if is_elsewhere(&url.text) && is_sheet_or_brings_one(&url.text, url.kind) {
                urls.entry(&url.text).or_insert_with(|| url.span.clone());
            } else if url.kind == LinkKind::Script {
                libraries.add_loaded(&url.text, &url.span);
            }
        }
        for (url, span) in &urls {
            libraries.add_loaded(url, span);
        }
        libraries.tailwind = styles.tailwind().map(|span| Link { url: None, span });
        for (url, span) in urls.into_iter().filter(|(url, _)| !has_a_copy(url, styles)) {
            let link = Link { url: Some(url.into()), span };
            match libraries::at(url) {
                _ if is_tailwind(url) => {
                    _ = libraries.tailwind.get_or_insert(Link { url: None, ..link });
                }
                Some(small) => libraries.small.push((link, small)),
                None => libraries.unread.push(link),
            }
        }
        libraries.has_tailwind = libraries.tailwind.is_some();
        if outline.project.settings.libraries.is_some() {
            (libraries.tailwind, libraries.unread, libraries.small) = Default::default();
        }
        libraries
    }

    fn add_loaded(&mut self, url: &str, span: &Span) {
        let link = || Link { url: Some(url.into()), span: span.clone() };
        self.loaded.extend(libraries::at(url).map(|library| (link(), library)));
    }

    /// Returns the links to the libraries whose rules are not on this disk. To have every class
    /// checked, the user must list a copy of each in the `libraries` setting.
    pub fn links_to_replace(&self) -> impl Iterator<Item = &Link> {
        let small = self.small.iter().filter(|(_, it)| it.has_classes()).map(|(link, _)| link);
        self.tailwind.iter().chain(&self.unread).chain(small)
    }
}

fn is_tailwind(url: &str) -> bool {
    has_word(url, "tailwindcss")
}

/// Returns whether a URL leads to another host or to an npm package. A host that a template fills
/// in is most likely the site's own.
fn is_elsewhere(url: &str) -> bool {
    let host =
        ["https://", "http://", "//"].iter().find_map(|it| url.strip_prefix(it)?.split('/').next());
    host.is_some_and(|it| it.contains('.') && !it.contains('*') && !it.starts_with("127."))
        || url.contains("node_modules/")
}

/// Returns whether a linked URL is a stylesheet that was read from disk, to judge by its last
/// folder and file name. A site may link its own stylesheet by its full address.
fn has_a_copy(url: &str, styles: &Styles) -> bool {
    let path = url.split(['?', '#']).next().unwrap_or_default();
    let folder_and_name = path.rmatch_indices('/').nth(1).map_or(path, |(at, _)| &path[at + 1..]);
    styles.sheets.keys().any(|it| it.ends_with(folder_and_name))
}
