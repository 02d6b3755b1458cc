//! Walks items and attributes: records the text of constants and functions, and recognises tests.

use super::reader::{Reader, name_of_type};
use crate::ecosystem::rust::TEST_ATTRIBUTES;
use crate::read::purpose::Purpose;
use crate::read::tokens::Token;
use crate::text::{self, Text};
use proc_macro2::TokenTree;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Expr, FnArg, Ident, ImplItem, Item, Meta, Signature, TraitItem};

/// Lets syn's visitor drive the search for classes in a Rust file. Each method hands its node back
/// to the `Reader`, so that each string and macro call is read once.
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
        self.syntaxes = self.facts.syntaxes.clone();
    }

    fn visit_variant(&mut self, variant: &'ast syn::Variant) {
        // A variant's `#[template]` inherits the enum's syntax, and not the previous variant's.
        let of_enum = self.syntaxes.clone();
        visit::visit_variant(self, variant);
        self.syntaxes = of_enum;
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        match item {
            ImplItem::Const(it) => self.constant(&it.ident, &it.expr),
            ImplItem::Fn(it) => self.in_test_if(marks_test(&it.attrs), |this| {
                let text = this.function(&it.attrs, &it.sig, &it.block);
                this.define(&it.sig.ident, &text);
            }),
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_trait_item(&mut self, item: &'ast TraitItem) {
        match item {
            TraitItem::Fn(syn::TraitItemFn { attrs, sig, default: Some(block), .. }) => {
                _ = self.function(attrs, sig, block);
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
        self.block(block);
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
                let text = self.function(&it.attrs, &it.sig, &it.block);
                self.define(&it.sig.ident, &text);
            }
            Item::Impl(it) => {
                self.self_type = Some(name_of_type(&it.self_ty).unwrap_or_default());
                let head = [it.impl_token.span, it.brace_token.span.open()];
                self.in_scope_of(attributes, head, |this| {
                    it.items.iter().for_each(|item| this.visit_impl_item(item));
                });
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) => {
                self.macro_rules(name, mac.delimiter.span().join(), mac.tokens.clone());
            }
            Item::Mod(it) => self.module(it),
            Item::Use(it) if !self.is_in_test => {
                self.import(&it.tree, &[], !matches!(it.vis, syn::Visibility::Inherited));
            }
            Item::Verbatim(tokens) => self.loose(tokens.clone(), None),
            Item::Struct(it) if attributes.iter().any(|it| is_named(it, &["css_module"])) => {
                self.facts.css_modules.push(it.ident.to_string().into());
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn constant(&mut self, name: &Ident, value: &Expr) {
        let text = self.expression(value);
        self.define(name, &text);
        // A constant inside a function shadows others of the same name.
        if let Some(local) = self.local(&name.to_string()) {
            local.text = text;
        }
    }

    /// Records the string that a constant or a function produces, so that `class=CARD` elsewhere
    /// can be followed to its classes.
    fn define(&mut self, name: &Ident, text: &Text) {
        let name = name.to_string();
        self.note(Purpose::of_name(&name), text);
        if !self.is_in_test {
            let owner = self.self_type.as_ref().unwrap_or(&self.module).clone();
            let is_member = self.self_type.is_some();
            self.facts.names.items.push(text::Item { owner, name, is_member, text: text.clone() });
        }
    }

    /// Records the strings and macro calls in a function, and returns a description of the strings
    /// that the function can return.
    fn function(&mut self, attributes: &[Attribute], signature: &Signature, body: &Block) -> Text {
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
            let head = [signature.fn_token.span, signature.paren_token.span.open()];
            this.in_scope_of(attributes, head, |this| this.block(body))
        })
    }
}

fn is_named(attribute: &Attribute, names: &[&str]) -> bool {
    attribute.path().segments.last().is_some_and(|last| names.iter().any(|it| last.ident == it))
}

/// Returns whether the attributes make their item a test, or compile it only for tests.
pub fn marks_test(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            needs_test(&Vec::from_iter(list.tokens.clone()))
        }
        _ => is_named(attribute, TEST_ATTRIBUTES.all()),
    })
}

/// Returns whether a `cfg` condition is true only in tests, as `all(test, unix)` is.
fn needs_test(condition: &[TokenTree]) -> bool {
    match condition {
        [only] => only.is_any(&["test", "doctest"]),
        [all, list] if all.is_any(&["all"]) => list.inner().split(|it| it.is(',')).any(needs_test),
        _ => false,
    }
}
