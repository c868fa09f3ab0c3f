//! A copy of a Maven project, with a daemon of its own.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use atomicfud_tests::command::{Finished, Run};
use atomicfud_tests::product::{self, Home};
use atomicfud_tests::{artifacts, tree, workspace};

pub struct Project {
    folder: PathBuf,
    home: Home,
}

impl Project {
    /// Copies a folder of the checkout to a path that a shell or a wrong encoding would spoil.
    pub fn copy(source: &str, name: &str) -> Self {
        install_plugin();
        let folder = workspace::scratch(&format!("maven-{name}")).join("Zoë's café & $HOME");
        let mut files = tree::read(&workspace::root().join(source));
        files.retain(|path, _| !path.split('/').any(|part| part == "target"));
        tree::write(&folder, &files);
        Self { folder, home: Home::new() }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        relative.split('/').fold(self.folder.clone(), |path, part| path.join(part))
    }

    /// Maven in this project, which has to find the binary as an artifact.
    pub fn mvn(&self, arguments: &[&str]) -> Command {
        let mut command = mvn(&self.folder);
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

/// Asserts that the log holds `text` this many times.
#[track_caller]
pub fn assert_logged(build: &Finished, times: usize, text: &str) {
    assert_eq!(build.stdout.matches(text).count(), times, "`{text}` in {build}");
}

/// Installs what this checkout holds, so that no test judges a plugin or a binary left by an earlier build.
fn install_plugin() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let mut binary = OsString::from("-Datomicfud.binary=");
        binary.push(product::binary());
        let modules = ["--projects", "binary,maven-plugin", "--also-make"];
        mvn(workspace::root()).args(["install", "-Dmaven.test.skip"]).args(modules).arg(binary).succeed();
    });
}

fn mvn(folder: &Path) -> Command {
    let mut command = artifacts::mvn();
    // These JVMs are too short-lived to gain from the optimising compiler.
    let options = format!("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC {}", env::var("MAVEN_OPTS").unwrap_or_default());
    command.current_dir(folder).env("MAVEN_OPTS", options).arg("--no-transfer-progress");
    command
}
