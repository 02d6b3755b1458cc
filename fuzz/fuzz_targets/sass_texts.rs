//! Feeds arbitrary text to the parsers of Sass errors, imports, source maps and npm `exports`.

#![no_main]

use bem_sheets::fuzzing::{Compiled, SassError, SourceMap, exported, urls_in};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let message = SassError::read(text).to_message("a.scss", "sass", "a way out");
    assert!(message.chars().count() <= 300, "{message}");
    assert!(urls_in(text).iter().all(|url| text.contains(url.1)));
    let map = jzon::object! { sources: ["a.scss", "file:///b%20c.scss"], mappings: text };
    let compiled = Compiled { css: "é\nb\r\nc\rd".into(), map: map.dump(), sources: Vec::new() };
    let origin = SourceMap::new(&compiled).origin(text.len() % 9);
    assert!(origin.is_none_or(|it| it.selector.file.extension().is_some()));
    if let Ok(exports) = jzon::parse(text) {
        for subpath in [".", "./a", "./a/é.scss"] {
            exported(&exports, subpath, &["sass"]);
        }
    }
    let (typed, other) = text.split_once(' ').unwrap_or_default();
    assert!(bem_sheets::nearest(typed, [other]).len() <= 1);
});
