//! Prints a small tab bar, with literal, conditional and enum classes.

use bem::bem;
use std::fmt::Write;

#[derive(Clone, Copy, bem::Value)]
enum Size {
    ExtraLarge,
}

fn tab_bar(labels: &[&str], current: usize, size: Size) -> Result<String, std::fmt::Error> {
    let mut html = String::new();
    writeln!(html, r#"<nav class="{}">"#, bem!(tab_bar[size = { size }]))?;
    for (index, label) in labels.iter().enumerate() {
        writeln!(html, r#"  <button class="{}">"#, bem!(tab_bar::tab[active if index == current]))?;
        writeln!(html, r#"    <span class="{}">{label}</span>"#, bem!(tab_bar::label))?;
        writeln!(html, "  </button>")?;
    }
    Ok(html + "</nav>")
}

fn main() -> std::fmt::Result {
    println!("{}", tab_bar(&["Inbox", "Sent"], 0, Size::ExtraLarge)?);
    Ok(())
}
