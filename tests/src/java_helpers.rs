//! Compiles and starts the programs in `tests/java`, which judge class files with ASM and the JVM, not our engine.

use std::path::PathBuf;

use crate::command::{Finished, Run};
use crate::fixture::Fixture;
use crate::jdk::{self, Jdk};
use crate::{artifacts, tree, workspace};

const ASM: [&str; 2] = ["org.ow2.asm:asm:9.9", "org.ow2.asm:asm-tree:9.9"];

/// Runs a helper on `jobs`, which it gets as the lines of a file: there are too many for a command line.
pub fn run(jdk: &Jdk, main_class: &str, class_path: &[PathBuf], jobs: &[String]) -> Finished {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    tree::write_file(file.path(), jobs.join("\n"));
    jdk.java(&[&helpers(), class_path].concat(), main_class).arg(file.path()).succeed()
}

/// Their class path.
pub fn helpers() -> Vec<PathBuf> {
    let folder = workspace::root().join("tests/java");
    let sources = tree::read(&folder);
    let mut class_path = artifacts::jars(&ASM);
    let classes =
        Fixture::named("java-helpers").made_from(ASM.concat()).made_from_files(&sources).get_or_build(|classes| {
            Jdk::current()
                .tool("javac")
                .current_dir(&folder)
                .args(["--release", "17", "-Xlint:all", "-Werror", "-cp"])
                .arg(jdk::class_path(&class_path))
                .arg("-d")
                .arg(classes)
                .args(sources.keys())
                .succeed();
        });
    class_path.push(classes);
    class_path
}
