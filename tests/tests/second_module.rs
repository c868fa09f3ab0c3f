//! Kotlin's metadata stays true, so a second module compiles against the output without the library.

use std::path::PathBuf;

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::product::Home;
use atomicfud_tests::selection::Variant;
use atomicfud_tests::{cases, workspace};

#[test]
fn a_second_module_compiles_against_the_output_and_runs_with_each_variant() {
    let home = Home::new();
    let sources = kotlin::sources(&[("consumer.kt", include_str!("../programs/consumer.kt"))]);
    for toolchain in [Toolchain::OLDEST, Toolchain::DEFAULT] {
        let [fu, vh] = [Variant::Fu, Variant::Vh].map(|variant| transformed_api(&home, toolchain, variant));
        // A compiler sees the root of a multi-release jar, and what it makes must link to either form.
        let consumer = toolchain.compile_with("consumer", &sources, std::slice::from_ref(&fu), &[]);
        for api in [fu, vh] {
            let class_path = [vec![consumer.clone(), api], toolchain.runtime()].concat();
            let run = Jdk::current().java(&class_path, "consumer.ConsumerKt").succeed();
            assert_eq!(run.stdout, "[110, true, 101, save, 1]\n[held 1, false, true]\n", "{run}");
        }
    }
}

#[test]
fn a_second_module_that_names_a_public_atomic_fails_to_compile() {
    let toolchain = Toolchain::DEFAULT;
    let api = transformed_api(&Home::new(), toolchain, Variant::Both);
    let sources =
        kotlin::sources(&[("stale.kt", "fun audit(account: exported_api.Account) = account.audits.incrementAndGet()")]);
    // With the library present, only the metadata stands between this code and a NoSuchMethodError.
    let run = toolchain
        .compiler(&workspace::scratch("stale-consumer"), "stale", &sources, &[api, toolchain.library()])
        .finish();
    assert_eq!(run.code, Some(1), "{run}");
    assert!(run.stderr.contains("unresolved reference 'audits'"), "{run}");
}

fn transformed_api(home: &Home, toolchain: Toolchain, variant: Variant) -> PathBuf {
    let output = workspace::scratch(&format!("second-module/{toolchain}/{variant}"));
    home.transform(&cases::compiled(toolchain).join("exported_api"), &output, &variant.flags());
    output
}
