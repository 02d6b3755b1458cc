// Calls with missing, doubled or misplaced names and punctuation.
use bem::bem;

fn main() {
    let _ = bem!();
    let _ = bem!(card::);
    let _ = bem!(::title);
    let _ = bem!(card-);
    let _ = bem!(card[size=]);
    let _ = bem!(card[=large]);
    let _ = bem!(card[..]);
    let _ = bem!(card,,);
    let _ = bem!(card[wide,, tall]);
    let _ = bem!(card[wide tall]);
    let _ = bem!(card title);
    let _ = bem!(card; button);
    let _ = bem!([wide]);
    let _ = bem!(card(wide));
    let _ = bem!(card{wide});
    let _ = bem!(card[wide][tall]);
    let _ = bem!(card[wide]::title);
    let _ = bem!(card[[wide]]);
    let _ = bem!(card[size{large}]);
    let _ = bem!(card ~ title);
    let _ = bem!(card[wide ~]);
    let _ = bem!(card[no=[~]]);
    let _ = bem!(card[no=[,]]);
}
