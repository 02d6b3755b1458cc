// Each mistake is one error, all are reported, and the code around raises none.
#![deny(unused)]
use bem::bem;
use std::borrow::Cow;

const CLASS: &str = concat!(".", bem!(card__title));

fn main() {
    let (size, on) = ("large", true);
    let _: usize = bem!(card.title).len() + CLASS.len();
    let _: Cow<'static, str> = bem!(card[size=size]);
    let _: String = bem!(card__title[size: large, on if on], menu::);
    let _ = bem!(card__title[size={size.}]);
    let _ = matches!(size, bem!(card--wide));
}
