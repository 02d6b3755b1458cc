//! Items and attributes: what a name stands for, and what is a test.

use super::reader::{Reader, name_of_type};
use super::tokens::Token;
use crate::read::purpose::Purpose;
use crate::text::{Import, Text};
use proc_macro2::TokenTree;
use std::rc::Rc;
use syn::visit::{self, Visit};
use syn::{
    Attribute, Block, Expr, FnArg, Ident, ImplItem, Item, ItemMod, Meta, Signature, TraitItem,
    UseTree,
};

/// Whatever syn's walk reaches comes back here, so each string and macro is read once.
impl<'ast> Visit<'ast> for Reader<'_> {
    fn visit_file(&mut self, file: &'ast syn::File) {
        self.in_test_if(marks_test(&file.attrs), |this| visit::visit_file(this, file));
    }

    fn visit_item(&mut self, item: &'ast Item) {
        let attributes = match item {
            Item::Const(it) => &it.attrs[..],
            Item::Static(it) => &it.attrs,
            Item::Fn(it) => &it.attrs,
            Item::Impl(it) => &it.attrs,
            Item::Macro(it) => &it.attrs,
            Item::Mod(it) => &it.attrs,
            Item::Struct(it) => &it.attrs,
            Item::Use(it) => &it.attrs,
            _ => &[],
        };
        let outer_type = self.self_type.take();
        self.in_test_if(marks_test(attributes), |this| this.item(item, attributes));
        self.self_type = outer_type;
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        match item {
            ImplItem::Const(it) => self.constant(&it.ident, &it.expr),
            ImplItem::Fn(it) => self.in_test_if(marks_test(&it.attrs), |this| {
                let text = this.function(&it.sig, &it.block);
                this.define(&it.sig.ident, &text);
            }),
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_trait_item(&mut self, item: &'ast TraitItem) {
        match item {
            TraitItem::Fn(syn::TraitItemFn { sig, default: Some(block), .. }) => {
                _ = self.function(sig, block);
            }
            _ => visit::visit_trait_item(self, item),
        }
    }

    fn visit_attribute(&mut self, attribute: &'ast Attribute) {
        match &attribute.meta {
            meta if meta.path().is_ident("doc") => {}
            Meta::List(list) => {
                self.attribute_arguments(list.path.is_ident("template"), &list.tokens);
            }
            meta => visit::visit_meta(self, meta),
        }
    }

    fn visit_expr(&mut self, expression: &'ast Expr) {
        self.expression(expression);
    }

    fn visit_block(&mut self, block: &'ast Block) {
        self.statements(&block.stmts);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.parsed_macro(call);
    }

    fn visit_lit_str(&mut self, literal: &'ast syn::LitStr) {
        self.string(literal.span());
    }

    fn visit_pat_ident(&mut self, pattern: &'ast syn::PatIdent) {
        self.declare(pattern.ident.to_string(), Text::Unknown, None);
        visit::visit_pat_ident(self, pattern);
    }
}

impl Reader<'_> {
    fn item(&mut self, item: &Item, attributes: &[Attribute]) {
        match item {
            Item::Const(it) => self.constant(&it.ident, &it.expr),
            Item::Static(it) => self.constant(&it.ident, &it.expr),
            Item::Fn(it) => {
                for attribute in attributes {
                    self.visit_attribute(attribute);
                }
                let text = self.function(&it.sig, &it.block);
                self.define(&it.sig.ident, &text);
            }
            Item::Impl(it) => {
                self.self_type = Some(name_of_type(&it.self_ty).unwrap_or_default());
                it.items.iter().for_each(|item| self.visit_impl_item(item));
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) => {
                self.macro_rules(name, mac.tokens.clone());
            }
            Item::Mod(it) => self.module(it),
            Item::Use(it) if !self.is_in_test => self.import(&it.tree, &[]),
            Item::Verbatim(tokens) => self.loose(tokens.clone(), None),
            Item::Struct(it) if attributes.iter().any(|it| is_named(it, &["css_module"])) => {
                self.notes.css_modules.insert(it.ident.to_string().into());
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn constant(&mut self, name: &Ident, value: &Expr) {
        let text = self.expression(value);
        self.define(name, &text);
        // One in a function hides those of the same name elsewhere.
        if let Some(local) = self.local(&name.to_string()) {
            local.text = text;
        }
    }

    fn define(&mut self, name: &Ident, text: &Text) {
        let name = name.to_string();
        self.note(Purpose::of_name(&name), text);
        if !self.is_in_test {
            let owner = self.self_type.as_ref().unwrap_or(&self.module);
            self.notes.names.define(
                &self.file.source.path,
                owner,
                &name,
                self.self_type.is_some(),
                text,
            );
        }
    }

    /// What it can return.
    fn function(&mut self, signature: &Signature, body: &Block) -> Text {
        self.body(|this| {
            for input in &signature.inputs {
                match input {
                    FnArg::Receiver(_) => {
                        this.declare("self".into(), Text::Unknown, this.self_type.clone());
                    }
                    FnArg::Typed(it) => {
                        it.attrs.iter().for_each(|it| this.visit_attribute(it));
                        this.bind(&it.pat, Text::Unknown, name_of_type(&it.ty));
                    }
                }
            }
            this.statements(&body.stmts)
        })
    }

    fn module(&mut self, module: &ItemMod) {
        let name = module.ident.to_string();
        let Some((_, items)) = &module.content else {
            let file = &self.file.source.path;
            let places = [file.with_file_name(&name), file.with_extension("").join(&name)];
            return self.notes.test_modules.extend(places.into_iter().filter(|_| self.is_in_test));
        };
        let outer = std::mem::replace(&mut self.module, name.into());
        for item in items {
            self.visit_item(item);
        }
        self.module = outer;
    }

    fn import(&mut self, tree: &UseTree, before: &[Rc<str>]) {
        let (name, alias) = match tree {
            UseTree::Path(it) => {
                return self.import(&it.tree, &[before, &[it.ident.to_string().into()]].concat());
            }
            UseTree::Group(it) => {
                return it.items.iter().for_each(|tree| self.import(tree, before));
            }
            UseTree::Name(it) => (it.ident.to_string(), None),
            UseTree::Rename(it) => (it.ident.to_string(), Some(it.rename.to_string())),
            UseTree::Glob(_) => ("*".into(), None),
        };
        let is_local = before.first().is_some_and(|it| ["crate", "self", "super"].contains(&&**it));
        let import = Import {
            is_local,
            owner: before.last().cloned().unwrap_or_default(),
            name: (*name).into(),
        };
        self.notes.members.insert((import.owner.clone(), import.name.clone()));
        self.notes.names.import(&self.file.source.path, &alias.unwrap_or(name), import);
    }
}

fn is_named(attribute: &Attribute, names: &[&str]) -> bool {
    attribute.path().segments.last().is_some_and(|last| names.iter().any(|it| last.ident == it))
}

const TEST_ATTRIBUTES: [&str; 4] = ["test", "wasm_bindgen_test", "rstest", "bench"];

pub fn marks_test(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            needs_test(&Vec::from_iter(list.tokens.clone()))
        }
        _ => is_named(attribute, &TEST_ATTRIBUTES),
    })
}

/// Whether a `cfg` holds only in tests.
fn needs_test(condition: &[TokenTree]) -> bool {
    match condition {
        [only] => only.is_any(&["test", "doctest"]),
        [all, list] if all.is_any(&["all"]) => list.inner().split(|it| it.is(',')).any(needs_test),
        _ => false,
    }
}
