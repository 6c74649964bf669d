#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cue_conform::fuzzing::unused_definitions(bytes));
