//! Times each form of call, including the awkward ones, against a `format!` that produces the same
//! classes.

use crate::props::{Props, Size, Tone, random_props, when};
use crate::timing::Race;
use bem::bem;
use std::collections::BTreeMap;
use std::fmt::Write;

#[derive(bem::Modifiers)]
struct Look {
    size: Size,
    tone: Tone,
    wide: bool,
    busy: bool,
}

#[derive(bem::Modifiers)]
struct Icon<'a> {
    name: &'a str,
    spin: bool,
}

struct Attribute<'a>(&'a str);

impl AsRef<str> for Attribute<'_> {
    fn as_ref(&self) -> &str {
        self.0
    }
}

struct Own<'a>(&'a str);

impl bem::Value for Own<'_> {
    fn write_words(&self, words: &mut bem::Words<'_>) {
        words.push(self.0);
    }
}

struct Ratio(u32, u32);

impl bem::Value for Ratio {
    fn write_words(&self, words: &mut bem::Words<'_>) {
        words.push(format_args!("{}x{}", self.0, self.1));
    }
}

macro_rules! rows {
    ($props:ident, |$p:ident| $($title:literal: $ours:expr, $theirs:expr;)*) => {$(
        Race::new($props).returning("ours", |$p| $ours).returning("theirs", |$p| $theirs).report_row($title);
    )*};
}

macro_rules! display_rows {
    ($props:ident, |$p:ident, $out:ident| $($title:literal: $ours:expr, $theirs:expr;)*) => {$(
        Race::new($props)
            .writing("ours", |$p, $out| _ = write!($out, "{}", $ours))
            .writing("theirs", |$p, $out| _ = $theirs)
            .report_row($title);
    )*};
}

pub fn report() {
    let props = &random_props();
    println!("| Call | `bem!`, ns | `format!` or `write!`, ns | Ratio |\n|---|---|---|---|");
    values(props);
    names(props);
    spreads(props);
    modes(props);
}

fn values(props: &[Props]) {
    rows! { props, |p|
        "grid[span={n}]": bem!(grid[span={p.span}]), format!("grid grid--span-{}", p.span);
        "grid[id={large_n}]": bem!(grid[id={u64::from(p.span) << 50}]),
            format!("grid grid--id-{}", u64::from(p.span) << 50);
        "grid[gap={float}]": bem!(grid[gap={f64::from(p.span) / 4.0}]),
            format!("grid grid--gap-{}", f64::from(p.span) / 4.0);
        "post[tag={accented}]": bem!(post[tag={p.accented}]), format!("post post--tag-{}", p.accented);
        "post[tag={as_ref}]": bem!(post[tag={Attribute(&p.text)}]), format!("post post--tag-{}", p.text);
        "post[tag={own_value}]": bem!(post[tag={Own(&p.text)}]), format!("post post--tag-{}", p.text);
        "post[tag={spaced}]": bem!(post[tag={p.class}]),
            format!("post post--tag-{}", p.class.replace(' ', "-"));
        "post[tag={list}]": bem!(post[tag={[&p.text, p.accented]}]),
            format!("post post--tag-{} post--tag-{}", p.text, p.accented);
        "fill[{format_args!(..)}]": bem!(fill[{format_args!("w{}", p.span)}]),
            format!("fill fill--w{}", p.span);
        "video[ratio={own_formatted}]": bem!(video[ratio={Ratio(p.span, 9)}]),
            format!("video video--ratio-{}x{}", p.span, std::hint::black_box(9));
        "tab[{text} if a else b if b else c]": bem!(tab[{p.text} if p.active else busy if p.busy else idle]),
            format!("tab tab--{}", if p.active { &p.text } else if p.busy { "busy" } else { "idle" });
        "tab[on if a, on if b], {class}": bem!(tab[on if p.active, on if p.busy], {p.class}),
            format!("tab{} {}", when(p.active || p.busy, " tab--on"), p.class);
        "two enums, six flags and a mix":
            bem!(button[size={p.size}, tone={p.tone}, {p.active}, {p.busy}, {p.wide}, first if p.span == 1,
                last if p.span == 12, odd if p.span & 1 == 1], {p.class}),
            format!("button {} {}{}{}{}{}{}{} {}", p.size_class(), p.tone_class(),
                when(p.active, " button--active"), when(p.busy, " button--busy"),
                when(p.wide, " button--wide"), when(p.span == 1, " button--first"),
                when(p.span == 12, " button--last"), when(p.span & 1 == 1, " button--odd"), p.class);
    }
}

fn names(props: &[Props]) {
    rows! { props, |p|
        "{block}::label": bem!({p.text}::label), format!("{}__label", p.text);
        "grid::col-{n}[wide if w]": bem!(grid::col-{p.span}[wide if p.wide]),
            if p.wide { format!("grid__col-{0} grid__col-{0}--wide", p.span) }
            else { format!("grid__col-{}", p.span) };
        "{block}::{element}[a, b, k={n}]": bem!({p.text}::{p.accented}[a, b, k={p.span}]),
            format!("{0}__{1} {0}__{1}--a {0}__{1}--b {0}__{1}--k-{2}", p.text, p.accented, p.span);
        "cell[{key}={n}]": bem!(cell[{p.text}={p.span}]), format!("cell cell--{}-{}", p.text, p.span);
    }
}

fn spreads(props: &[Props]) {
    let map = BTreeMap::from([("gap", "wide"), ("side", "left"), ("tone", "dark")]);
    rows! { props, |p|
        "button[..enums_and_bools]":
            bem!(button[..Look { size: p.size, tone: p.tone, wide: p.wide, busy: p.busy }]),
            format!("button {} {}{}{}", p.size_class(), p.tone_class(),
                when(p.wide, " button--wide"), when(p.busy, " button--busy"));
        "icon[..text_and_bool]": bem!(icon[..Icon { name: &p.text, spin: p.busy }]),
            format!("icon icon--name-{}{}", p.text, when(p.busy, " icon--spin"));
        "icon[name=x, big, ..text_and_bool, spin=false]":
            bem!(icon[name=x, big, ..Icon { name: &p.text, spin: p.busy }, spin=false]),
            format!("icon icon--big icon--name-{}", p.text);
        "icon[..pairs]": bem!(icon[..[("name", &*p.text), ("tag", p.accented)]]),
            format!("icon icon--name-{} icon--tag-{}", p.text, p.accented);
        "icon[big, name=x, ..pairs]": bem!(icon[big, name=x, ..[("name", &*p.text), ("tag", p.accented)]]),
            format!("icon icon--big icon--name-{} icon--tag-{}", p.text, p.accented);
        "icon[..enums_and_bools, ..text_and_bool]":
            bem!(icon[..Look { size: p.size, tone: p.tone, wide: false, busy: false }, ..Icon { name: &p.text, spin: false }]),
            format!("icon icon--size-{} icon--tone-{} icon--name-{}", &p.size_class()["button--size-".len()..],
                &p.tone_class()["button--tone-".len()..], p.text);
        "icon[..map], {class}": bem!(icon[..map], {p.class}), {
            let mut classes = String::from("icon");
            map.iter().for_each(|(name, value)| _ = write!(classes, " icon--{name}-{value}"));
            _ = write!(classes, " {}", p.class);
            classes
        };
    }
}

fn modes(props: &[Props]) {
    rows! { props, |p|
        "@selector icon[name={text}]": bem!(@selector icon[name={p.text}]),
            format!(".icon.icon--name-{}", p.text);
        "@selector grid[span={n}, wide if w]": bem!(@selector grid[span={p.span}, wide if p.wide]),
            format!(".grid.grid--span-{}{}", p.span, when(p.wide, ".grid--wide"));
    }
    display_rows! { props, |p, out|
        "@display icon[name={text}, spin if s]": bem!(@display icon[name={p.text}, spin if p.busy]),
            write!(out, "icon icon--name-{}{}", p.text, when(p.busy, " icon--spin"));
        "@display grid[span={n}], {class}": bem!(@display grid[span={p.span}], {p.class}),
            write!(out, "grid grid--span-{} {}", p.span, p.class);
        "@display grid[gap={float}]": bem!(@display grid[gap={f64::from(p.span) / 4.0}]),
            write!(out, "grid grid--gap-{}", f64::from(p.span) / 4.0);
        "@display icon[..text_and_bool]": bem!(@display icon[..Icon { name: &p.text, spin: p.busy }]),
            write!(out, "icon icon--name-{}{}", p.text, when(p.busy, " icon--spin"));
        "@display button[size={enum}, {flag}]": bem!(@display button[size={p.size}, {p.busy}]),
            write!(out, "button {}{}", p.size_class(), when(p.busy, " button--busy"));
    }
}
