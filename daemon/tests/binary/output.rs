//! The client writes what changed, removes what it wrote and no longer needs, and leaves all else alone.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::SystemTime;

use atomicfud_tests::tree;
use sha2::{Digest, Sha256};

use crate::support::{Project, class, padded_class};

#[test]
fn classes_without_atomics_and_other_files_are_copied_whatever_their_names_and_sizes() {
    let project = Project::new();
    project.write("in/it's $HOME; `é` -x/Ünï cödé.class", class("Unicode"));
    project.write("in/empty.txt", "");
    project.write("in/film.bin", vec![7; 17 << 20]);
    // More than one manifest message lists, and more than the client holds in memory.
    (0..600).for_each(|n| project.write(&format!("in/many/C{n}.class"), class(&format!("many/C{n}"))));
    (0..3).for_each(|n| project.write(&format!("in/Big{n}.class"), padded_class(&format!("Big{n}"), 12 << 20)));
    let input = project.tree("in");
    for arguments in [&["transform", "in", "new/out"][..], &["transform", "in", "alone", "--no-daemon"]] {
        let report = project.report(arguments);
        assert_eq!([&report["files"], &report["written"], &report["rewritten"]], [input.len(), input.len(), 0]);
        assert_eq!(tree::differences(&input, &project.tree(arguments[2])), [""; 0]);
    }
}

#[test]
fn only_files_whose_bytes_differ_are_written() {
    let project = Project::new();
    project.transform();
    let paths = ["out/a/First.class", "out/a/b/Second.class", "out/notes.txt"].map(|path| project.path(path));
    let backdate = |path| File::options().write(true).open(path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    paths.iter().for_each(backdate);
    project.write("in/a/First.class", class("a/Fixst"));

    let run = project.run(&["transform", "in", "out", "--verbose"]);
    assert_eq!(run.stdout, "wrote a/First.class\n3 files: 0 rewritten (0 from the cache), 1 written, 0 removed\n");
    let is_untouched = paths.map(|path| fs::metadata(path).unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH);
    assert_eq!(is_untouched, [false, true, true]);
    assert_eq!(project.tree("out"), project.tree("in"));
}

#[test]
fn outputs_go_with_their_inputs_and_other_files_stay() {
    let project = Project::new();
    project.write("in/shared.txt", "both tools write this");
    project.write("out/shared.txt", "both tools write this");
    project.write("out/a/Java.class", class("a/Java"));
    project.transform();
    project.write("out/notes.txt", "another tool took this over");
    tree::make_empty(&project.path("in"));

    assert_eq!(project.transform()["removed"], 2);
    assert_eq!(Vec::from_iter(project.tree("out").keys()), ["a/Java.class", "notes.txt", "shared.txt"]);
    assert!(!project.path("out/a/b").exists());
}

#[test]
fn a_file_may_become_a_folder_and_back() {
    let project = Project::new();
    project.transform();
    project.remove("in/notes.txt");
    project.write("in/notes.txt/inner.txt", "now in a folder");
    fs::remove_dir_all(project.path("in/a/b")).unwrap();
    project.write("in/a/b", "now a file");
    project.transform();
    assert_eq!(project.tree("out"), project.tree("in"));
}

#[test]
fn a_damaged_output_is_repaired() {
    let project = Project::new();
    project.transform();
    project.write("out/a/First.class", "damaged");
    project.remove("out/notes.txt");
    project.write("out/.atomicfud-staging/a/Half.class", "left by a killed run");
    assert_eq!(project.transform()["written"], 2);
    assert_eq!(project.tree("out"), project.tree("in"));
}

#[test]
fn a_damaged_record_warns_once_and_heals() {
    let project = Project::new();
    project.transform();
    fs::write(record(&project), "damaged").unwrap();
    assert_eq!(project.transform()["diagnostics"][0]["code"], "damaged-record");
    project.remove("in/a/First.class");
    assert_eq!(project.transform()["diagnostics"], serde_json::json!([]));
    assert_eq!(project.tree("out"), project.tree("in"));
}

#[test]
fn the_record_of_a_newer_release_is_left_alone() {
    let project = Project::new();
    project.transform();
    let content = b"\x02\0\0\0a later format";
    let newer = [&Sha256::digest(content)[..], content].concat();
    fs::write(record(&project), &newer).unwrap();
    let run = project.run(&["transform", "in", "out"]);
    assert!(run.code == Some(3) && run.stderr.contains("[newer-record]"), "{run}");
    assert_eq!(fs::read(record(&project)).unwrap(), newer);
}

#[cfg(unix)]
#[test]
fn links_in_the_input_are_followed_and_resources_keep_their_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::new();
    project.write("elsewhere/run.sh", "#!/bin/sh");
    fs::set_permissions(project.path("elsewhere/run.sh"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("../elsewhere", project.path("in/linked")).unwrap();
    project.transform();
    assert_eq!(project.tree("out"), project.tree("in"));
    assert!(!project.path("out/linked").is_symlink());
    assert_eq!(fs::metadata(project.path("out/linked/run.sh")).unwrap().permissions().mode() & 0o777, 0o750);
}

fn record(project: &Project) -> PathBuf {
    let folder = project.home.path().join("outputs");
    folder.join(tree::read(&folder).into_keys().find(|name| name.ends_with(".record")).unwrap())
}

#[test]
fn several_inputs_make_one_output_unless_two_hold_the_same_path() {
    let project = Project::new();
    project.write("java/a/Third.class", class("a/Third"));
    let arguments = ["transform", "in", "out", "--also-input", "java"];
    assert_eq!(project.report(&arguments)["files"], 4);
    assert_eq!(project.tree("out"), project.tree("in").into_iter().chain(project.tree("java")).collect());

    project.write("java/notes.txt", "another");
    let refused = project.run(&arguments);
    assert_eq!(refused.code, Some(1), "{refused}");
    refused.assert_printed(1, "[duplicate-file]");
}

#[test]
fn an_owned_output_loses_every_other_file_but_an_input_is_never_owned() {
    let project = Project::new();
    project.write("out/restored/Stale.class", class("restored/Stale"));
    assert_eq!(project.report(&["transform", "in", "out", "--own-output"])["removed"], 1);
    assert_eq!(project.tree("out"), project.tree("in"));
    assert_eq!(project.run(&["transform", "in", "in", "--own-output"]).code, Some(2));
}
