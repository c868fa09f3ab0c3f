//! Wall time and peak resident memory of processes, as Linux reports them.

use std::fs::{self, File};
use std::mem::MaybeUninit;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use atomicfud_tests::command::TIMEOUT;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub time: Duration,
    pub peak_bytes: Option<u64>,
}

/// Runs `command`, which must succeed, from its start to its exit. What it prints goes to `log`.
pub fn process(command: &mut Command, log: &Path) -> Sample {
    let output = File::create(log).expect("the log can be made");
    command.stdin(Stdio::null()).stderr(output.try_clone().expect("a second handle")).stdout(output);
    // A child's peak starts at its parent's, so forget what preparing the input took.
    fs::write("/proc/self/clear_refs", "5").expect("the peak can be reset");

    let start = Instant::now();
    #[expect(clippy::zombie_processes, reason = "wait4 reaps it, since only that reports its memory")]
    let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let pid = child.id().cast_signed();
    let (ended, watchdog) = mpsc::channel::<()>();
    thread::spawn(move || {
        if watchdog.recv_timeout(TIMEOUT) == Err(RecvTimeoutError::Timeout) {
            child.kill().expect("the child can be killed");
        }
    });
    let (mut status, mut usage) = (0, MaybeUninit::<libc::rusage>::zeroed());
    // SAFETY: both pointers are to live values of the right types, and all zeroes is a valid `rusage`.
    let (reaped, usage) = unsafe { (libc::wait4(pid, &raw mut status, 0, usage.as_mut_ptr()), usage.assume_init()) };
    let time = start.elapsed();
    drop(ended);

    assert!(reaped == pid && status == 0, "{command:?} failed:\n{}", fs::read_to_string(log).unwrap_or_default());
    Sample { time, peak_bytes: u64::try_from(usage.ru_maxrss).ok().map(|kibibytes| kibibytes * 1024) }
}

/// The most that a running process has held since it started.
pub fn peak_bytes_of(pid: u32) -> u64 {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).expect("the process is running");
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse::<u64>().ok());
    kibibytes.expect("Linux reports the peak") * 1024
}
