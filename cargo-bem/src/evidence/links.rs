//! The libraries whose classes the project may use, and whose rules cannot be read.

use crate::styles::Styles;
use crate::text::HOLE;
use bem_sheets::is_for_fonts;
use std::collections::BTreeSet;

pub struct Libraries {
    pub has_tailwind: bool,
    /// The URLs of sheets on another host, or in a package that is not read.
    pub unread: BTreeSet<String>,
}

impl Libraries {
    /// `links` has the URLs that pages load.
    pub fn find<'a>(links: impl Iterator<Item = &'a str>, styles: &'a Styles) -> Self {
        let imports =
            styles.all.iter().flat_map(|it| &it.sheets.unread_imports).map(String::as_str);
        let is_unread = |url: &&str| {
            let path = url.split(['?', '#']).next().unwrap_or_default();
            // A site may link its own sheet by its full address.
            let end = path.rmatch_indices('/').nth(1).map_or(path, |it| &path[it.0 + 1..]);
            (host(url).is_some() || url.contains("node_modules/"))
                && !is_for_fonts(url)
                && !styles.files.iter().any(|it| it.ends_with(end))
        };
        let urls: BTreeSet<_> = links.chain(imports).map(str::trim).collect();
        let (tailwind, unread): (BTreeSet<_>, _) = urls
            .into_iter()
            .filter(is_unread)
            .map(shown)
            .partition(|it| it.contains("tailwindcss"));
        Self {
            has_tailwind: !tailwind.is_empty()
                || styles.all.iter().any(|it| it.sheets.has_tailwind),
            unread,
        }
    }
}

/// With a `*` for each value that a template fills in.
fn shown(url: &str) -> String {
    let mut letters: Vec<_> = url.chars().collect();
    letters.dedup_by(|a, b| [*a, *b] == [HOLE; 2]);
    String::from_iter(letters).replace(HOLE, "*")
}

/// A host that a template fills in is most likely the site's own.
fn host(url: &str) -> Option<&str> {
    let rest = ["https://", "http://", "//"].iter().find_map(|it| url.strip_prefix(it))?;
    rest.split('/')
        .next()
        .filter(|it| it.contains('.') && !it.contains(HOLE) && !it.starts_with("127."))
}
