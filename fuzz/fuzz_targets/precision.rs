#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| chockfull_fuzz::precision(data));
