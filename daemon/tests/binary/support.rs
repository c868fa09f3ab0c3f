//! A project folder with a home of its own, and class files made by hand.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use atomicfud_tests::command::{Finished, Run};
use atomicfud_tests::product::Home;
use atomicfud_tests::tree::{self, Tree};
use serde_json::Value;
use tempfile::TempDir;

/// The working folder of the commands. It starts with two classes and a resource in `in`.
pub struct Project {
    pub home: Home,
    folder: TempDir,
}

impl Project {
    pub fn new() -> Self {
        let project = Self { home: Home::new(), folder: TempDir::new().unwrap() };
        project.write("in/a/First.class", class("a/First"));
        project.write("in/a/b/Second.class", class("a/b/Second"));
        project.write("in/notes.txt", "a resource");
        project
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.folder.path().join(relative)
    }

    pub fn write(&self, relative: &str, content: impl AsRef<[u8]>) {
        tree::write_file(&self.path(relative), content);
    }

    pub fn remove(&self, relative: &str) {
        fs::remove_file(self.path(relative)).unwrap();
    }

    pub fn tree(&self, relative: &str) -> Tree {
        tree::read(&self.path(relative))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.home.command();
        command.current_dir(self.folder.path()).args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Finished {
        self.command(arguments).finish()
    }

    /// The JSON report of a command that must succeed.
    #[track_caller]
    pub fn report(&self, arguments: &[&str]) -> Value {
        json(&self.command(arguments).args(["--format", "json"]).succeed())
    }

    /// Transforms `in` to `out`.
    #[track_caller]
    pub fn transform(&self) -> Value {
        self.report(&["transform", "in", "out"])
    }

    /// A file in the folder of this build's daemon.
    pub fn daemon_file(&self, name: &str) -> PathBuf {
        let mut builds = fs::read_dir(self.home.path().join("daemons")).unwrap();
        builds.next().expect("a command has looked for the daemon").unwrap().path().join(name)
    }
}

#[track_caller]
pub fn json(finished: &Finished) -> Value {
    serde_json::from_str(&finished.stdout).unwrap_or_else(|error| panic!("{error}: {finished}"))
}

/// An empty public class for Java 8.
pub fn class(name: &str) -> Vec<u8> {
    padded_class(name, 0)
}

/// The same with `padding` bytes in an attribute that a JVM ignores.
pub fn padded_class(name: &str, padding: u32) -> Vec<u8> {
    let mut bytes = vec![0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52, 0, 6];
    for text in [name, "java/lang/Object", "Padding"] {
        bytes.push(1);
        bytes.extend((text.len() as u16).to_be_bytes());
        bytes.extend(text.as_bytes());
    }
    bytes.extend([7, 0, 1, 7, 0, 2]);
    // Access, this class, superclass, no interfaces, fields or methods, and one attribute with its name.
    bytes.extend([0x21, 4, 5, 0, 0, 0, 1, 3].into_iter().flat_map(u16::to_be_bytes));
    bytes.extend(padding.to_be_bytes());
    bytes.resize(bytes.len() + padding as usize, 0);
    bytes
}
