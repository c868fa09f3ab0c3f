//! The plugin asks for the binary by its own version, so everything must share one.

use std::fs;
use std::process::Command;

use atomicfud_tests::command::Run;
use atomicfud_tests::{product, workspace};

#[test]
fn the_poms_and_the_manual_have_the_version_of_the_binary() {
    let printed = Command::new(product::binary()).arg("--version").succeed().stdout;
    let version = printed.split_whitespace().nth(1).expect("a second word");

    let root = read("pom.xml");
    let modules: Vec<String> = elements(&root, "module").map(|module| format!("{module}/pom.xml")).collect();
    assert!(!modules.is_empty());
    // A POM's first version is its own or its parent's.
    let places = modules.iter().map(|pom| (pom.as_str(), "version"));
    let others =
        [("pom.xml", "version"), ("docs/maven.md", "version"), ("examples/maven/pom.xml", "atomicfud.version")];
    for (file, tag) in places.chain(others) {
        assert_eq!(elements(&read(file), tag).next(), Some(version), "in {file}");
    }
}

fn read(file: &str) -> String {
    fs::read_to_string(workspace::root().join(file)).unwrap_or_else(|error| panic!("{file}: {error}"))
}

fn elements<'a>(xml: &'a str, tag: &'a str) -> impl Iterator<Item = &'a str> {
    xml.split('<').filter_map(move |part| part.strip_prefix(tag)?.strip_prefix('>'))
}
