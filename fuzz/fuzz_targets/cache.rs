//! Checks that arbitrary bytes neither make the Sass cache's parser panic nor pass its checksum.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert!(bem_sheets::fuzzing::parse_cache(&[b"checksum", bytes].concat()).is_none());
});
