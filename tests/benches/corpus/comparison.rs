//! The contenders, their rounds, and the table of results.

use std::path::Path;
use std::process::Command;
use std::{fs, thread};

use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::product::{Home, Report};
use atomicfud_tests::statistics::Spread;
use atomicfud_tests::{corpus, selection, upstream, workspace};

use crate::measure::{self, Sample};

const DEFAULT_ROUNDS: usize = 11;

pub fn run() {
    let rounds = selection::number(selection::BENCH_ROUNDS).unwrap_or(DEFAULT_ROUNDS);
    let (input, home, scratch) = (corpus::classes(), Home::new(), workspace::scratch("benchmark"));
    let class_path = upstream::class_path();
    let log = scratch.join("log");

    let ours = |output: &Path| {
        let flags = ["--jvm-variant", "FU", "--no-cache", "--format", "json"];
        let sample = measure::process(home.command().arg("transform").args([&input, output]).args(flags), &log);
        let report: Report = serde_json::from_slice(&fs::read(&log).expect("the log")).expect("the JSON report");
        assert!(report.rewritten > 0 && report.cache_hits == 0, "the engine must do the work: {report:?}");
        sample
    };
    let upstream = |output: &Path| {
        let mut java = Jdk::current().java(&class_path, "kotlinx.atomicfu.transformer.AtomicFUTransformerKt");
        measure::process(java.args([&input, output]).arg("FU"), &log)
    };
    let copy = |output: &Path| measure::process(Command::new("cp").arg("-r").args([&input, output]), &log);
    let contenders: [&dyn Fn(&Path) -> Sample; 3] = [&ours, &upstream, &copy];

    let mut samples = [const { Vec::new() }; 3];
    // Round 0 is not counted: it starts the daemon and fills the page cache.
    for round in 0..=rounds {
        // Each goes first in turn, so that none always inherits the same neighbour's disk writes.
        for contender in (0..contenders.len()).map(|place| (place + round) % contenders.len()) {
            let output = scratch.join(format!("{round}-{contender}"));
            let sample = contenders[contender](&output);
            assert!(output.join("kotlinx/coroutines/JobSupport.class").is_file(), "{} is incomplete", output.display());
            samples[contender].extend((round > 0).then_some(sample));
        }
    }

    let cores = thread::available_parallelism().expect("a number of cores");
    println!("kotlinx.coroutines, FU, {rounds} rounds, {cores} cores, JDK {}\n", Jdk::current().version);
    print_table(samples.map(|samples| Row::of(&samples)), measure::peak_bytes_of(home.status().pid));
}

/// One contender, in milliseconds and megabytes.
struct Row {
    time: Spread,
    peak: f64,
}

impl Row {
    fn of(samples: &[Sample]) -> Self {
        let time = Spread::of(samples.iter().map(|sample| sample.time.as_secs_f64() * 1e3).collect());
        Self { time, peak: megabytes(samples.iter().map(|sample| sample.peak_bytes).max().unwrap_or(0)) }
    }
}

fn print_table([client, upstream, copy]: [Row; 3], daemon_bytes: u64) {
    let daemon = megabytes(daemon_bytes);
    let ours = Row { peak: client.peak + daemon, ..client };
    println!("| Command | Median | Range | Peak memory |\n|---|--:|--:|--:|");
    for (name, row) in [("`atomicfud`, no cache", &ours), ("Upstream, fresh process", &upstream), ("`cp -r`", &copy)] {
        println!("| {name} | {} | {:.1} MB |", row.time, row.peak);
    }
    println!(
        "\n{:.1} times as fast as upstream, in {:.2} of its memory.",
        upstream.time.median / ours.time.median,
        ours.peak / upstream.peak
    );
    println!("{:.2} times the time of `cp -r`.", ours.time.median / copy.time.median);
    println!("The client peaks at {:.1} MB and the daemon at {daemon:.1} MB.", client.peak);
}

fn megabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e6
}
