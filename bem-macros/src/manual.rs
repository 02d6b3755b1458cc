//! Turns the pages in the `docs/` folder of `bem-classes` into documentation modules.
//!
//! The pages link to files, as GitHub needs. Rustdoc puts each page at another address and copies
//! no files, so this module rewrites the links. Only the feature `manual` compiles it.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};
use std::fmt::Write as _;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The ids that rustdoc keeps for its own pages. A heading with such an id gets the suffix `-1`.
const RESERVED_IDS: [&str; 3] = ["help", "search", "settings"];

/// The folder of Markdown pages that make up the user manual, which are turned into rustdoc
/// modules.
pub struct Manual {
    folder: PathBuf,
    /// The URL of the repository's files at this version, if the manifest has a `repository`. Links
    /// that leave `docs/`, such as `../examples/purge`, point there.
    repository_files: Option<String>,
}

impl Manual {
    /// Returns the manual in the `docs/` folder of the crate that is being documented.
    pub fn of_calling_crate() -> Self {
        let variable = |name| env::var(name).unwrap_or_default();
        let (repository, version) =
            (variable("CARGO_PKG_REPOSITORY"), variable("CARGO_PKG_VERSION"));
        Self {
            folder: Path::new(&variable("CARGO_MANIFEST_DIR")).join("docs"),
            repository_files: (!repository.is_empty())
                .then(|| format!("{}/tree/v{version}", repository.trim_end_matches('/'))),
        }
    }

    /// Returns Rust code that has an empty module for each page, with the page as its docs.
    pub fn modules(&self) -> Result<String, String> {
        let unreadable = |error| format!("cannot read {}: {error}", self.folder.display());
        let mut code = String::new();
        for entry in fs::read_dir(&self.folder).map_err(unreadable)? {
            let path = entry.map_err(unreadable)?.path();
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let Some(module) = module_of(&file) else { continue };
            let page = fs::read_to_string(&path).map_err(unreadable)?;
            let docs = self.rewrite(&page).map_err(|error| format!("docs/{file}: {error}"))?;
            // The constant makes Cargo build the docs again when the page changes.
            let (quoted, path) = (quote(&docs), quote(&path.to_string_lossy()));
            _ = writeln!(
                code,
                "#[doc = {quoted}] pub mod {module} {{ const _: &str = include_str!({path}); }}"
            );
        }
        Ok(code)
    }

    /// Returns the page with its links and images rewritten for rustdoc.
    fn rewrite(&self, page: &str) -> Result<String, String> {
        let (mut rewritten, mut copied) = (String::new(), 0);
        for (event, range) in Parser::new_ext(page, Options::ENABLE_TABLES).into_offset_iter() {
            let Event::Start(
                Tag::Link { link_type, dest_url, .. } | Tag::Image { link_type, dest_url, .. },
            ) = event
            else {
                continue;
            };
            if link_type == LinkType::Email || dest_url.contains("://") {
                continue;
            }
            let link = &page[range.clone()];
            let (opening, rest) = link.split_at(link.find('[').map_or(0, |at| at + 1));
            let text = rest
                .strip_suffix(&format!("]({dest_url})"))
                .filter(|_| range.start >= copied)
                .ok_or_else(|| format!("write `{link}` as a plain `[text]({dest_url})`"))?;
            rewritten += &page[copied..range.start];
            match self.destination(&dest_url)? {
                Some(destination) => _ = write!(rewritten, "{opening}{text}]({destination})"),
                None => rewritten += text,
            }
            copied = range.end;
        }
        Ok(rewritten + &page[copied..])
    }

    /// Returns where a relative link must point in rustdoc, or `None` if its target has no address.
    ///
    /// | The link | Becomes |
    /// |---|---|
    /// | `syntax.md#names` | `crate::manual::syntax#names` |
    /// | `../examples/purge` | that folder in the repository |
    /// | `hover.png` | a `data:` URL that holds the image |
    fn destination(&self, link: &str) -> Result<Option<String>, String> {
        if let Some(path) = link.strip_prefix("../") {
            return Ok(self.repository_files.as_ref().map(|files| format!("{files}/{path}")));
        }
        let (file, anchor) = match link.split_once('#') {
            Some((file, id)) if RESERVED_IDS.contains(&id) => (file, format!("#{id}-1")),
            Some((file, id)) => (file, format!("#{id}")),
            None => (link, String::new()),
        };
        if file.is_empty() {
            Ok(Some(anchor))
        } else if let Some(module) = module_of(file) {
            Ok(Some(format!("crate::manual::{module}{anchor}")))
        } else if Path::new(file).extension().is_some_and(|ending| ending == "png") {
            let image = fs::read(self.folder.join(file))
                .map_err(|error| format!("cannot read `{file}`: {error}"))?;
            Ok(Some(format!("data:image/png;base64,{}", BASE64_STANDARD.encode(image))))
        } else {
            Err(format!("`{link}` must be a page or a PNG image in `docs/`, or begin with `../`"))
        }
    }
}

/// Returns the name of a page's module, such as `first_steps` for `first-steps.md`.
fn module_of(file: &str) -> Option<String> {
    let name = file.strip_suffix(".md").filter(|name| !name.contains(['/', '.']))?;
    Some(name.replace('-', "_"))
}

/// Returns the text as a Rust string literal.
fn quote(text: &str) -> String {
    format!("{text:?}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn manual(repository_files: Option<&str>) -> Manual {
        Manual {
            folder: Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs"),
            repository_files: repository_files.map(String::from),
        }
    }

    fn rewrite(page: &str) -> String {
        manual(None).rewrite(page).unwrap()
    }

    #[test]
    fn a_link_to_a_page_points_at_its_module() {
        assert_eq!(
            rewrite("See [`a[b]`](first-steps.md), and\n[two\nlines](syntax.md#names)."),
            "See [`a[b]`](crate::manual::first_steps), and\n[two\nlines](crate::manual::syntax#names)."
        );
    }

    #[test]
    fn an_anchor_that_rustdoc_reserves_gets_a_suffix() {
        assert_eq!(
            rewrite("[a](#settings) [b](command.md#settings) [c](#paths)"),
            "[a](#settings-1) [b](crate::manual::command#settings-1) [c](#paths)"
        );
    }

    #[test]
    fn a_file_of_the_repository_is_linked_only_if_the_repository_has_an_address() {
        let page = "[`purge`](../examples/purge) works.";
        assert_eq!(rewrite(page), "`purge` works.");
        assert_eq!(
            manual(Some("https://example.invalid/tree/v1")).rewrite(page).unwrap(),
            "[`purge`](https://example.invalid/tree/v1/examples/purge) works."
        );
    }

    #[test]
    fn an_image_is_embedded() {
        assert!(rewrite("![Hover](hover.png)").starts_with("![Hover](data:image/png;base64,iVBOR"));
    }

    #[test]
    fn code_and_absolute_links_stay() {
        let page = "`[a](b.md)` [c](https://example.invalid/d.md)\n\n```\n[e](f.md)\n```\n";
        assert_eq!(rewrite(page), page);
    }

    #[test]
    fn a_link_that_would_break_is_an_error() {
        for (page, expected) in [
            ("[a](notes.txt)", "must be a page"),
            ("[a](more/page.md)", "must be a page"),
            ("![a](absent.png)", "cannot read `absent.png`"),
            ("[a][b]\n\n[b]: syntax.md", "as a plain `[text](syntax.md)`"),
            ("[![a](hover.png)](editor.md)", "as a plain"),
        ] {
            let error = manual(None).rewrite(page).unwrap_err();
            assert!(error.contains(expected), "{page}: {error}");
        }
    }

    #[test]
    fn each_page_of_the_manual_becomes_a_module() {
        let code = manual(None).modules().unwrap();
        assert!(code.contains("pub mod frameworks {") && code.contains("pub mod command {"));
        assert!(!code.contains("pub mod hover"));
    }
}
