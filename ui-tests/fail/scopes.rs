// Mistakes with `#[bem::block]`, `self` and `super`. The item is always kept.
use bem::bem;

bem::define!(ui);

#[bem::block]
struct Card;

#[bem::block]
impl Named for (u8, u8) {}
trait Named {}

#[bem::block]
fn card__title() {}

#[bem::block]
fn __renamed() {}

#[bem::block(card.title)]
fn a() -> &'static str { bem!(self::x, super::y) }

#[bem::block(card, ui)]
fn b() -> &'static str { ui!(self) }

#[bem::block(wiht = ui)]
fn c() -> &'static str { ui!(self) }

#[bem::block(name = "card")]
fn d() {}

#[bem::block(with = "ui")]
fn e() -> &'static str { ui!(self) }

#[bem::block(card with = ui)]
fn f() {}

#[bem::block(self::header)]
fn g() -> [&'static str; 2] { [bem!(self::x), bem!(self::y)] }

#[bem::block]
fn h() -> &'static str { bem!(super::x) }

fn main() {
    let _ = (Card, a(), b(), c(), d(), e(), f(), g(), h());
    let _ = bem!(self::title);
}
