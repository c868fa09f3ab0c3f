//! Any bytes as a class file.
#![no_main]

libfuzzer_sys::fuzz_target!(|class: &[u8]| {
    let _ = transform_core::jvm::round_trip(class);
    atomicfud_fuzz::transform(class);
});
