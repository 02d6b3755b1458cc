// Unknown and misplaced modes, such as a misspelled `@selector`.
use bem::bem;

fn main() {
    let _ = bem!(@selectr card);
    let _ = bem!(@html card);
    let _ = bem!(@selector, card);
    let _ = bem!(card, @selector title);
    let _ = bem!(@naming card);
}
