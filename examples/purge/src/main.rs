//! A program whose classes PurgeCSS and Tailwind cannot see, because none is written here in full.

mod style {
    bem::define!(pub(crate) bem, stylesheet = "style", strict = true);
}
use style::bem;

#[derive(bem::Value)]
enum Size {
    Large,
}

fn main() {
    let (size, tone) = (Size::Large, "warm");
    println!("{}", bem!(card::title[size = { size }, width = "1/2"], lamp::bulb));
    println!("{}", bem!(@modifiers card::badge[{ tone }]));
}
