//! Reads `mod` and `use` items, which say what files a crate has and where its names come from.

use super::reader::Reader;
use crate::read::facts::Module;
use crate::text::Import;
use bem_sheets::url::normalised;
use std::path::PathBuf;
use std::sync::Arc;
use syn::visit::Visit;
use syn::{Attribute, Expr, ExprLit, ItemMod, Lit, Meta, UseTree};

impl Reader<'_> {
    /// Searches an inline module's items for classes, or records where the file of a `mod name;`
    /// may be.
    pub fn module(&mut self, module: &ItemMod) {
        let name = module.ident.to_string();
        let path = module.attrs.iter().find_map(path_attribute);
        let Some((braces, items)) = &module.content else {
            let files = self.files_of_module(name.trim_start_matches("r#"), path);
            return self.facts.modules.push(Module { files, is_test: self.is_in_test });
        };
        let folders = self.inline_modules.join(path.as_deref().unwrap_or(&name));
        let outer_folders = std::mem::replace(&mut self.inline_modules, folders);
        let outer_name = std::mem::replace(&mut self.module, name.into());
        let outer_module = self.module_braces.replace(braces.span.join());
        let outer_block = self.block_braces.replace(braces.span.join());
        let head = [module.mod_token.span, braces.span.open()];
        self.in_scope_of(&module.attrs, head, |this| {
            for item in items {
                this.visit_item(item);
            }
        });
        (self.inline_modules, self.module) = (outer_folders, outer_name);
        (self.module_braces, self.block_braces) = (outer_module, outer_block);
    }

    /// Returns the paths at which a module's file may be. In `a.rs`, `mod b;` is under `a/`, unless
    /// `a.rs` is a crate's root, so both folders are listed.
    fn files_of_module(&self, name: &str, path: Option<String>) -> Vec<PathBuf> {
        let file = &self.file.source.path;
        let is_beside = path.is_some() && self.module_braces.is_none();
        let is_root =
            matches!(file.file_stem().and_then(|it| it.to_str()), Some("mod" | "lib" | "main"));
        let below = (!is_beside && !is_root).then(|| file.with_extension(""));
        let folders = below.into_iter().chain(file.parent().map(PathBuf::from));
        let names = path
            .map_or_else(|| vec![format!("{name}.rs"), format!("{name}/mod.rs")], |it| vec![it]);
        let inside = |folder: PathBuf| {
            let folder = folder.join(&self.inline_modules);
            names.iter().map(move |name| normalised(&folder.join(name)))
        };
        folders.flat_map(inside).collect()
    }

    /// Records each name that a `use` imports. `path` holds the segments before `tree`.
    pub fn import(&mut self, tree: &UseTree, path: &[Arc<str>], is_public: bool) {
        let text = |name: &syn::Ident| Arc::<str>::from(name.to_string().trim_start_matches("r#"));
        let (name, alias) = match tree {
            UseTree::Path(it) => {
                return self.import(&it.tree, &[path, &[text(&it.ident)]].concat(), is_public);
            }
            UseTree::Group(it) => {
                return it.items.iter().for_each(|tree| self.import(tree, path, is_public));
            }
            UseTree::Name(it) => (text(&it.ident), text(&it.ident)),
            UseTree::Rename(it) => (text(&it.ident), text(&it.rename)),
            UseTree::Glob(_) => ("*".into(), "*".into()),
        };
        self.facts.member(path.last().cloned().unwrap_or_default(), name.clone());
        let import = Import { alias, path: path.into(), name, is_public, reach: self.reach() };
        self.facts.names.import(import);
    }
}

fn path_attribute(attribute: &Attribute) -> Option<String> {
    let Meta::NameValue(setting) = &attribute.meta else { return None };
    let Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) = &setting.value else { return None };
    setting.path.is_ident("path").then(|| path.value())
}
