//! No bytes make the reader of Sass's cache panic, or pass its checksum by chance.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert!(bem_sheets::fuzzing::parse_cache(&[b"checksum", bytes].concat()).is_none());
});
