//! Times our Gradle task's action beside upstream's, in the same builds. See `docs/benchmarks.md`.

use std::fs;

use atomicfud_tests::command::Run;
use atomicfud_tests::gradle::Project;
use atomicfud_tests::statistics::Spread;
use atomicfud_tests::{corpus, selection};

const CONTENDERS: [&str; 2] = ["ours", "upstream"];

fn main() {
    let rounds = selection::number(selection::BENCH_ROUNDS).unwrap_or(5);
    let project = Project::copy("tests/gradle/projects/benchmark", "benchmark");
    let corpus = format!("-Pcorpus={}", corpus::classes().display());
    let mut times = [Vec::new(), Vec::new()];
    // Round 0 is not counted: it starts the daemon and fills the page cache.
    for round in 0..=rounds {
        project.home.command().args(["cache", "clear"]).succeed();
        let mut tasks = CONTENDERS.map(|name| format!(":{name}:transformMainAtomicfu"));
        tasks.rotate_left(round % 2);
        let build = project.gradle(&[&corpus]).args(tasks).succeed();
        for (name, times) in CONTENDERS.iter().zip(&mut times) {
            let prefix = format!("measured {name} ");
            let nanoseconds = build.stdout.lines().find_map(|line| line.strip_prefix(&prefix)?.parse::<f64>().ok());
            times.extend((round > 0).then_some(nanoseconds.unwrap_or_else(|| panic!("{build}")) / 1e6));
            let output = project.path(&format!("{name}/build"));
            assert!(output.join("classes/atomicfu/main/kotlinx/coroutines/JobSupport.class").is_file(), "{build}");
            // Just after a deletion ext4 is slow to create files, as it passes over each inode that was freed.
            fs::rename(output, project.path(&format!("{name}-{round}"))).expect("the output can be moved aside");
        }
    }
    let [ours, upstream] = times.map(Spread::of);
    println!("| Task action | Median | Range |\n|---|--:|--:|\n| `atomicfud` | {ours} |\n| Upstream | {upstream} |");
    println!("\n{:.1} times as fast, over {rounds} rounds.", upstream.median / ours.median);
}
