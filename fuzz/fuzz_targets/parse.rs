//! Checks that, with any delimiters, the pieces from `Naming::parse` join up to the original class.

#![no_main]

use bem::{Naming, Theme};

libfuzzer_sys::fuzz_target!(|input: (&str, &str, &str, &str, &str)| {
    let (namespace, element, modifier, value, class) = input;
    for preset in [Naming::STANDARD, Naming::ORIGIN, Naming::ABEM] {
        _ = preset.parse(class);
        let naming = preset.with_namespace(namespace).and_then(|naming| {
            naming
                .with_element_delimiter(element)?
                .with_modifier_delimiter(modifier)?
                .with_value_delimiter(value)
        });
        let Ok(naming) = naming else { return };
        if let Ok(parsed) = naming.parse(class) {
            let mut parts = vec![(namespace, parsed.block)];
            parts.extend(parsed.elements.iter().map(|name| (element, Some(*name))));
            parts.extend([(modifier, parsed.modifier), (value, parsed.value)]);
            let joined: String = parts
                .into_iter()
                .filter_map(|(before, name)| Some([before, name?].concat()))
                .collect();
            assert_eq!(joined, class);
        }
        assert_eq!(Theme::new(naming).rename_block("block", "block").apply(class), class);
    }
});
