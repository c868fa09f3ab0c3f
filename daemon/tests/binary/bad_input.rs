//! Each refusal names the file, the cause and a remedy, has the contract's exit status, and changes nothing.

use std::fs::File;

use atomicfud_tests::command::Run;

use crate::support::{Project, class, json};

#[test]
fn all_damaged_classes_are_named_in_one_run() {
    let project = Project::new();
    project.transform();
    project.remove("in/notes.txt");
    project.write("in/New.class", class("New"));
    project.write("in/Cut.class", &class("Cut")[..30]);
    project.write("in/Empty.class", "");
    project.write("in/a/Text.class", "not a class at all");
    let errors = ["Cut.class", "Empty.class", "a/Text.class"].map(|file| ("malformed-class", file));
    for arguments in [&["in", "out"][..], &["in", "out", "--no-daemon"], &["in", "absent"], &["in"]] {
        assert_refused(&project, arguments, 1, &errors);
    }
    assert!(!project.path("absent").exists());
}

#[test]
fn a_missing_input_and_an_unknown_variant_come_together() {
    let errors = [("unknown-variant", ""), ("missing-input", "nowhere")];
    assert_refused(&Project::new(), &["nowhere", "out", "--jvm-variant", "FAST"], 2, &errors);
}

#[test]
fn a_file_that_is_no_jar_is_neither_input_nor_output() {
    let project = Project::new();
    project.write("file", "text");
    assert_refused(&project, &[], 2, &[("missing-input", "")]);
    assert_refused(&project, &["in", "file/out"], 2, &[("not-a-folder", "file/out")]);
    assert_refused(&project, &["in", "file"], 2, &[("not-a-folder", "file")]);
    assert_refused(&project, &["file", "out"], 1, &[("malformed-jar", "file")]);
}

#[test]
fn neither_folder_may_lie_inside_the_other() {
    let project = Project::new();
    assert_refused(&project, &["in", "in/out"], 2, &[("nested-folders", "in/out")]);
    assert_refused(&project, &["in", "absent/../in/out"], 2, &[("nested-folders", "absent/../in/out")]);
    assert_refused(&project, &["in/a", "in"], 2, &[("nested-folders", "in/a")]);
}

#[test]
fn a_class_past_the_limit_is_refused() {
    let project = Project::new();
    File::create(project.path("in/Huge.class")).unwrap().set_len((16 << 20) + 1).unwrap();
    assert_refused(&project, &["in", "out"], 1, &[("past-limit", "Huge.class")]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_module_past_the_limit_is_refused_under_a_cap_on_memory_and_time() {
    let project = Project::new();
    (0..257).for_each(|n| File::create(project.path(&format!("in/C{n}.class"))).unwrap().set_len(16 << 20).unwrap());
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", r#"ulimit -d 100000; ulimit -t 2; exec "$0" transform in out"#])
        .arg(atomicfud_tests::product::binary());
    let run = shell.current_dir(project.path("")).env("ATOMICFUD_HOME", project.home.path()).finish();
    assert!(run.code == Some(1) && run.stderr.contains("the limit is 4 GiB"), "{run}");
}

#[test]
fn files_and_folders_in_the_way_are_found_before_any_write() {
    let project = Project::new();
    project.write("out/a", "a file");
    project.write("out/notes.txt/inner", "in a folder");
    assert_refused(&project, &["in", "out"], 3, &[("output-blocked", "a"), ("output-blocked", "notes.txt")]);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_output_leads_no_write_outside_it() {
    let project = Project::new();
    project.write("elsewhere/kept.txt", "kept");
    project.write("out/other.txt", "other");
    std::os::unix::fs::symlink("../elsewhere", project.path("out/a")).unwrap();
    assert_refused(&project, &["in", "out"], 3, &[("output-blocked", "out/a")]);
}

#[cfg(unix)]
#[test]
fn links_that_lead_nowhere_or_in_a_circle_are_refused() {
    let project = Project::new();
    for (target, cause) in [("absent", "leads nowhere"), ("..", "leads in a circle")] {
        std::os::unix::fs::symlink(target, project.path("in/a/link")).unwrap();
        let run = project.run(&["transform", "in", "out"]);
        assert_eq!(run.code, Some(1), "{run}");
        assert!(run.stderr.contains(&format!("in/a/link: the link {cause} [unsupported-file]")), "{run}");
        project.remove("in/a/link");
    }
}

/// `errors` has each error's code and the end of its file's path.
#[track_caller]
fn assert_refused(project: &Project, arguments: &[&str], exit: i32, errors: &[(&str, &str)]) {
    let before = project.tree("");
    let [text, as_json] =
        ["text", "json"].map(|format| project.run(&[&["transform", "--format", format], arguments].concat()));
    assert_eq!((text.code, as_json.code), (Some(exit), Some(exit)), "{text}");
    assert_eq!(project.tree(""), before, "{text}");

    let report = json(&as_json);
    let diagnostics = report["diagnostics"].as_array().unwrap();
    assert_eq!(diagnostics.len(), errors.len(), "{as_json}");
    let mut expected_text = String::new();
    for (diagnostic, (code, file_end)) in diagnostics.iter().zip(errors) {
        let field = |name: &str| diagnostic.get(name).map_or("", |value| value.as_str().unwrap());
        let [file, message, remedy] = ["file", "message", "remedy"].map(field);
        assert_eq!((field("severity"), field("code")), ("error", *code), "{as_json}");
        assert!(file.ends_with(file_end) && !message.is_empty() && !remedy.is_empty(), "{as_json}");
        let place = if file.is_empty() { String::new() } else { format!("{file}: ") };
        expected_text += &format!("error: {place}{message} [{code}]\n  remedy: {remedy}\n");
    }
    assert_eq!(text.stderr, expected_text);
}
