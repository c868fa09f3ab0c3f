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
        let [fu, vh] = [Variant::Fu, Variant::Vh].map(|variant| transformed(&home, "exported_api", toolchain, variant));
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
    let api = transformed(&Home::new(), "exported_api", toolchain, Variant::Both);
    let sources =
        kotlin::sources(&[("stale.kt", "fun audit(account: exported_api.Account) = account.audits.incrementAndGet()")]);
    // With the library present, only the metadata stands between this code and a NoSuchMethodError.
    let run = toolchain
        .compiler(&workspace::scratch("stale-consumer"), "stale", &sources, &[api, toolchain.library()])
        .finish();
    assert_eq!(run.code, Some(1), "{run}");
    assert!(run.stderr.contains("unresolved reference 'audits'"), "{run}");
}

#[test]
fn a_second_module_sees_the_jdks_boxes_and_inlines_published_atomics() {
    let (home, toolchain) = (Home::new(), Toolchain::DEFAULT);
    let sources = kotlin::sources(&[("box_consumer.kt", include_str!("../programs/box_consumer.kt"))]);
    for variant in [Variant::Fu, Variant::Vh] {
        let api = transformed(&home, "exported_boxes", toolchain, variant);
        let consumer = toolchain.compile_with("box-consumer", &sources, std::slice::from_ref(&api), &[]);
        let run = Jdk::current()
            .java(&[vec![consumer, api], toolchain.runtime()].concat(), "box_consumer.Box_consumerKt")
            .succeed();
        assert_eq!(run.stdout, "[7, [null, x], 30, 2, 5]\n", "{run}");
    }
}

#[test]
fn atomics_that_are_exchanged_with_an_untransformed_module_are_refused_or_alone_kept() {
    let (home, toolchain, output) = (Home::new(), Toolchain::DEFAULT, workspace::scratch("second-module/exchange"));
    let others = [cases::compiled(toolchain).join("exported_boxes"), toolchain.library()];
    let sources = kotlin::sources(&[("library_consumer.kt", include_str!("../programs/library_consumer.kt"))]);
    let consumer = toolchain.compile_with("library-consumer", &sources, &others, &[]);
    let errors =
        home.try_transform(&consumer, &output, &[]).report.diagnostics.into_iter().filter(|it| it.severity == "error");
    assert_eq!(
        errors.map(|it| format!("{} {}", it.code, it.line.unwrap())).collect::<Vec<_>>(),
        ["needs-library 9", "needs-library 13"]
    );

    home.transform(&consumer, &output, &["--keep-library"]);
    let run = Jdk::current()
        .java(&[&[output], &others[..], &toolchain.runtime()].concat(), "library_consumer.Library_consumerKt")
        .succeed();
    assert_eq!(run.stdout, "4\n[java.util.concurrent.atomic.AtomicBoolean, int]\n", "{run}");
}

fn transformed(home: &Home, case: &str, toolchain: Toolchain, variant: Variant) -> PathBuf {
    let output = workspace::scratch(&format!("second-module/{case}/{toolchain}/{variant}"));
    home.transform(&cases::compiled(toolchain).join(case), &output, &variant.flags());
    output
}
