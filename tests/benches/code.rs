//! Times the code that we generate with JMH, beside hand-written code, upstream's output and the library's boxes. See
//! `docs/benchmarks.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::{self, Jdk};
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::product::Home;
use atomicfud_tests::selection::Variant;
use atomicfud_tests::statistics::Spread;
use atomicfud_tests::{artifacts, selection, tree, upstream, workspace};
use serde_json::Value;

const TOOLCHAIN: Toolchain = Toolchain::DEFAULT;
const OPERATIONS: [&str; 4] = ["counter", "stack", "array", "allocation"];

fn main() {
    let (rounds, scratch) = (selection::number(selection::BENCH_ROUNDS).unwrap_or(3), workspace::scratch("jmh"));
    let boxed = TOOLCHAIN.compile("jmh", &kotlin::sources(&[("Subjects.kt", include_str!("../jmh/Subjects.kt"))]));
    let jmh = artifacts::with_dependencies(&["org.openjdk.jmh:jmh-generator-annprocess:1.37"]);
    let shared = [&[scratch.join("measured")], &jmh[..], &TOOLCHAIN.runtime()].concat();
    let processor = ["-processor", "org.openjdk.jmh.generators.BenchmarkProcessor", "-Xlint:-processing"];
    compile("measured", &shared[0], &[&shared[1..], std::slice::from_ref(&boxed)].concat(), &processor);

    let contenders = contenders(&boxed, &scratch);
    let mut samples = BTreeMap::<(usize, String), (Vec<f64>, Vec<f64>)>::new();
    // A fork of each in turn, so that a slow minute of the machine falls on them all.
    for _ in 0..rounds {
        for (number, (_, class_path)) in contenders.iter().enumerate() {
            for (operation, nanoseconds, bytes) in measure(&[&class_path[..], &shared].concat(), &scratch) {
                let (times, allocations) = samples.entry((number, operation)).or_default();
                times.extend(nanoseconds);
                allocations.push(bytes);
            }
        }
    }
    println!("| Code | Counter | Stack | Array | New object |\n|---|--:|--:|--:|--:|");
    for (number, (name, _)) in contenders.iter().enumerate() {
        let cells = OPERATIONS.map(|operation| {
            let (times, bytes) = samples[&(number, operation.to_owned())].clone();
            let Spread { median, fastest, slowest } = Spread::of(times);
            format!("{median:.1} ns ({fastest:.1} to {slowest:.1}), {:.0} B", Spread::of(bytes).slowest)
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
}

/// Each with the class path that holds its subjects.
fn contenders(boxed: &Path, scratch: &Path) -> Vec<(String, Vec<PathBuf>)> {
    let (home, mut contenders) = (Home::new(), Vec::new());
    for (variant, by_hand) in [(Variant::Fu, "updaters"), (Variant::Vh, "handles")] {
        let [ours, hand, theirs] = ["ours", "hand", "upstream"].map(|name| scratch.join(format!("{name}-{variant}")));
        home.transform(boxed, &ours, &variant.flags());
        upstream::transformer(boxed, &theirs, variant).succeed();
        // `Node` has no atomic, so the hand-written code shares Kotlin's.
        tree::write_file(&hand.join("subjects/Node.class"), &tree::read(boxed)["subjects/Node.class"]);
        compile(by_hand, &hand, &[std::slice::from_ref(&hand), &TOOLCHAIN.runtime()].concat(), &[]);
        let named = [("`atomicfud`", ours), ("By hand", hand), ("Upstream", theirs)];
        contenders.extend(named.map(|(name, classes)| (format!("{name}, `{variant}`"), vec![classes])));
    }
    contenders.push(("The library's boxes".to_owned(), vec![boxed.to_owned(), TOOLCHAIN.library()]));
    contenders
}

fn compile(folder: &str, classes: &Path, class_path: &[PathBuf], flags: &[&str]) {
    let sources = workspace::root().join("tests/jmh/src").join(folder);
    let mut javac = Jdk::current().tool("javac");
    javac.current_dir(&sources).args(["-Xlint:all,-path", "-Werror"]).args(flags).arg("-d").arg(classes);
    javac.arg("-cp").arg(jdk::class_path(class_path)).args(tree::read(&sources).keys()).succeed();
}

/// For each operation: the nanoseconds of each iteration, and the bytes that it allocates.
fn measure(class_path: &[PathBuf], scratch: &Path) -> Vec<(String, Vec<f64>, f64)> {
    let results = scratch.join("results.json");
    let mut java = Jdk::current().java(class_path, "org.openjdk.jmh.Main");
    java.args("-f 1 -wi 3 -w 300ms -i 3 -r 300ms -bm avgt -tu ns -prof gc -foe true -rf json".split(' '));
    java.args(["-jvmArgs", "-XX:+UseSerialGC -Xmn16m", "-rff"]).arg(&results).succeed();
    let results: Vec<Value> = serde_json::from_slice(&fs::read(results).expect("JMH's results")).expect("JSON");
    let read = |result: &Value| {
        let operation = result["benchmark"].as_str()?.rsplit('.').next()?.to_owned();
        let times = serde_json::from_value(result["primaryMetric"]["rawData"][0].clone()).ok()?;
        Some((operation, times, result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"].as_f64()?))
    };
    results.iter().map(|result| read(result).expect("a result has its times and allocations")).collect()
}
