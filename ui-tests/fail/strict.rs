// Classes with no rule that only the `strict` setting detects.
bem::define!(ui, stylesheet = "strict.css", strict = true);
bem::define!(acme, stylesheet = "strict.css", strict = true, namespace = "acme-");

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

#[derive(bem::Value)]
enum Size {
    Lagre,
    Small,
    Tiny,
}

#[derive(bem::Modifiers)]
struct Many {
    icon: String,
    size: Size,
    r#in: bool,
}

#[derive(bem::Value)]
enum Crowd {
    TheFirstOfManyLongNames,
    TheSecondOfManyLongNames,
    TheThirdOfManyLongNames,
    TheFourthOfManyLongNames,
    TheFifthOfManyLongNames,
}

fn main() {
    let _ = ui!("button button--bussy");
    let _ = acme!(card, is_open);
}

fn never_called(bsy: bool, size: Option<Size>, many: Many, crowd: Crowd) {
    let _ = ui!(button[tone={Tone::Info}]);
    let _ = ui!(button[size={size}]);
    let _ = ui!(button[{bsy}]);
    let _ = ui!(button[tone={bsy}, size={"large"}]);
    let _ = ui!(button[..Misspelt { bussy: true }]);
    let _ = ui!(button[..Look { tone: Tone::Warning }]);
    let _ = ui!(button[..many]);
    let _ = ui!(button::{Tone::Info});
    let _ = ui!(button[{crowd}]);
}

// No class begins with these keys, and each type has a value that needs a rule.
fn without_any_rule(text: &str, on: bool, tone: Tone) {
    let _ = ui!(button[shape={text}]);
    let _ = ui!(button[shape={on}]);
    let _ = ui!(button[shape={tone}]);
}
