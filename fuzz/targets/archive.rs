//! See `archive` in `src/fuzz.rs`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hb_analyze::fuzz::archive(bytes);
});
