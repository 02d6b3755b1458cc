// Names that cannot be part of a class.
use bem::bem;

fn main() {
    let _ = bem!(card::"");
    let _ = bem!(card["two words"]);
    let _ = bem!(card[size="a<b"]);
    let _ = bem!(card["a\u{1}b"]);
    let _ = bem!(card["a`b"]);
    let _ = bem!(card[size={}]);
    let _ = bem!(card[size='l']);
    let _ = bem!(card::_);
    let _ = bem!(card[is__open]);
}
