//! The keep rules are exact, and are what lets a jar survive a real ProGuard run.

use std::fs;
use std::path::{Path, PathBuf};

use atomicfud_tests::command::{Finished, Run};
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::product::Home;
use atomicfud_tests::selection::Variant;
use atomicfud_tests::tree::Tree;
use atomicfud_tests::{artifacts, cases, jar, tree, workspace};

const TOOLCHAIN: Toolchain = Toolchain::DEFAULT;
const MAIN_CLASS: &str = "unusual_names.Unusual_namesKt";

#[test]
fn a_jar_survives_proguard_with_its_rules_and_not_without() {
    let (home, scratch, input) = (Home::new(), workspace::scratch("shrinker"), compiled("unusual_names"));
    let run = |module: &[PathBuf]| Jdk::current().java(&[module, &TOOLCHAIN.runtime()].concat(), MAIN_CLASS).finish();
    let expected = run(&[input.clone(), TOOLCHAIN.library()]).stdout;
    for variant in [Variant::Fu, Variant::Vh] {
        let jar = scratch.join(format!("{variant}.jar"));
        home.transform(&input, &jar, &variant.flags());
        let kept: Finished = run(&[shrink(&jar, "kept", &rules_in(jar::read(&jar)).concat())]);
        assert!(kept.stdout == expected && !expected.is_empty(), "{kept}");
    }
    // ProGuard knows the updaters' factories, though not `findVarHandle`.
    let broken = run(&[shrink(&scratch.join("VH.jar"), "broken", "")]);
    assert!(broken.stderr.contains("NoSuchField"), "{broken}");
}

#[test]
fn only_fields_that_are_found_by_name_get_a_rule() {
    let (home, scratch) = (Home::new(), workspace::scratch("keep-rules"));
    let rules = |case: &str, variant: Variant| {
        home.transform(&compiled(case), &scratch, &variant.flags());
        let files = rules_in(tree::read(&scratch));
        files.iter().map(|text| text.lines().skip(1).map(str::trim).collect::<Vec<_>>().join(" ")).collect::<Vec<_>>()
    };
    let rule = |class: &str, fields: &str| format!("-keepclassmembers class listed_atomics.{class} {{ {fields} }}");
    assert_eq!(rules("listed_atomics", Variant::Fu), [rule("Gate", "volatile int open;")]);
    let both =
        [rule("Gate", "volatile boolean open; volatile int open;"), rule("Listed_atomicsKt", "volatile int created;")];
    assert_eq!(rules("listed_atomics", Variant::Both), [both.join(" ")]);
    assert_eq!(rules("only_read_and_written", Variant::Fu), [""; 0]);
}

#[test]
fn in_place_the_rules_follow_the_classes_and_join_androids_folder() {
    let (home, folder) = (Home::new(), workspace::scratch("keep-rules-in-place"));
    tree::copy(&compiled("listed_atomics"), &folder);
    tree::write_file(&folder.join("META-INF/com.android.tools/r8/own.pro"), "# The user's.\n");
    let transform = |variant: Variant| home.command().arg("transform").arg(&folder).args(variant.flags()).succeed();
    transform(Variant::Vh);
    transform(Variant::Fu);
    transform(Variant::Fu).assert_printed(1, "4 files: 0 rewritten (0 from the cache), 0 written, 0 removed");
    let files = tree::read(&folder);
    let folders: Vec<_> = files.keys().filter_map(|path| Some(path.split_once("/atomicfud-")?.0)).collect();
    assert_eq!(folders, ["META-INF/com.android.tools/proguard", "META-INF/com.android.tools/r8", "META-INF/proguard"]);
}

fn compiled(case: &str) -> PathBuf {
    cases::compiled(TOOLCHAIN).join(case)
}

fn rules_in(files: Tree) -> Vec<String> {
    let rules = files.into_iter().filter(|(path, _)| path.starts_with("META-INF/proguard/") && path.ends_with(".pro"));
    rules.map(|(_, text)| String::from_utf8(text).unwrap()).collect()
}

/// ProGuard's command line reads no rules from a jar, as Android's build does, so it is handed them.
fn shrink(jar: &Path, name: &str, rules: &str) -> PathBuf {
    let (output, settings) = (jar.with_extension(format!("{name}.jar")), jar.with_extension(format!("{name}.pro")));
    let libraries: String =
        TOOLCHAIN.runtime().iter().map(|it| format!("-libraryjars '{}'(!META-INF/**)\n", it.display())).collect();
    let text = format!(
        "-injars '{}'\n-outjars '{}'\n-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)\n{libraries}\
         -dontwarn\n-keep class {MAIN_CLASS} {{ public static void main(java.lang.String[]); }}\n{rules}",
        jar.display(),
        output.display()
    );
    fs::write(&settings, text).unwrap();
    let proguard = artifacts::with_dependencies(&["com.guardsquare:proguard-base:7.7.0"]);
    Jdk::current().java(&proguard, "proguard.ProGuard").arg("-include").arg(&settings).succeed();
    output
}
