// Rust expressions written without braces, where a call expects a name.
use bem::bem;

fn main() {
    let _ = bem!(card[size=size]);
    let _ = bem!(card[size=props.size]);
    let _ = bem!(card[size=Size::Large]);
    let _ = bem!(card[size=pick::<u8, u8>(n)]);
    let _ = bem!(card[props.open]);
    let _ = bem!(card[is_open()]);
    let _ = bem!(card[!on]);
    let _ = bem!(format!("card-{}", n));
    let _ = bem!(card[size=match n { _ => 1 }]);
}
