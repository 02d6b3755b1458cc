//! Makes the compiler check the enums, bools and spreads in a call, whose types a macro cannot see.
//!
//! Each expression gets local types that have an impl for each word which the sheets have at its
//! place. `bem_runtime`'s `strict` module has the rest.

use super::check::Checker;
use super::source::{lex, with_span};
use super::spelling::TypeName;
use crate::casing;
use crate::context::{PrivateModule, Root};
use crate::emit::Additions;
use crate::plan::{BemUse, ModifierUse, Need, Spelled, WORD};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::Case;
use bem_sheets::text::shorten;
use bem_sheets::{Gap, Words};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use std::fmt::Write;

/// More words than this at one place would take seconds to compile, so they are not checked.
const MOST_WORDS: usize = 2048;
/// The compiler adds a type's path to each message.
const LONGEST_TEXT: usize = 200;
const REMEDIES: &str = "`#[bem(skip)]`, or list its class in `allow`";

/// The sheets' rules at one expression's place. `None` passes anything.
struct Place {
    case: Case,
    /// For a spread, the type that joins a key and its value.
    delimiter: Option<String>,
    flag: Option<Table>,
    names: Option<Table>,
}

#[derive(PartialEq)]
struct Table {
    rows: Rows,
    /// The parameters that make the `About` of the runtime's `Has`.
    about: &'static str,
    /// `{F}` stands for the field, and `{M}` for the variant or the field's type.
    error: String,
    /// A warning cannot tell which member is at fault.
    warning: String,
}

type Rows = BTreeMap<TypeName, Row>;

#[derive(Clone, Copy, PartialEq)]
enum Row {
    /// The name makes a class.
    Class,
    /// It does only with a value after it, so it passes only text.
    Prefix,
}

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let (mut tables, only_warns) = (Vec::new(), checker.settings.sheets.only_warns);
    for entry in entries.iter().filter(|entry| entry.is_sound()) {
        let spreads = entry.spreads.iter().map(|&id| (id, spread(checker, entry)));
        for (id, place) in braces(checker, entry, expressions).into_iter().chain(spreads) {
            if place.flag.is_some() || place.names.is_some() {
                let at = Span::mixed_site().located_at(expressions[id.0].at.start);
                additions.checks.insert(id, place.check(at, only_warns, &mut tables));
            }
        }
    }
    if !tables.is_empty() {
        let mut items = String::new();
        for (number, table) in tables.iter().enumerate() {
            table.write(&table_name(number), only_warns, &mut items);
        }
        let (private, items) = (PrivateModule(root), lex(&items));
        additions.items.extend([quote!(use #private::strict as __bem;), items]);
    }
}

/// A word must make a known class in every class of the entry that holds it.
fn braces(
    checker: Checker<'_>,
    entry: &BemUse,
    expressions: &[Expression],
) -> BTreeMap<ExpressionId, Place> {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let path_words: Vec<_> = entry.path.iter().flat_map(|name| name.words.clone()).collect();
    let mut needs =
        vec![(Need::base(entry.class_of(entry.path.len(), rules), rules), path_words.clone())];
    for modifier in &entry.modifiers {
        let mut words = if rules.detached_modifiers { Vec::new() } else { path_words.clone() };
        words.extend([&modifier.name].into_iter().chain(&modifier.value).flat_map(|it| &it.words));
        needs.push((modifier.need(&stem, rules), words));
    }
    let mut gaps = BTreeMap::<ExpressionId, (Case, Words, Vec<&str>)>::new();
    for (need, words) in &needs {
        for (position, &(id, case)) in words.iter().enumerate() {
            let gap = gaps.entry(id).or_insert_with(|| (case, Words::all(), Vec::new()));
            gap.1 = gap.1.and(&filling(checker, need, position));
            gap.2.push(&need.class);
        }
    }
    let mut places = BTreeMap::new();
    for (id, (case, words, classes)) in gaps {
        let (flag, names) =
            (flag(checker, entry, id, expressions), variants(checker, words, &classes));
        places.insert(id, Place { case, delimiter: None, flag, names });
    }
    places
}

/// The words that meet `need` in the braces at `position`.
fn filling(checker: Checker<'_>, need: &Need, position: usize) -> Words {
    let extended = need.stems.iter().map(|stem| format!("{stem}{WORD}"));
    let classes = [&need.class].into_iter().chain(&need.stand_ins).cloned().chain(extended);
    let words = classes.filter_map(|class| {
        let at = class.match_indices(WORD).nth(position)?.0;
        let (before, after) = (class[..at].replace(WORD, "*"), class[at + 1..].replace(WORD, "*"));
        Some(Words::filling(Gap { before: &before, after: &after }, &checker.known))
    });
    words.fold(Words::default(), Words::or)
}

fn variants(checker: Checker<'_>, mut words: Words, classes: &[&str]) -> Option<Table> {
    if words.whole.len() > MOST_WORDS / 32 {
        // A block in braces has met every class of the sheets, and most are not blocks.
        let is_clear = checker.rules().modifier_delimiter.len() > 1;
        words.whole.retain(|word| !is_clear || checker.rules().split_name(word).1.is_none());
    }
    let whole = words.whole.iter().map(|word| TypeName::whole(word));
    let names = whole.chain(words.starts.iter().map(|start| TypeName::starting(start)));
    let sought = shorten(&classes.iter().map(|it| shown(it)).collect::<Vec<_>>().join(" and "), 70);
    let listed = shorten(&words.whole.iter().take(8).cloned().collect::<Vec<_>>().join(", "), 40);
    Table::new(
        names.map(|name| (name, Row::Class)).collect(),
        "M,",
        format!("the variant `{{M}}` has no rule as {}; mark it {REMEDIES}", escaped(&sought)),
        format!("a variant has no rule as {sought} (found: {listed}); mark it {REMEDIES}"),
    )
}

/// For braces that are a whole modifier or value, and whose flag has no rule.
fn flag(
    checker: Checker<'_>,
    entry: &BemUse,
    id: ExpressionId,
    expressions: &[Expression],
) -> Option<Table> {
    let is_it = |name: &Spelled| name.is_braces() && name.words[0].0 == id;
    let modifier =
        entry.modifiers.iter().find(|it| is_it(it.value.as_ref().unwrap_or(&it.name)))?;
    let mut name = modifier.name.clone();
    if modifier.value.is_none() {
        name.pattern =
            casing::apply(checker.rules().modifier_case, expressions[id.0].variable.as_ref()?);
    }
    let flag = ModifierUse { name, value: None };
    if checker.meets(&flag.need(&entry.stem(checker.rules()), checker.rules())) {
        return None;
    }
    let message = format!(
        "this is a flag, and {}",
        checker.wrong_modifier(entry, &flag).brief(LONGEST_TEXT - 20)
    );
    Table::new(Rows::new(), "", escaped(&message), message)
}

fn spread(checker: Checker<'_>, entry: &BemUse) -> Place {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let endings =
        Words::filling(Gap { before: &stem.replace(WORD, "*"), after: "" }, &checker.known);
    let (mut rows, delimiter) = (Rows::new(), TypeName::whole(&rules.value_delimiter));
    let whole = endings.whole.iter().map(|it| (it, TypeName::whole as fn(&str) -> TypeName));
    for (ending, name) in whole.chain(endings.starts.iter().map(|it| (it, TypeName::starting as _)))
    {
        rows.insert(name(ending), Row::Class);
        for (key, value) in checker.splits(ending) {
            let key = TypeName::whole(key);
            // This is the same row again, unless the delimiter has no word boundary of its own.
            rows.insert(key.clone().then(&delimiter).then(&name(value)), Row::Class);
            rows.entry(key).or_insert(Row::Prefix);
        }
    }
    let sought = shown(&format!("{}{WORD}", shorten(&stem, 70)));
    let names = Table::new(
        rows,
        "F, M, K,",
        format!(
            "the `{{M}}` in the field `{{F}}` has no rule as {}; mark the variant or field {REMEDIES}",
            escaped(&sought)
        ),
        format!("a field or variant in this spread has no rule as {sought}; mark it {REMEDIES}"),
    );
    let delimiter =
        if rules.modifier_values { delimiter.source() } else { "__bem::NoValue".into() };
    Place { case: rules.modifier_case, delimiter: Some(delimiter), flag: None, names }
}

fn table_name(number: usize) -> String {
    format!("__Bem{number}")
}

fn shown(class: &str) -> String {
    format!("`.{}`", class.replace(WORD, "*"))
}

fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

impl Table {
    /// Impls may not overlap, so a row that another covers is left out.
    fn new(mut rows: Rows, about: &'static str, error: String, warning: String) -> Option<Self> {
        if rows.len() > 4 * MOST_WORDS || rows.contains_key(&TypeName::starting("")) {
            return None;
        }
        let open: Vec<_> = rows.keys().filter(|name| name.is_open).cloned().collect();
        rows.retain(|name, _| !open.iter().any(|it| it != name && it.covers(name)));
        (rows.len() <= MOST_WORDS).then_some(Self { rows, about, error, warning })
    }

    /// Items are made as text, which crosses to the compiler far quicker than tokens do.
    /// Each costs check time, so there are as few as can be.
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

impl Place {
    /// The method call that checks a probe. Places with the same rules share one of `tables`.
    fn check(self, at: Span, only_warns: bool, tables: &mut Vec<Table>) -> TokenStream {
        let [flag, names] = [self.flag, self.names].map(|table| {
            let Some(table) = table else { return "__bem::Anything".into() };
            table_name(tables.iter().position(|it| *it == table).unwrap_or_else(|| {
                tables.push(table);
                tables.len() - 1
            }))
        });
        let (case, delimiter) = (self.case, self.delimiter.as_deref().unwrap_or_default());
        let sheet = format!("__bem::Sheet<__bem::{case:?}, {flag}, {names}, {delimiter}>");
        // The error is on these tokens.
        let sheet = with_span(lex(&sheet), at);
        let checked = if self.delimiter.is_some() { "fields" } else { "value" };
        if only_warns {
            let judge = format_ident!("judge_{checked}", span = at);
            let culprit = lex(&format!("culprit({flag} {{}}, {names} {{}})"));
            return quote_spanned!(at=> .#judge::<#sheet>(|__bem_verdict| __bem_verdict.#culprit.report()));
        }
        let require = format_ident!("require_{checked}", span = at);
        quote_spanned!(at=> .#require::<#sheet>())
    }
}
