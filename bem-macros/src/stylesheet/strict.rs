//! Makes the compiler check the enums, bools and spreads in a call, whose types a macro cannot see.
//!
//! Each expression gets a [`Table`] of the words which the sheets have at its place.
//! `bem_runtime`'s `strict` module has the rest.

use super::check::Checker;
use super::source::{lex, with_span};
use super::spelling::TypeName;
use super::tables::{MOST_WORDS, Row, Rows, Table, Tables};
use crate::casing;
use crate::context::Root;
use crate::emit::Additions;
use crate::plan::{BemUse, ModifierUse, Need, WORD};
use crate::suggest::one_of;
use crate::syntax::{Expression, ExpressionId};
use bem_runtime::__private::Case;
use bem_sheets::text::shorten;
use bem_sheets::{Gap, Words};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};

/// The compiler adds a type's path to each message.
const LONGEST_TEXT: usize = 200;
const KEYS_IN_A_MESSAGE: usize = 3;
/// What those keys' classes may take of a message, together.
const ROOM_FOR_KEYS: usize = 120;
const REMEDIES: &str = "`#[bem(skip)]`, or list its class in `allow`";

/// The sheets' rules at one expression's place. `None` passes anything.
struct Place {
    case: Case,
    /// For a spread, the type that joins a key and its value.
    delimiter: Option<String>,
    flag: Option<Table>,
    names: Option<Table>,
}

pub(super) fn add(
    checker: Checker<'_>,
    entries: &[&BemUse],
    expressions: &[Expression],
    root: &Root,
    additions: &mut Additions,
) {
    let (mut tables, only_warns) = (Tables::default(), checker.settings.sheets.only_warns);
    for entry in entries.iter().filter(|entry| entry.is_sound()) {
        let spreads = entry.spreads.iter().map(|&id| (id, spread(checker, entry)));
        for (id, place) in braces(checker, entry, expressions).into_iter().chain(spreads) {
            if place.flag.is_some() || place.names.is_some() {
                let at = Span::mixed_site().located_at(expressions[id.0].at.start);
                additions.checks.insert(id, place.check(at, only_warns, &mut tables));
            }
        }
    }
    additions.items.extend(tables.items(root, only_warns));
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
    let (mut flags, mut places) = (keyed_flags(checker, entry), BTreeMap::new());
    for (id, (case, words, classes)) in gaps {
        let flag = flags.remove(&id).or_else(|| bare_flag(checker, entry, id, expressions));
        let flag = flag.and_then(|it| Table::new(Rows::new(), "", escaped(&it), it));
        let names = variants(checker, words, &classes);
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

/// The message for a bool in each `key={..}` whose flag has no rule. That is nearly every key, and
/// seldom a bool, so a few keys share a message, and with it a table.
fn keyed_flags(checker: Checker<'_>, entry: &BemUse) -> BTreeMap<ExpressionId, String> {
    let (stem, mut lacking) = (entry.stem(checker.rules()), Vec::new());
    for ModifierUse { name, value } in &entry.modifiers {
        let Some(value) = value.as_ref().filter(|value| value.is_braces()) else { continue };
        let need = Need::only([&*stem, &name.pattern].concat());
        if !checker.meets(&need) {
            lacking.push((value.words[0].0, need.class));
        }
    }
    let mut messages = BTreeMap::new();
    for keys in lacking.chunks(KEYS_IN_A_MESSAGE) {
        let classes = keys.iter().map(|key| shorten(&key.1, ROOM_FOR_KEYS / keys.len()));
        let classes = one_of(classes.map(|class| format!(".{}", class.replace(WORD, "*"))));
        let message = format!("this is a flag, and there is no rule for {classes} without a value");
        messages.extend(keys.iter().map(|key| (key.0, message.clone())));
    }
    messages
}

/// The message for a bool in braces that are a whole modifier, if its flag has no rule.
fn bare_flag(
    checker: Checker<'_>,
    entry: &BemUse,
    id: ExpressionId,
    expressions: &[Expression],
) -> Option<String> {
    let is_it =
        |it: &&ModifierUse| it.value.is_none() && it.name.is_braces() && it.name.words[0].0 == id;
    let mut name = entry.modifiers.iter().find(is_it)?.name.clone();
    name.pattern =
        casing::apply(checker.rules().modifier_case, expressions[id.0].variable.as_ref()?);
    let flag = ModifierUse { name, value: None };
    if checker.meets(&flag.need(&entry.stem(checker.rules()), checker.rules())) {
        return None;
    }
    let finding = checker.wrong_modifier(entry, &flag).brief(LONGEST_TEXT - 20);
    Some(format!("this is a flag, and {finding}"))
}

fn spread(checker: Checker<'_>, entry: &BemUse) -> Place {
    let (rules, stem) = (checker.rules(), entry.stem(checker.rules()));
    let endings =
        Words::filling(Gap { before: &stem.replace(WORD, "*"), after: "" }, &checker.known);
    let (mut rows, delimiter) = (Rows::new(), TypeName::whole(&rules.value_delimiter));
    let mut keys = BTreeSet::new();
    let whole = endings.whole.iter().map(|it| (it, TypeName::whole as fn(&str) -> TypeName));
    for (ending, name) in whole.chain(endings.starts.iter().map(|it| (it, TypeName::starting as _)))
    {
        rows.insert(name(ending), Row::Class);
        for (key, value) in checker.splits(ending) {
            keys.insert(key);
            // The compiler joins a key and a value as lists, so their words never run together.
            if !delimiter.is_separator() {
                rows.insert(TypeName::whole(key).then(&delimiter).then(&name(value)), Row::Class);
            }
        }
    }
    for key in keys {
        // The text of a `[class*="a-b"]` is an ending of every stem, but `a` is no key of theirs.
        let class = format!("{stem}{key}{}{WORD}", rules.value_delimiter);
        if checker.meets(&Need::only(class)) {
            rows.entry(TypeName::whole(key)).or_insert(Row::Prefix);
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

fn shown(class: &str) -> String {
    format!("`.{}`", class.replace(WORD, "*"))
}

fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

impl Place {
    /// The method call that checks a probe.
    fn check(self, at: Span, only_warns: bool, tables: &mut Tables) -> TokenStream {
        let (flag, names) = (tables.add(self.flag), tables.add(self.names));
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
