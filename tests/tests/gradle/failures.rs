//! Each failure says its cause and remedy, with no stack trace.

use atomicfud_tests::command::{Finished, Run};
use atomicfud_tests::gradle::Project;
use atomicfud_tests::tree;

#[test]
fn a_bad_option_and_a_bad_binary_are_explained() {
    let project = Project::copy("examples/gradle-jvm", "failures");
    let script = project.text("build.gradle");
    tree::write_file(&project.path("build.gradle"), script.replace("'VH'", "'VarHandle'"));
    assert_failed(&project.gradle(&["help"]).finish(), "`VarHandle` is not a value of jvmVariant. Use FU, VH or BOTH.");

    // A resource in the compiler's folder is input enough, and saves compiling.
    tree::write_file(&project.path("build.gradle"), script + "sourceSets.main.output.classesDirs.from 'prebuilt'\n");
    tree::write_file(&project.path("prebuilt/resource.txt"), "text");
    let transform = || project.gradle(&["transformMainAtomicfu", "--exclude-task", "compileKotlin"]);
    let missing = transform().env("ATOMICFUD_BINARY", project.path("absent")).finish();
    assert_failed(&missing, "absent, which is not a file.");
    missing.assert_printed(1, "remedy: Set it to the path of an atomicfud binary");
    let broken = transform().env("ATOMICFUD_BINARY", "/bin/false").finish();
    assert_failed(&broken, "/bin/false ended with status 1 and no usable report");
}

#[track_caller]
fn assert_failed(build: &Finished, cause: &str) {
    assert_eq!(build.code, Some(1), "{build}");
    build.assert_printed(1, cause);
    build.assert_printed(0, "\tat ");
}
