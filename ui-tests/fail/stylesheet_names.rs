// Classes that the stylesheet lacks.
bem::define!(ui, stylesheet = ["site.css", "panel.scss"]);
bem::define!(partial, stylesheet = "imports.css");
ui!(@block card);
ui!(@block pannel);

#[bem::block(with = ui)]
fn crad() -> [&'static str; 2] {
    [ui!(self::title), ui!(self::body)]
}

fn main() {
    let (on, size) = (true, "small");
    let _ = ui!(crad::title[big]);
    let _ = ui!(toolbar);
    let _ = ui!(@selector card::titel);
    let _ = ui!(@modifiers card::title[bgi if on]);
    let _ = ui!(@display card[sise={size}]);
    let _ = ui!(card[size=medium]);
    let _ = ui!(card[size]);
    let _ = ui!(card[wide=yes]);
    let _ = ui!(field::validate_icon);
    let _ = ui!(grid::row3, grid[cols=12]);
    let _ = ui!(plain::part, plain[on]);
    let _ = ui!(plain[{size}], plain::col-{size});
    let _ = card!(bod);
    let _ = pannel!(head);
    let _ = partial!(desk);
}
