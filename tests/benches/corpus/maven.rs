//! The Maven goal's own time, on a module of three classes.

use std::path::{Path, PathBuf};
use std::time::Duration;

use atomicfud_tests::command::Run;
use atomicfud_tests::product::{self, Home};
use atomicfud_tests::{artifacts, corpus, kotlin, tree};

const SOURCE: &str = "
import kotlinx.atomicfu.*
class Counter { private val count = atomic(0); fun next() = count.incrementAndGet() }
class Gate { private val isOpen = atomic(true); fun close() = isOpen.compareAndSet(true, false) }
class Slot { private val held = atomic<String?>(null); fun add(text: String) = held.update { it.orEmpty() + text } }
";

const POM: &str = concat!(
    "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>small</artifactId>",
    "<version>1</version><properties><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>",
    "<build><plugins><plugin><groupId>dev.atomicfud</groupId><artifactId>atomicfud-maven-plugin</artifactId><version>",
    env!("CARGO_PKG_VERSION"),
    "</version><executions><execution><goals><goal>transform</goal></goals></execution></executions></plugin>",
    "</plugins></build></project>",
);

pub struct SmallModule {
    pub classes: PathBuf,
    folder: PathBuf,
    home: Home,
}

impl SmallModule {
    pub fn new(folder: &Path) -> Self {
        product::install_plugins();
        tree::write_file(&folder.join("pom.xml"), POM);
        let classes = corpus::TOOLCHAIN.compile("small", &kotlin::sources(&[("Small.kt", SOURCE)]));
        Self { classes, folder: folder.to_owned(), home: Home::new() }
    }

    /// By the clock of Maven's log: from the goal's heading, which comes before its plugin is loaded, to the next line
    /// after its report.
    pub fn time_goal(&self, output: &Path) -> Duration {
        self.home.command().args(["cache", "clear"]).succeed();
        let mut mvn = artifacts::mvn(&self.folder);
        mvn.env_remove("MAVEN_OPTS").env_remove("ATOMICFUD_BINARY").env("ATOMICFUD_HOME", self.home.path());
        mvn.arg(format!("-Datomicfu.input={}", self.classes.display()));
        mvn.arg(format!("-Datomicfu.output={}", output.display()));
        let build = mvn.args(["-Dorg.slf4j.simpleLogger.showDateTime=true", "process-classes"]).succeed();
        let from_heading = build.stdout.lines().skip_while(|line| !line.contains(":transform ("));
        let lines: Vec<&str> = from_heading.take(3).collect();
        assert!(lines.len() == 3 && lines[1].contains("Rewrote 3 of 4 files (0 from the cache)"), "{build}");
        let clock = |line: &str| line.split(' ').next()?.parse::<u64>().ok();
        let (start, end) = clock(lines[0]).zip(clock(lines[2])).unwrap_or_else(|| panic!("no times in {build}"));
        Duration::from_millis(end - start)
    }
}
