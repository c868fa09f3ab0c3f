//! `watch` beside the real Kotlin compiler.
#![cfg(unix)]

use atomicfud_tests::command::{Run, eventually};
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::product::Home;
use atomicfud_tests::watcher::Watcher;
use atomicfud_tests::workspace;

#[test]
fn the_output_follows_each_compile() {
    let (home, scratch, toolchain) = (Home::new(), workspace::scratch("watch"), Toolchain::DEFAULT);
    let watcher = Watcher::start(home.command().current_dir(&scratch).args(["watch", "classes", "out"]));
    for (operation, printed) in [("value", "1\n"), ("addAndGet(4)", "5\n")] {
        let source = format!(
            "class Box {{ internal val n = kotlinx.atomicfu.atomic(1) }}\nfun main() = println(Box().n.{operation})"
        );
        toolchain
            .compiler(&scratch, "watched", &kotlin::sources(&[("main.kt", &source)]), &[toolchain.library()])
            .succeed();
        let class_path = [vec![scratch.join("out")], toolchain.runtime()].concat();
        eventually("the program runs without the library", || {
            watcher.next_line().contains("2 rewritten")
                && Jdk::current().java(&class_path, "MainKt").finish().stdout == printed
        });
    }
    assert_eq!(watcher.interrupt(), Some(0));
}
