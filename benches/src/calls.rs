//! Times single calls against other class-name crates. Each of those crates is given whole classes
//! as literals wherever it accepts them.

use crate::props::{Props, random_props, when};
use crate::timing::Race;
use bem::bem;
use classnames::classname;
use std::fmt::{self, Write};
use tailwind_fuse::tw_join;

/// The hand-written baseline: one `String` of exact capacity, with each push written out.
macro_rules! by_hand {
    ($($text:expr $(=> $condition:expr)?),*) => {{
        let mut classes = String::with_capacity(0 $(+ if true $(&& $condition)? { $text.len() } else { 0 })*);
        $(if true $(&& $condition)? { classes.push_str($text); })*
        classes
    }};
}

pub fn report() {
    let props = random_props();
    three_flags(&props);
    two_enums(&props);
    free_text(&props);
    run_time_mix(&props);
    into_a_buffer(&props);
}

fn three_flags(props: &[Props]) {
    Race::new(props)
        .returning("`bem!`", |p| bem!(button[active if p.active, busy if p.busy, wide if p.wide]))
        .returning("by hand", |p| by_hand!("button", " button--active" => p.active, " button--busy" => p.busy, " button--wide" => p.wide))
        .returning("`format!`", |p| format!("button{}{}{}", when(p.active, " button--active"), when(p.busy, " button--busy"), when(p.wide, " button--wide")))
        .returning("stylance", |p| stylance::classes!("button", p.active.then_some("button--active"), p.busy.then_some("button--busy"), p.wide.then_some("button--wide")))
        .returning("tailwind_fuse", |p| tw_join!("button", p.active.then_some("button--active"), p.busy.then_some("button--busy"), p.wide.then_some("button--wide")))
        .returning("classes", |p| classes::classes!["button", "button--active" => p.active, "button--busy" => p.busy, "button--wide" => p.wide])
        .returning("classnames", |p| classname("button").maybe_attr("active", p.active).maybe_attr("busy", p.busy).maybe_attr("wide", p.wide).to_string())
        .report("three `if` flags");
}

fn two_enums(props: &[Props]) {
    Race::new(props)
        .returning("`bem!`", |p| bem!(button[size = { p.size }, tone = { p.tone }, { p.busy }]))
        .returning("by hand", |p| by_hand!("button ", p.size_class(), " ", p.tone_class(), " button--busy" => p.busy))
        .returning("`format!`", |p| format!("button {} {}{}", p.size_class(), p.tone_class(), when(p.busy, " button--busy")))
        .returning("stylance", |p| stylance::classes!("button", p.size_class(), p.tone_class(), p.busy.then_some("button--busy")))
        .returning("tailwind_fuse", |p| tw_join!("button", p.size_class(), p.tone_class(), p.busy.then_some("button--busy")))
        .returning("classes", |p| classes::classes!["button", p.size_class(), p.tone_class(), "button--busy" => p.busy])
        .returning("classnames", |p| {
            let [size, tone] = [p.size_class(), p.tone_class()].map(|class| &class["button--".len()..]);
            classname("button").attr(size).attr(tone).maybe_attr("busy", p.busy).to_string()
        })
        .report("two enums and a flag");
}

fn free_text(props: &[Props]) {
    let icon = |p: &Props| ["button--icon-", &p.text].concat();
    Race::new(props)
        .returning("`bem!`", |p| bem!(button[icon = { p.text }, busy if p.busy]))
        .returning(
            "by hand",
            |p| by_hand!("button button--icon-", &p.text, " button--busy" => p.busy),
        )
        .returning("`format!`", |p| {
            format!("button button--icon-{}{}", p.text, when(p.busy, " button--busy"))
        })
        .returning("stylance", |p| {
            stylance::classes!("button", &icon(p), p.busy.then_some("button--busy"))
        })
        .returning("tailwind_fuse", |p| {
            let icon = icon(p);
            tw_join!("button", &icon, p.busy.then_some("button--busy"))
        })
        .returning("classes", |p| classes::classes!["button", icon(p), "button--busy" => p.busy])
        .returning("classnames", |p| {
            let icon = icon(p);
            let classes = classname("button") + icon.as_str();
            if p.busy { (classes + "button--busy").to_string() } else { classes.to_string() }
        })
        .report("free text and a flag");
}

fn run_time_mix(props: &[Props]) {
    Race::new(props)
        .returning("`bem!`", |p| bem!(button[busy if p.busy], { p.class }))
        .returning("by hand", |p| by_hand!("button ", "button--busy " => p.busy, &p.class))
        .returning("`format!`", |p| format!("button{} {}", when(p.busy, " button--busy"), p.class))
        .returning("stylance", |p| {
            stylance::classes!("button", p.busy.then_some("button--busy"), &p.class)
        })
        .returning("tailwind_fuse", |p| {
            tw_join!("button", p.busy.then_some("button--busy"), &p.class)
        })
        .returning(
            "classes",
            |p| classes::classes!["button", "button--busy" => p.busy, p.class.as_str()],
        )
        .returning("classnames", |p| {
            (classname("button").maybe_attr("busy", p.busy) + p.class.as_str()).to_string()
        })
        .report("a flag and a mix");
}

fn into_a_buffer(props: &[Props]) {
    Race::new(props)
        .writing("`bem!(@display ..)`", |p, out| {
            _ = write!(out, "{}", bem!(@display button[icon = { p.text }, busy if p.busy]))
        })
        .writing("`write!`", |p, out| {
            _ = write!(out, "button button--icon-{}{}", p.text, when(p.busy, " button--busy"))
        })
        .writing("a `Display` by hand, which cleans nothing", |p, out| {
            _ = write!(out, "{}", ByHand(p))
        })
        .report("free text and a flag, into a buffer");
}

struct ByHand<'a>(&'a Props);

impl fmt::Display for ByHand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("button button--icon-")?;
        f.write_str(&self.0.text)?;
        if self.0.busy { f.write_str(" button--busy") } else { Ok(()) }
    }
}
