//! Measures the compile time that is added by wrapping an app's class strings in the macro.

use crate::project::{CHECKOUT, Project};
use std::fmt::Write;

/// Each framework's name and dependency, and a component template with `NAME` and `BODY`
/// placeholders.
const FRAMEWORKS: [(&str, &str, &str); 2] = [
    ("yew", "0.23", "#[component] fn NAME() -> Html { html! { <div>BODY</div> } }"),
    (
        "leptos",
        "0.8",
        "#[component] fn NAME() -> impl IntoView { let text = String::new(); view! { <div>BODY</div> } }",
    ),
];

/// Generates an app of 100 components with ten elements each. `value` is the template for a class
/// attribute, in which `#` is replaced by the class string.
fn app(framework: &str, component: &str, value: &str) -> String {
    let text = if framework == "yew" { "{\"text\"}" } else { "{text.clone()}" };
    let mut app =
        format!("#![allow(unused)] use {{bem::bem, {framework}::prelude::*}}; fn main() {{}}\n");
    for number in 0..100 {
        let element = |part| {
            let class = value.replace('#', &format!("\"card{number} card{number}__part{part}\""));
            format!("<p class={class}>{text}</p>")
        };
        let body: String = (0..10).map(element).collect();
        _ = writeln!(
            app,
            "{}",
            component.replace("NAME", &format!("Card{number}")).replace("BODY", &body)
        );
    }
    app
}

pub fn report() {
    println!(
        "| `cargo check` of 1,000 strings | plain, CPU s | in `concat!` | in `bem!` | ratio |"
    );
    println!("|---|---|---|---|---|");
    for (framework, version, component) in FRAMEWORKS {
        let dependencies =
            format!("{framework} = '{version}'\nbem-classes = {{ path = '{CHECKOUT}' }}");
        let programs =
            ["#", "{concat!(#)}", "{bem!(#)}"].map(|value| app(framework, component, value));
        let [plain, concat, ours] =
            Project::new(framework, &dependencies).check(programs).map(|it| it.cpu_seconds);
        println!(
            "| {framework} {version} | {plain:.2} | {concat:.2} | {ours:.2} | {:.2} |",
            ours / plain
        );
    }
}
