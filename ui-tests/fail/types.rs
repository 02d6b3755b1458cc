// Expressions of the wrong type.
use bem::bem;

struct Opaque;

fn main() {
    let (opaque, on, n) = (Opaque, true, 1_u8);
    let _ = bem!(card[size={opaque}]);
    let _ = bem!(card[..opaque]);
    let _ = bem!(card, {n});
    let _ = bem!(card[{!on}]);
    let _ = bem!(card::{on});
    let _ = bem!(card[col-{[1, 2]}]);
    let _ = bem!(card[wide if n]);
}
