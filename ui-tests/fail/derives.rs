// Mistakes in derives. The impl is still generated, so uses of the type raise no errors.
use bem::bem;

#[derive(bem::Value)]
#[bem(skip, rename_all = "snake_case", krate = bem)]
enum Size {
    #[bem(renam = "s")]
    Small,
    #[bem(rename = "a b")]
    Medium,
    #[bem(rename = large)]
    Large,
    #[bem(skip = true)]
    Huge,
    #[bem(skip, skip)]
    Twice,
    #[bem(skip, rename = "x")]
    Both,
    #[bem(crate = bem)]
    Misplaced,
    #[bem = "x"]
    Bare,
    __,
    #[bem(unstyled, skip)]
    Neither,
    #[bem(unstyled)]
    #[bem(unstyled)]
    Again,
    #[bem(unstyled = true)]
    Valued,
}

#[derive(bem::Value)]
#[bem(crate = "bem", unstyled)]
struct NotAnEnum;

#[derive(bem::Modifiers)]
enum NotAStruct { A }

#[derive(bem::Modifiers)]
struct Unnamed(bool);

#[derive(bem::Modifiers)]
struct Look {
    on_click: fn(),
}

fn main() {
    let _ = bem!(card[{Size::Small}, {NotAnEnum}, ..NotAStruct::A, ..Unnamed(true)]);
}
