//! Runs a command to its end, or to a time-out.

use std::fmt;
use std::fs::File;
use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

/// Ends a hang. It is far above what any step takes on a busy machine, so no result depends on speed.
pub const TIMEOUT: Duration = Duration::from_secs(15 * 60);

/// The same for something that should happen at once.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// Waits until `holds` says so.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "gave up waiting for: {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// A command that has ended. It displays as everything that a failure message needs.
#[derive(Clone, Debug)]
pub struct Finished {
    pub command: String,
    /// `None` when a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// Ways to run a [`Command`], none of which can hang.
pub trait Run {
    /// Kills the process and panics when it outlasts `timeout`.
    fn finish_within(&mut self, timeout: Duration) -> Finished;

    /// Accepts any exit status.
    #[track_caller]
    fn finish(&mut self) -> Finished {
        self.finish_within(TIMEOUT)
    }

    /// Panics unless the exit status is 0.
    #[track_caller]
    fn succeed(&mut self) -> Finished {
        let finished = self.finish();
        assert_eq!(finished.code, Some(0), "{finished}");
        finished
    }
}

impl Run for Command {
    #[track_caller]
    fn finish_within(&mut self, timeout: Duration) -> Finished {
        let command = format!("{self:?}");
        // Files rather than pipes: a grandchild that keeps one open cannot block the reader.
        let [stdout, stderr] = [(); 2].map(|()| tempfile::tempfile().expect("a temporary file"));
        let share = |file: &File| file.try_clone().expect("a second handle");
        let spawned = self.stdin(Stdio::null()).stdout(share(&stdout)).stderr(share(&stderr)).spawn();
        let mut child = spawned.unwrap_or_else(|error| panic!("cannot start {command}: {error}"));
        let status = child.wait_timeout(timeout).expect("the child can be awaited");
        if status.is_none() {
            child.kill().and_then(|()| child.wait()).expect("the child can be killed");
        }
        let code = status.and_then(|status| status.code());
        let finished = Finished { command, code, stdout: captured(stdout), stderr: captured(stderr) };
        assert!(status.is_some(), "no end after {timeout:?}: {finished}");
        finished
    }
}

impl Finished {
    /// Asserts that the two streams together hold `text` this many times.
    #[track_caller]
    pub fn assert_printed(&self, times: usize, text: &str) {
        assert_eq!(self.stdout.matches(text).count() + self.stderr.matches(text).count(), times, "`{text}` in {self}");
    }
}

impl fmt::Display for Finished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { command, code, stdout, stderr } = self;
        write!(f, "{command}\nexit status: {code:?}\n--- stdout\n{stdout}--- stderr\n{stderr}")
    }
}

fn captured(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes)).expect("captured output can be read");
    String::from_utf8_lossy(&bytes).replace("\r\n", "\n")
}
