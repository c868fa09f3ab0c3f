//! A program that stays running and reports in lines, as `atomicfud watch` does.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use wait_timeout::ChildExt;

use crate::command::{PATIENCE, Run};

/// Dropping it kills the process.
pub struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    pub fn start(command: &mut Command) -> Self {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("it starts");
        let (sender, lines) = mpsc::channel();
        let stdout = BufReader::new(child.stdout.take().expect("a pipe"));
        thread::spawn(move || stdout.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self { child, lines }
    }

    /// The report of the next round.
    #[track_caller]
    pub fn next_line(&self) -> String {
        self.lines.recv_timeout(PATIENCE).expect("another round")
    }

    pub fn press_enter(&mut self) {
        self.child.stdin.as_mut().expect("a pipe").write_all(b"\n").expect("it still reads");
    }

    /// The watcher sees nothing of `action` until all of it is done.
    pub fn while_suspended<T>(&self, action: impl FnOnce() -> T) -> T {
        self.signal("STOP");
        let result = action();
        self.signal("CONT");
        result
    }

    /// Presses Ctrl-C, and gives the exit status.
    pub fn interrupt(mut self) -> Option<i32> {
        self.signal("INT");
        self.child.wait_timeout(PATIENCE).expect("it can be awaited")?.code()
    }

    fn signal(&self, name: &str) {
        Command::new("sh").args(["-c", &format!("kill -{name} {}", self.child.id())]).succeed();
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
