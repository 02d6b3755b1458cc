// Classes spelt as in CSS, Sass or HTML.
use bem::bem;

fn main() {
    let _ = bem!(card__title);
    let _ = bem!(card--wide);
    let _ = bem!(card__title--big[wide]);
    let _ = bem!(.card.card--wide);
    let _ = bem!(&__title);
    let _ = bem!(card.title);
    let _ = bem!(self.class);
    let _ = bem!(card:title);
    let _ = bem!(card > title);
    let _ = bem!(card[--wide]);
    let _ = bem!(card[size--large]);
    let _ = bem!(card[size: large]);
    let _ = bem!(card[size: 2]);
    let _ = bem!(card[size == large]);
    let _ = bem!(card[width=50%]);
    let _ = bem!(card[color=#fff]);
    let _ = bem!(class="card");
    let _ = bem!(size=large);
    let _ = bem!(u-hide@md);
    let _ = bem!(card[wide@md]);
    let _ = bem!(fill[w{1}]);
    let _ = bem!(grid::{1}x);
}
