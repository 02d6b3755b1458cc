// Calls with a misplaced `if` or `else`.
use bem::bem;

fn main() {
    let (on, look) = (true, [("a", true)]);
    let _ = bem!(card[wide if]);
    let _ = bem!(card[wide if on tall]);
    let _ = bem!(card[wide if on if on]);
    let _ = bem!(card[wide if on else]);
    let _ = bem!(card if on else);
    let _ = bem!(card[wide else narrow]);
    let _ = bem!(card[else narrow]);
    let _ = bem!(card[size=large if on else small]);
    let _ = bem!(card[if on]);
    let _ = bem!(card[if on { wide } else { narrow }]);
    let _ = bem!(card[size= if on]);
    let _ = bem!(card[if]);
    let _ = bem!(card[wide if let Some(n) = size]);
    let _ = bem!(card[wide if not on]);
    let _ = bem!(card[wide unless on]);
    let _ = bem!(card[..look if on]);
    let _ = bem!(card[no=[margin if on]]);
}
