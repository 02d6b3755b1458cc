//! Seeded tests that compare the command's knowledge of random calls with what the calls really
//! produce, and with what the compiler refuses.

use crate::project::{Project, Run};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt::Write;

/// The settings of each `define!` that the calls go through.
const SCHEMES: [&str; 8] = [
    "naming = standard",
    "naming = two_dashes",
    "naming = origin",
    "naming = react",
    "naming = suit",
    "naming = abem",
    "modifier_values = false",
    "namespace = \"my-\", case = snake",
];

/// The types that the calls use, and a `main` that runs the calls on every value of them.
const PROGRAM: &str = r#"#![allow(unused_variables, unused_parens)]
#[derive(bem::Value, Clone, Copy, Default)]
enum Size { Small, #[default] MediumLarge, #[bem(rename = "2xl")] Huge, #[bem(skip)] Unset }
#[derive(bem::Value, Clone, Copy)]
#[allow(dead_code)]
enum Tone { WarmRed, #[bem(unstyled)] Plain, Custom(u8) }
#[derive(bem::Modifiers, Clone, Copy)]
#[allow(dead_code)]
struct Look { is_open: bool, #[bem(rename = "sz")] scale: Option<Size>, #[bem(unstyled)] seen: bool, #[bem(skip)] id: u8 }
#[derive(bem::Modifiers, Clone, Copy)]
struct Generic<'a, A, B> { first_one: A, hue: &'a Tone, second: Option<B> }
const SIZES: [Size; 4] = [Size::Small, Size::MediumLarge, Size::Huge, Size::Unset];
const TONES: [Tone; 3] = [Tone::WarmRed, Tone::Plain, Tone::Custom(1)];
fn main() {
    let mut all = std::collections::BTreeSet::new();
    for size in SIZES { for tone in TONES { for other in SIZES { for hue in TONES { for bits in 0..8 {
        let [busy, is_wide, on] = [1, 2, 4].map(|bit| bits & bit != 0);
        let look = Look { is_open: busy, scale: Some(other), seen: is_wide, id: 0 };
        let generic = Generic { first_one: busy, hue: &hue, second: Some(other) };
        for call in CALLS {
            all.extend(call((size, tone, other, hue, busy, is_wide, on, look, generic)).split_whitespace().map(String::from));
        }
    }}}}}
    all.iter().for_each(|class| println!("{class}"));
}
type Values<'a> = (Size, Tone, Size, Tone, bool, bool, bool, Look, Generic<'a, bool, Size>);
"#;

/// Returns a random entry of a call. No two of its modifiers have one name, so none overrides
/// another. `number` makes the names differ from those of every other call.
fn entry(random: &mut Rng, number: usize) -> String {
    let paths =
        ["card@", "card@::title_bar", "{size}-box@", "card@::{tone}", "col@-{size}::{tone}-x"];
    let mut modifiers = [
        "{busy}",
        "{&is_wide}",
        "{other}",
        "wide@",
        "shown@={Some(busy)}",
        "size@={other}",
        "size_list@={[other, Size::Small]}",
        "tone@={Box::new(hue)} if on",
        "kind@={other}-dark",
        "{other}-key@=fixed",
        "yes@ if on else no@={other}",
        "..look",
        "..Some(&generic)",
    ];
    random.shuffle(&mut modifiers);
    let modifiers = modifiers[..random.usize(1..5)].join(", ");
    let mode = if random.u8(..8) == 0 { "@modifiers " } else { "" };
    let path = paths[random.usize(..paths.len())];
    String::from(mode) + &format!("{path}[{modifiers}]").replace('@', &number.to_string())
}

/// Returns a program with one random call on each line. `settings` go into every `define!`.
fn program(seed: u64, calls: usize, settings: &str) -> String {
    let (mut random, mut text) = (Rng::with_seed(seed), String::from(PROGRAM));
    for number in 0..calls {
        let (scheme, entry) = (number % SCHEMES.len(), entry(&mut random, number));
        _ = writeln!(
            text,
            "fn call{number}((size, tone, other, hue, busy, is_wide, on, look, generic): Values<'_>) -> String {{ ui{scheme}!({entry}).into() }}"
        );
    }
    let names: Vec<_> = (0..calls).map(|number| format!("call{number}")).collect();
    _ = writeln!(text, "const CALLS: &[fn(Values<'_>) -> String] = &[{}];", names.join(", "));
    for (number, scheme) in SCHEMES.iter().enumerate() {
        _ = writeln!(text, "bem::define!(ui{number}, {scheme}{settings});");
    }
    text
}

fn produced_classes(project: &Project) -> String {
    let run = Run::of(&mut project.command(env!("CARGO"), "run -q"));
    run.says(0, &[]);
    run.out
}

#[test]
fn the_safelist_is_exactly_what_random_calls_produce() {
    let project = Project::of_ours("random-safelist", "", &[("src/main.rs", &program(1, 160, ""))]);
    let (produced, listed) = (produced_classes(&project), project.bem("classes"));
    listed.says(0, &[]);
    let [produced, listed] = [&produced, &listed.out].map(|it| it.lines().collect::<BTreeSet<_>>());
    assert!(produced.len() > 1000, "{}", produced.len());
    assert_eq!(produced.symmetric_difference(&listed).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn check_reports_every_random_call_that_strict_refuses() {
    const CALLS: usize = 96;
    let project = Project::of_ours("random-strict", "", &[("src/main.rs", &program(2, CALLS, ""))]);
    let mut random = Rng::with_seed(3);
    let classes = produced_classes(&project);
    let kept = classes.lines().filter(|_| random.u8(..6) > 0);
    let rules: Vec<_> =
        kept.map(|class| format!("[class~=\"{class}\"] {{ order: 1 }}\n")).collect();
    project.write("a.css", rules.concat());
    project.write("src/main.rs", program(2, CALLS, ", stylesheet = \"a.css\", strict = true"));

    let compiler = Run::of(&mut project.command(env!("CARGO"), "check --message-format short"));
    let check = project.bem("check --message-format short");
    let lines_with_errors = |text: &str| -> BTreeSet<usize> {
        let errors = text.lines().filter(|it| it.contains(": error"));
        errors
            .filter_map(|it| it.split_once("main.rs:")?.1.split(':').next()?.parse().ok())
            .collect()
    };
    let (refused, reported) = (lines_with_errors(&compiler.errors), lines_with_errors(&check.out));
    assert!(
        refused.len() > CALLS / 5 && reported.len() < CALLS * 4 / 5,
        "{refused:?} {reported:?}"
    );
    assert_eq!(refused.difference(&reported).collect::<Vec<_>>(), [&0; 0], "{}", compiler.errors);
}
