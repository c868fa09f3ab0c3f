//! Upstream's transformer, which the benchmarks run beside ours.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::jdk::Jdk;
use crate::selection::Variant;
use crate::watcher::Watcher;
use crate::{artifacts, corpus, java_helpers};

/// Enough for its time to stop falling.
const WARM_UP_RUNS: usize = 15;

/// In a fresh JVM with default flags.
pub fn transformer(input: &Path, output: &Path, variant: Variant) -> Command {
    let mut java = Jdk::current().java(&class_path(), "kotlinx.atomicfu.transformer.AtomicFUTransformerKt");
    java.args([input, output]).arg(variant.to_string());
    java
}

/// It loads classes to compute frames, so it needs the library too.
fn class_path() -> Vec<PathBuf> {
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

/// A JVM that has warmed up, and waits for the word to run again.
pub struct Warm(Watcher);

impl Warm {
    /// Each run writes a new folder below `outputs`.
    pub fn start(input: &Path, outputs: &Path) -> Self {
        let mut java = Jdk::current().java(&[java_helpers::helpers(), class_path()].concat(), "WarmUpstream");
        let mut warm = Self(Watcher::start(java.args([input, outputs])));
        for _ in 0..WARM_UP_RUNS {
            warm.run();
        }
        warm
    }

    pub fn run(&mut self) -> Duration {
        self.0.press_enter();
        loop {
            if let Some(nanoseconds) = self.0.next_line().strip_prefix("measured ") {
                return Duration::from_nanos(nanoseconds.parse().expect("a number"));
            }
        }
    }
}
