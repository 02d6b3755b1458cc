// Habits from JSX, Vue and the class helpers.
use bem::bem;

fn main() {
    let n = 1;
    let _ = bem!(card[on && wide]);
    let _ = bem!(card[on ? wide : narrow]);
    let _ = bem!(card[size = on ? large : small]);
    let _ = bem!(card, on ? "active" : "");
    let _ = bem!(card, { active: on, "is-big": n > 1 });
    let _ = bem!(card[{ active: on }]);
    let _ = bem!(card[size=${n}]);
    let _ = bem!(card[...look]);
    let _ = bem!(card, ..look);
    let _ = bem!(card[no=[..look]]);
    let _ = bem!("active" => on);
}
