//! Pinned jars from Maven Central, fetched by `mvn` so that the user's mirror and proxy settings apply.
//! Coordinates are `GROUP:ARTIFACT:VERSION`, with `:CLASSIFIER` where there is one, and `@TYPE` for what is no jar.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::command::Run;
use crate::fixture::Fixture;
use crate::tree;

const COPY_GOAL: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

/// One jar, without its dependencies.
pub fn jar(coordinates: &str) -> PathBuf {
    jars(&[coordinates]).remove(0)
}

/// Just these jars, in the order of their file names.
pub fn jars(coordinates: &[&str]) -> Vec<PathBuf> {
    fetch(coordinates, "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>")
}

/// These jars and all that they need at run time.
pub fn with_dependencies(coordinates: &[&str]) -> Vec<PathBuf> {
    fetch(coordinates, "")
}

/// Maven in this folder, in batch mode.
pub fn mvn(folder: &Path) -> Command {
    let mut command = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    // These JVMs are too short-lived to gain from the optimising compiler.
    let options = format!("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC {}", env::var("MAVEN_OPTS").unwrap_or_default());
    command.current_dir(folder).env("MAVEN_OPTS", options).args(["--batch-mode", "--no-transfer-progress"]);
    command
}

fn fetch(coordinates: &[&str], exclusions: &str) -> Vec<PathBuf> {
    let dependencies: String = coordinates.iter().map(|one| dependency(one, exclusions)).collect();
    let pom = format!(
        "<project><modelVersion>4.0.0</modelVersion><groupId>dev.atomicfud</groupId><artifactId>fixture</artifactId>\
         <version>0</version><packaging>pom</packaging><dependencies>{dependencies}</dependencies></project>"
    );
    let name = coordinates[0].split(':').skip(1).collect::<Vec<_>>().join("-");
    let folder = Fixture::named(&name).made_from(&pom).get_or_build(|folder| {
        tree::write_file(&folder.join("pom.xml"), &pom);
        mvn(folder).args(["--quiet", COPY_GOAL, "-DincludeScope=runtime", "-DoutputDirectory=jars"]).succeed();
    });
    let entries = fs::read_dir(folder.join("jars")).expect("Maven has copied the jars");
    let mut jars: Vec<PathBuf> = entries.map(|entry| entry.expect("a folder entry").path()).collect();
    jars.sort();
    jars
}

fn dependency(coordinates: &str, exclusions: &str) -> String {
    let (coordinates, kind) = coordinates
        .split_once('@')
        .map_or((coordinates, String::new()), |(rest, kind)| (rest, format!("<type>{kind}</type>")));
    let tags = ["groupId", "artifactId", "version", "classifier"];
    let parts: String =
        tags.iter().zip(coordinates.split(':')).map(|(tag, part)| format!("<{tag}>{part}</{tag}>")).collect();
    format!("<dependency>{parts}{kind}{exclusions}</dependency>")
}
