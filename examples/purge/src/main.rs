//! Neither tool can see these classes, as no class is written here in full.

bem::define!(bem, stylesheet = "style", strict = true);

#[derive(bem::Value)]
enum Size {
    Large,
}

fn main() {
    println!("<h1 class={:?}>", bem!(card::title[size = { Size::Large }], lamp::bulb));
}
