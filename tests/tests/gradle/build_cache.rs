//! Two checkouts of the JVM example share the task's output through an HTTP build cache.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use atomicfud_tests::command::Run;
use atomicfud_tests::gradle::Project;
use atomicfud_tests::tree;

const PRINTED: &str =
    "total: 20000\nfields: [VarHandle nextTicket$FU, VarHandle nowServing$FU, int nextTicket, int nowServing]\n";

#[test]
fn a_second_checkout_takes_the_output_from_an_http_cache() {
    let port = start_cache();
    let build = |name| {
        let project = Project::copy("examples/gradle-jvm", name);
        let cache = format!(
            "buildCache {{\n local.enabled = false\n remote(HttpBuildCache) {{ url = 'http://127.0.0.1:{port}/'; push = true }}\n}}"
        );
        tree::write_file(&project.path("settings.gradle"), project.text("settings.gradle") + &cache);
        let finished = project.gradle(&["run", "--build-cache"]).succeed();
        finished.assert_printed(1, PRINTED);
        (finished, project)
    };
    build("first-checkout").0.assert_printed(1, "> Task :transformMainAtomicfu\n");
    let (second, project) = build("second-checkout");
    second.assert_printed(1, "> Task :transformMainAtomicfu FROM-CACHE\n");
    assert!(!project.home.path().join("daemons").exists(), "the binary never ran");
}

type Entries = Mutex<HashMap<String, Vec<u8>>>;

/// Serves until the tests end.
fn start_cache() -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (port, entries) = (listener.local_addr().unwrap().port(), Arc::new(Entries::default()));
    thread::spawn(move || {
        for connection in listener.incoming().flatten() {
            let entries = Arc::clone(&entries);
            thread::spawn(move || answer(&connection, &entries));
        }
    });
    port
}

fn answer(mut connection: &TcpStream, entries: &Entries) -> io::Result<()> {
    let mut reader = BufReader::new(connection);
    let head: Vec<String> = (&mut reader).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = head.iter().find_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
    let mut body = vec![0; length.unwrap_or(0)];
    reader.read_exact(&mut body)?;
    let mut entries = entries.lock().unwrap();
    let found = match head.first().map(|line| line.split(' ').collect::<Vec<_>>()).as_deref() {
        Some(["PUT", key, _]) => entries.insert((*key).to_owned(), body).or(Some(Vec::new())),
        Some(["GET", key, _]) => entries.get(*key).cloned(),
        _ => None,
    };
    let (status, content) = found.map_or(("404 Not Found", Vec::new()), |content| ("200 OK", content));
    write!(connection, "HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n", content.len())?;
    connection.write_all(&content)
}
