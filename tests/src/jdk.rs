//! The JDKs that run transformed code.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::command::Run;

/// Lists the homes of more JDKs, separated as in `PATH`.
pub const MORE_JDKS: &str = "ATOMICFUD_TEST_JDKS";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jdk {
    pub home: PathBuf,
    /// The feature release, such as 17.
    pub version: u32,
}

impl Jdk {
    /// The JDK of `JAVA_HOME`, or else of the `java` on the `PATH`.
    pub fn current() -> &'static Self {
        static CURRENT: OnceLock<Jdk> = OnceLock::new();
        CURRENT.get_or_init(|| match env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            Some(home) => Self::ask(&Path::new(&home).join("bin/java")),
            None => Self::ask(Path::new("java")),
        })
    }

    /// The current JDK, then those of [`MORE_JDKS`].
    pub fn all() -> Vec<Self> {
        let homes = env::var_os(MORE_JDKS).unwrap_or_default();
        let more = env::split_paths(&homes).filter(|home| !home.as_os_str().is_empty());
        let more = more.map(|home| Self::ask(&home.join("bin/java"))).filter(|jdk| jdk != Self::current());
        std::iter::once(Self::current().clone()).chain(more).collect()
    }

    /// One of the JDK's programs, such as `javac` or `jar`.
    pub fn tool(&self, name: &str) -> Command {
        Command::new(self.home.join("bin").join(name))
    }

    /// `java`, ready for the arguments of `main_class`.
    pub fn java(&self, entries: &[PathBuf], main_class: &str) -> Command {
        let mut command = self.tool("java");
        command.arg("-Dfile.encoding=UTF-8").arg("-cp").arg(class_path(entries)).arg(main_class);
        command
    }

    fn ask(java: &Path) -> Self {
        let settings = Command::new(java).args(["-XshowSettings:properties", "-version"]).succeed();
        let property = |name: &str| {
            let found = settings.stderr.lines().find_map(|line| line.trim().strip_prefix(name)?.strip_prefix(" = "));
            found.unwrap_or_else(|| panic!("no {name} in {settings}"))
        };
        let version = property("java.specification.version").trim_start_matches("1.").parse();
        Self { home: property("java.home").into(), version: version.expect("a feature release is a number") }
    }
}

/// Joins folders and jars with the platform's separator.
pub fn class_path(entries: &[PathBuf]) -> OsString {
    env::join_paths(entries).expect("no entry holds the separator")
}
