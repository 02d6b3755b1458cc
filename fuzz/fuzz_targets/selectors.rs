//! Reads arbitrary text as CSS in both dialects, and checks that each class's offset is inside it.

#![no_main]

use bem_sheets::css::{Dialect, walk};

libfuzzer_sys::fuzz_target!(|css: &str| {
    let [plain, joining] = [Dialect::Css, Dialect::Joining].map(|dialect| walk(css, dialect));
    if let (Ok(plain), Ok(joining)) = (plain, joining) {
        assert!(plain.selectors.len() <= joining.selectors.len());
        assert!(
            joining
                .selectors
                .iter()
                .all(|it| !it.name.is_empty() && css.is_char_boundary(it.offset))
        );
    }
});
