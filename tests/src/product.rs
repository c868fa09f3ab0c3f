//! The `atomicfud` binary, run as a user runs it.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Once};
use std::thread;

use serde::Deserialize;
use tempfile::TempDir;

use crate::command::{Finished, Run};
use crate::{artifacts, workspace};

/// The binary under test: that of `ATOMICFUD_BINARY`, or else the release build.
pub fn binary() -> PathBuf {
    let built = || workspace::target().join("release").join(format!("atomicfud{}", env::consts::EXE_SUFFIX));
    let path = env::var_os("ATOMICFUD_BINARY").map_or_else(built, PathBuf::from);
    assert!(path.is_file(), "{} is missing: run `cargo build --release` first", path.display());
    path
}

/// Installs what this checkout holds, so that no test judges a plugin or a binary left by an earlier build.
pub fn install_plugins() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let mut property = OsString::from("-Datomicfud.binary=");
        property.push(binary());
        artifacts::mvn(workspace::root()).args(["install", "-Dmaven.test.skip"]).arg(property).succeed();
    });
}

/// A temporary `ATOMICFUD_HOME`. Dropping it stops its daemon.
pub struct Home {
    folder: Arc<TempDir>,
    binary: PathBuf,
}

/// One run of `transform`.
#[derive(Clone, Debug)]
pub struct Transformed {
    pub finished: Finished,
    pub report: Report,
}

/// What the contract promises of the JSON report of `transform`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Report {
    pub files: usize,
    pub rewritten: usize,
    pub cache_hits: usize,
    pub cache_misses: usize,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Diagnostic {
    pub severity: String,
    pub code: String,
    pub message: String,
    pub file: Option<String>,
    pub line: Option<u32>,
}

/// What the contract promises of the JSON of `status`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub struct Status {
    pub pid: u32,
    pub port: u16,
}

impl Home {
    pub fn new() -> Self {
        Self { folder: TempDir::with_prefix("atomicfud-home-").expect("a temporary folder").into(), binary: binary() }
    }

    /// The same folder, used by another binary.
    pub fn sharing(other: &Self, binary: PathBuf) -> Self {
        Self { folder: Arc::clone(&other.folder), binary }
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// The binary with this home, ready for arguments.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.binary);
        command.env("ATOMICFUD_HOME", self.path());
        command
    }

    /// Runs `transform`, which may refuse the input but must print its report.
    #[track_caller]
    pub fn try_transform(&self, input: &Path, output: &Path, flags: &[&str]) -> Transformed {
        let finished =
            self.command().arg("transform").args([input, output]).args(["--format", "json"]).args(flags).finish();
        let report = parse(&finished);
        Transformed { finished, report }
    }

    /// Runs `transform`, which must succeed.
    #[track_caller]
    pub fn transform(&self, input: &Path, output: &Path, flags: &[&str]) -> Report {
        let Transformed { finished, report } = self.try_transform(input, output, flags);
        assert_eq!(finished.code, Some(0), "{finished}");
        report
    }

    /// The status of the daemon, which must be running.
    #[track_caller]
    pub fn status(&self) -> Status {
        parse(&self.command().args(["status", "--format", "json"]).succeed())
    }
}

impl Default for Home {
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Home {
    fn drop(&mut self) {
        // On a thread of its own, since a second panic in a test that is already failing would abort the run.
        let stopped = thread::scope(|scope| scope.spawn(|| self.command().arg("stop").finish()).join());
        assert!(stopped.is_ok() || thread::panicking(), "the daemon of {} did not stop", self.path().display());
    }
}

#[track_caller]
fn parse<T: serde::de::DeserializeOwned>(finished: &Finished) -> T {
    serde_json::from_str(&finished.stdout)
        .unwrap_or_else(|error| panic!("not the contract's JSON ({error}): {finished}"))
}
