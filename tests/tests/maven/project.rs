//! A copy of a Maven project, with a daemon of its own.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use atomicfud_tests::product::{self, Home};
use atomicfud_tests::{artifacts, tree, workspace};

pub struct Project {
    folder: PathBuf,
    home: Home,
}

impl Project {
    pub fn copy(source: &str, name: &str) -> Self {
        product::install_plugins();
        Self { folder: workspace::copy_project(source, &format!("maven-{name}")), home: Home::new() }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        relative.split('/').fold(self.folder.clone(), |path, part| path.join(part))
    }

    /// Maven in this project, which has to find the binary as an artifact.
    pub fn mvn(&self, arguments: &[&str]) -> Command {
        let mut command = artifacts::mvn(&self.folder);
        command.env("ATOMICFUD_HOME", self.home.path()).env_remove("ATOMICFUD_BINARY");
        // Kotlin's own daemon would outlive the test by half an hour.
        command.arg("-Dkotlin.compiler.daemon=false");
        command.arg(concat!("-Datomicfud.version=", env!("CARGO_PKG_VERSION"))).args(arguments);
        command
    }

    #[track_caller]
    pub fn edit(&self, file: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.path(file)).expect("a source file");
        assert!(text.contains(old), "{file} has no `{old}`");
        tree::write_file(&self.path(file), text.replace(old, new));
    }
}
