//! Works out which classes the arguments of `find` ask for.

use crate::index::Index;
use bem_sheets::text::matches;
use rustc_hash::FxHashSet;

/// Returns the classes that the arguments of `cargo bem find` ask for, each once and in order. A
/// pattern such as `card*` is matched against `names`, the classes that the project knows.
pub fn classes(arguments: &[String], names: &FxHashSet<&str>, index: &Index<'_>) -> Vec<String> {
    let words = arguments.iter().flat_map(|it| without_attribute(it).split_whitespace());
    let mut classes: Vec<_> =
        words.flat_map(|it| in_word(it, names)).flat_map(|it| matching(it, names, index)).collect();
    let mut seen = FxHashSet::default();
    classes.retain(|it| seen.insert(it.clone()));
    classes
}

/// Turns `class="a b"` into `a b`, and leaves any other text as it is.
fn without_attribute(text: &str) -> &str {
    text.trim().strip_prefix("class=").map_or(text, |value| value.trim_matches(['"', '\'']))
}

/// Returns the classes in one word of the user's query, which may be a selector.
/// `div#top.a.b:hover` has `a` and `b`, but `w-1.5` is one class.
fn in_word(word: &str, names: &FxHashSet<&str>) -> Vec<String> {
    let is_number =
        |(at, _): (usize, &str)| word[at + 1..].starts_with(|c: char| c.is_ascii_digit());
    if names.contains(word) || word.match_indices('.').all(is_number) {
        return if matches!(word, ">" | "+" | "~" | ",") { Vec::new() } else { vec![word.into()] };
    }
    let (mut classes, mut is_in_class, mut characters) =
        (Vec::<String>::new(), false, word.chars().peekable());
    while let Some(c) = characters.next() {
        let letter = match c {
            '\\' => characters.next(),
            '.' if !characters.peek().is_some_and(char::is_ascii_digit) => {
                classes.push(String::new());
                is_in_class = true;
                None
            }
            ':' | '#' | '[' | ',' | '>' | '+' | '~' | '(' | ')' | '{' => {
                is_in_class = false;
                None
            }
            _ => Some(c),
        };
        if let Some(class) = classes.last_mut().filter(|_| is_in_class) {
            class.extend(letter);
        }
    }
    classes.retain(|it| !it.is_empty());
    classes
}

/// Expands a `*` pattern, or a CSS module's name such as `look::side_note`, to the known classes
/// that it matches. Text that matches none is returned as it is, so that it still gets an answer.
fn matching(class: String, names: &FxHashSet<&str>, index: &Index<'_>) -> Vec<String> {
    let mut found: Vec<String> = if names.contains(&*class) {
        Vec::new()
    } else if class.contains('*') {
        names.iter().filter(|it| matches(&class, it)).map(|it| String::from(*it)).collect()
    } else {
        let name = class.rsplit("::").next().unwrap_or_default().trim_start_matches("r#");
        index.classes_of_module_name(name).into_iter().map(String::from).collect()
    };
    found.sort_unstable();
    if found.is_empty() { vec![class] } else { found }
}
