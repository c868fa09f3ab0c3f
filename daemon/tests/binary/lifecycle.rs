//! The daemon starts on demand, once, and ends when it should.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::thread;

use atomicfud_tests::command::{Run, TIMEOUT};
use serde_json::{Value, json};
use wait_timeout::ChildExt;

use crate::support::Project;

#[test]
fn the_second_word_of_the_version_is_the_release() {
    let run = Project::new().command(&["--version"]).succeed();
    assert_eq!(run.stdout.split_whitespace().nth(1), Some(env!("CARGO_PKG_VERSION")));
}

#[test]
fn only_transform_starts_the_daemon_which_then_lives_until_stop() {
    let project = Project::new();
    project.report(&["transform", "in", "out", "--no-daemon"]);
    project.report(&["cache", "clear"]);
    assert_eq!(project.report(&["stop"])["stopped"], false);
    assert_eq!(
        project.report(&["status"]),
        json!({ "running": false, "pid": null, "port": null, "cache": { "disk": { "bytes": 0 } } })
    );

    project.transform();
    let pid = project.home.status().pid;
    project.transform();
    assert_eq!(project.report(&["status"])["transforms"], 2);

    assert_eq!(project.report(&["stop"]), json!({ "stopped": true, "pid": pid }));
    assert!(!project.daemon_file("registry.json").exists());
    File::open(project.daemon_file("daemon.lock")).unwrap().try_lock().expect("the daemon has exited");
}

#[test]
fn racing_clients_share_one_daemon() {
    let project = &Project::new();
    thread::scope(|scope| {
        for client in 0..16 {
            scope.spawn(move || {
                // In pairs, so that they race for outputs too.
                let output = format!("out{}", client / 2);
                project.report(&["transform", "in", &output]);
                assert_eq!(project.tree(&output), project.tree("in"));
            });
        }
    });
    assert_eq!(project.report(&["status"])["transforms"], 16);
}

#[test]
fn serve_is_the_one_daemon_until_it_is_stopped() {
    let project = Project::new();
    let (daemon, announced) = serve(&project, &[]);
    assert_eq!(announced, json!({ "pid": daemon.id(), "port": project.home.status().port }));
    let second = project.run(&["serve"]);
    assert!(second.code == Some(3) && second.stderr.contains(&format!("process {}", daemon.id())), "{second}");
    project.report(&["stop"]);
    assert_exits_cleanly(daemon);
}

#[test]
fn a_killed_daemon_is_replaced() {
    let project = Project::new();
    let (mut daemon, _) = serve(&project, &[]);
    daemon.kill().and_then(|()| daemon.wait()).unwrap();
    assert_eq!(project.report(&["status"])["running"], false);
    project.transform();
    assert_ne!(project.home.status().pid, daemon.id());
}

#[test]
fn a_damaged_registry_is_repaired() {
    let project = Project::new();
    project.transform();
    let before = project.home.status();
    fs::write(project.daemon_file("registry.json"), "damaged").unwrap();
    assert_eq!(project.home.status(), before);
}

#[test]
fn an_idle_daemon_stops() {
    let project = Project::new();
    assert_exits_cleanly(serve(&project, &["--idle-timeout", "0"]).0);
}

#[test]
fn a_daemon_whose_home_is_deleted_stops() {
    let project = Project::new();
    let (daemon, _) = serve(&project, &[]);
    fs::remove_dir_all(project.home.path().join("daemons")).unwrap();
    assert_exits_cleanly(daemon);
}

#[cfg(unix)]
#[test]
fn the_registry_is_for_the_user_alone() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::new();
    project.transform();
    let mode = |name| fs::metadata(project.daemon_file(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!([mode("registry.json"), mode("")], [0o600, 0o700]);
}

#[cfg(unix)]
#[test]
fn the_daemon_keeps_no_pipe_of_its_client_open() {
    let project = Project::new();
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", r#""$0" transform in out 2>&1 7>&1 | cat"#]).arg(atomicfud_tests::product::binary());
    let run = shell.current_dir(project.path("")).env("ATOMICFUD_HOME", project.home.path()).succeed();
    assert!(run.stdout.starts_with("3 files"), "{run}");
    assert_eq!(project.report(&["status"])["running"], true);
}

/// A daemon in the foreground that is ready, and what it announced.
fn serve(project: &Project, flags: &[&str]) -> (Child, Value) {
    let mut command = project.command(&["serve", "--format", "json"]);
    let mut daemon = command.args(flags).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let line = BufReader::new(daemon.stdout.take().unwrap()).lines().next().expect("the daemon starts").unwrap();
    (daemon, serde_json::from_str(&line).unwrap())
}

#[track_caller]
fn assert_exits_cleanly(mut daemon: Child) {
    let status = daemon.wait_timeout(TIMEOUT).unwrap();
    daemon.kill().unwrap();
    assert_eq!(status.and_then(|status| status.code()), Some(0));
}
