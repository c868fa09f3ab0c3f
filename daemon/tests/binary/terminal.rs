//! Colour and progress show on a terminal, and nowhere else.
#![cfg(unix)]

use std::fs::{self, File};
use std::process::Command;
use std::thread;

use atomicfud_tests::command::{Run, eventually};
use atomicfud_tests::product;

use crate::support::Project;

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let project = Project::new();
    let has_colour = |command: &mut Command| {
        let run = command.finish();
        run.assert_printed(1, "[missing-input]");
        (run.stdout + &run.stderr).contains("\u{1b}[31m")
    };
    let arguments = ["transform", "absent"];
    assert!(has_colour(&mut on_terminal(&project, &arguments)));
    assert!(!has_colour(on_terminal(&project, &arguments).env("NO_COLOR", "1")));
    assert!(!has_colour(&mut project.command(&arguments)));
}

#[test]
fn long_work_shows_what_it_is_doing() {
    let project = Project::new();
    project.transform();
    // Holding the output's lock makes the run last until the progress has been seen.
    let mut files = fs::read_dir(project.home.path().join("outputs")).unwrap().map(|entry| entry.unwrap().path());
    let lock = File::open(files.find(|path| path.extension().unwrap() == "lock").unwrap()).unwrap();
    lock.lock().unwrap();
    thread::scope(|scope| {
        scope.spawn(|| on_terminal(&project, &["transform", "in", "out"]).succeed().assert_printed(1, "3 files: "));
        eventually("progress shows", || {
            fs::read_to_string(project.path("screen")).is_ok_and(|screen| screen.contains("reading in"))
        });
        lock.unlock().unwrap();
    });
}

#[test]
fn help_has_examples() {
    for arguments in [&["--help"][..], &["transform", "--help"], &["watch", "--help"]] {
        Project::new().command(arguments).succeed().assert_printed(1, "Examples:");
    }
}

/// What the terminal shows also goes to the file `screen`.
fn on_terminal(project: &Project, arguments: &[&str]) -> Command {
    let script = "import os, pty, sys\nscreen = open('screen', 'wb', 0)\n\
                  def read(fd):\n data = os.read(fd, 1024); screen.write(data); return data\n\
                  sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:], read)))";
    let mut command = Command::new("python3");
    command.args(["-c", script]).arg(product::binary()).args(arguments).current_dir(project.path(""));
    command.env("ATOMICFUD_HOME", project.home.path()).env("TERM", "xterm").env_remove("NO_COLOR");
    command
}
