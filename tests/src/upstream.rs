//! Upstream's transformer, which the benchmarks run beside ours.

use std::path::{Path, PathBuf};

use crate::command::Run;
use crate::jdk::Jdk;
use crate::{artifacts, corpus, java_helpers};

/// Enough for its time to stop falling.
const WARM_UP_RUNS: usize = 10;

/// It loads classes to compute frames, so it needs the library too.
pub fn class_path() -> Vec<PathBuf> {
    let transformer =
        ["org.jetbrains.kotlinx:atomicfu-transformer:0.31.0", "org.jetbrains.kotlin:kotlin-metadata-jvm:2.2.21"];
    [artifacts::with_dependencies(&transformer), vec![corpus::TOOLCHAIN.library()]].concat()
}

/// The last release that transforms JavaScript.
pub fn javascript_class_path() -> Vec<PathBuf> {
    artifacts::with_dependencies(&[
        "org.jetbrains.kotlinx:atomicfu-transformer:0.23.1",
        "org.jetbrains.kotlin:kotlin-stdlib:1.9.21",
    ])
}

/// The milliseconds of each of `rounds` runs in a JVM that has warmed up.
pub fn warm_times(input: &Path, outputs: &Path, rounds: usize) -> Vec<f64> {
    let mut java = Jdk::current().java(&[java_helpers::helpers(), class_path()].concat(), "WarmUpstream");
    let run = java.args([input, outputs]).arg((WARM_UP_RUNS + rounds).to_string()).succeed();
    let nanoseconds = run.stdout.lines().filter_map(|line| line.strip_prefix("measured ")?.parse::<f64>().ok());
    nanoseconds.skip(WARM_UP_RUNS).map(|time| time / 1e6).collect()
}
