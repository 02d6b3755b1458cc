//! Makes the compiler check the enums, bools and spreads in a call, whose types a macro cannot see.
//!
//! Each expression gets local types that have an impl for each word which the sheets have at its
//! place. `bem_runtime`'s `strict` module has the rest.

use super::check::Checker;
use super::spelling::{TypeName, lex};
use crate::casing;
use crate::context::{PrivateModule, Root};
use crate::emit::Additions;
use crate::plan::{BemUse, ModifierUse, Need, Spelled, WORD};
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::Case;
use bem_sheets::text::shorten;
use bem_sheets::{Gap, Words};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

/// More words than this at one place would take seconds to compile, so they are not checked.
const MOST_WORDS: usize = 2048;
/// The compiler adds a type's path to each message.
const LONGEST_TEXT: usize = 200;
const REMEDIES: &str = "mark it `#[bem(skip)]`, or list its class in `allow`";

/// The sheets' rules at one expression's place. `None` passes anything.
struct Place {
    case: Case,
    is_spread: bool,
    keys: Option<Table>,
    values: Option<Table>,
}

struct Table {
    /// A key, and a value. Among keys, an open value is any kind and another is only text.
    rows: BTreeSet<(TypeName, TypeName)>,
    /// `{F}` and `{V}` stand for the field and the variant.
    error: String,
    /// A warning cannot tell which member is at fault.
    warning: String,
}

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let mut items = String::new();
    for entry in entries.iter().filter(|entry| entry.is_sound()) {
        let spreads = entry.spreads.iter().map(|&id| (id, spread(checker, entry)));
        for (id, place) in braces(checker, entry, expressions).into_iter().chain(spreads) {
            if place.keys.is_some() || place.values.is_some() {
                let at = Span::mixed_site().located_at(expressions[id.0].at.start);
                let check = place.emit(id, at, checker.settings.sheets.only_warns, &mut items);
                additions.checks.insert(id, check);
            }
        }
    }
    if !items.is_empty() {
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
        let (keys, values) =
            (flag(checker, entry, id, expressions), variants(checker, words, &classes));
        places.insert(id, Place { case, is_spread: false, keys, values });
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
    let no_key = TypeName::whole("");
    let whole = words.whole.iter().map(|word| TypeName::whole(word));
    let names = whole.chain(words.starts.iter().map(|start| TypeName::starting(start)));
    let sought = shorten(&classes.iter().map(|it| shown(it)).collect::<Vec<_>>().join(" and "), 70);
    let listed = shorten(&words.whole.iter().take(8).cloned().collect::<Vec<_>>().join(", "), 40);
    Table::new(
        names.map(|name| (no_key.clone(), name)).collect(),
        format!("the variant `{{V}}` has no rule as {}; {REMEDIES}", escaped(&sought)),
        format!("a variant has no rule as {sought} (found: {listed}); {REMEDIES}"),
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
    Table::new(BTreeSet::new(), escaped(&message), message)
}

fn spread(checker: Checker<'_>, entry: &BemUse) -> Place {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let endings =
        Words::filling(Gap { before: &stem.replace(WORD, "*"), after: "" }, &checker.known);
    let (mut keys, mut values) = (BTreeSet::new(), BTreeSet::new());
    let (any, text) = (TypeName::starting(""), TypeName::whole("text"));
    let whole = endings.whole.iter().map(|it| (it, TypeName::whole as fn(&str) -> TypeName));
    for (ending, name) in whole.chain(endings.starts.iter().map(|it| (it, TypeName::starting as _)))
    {
        keys.insert((name(ending), any.clone()));
        if name(ending).is_open || !rules.modifier_values {
            values.insert((name(ending), any.clone()));
        }
        for (key, value) in checker.splits(ending) {
            keys.insert((TypeName::whole(key), text.clone()));
            values.insert((TypeName::whole(key), name(value)));
        }
    }
    let sought = shown(&format!("{}{WORD}", shorten(&stem, 70)));
    let table = |rows, error: &str, warning: &str| {
        let error = format!("{error} has no rule as {}; {REMEDIES}", escaped(&sought));
        Table::new(rows, error, format!("{warning} has no rule as {sought}; {REMEDIES}"))
    };
    Place {
        case: rules.modifier_case,
        is_spread: true,
        keys: table(keys, "the field `{F}`", "a field of this spread"),
        values: table(values, "the variant `{V}` of `{F}`", "a variant in this spread"),
    }
}

fn shown(class: &str) -> String {
    format!("`.{}`", class.replace(WORD, "*"))
}

fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

impl Table {
    /// Impls may not overlap, so a row that another covers is left out.
    fn new(
        mut rows: BTreeSet<(TypeName, TypeName)>,
        error: String,
        warning: String,
    ) -> Option<Self> {
        let open: Vec<_> =
            rows.iter().filter(|row| row.0.is_open || row.1.is_open).cloned().collect();
        let is_all = |name: &TypeName| *name == TypeName::starting("");
        let has_no_key = |name: &TypeName| is_all(name) || *name == TypeName::whole("");
        if rows.len() > 4 * MOST_WORDS
            || open.iter().any(|row| has_no_key(&row.0) && is_all(&row.1))
        {
            return None;
        }
        rows.retain(|row| {
            !open.iter().any(|it| it != row && it.0.covers(&row.0) && it.1.covers(&row.1))
        });
        (rows.len() <= MOST_WORDS).then_some(Self { rows, error, warning })
    }

    /// Items are made as text, which crosses to the compiler far quicker than tokens do.
    fn write(&self, name: &str, is_keys: bool, only_warns: bool, items: &mut String) {
        let Self { error, warning, .. } = self;
        _ = write!(
            items,
            r#"struct {name} {{}}
            #[diagnostic::on_unimplemented(message = {error:?}, label = "not in the stylesheet",
                note = "the traits named here are only how the check works; implement none of them")]
            trait {name}Rule<F, V, S> {{}}
            impl<F, V, S> __bem::Has<F, V, S> for {name} where {name}: {name}Rule<F, V, S> {{}}"#
        );
        if !self.rows.is_empty() {
            _ = write!(
                items,
                "#[diagnostic::do_not_recommend] impl<F, V, S> {name}Rule<F, V, S> for {name} where {name}: __bem::Row<S> {{}}"
            );
        }
        if only_warns {
            _ = write!(
                items,
                "impl {name} {{ #[deprecated = {warning:?}] fn report(&self) {{}} }}"
            );
        }
        for (key, value) in &self.rows {
            let open_ends =
                [(key, "K,"), (value, "W")].map(|it| if it.0.is_open { it.1 } else { "" }).concat();
            let value =
                if is_keys && !value.is_open { "__bem::Text".into() } else { value.source("W") };
            let key = key.source("K");
            _ = write!(items, "impl<{open_ends}> __bem::Row<({key},{value})> for {name} {{}}");
        }
    }
}

impl Place {
    /// Writes the items, and gives the check of a variable named `__bem_value`.
    fn emit(
        &self,
        id: ExpressionId,
        at: Span,
        only_warns: bool,
        items: &mut String,
    ) -> TokenStream {
        let mut type_of = |table: &Option<Table>, is_keys: bool| {
            let Some(table) = table else { return "__bem::Anything".into() };
            let name = format!("{}{}", if is_keys { "__BemKeys" } else { "__BemValues" }, id.0);
            table.write(&name, is_keys, only_warns, items);
            name
        };
        let (keys, values) = (type_of(&self.keys, true), type_of(&self.values, false));
        let types = format!("__bem::{:?}, {keys}, {values}", self.case);
        let method = Ident::new(if self.is_spread { "fields" } else { "value" }, at);
        let known = quote_spanned!(at=> __bem::shape(&__bem_value).#method());
        if only_warns {
            let judgement = lex(&format!("judge::<{types}>().culprit({keys} {{}}, {values} {{}})"));
            return quote_spanned!(at=> #known.#judgement.report());
        }
        // One name, as the error is on its tokens.
        let sheet = Ident::new(&format!("__BemSheet{}", id.0), at);
        _ = write!(items, "type {sheet} = __bem::Sheet<{types}>;");
        quote_spanned!(at=> #known.require::<#sheet>())
    }
}
