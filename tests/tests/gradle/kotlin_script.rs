//! The test Gradle runs no Kotlin scripts, so what such a script would hold is compiled and run against the plugin.

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::{artifacts, product, workspace};

const SCRIPT: &str = r#"
import kotlinx.atomicfu.plugin.gradle.AtomicFUPluginExtension

fun main() = with(AtomicFUPluginExtension { "1.0" }) {
    println(listOf(dependenciesVersion, transformJvm, jvmVariant, transformJs, keepLibrary, verbose))
    dependenciesVersion = null
    transformJvm = false
    jvmVariant = "both"
    variant = "vh"
    transformJs = false
    keepLibrary = true
    verbose = true
    println(listOf(dependenciesVersion, transformJvm, jvmVariant, transformJs, keepLibrary, verbose))
}
"#;

#[test]
fn options_have_their_defaults_and_take_plain_assignment() {
    product::install_plugins();
    let plugin = ["gradle-plugin", "launcher"].map(|module| workspace::root().join(module).join("target/classes"));
    let toolchain = Toolchain::DEFAULT;
    let script = toolchain.compile_with("script", &kotlin::sources(&[("script.kt", SCRIPT)]), &plugin, &[]);
    let gradle = artifacts::jar("dev.gradleplugins:gradle-api:8.11.1");
    let class_path = [&[script, gradle][..], &plugin, &toolchain.runtime()].concat();
    let run = Jdk::current().java(&class_path, "ScriptKt").succeed();
    assert_eq!(run.stdout, "[1.0, true, FU, true, false, false]\n[null, false, VH, false, true, true]\n");
}
