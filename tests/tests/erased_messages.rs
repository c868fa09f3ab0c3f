//! The one way in which transformed code may behave differently: it does not compute a trace's messages.

use std::path::PathBuf;

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::product::Home;
use atomicfud_tests::{cases, selection, workspace};

#[test]
fn a_message_that_writes_no_state_itself_is_not_computed() {
    let home = Home::new();
    for toolchain in [Toolchain::OLDEST, Toolchain::DEFAULT] {
        let run = |entries: Vec<PathBuf>| {
            Jdk::current().java(&[entries, toolchain.runtime()].concat(), "erased_messages.Erased_messagesKt").succeed()
        };
        let input = cases::compiled(toolchain).join("erased_messages");
        let before = run(vec![input.clone(), toolchain.library()]);
        assert_eq!(before.stdout, "computed lambda\ncomputed branch\ncomputed first\ncomputed second\n2\n", "{before}");
        for variant in selection::variants() {
            let output = workspace::scratch(&format!("erased-messages/{toolchain}/{variant}"));
            home.transform(&input, &output, &variant.flags());
            let after = run(vec![output]);
            assert_eq!(after.stdout, "2\n", "{after}");
        }
    }
}
