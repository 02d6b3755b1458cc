// With `missing = warn`, each finding is a warning. One lint is denied here, to fail the build.
#![deny(deprecated)]
bem::define!(ui, stylesheet = "strict.css", strict = true, missing = warn);
bem::define!(less, stylesheet = "flat.less");

#[derive(bem::Value)]
enum Tone {
    Info,
    Warning,
}

#[derive(bem::Modifiers)]
struct Misspelt {
    bussy: bool,
}

#[derive(bem::Modifiers)]
struct Look<T> {
    tone: T,
}

fn main() {
    let bsy = true;
    let _ = ui!("button button--bussy");
    let _ = ui!(button[tone={Tone::Info}]);
    let _ = ui!(button[{bsy}]);
    let _ = ui!(button[tone={bsy}, size={"large"}]);
    let _ = ui!(button[..Misspelt { bussy: true }]);
    let _ = ui!(button[..Look { tone: Tone::Warning }]);
    let _ = ui!(button::icno);
}
