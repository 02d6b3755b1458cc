//! The items that `strict` emits: local types with an impl for each name that the sheets have.

use super::source::lex;
use super::spelling::TypeName;
use crate::context::{PrivateModule, Root};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;
use std::fmt::Write;

/// More words than this at one place would take seconds to compile, so they are not checked.
pub(super) const MOST_WORDS: usize = 2048;

pub(super) type Rows = BTreeMap<TypeName, Row>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Row {
    /// The name makes a class.
    Class,
    /// It does only with a value after it, so it passes only text.
    Prefix,
}

#[derive(PartialEq)]
pub(super) struct Table {
    rows: Rows,
    /// The parameters that make the `About` of the runtime's `Has`.
    about: &'static str,
    /// `{F}` stands for the field, and `{M}` for the variant or the field's type.
    error: String,
    /// A warning cannot tell which member is at fault.
    warning: String,
}

/// The tables of one call. Each item costs check time, so equal tables are emitted once.
#[derive(Default)]
pub(super) struct Tables(Vec<Table>);

impl Tables {
    /// The table's type, or with no table one that passes anything.
    pub fn add(&mut self, table: Option<Table>) -> String {
        let Some(table) = table else { return "__bem::Anything".into() };
        type_name(self.0.iter().position(|it| *it == table).unwrap_or_else(|| {
            self.0.push(table);
            self.0.len() - 1
        }))
    }

    /// Items are made as text, which crosses to the compiler far quicker than tokens do.
    pub fn items(&self, root: &Root, only_warns: bool) -> TokenStream {
        if self.0.is_empty() {
            return TokenStream::new();
        }
        let mut items = String::new();
        for (number, table) in self.0.iter().enumerate() {
            table.write(&type_name(number), only_warns, &mut items);
        }
        let (private, items) = (PrivateModule(root), lex(&items));
        quote!(use #private::strict as __bem; #items)
    }
}

fn type_name(number: usize) -> String {
    format!("__BemTable{number}")
}

impl Table {
    /// Impls may not overlap, so a row that another covers is left out.
    pub fn new(
        mut rows: Rows,
        about: &'static str,
        error: String,
        warning: String,
    ) -> Option<Self> {
        if rows.len() > 4 * MOST_WORDS || rows.contains_key(&TypeName::starting("")) {
            return None;
        }
        let open: Vec<_> = rows.keys().filter(|name| name.is_open).cloned().collect();
        rows.retain(|name, _| !open.iter().any(|it| it != name && it.covers(name)));
        (rows.len() <= MOST_WORDS).then_some(Self { rows, about, error, warning })
    }

    fn write(&self, name: &str, only_warns: bool, items: &mut String) {
        let Self { about, error, warning, .. } = self;
        _ = write!(
            items,
            r#"struct {name} {{}}
            #[diagnostic::on_unimplemented(message = {error:?}, label = "not in the stylesheet",
                note = "the traits named here are only how the check works; implement none of them")]
            trait {name}Rule<{about}> {{}}
            impl<N: {name}Rule<{about}>, {about}> __bem::Has<N, ({about})> for {name} {{}}"#
        );
        if only_warns {
            _ = write!(
                items,
                "impl {name} {{ #[deprecated = {warning:?}] fn report(&self) {{}} }}"
            );
        }
        for (words, row) in &self.rows {
            let (parameters, arguments) = match row {
                Row::Class => (*about, *about),
                Row::Prefix => ("F, M,", "F, M, __bem::Prefix"),
            };
            let (open_end, words) = (if words.is_open { "R" } else { "" }, words.source());
            _ = write!(
                items,
                "impl<{parameters}{open_end}> {name}Rule<{arguments}> for {words} {{}}"
            );
        }
    }
}
