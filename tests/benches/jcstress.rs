//! Checks the memory ordering of transformed classes with jcstress. It is a long run, not a measure of speed.

use std::fs;

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::{self, Jdk};
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::product::Home;
use atomicfud_tests::selection::Variant;
use atomicfud_tests::{artifacts, workspace};

fn main() {
    let (home, toolchain) = (Home::new(), Toolchain::DEFAULT);
    let subjects =
        toolchain.compile("stress", &kotlin::sources(&[("Subjects.kt", include_str!("../stress/Subjects.kt"))]));
    let libraries =
        [artifacts::with_dependencies(&["org.openjdk.jcstress:jcstress-core:0.16"]), toolchain.runtime()].concat();
    for variant in [Variant::Fu, Variant::Vh] {
        let scratch = workspace::scratch(&format!("jcstress/{variant}"));
        let classes = scratch.join("classes");
        home.transform(&subjects, &classes, &variant.flags());
        let class_path = [std::slice::from_ref(&classes), &libraries].concat();
        let mut javac = Jdk::current().tool("javac");
        javac
            .args(["-processor", "org.openjdk.jcstress.infra.processors.JCStressTestProcessor", "-cp"])
            .arg(jdk::class_path(&class_path));
        javac.arg("-d").arg(&classes).arg(workspace::root().join("tests/stress/Ordering.java")).succeed();

        // One JVM configuration: the tiered default, in which the interpreter, C1 and C2 each run the code.
        let mut java = Jdk::current().java(&class_path, "org.openjdk.jcstress.Main");
        java.current_dir(&scratch)
            .args(["-v", "-m", "quick", "-f", "1", "-iters", "3", "-time", "700", "-sc", "false", "-af", "NONE"]);
        let printed = java.args(["-jvmArgs", "-XX:+TieredCompilation"]).succeed().stdout;
        fs::write(scratch.join("report.txt"), &printed).expect("the report can be kept");
        let (_, results) = printed.split_once("RUN RESULTS:").expect("jcstress sums up");
        println!("{variant}:{results}");
        for outcome in ["Failed tests: No matches", "Error tests: No matches", "Interesting tests: 1 matching"] {
            assert!(results.contains(outcome), "{variant} should have {outcome:?}");
        }
    }
}
