//! Every case in `tests/cases`, with each selected toolchain.

use std::thread;

use atomicfud_tests::cases::{self, Case};
use atomicfud_tests::judge::{self, Program, Verdict};
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::selection;

#[test]
fn each_case_meets_the_demands_of_its_folder() {
    let cases = selection::narrow(selection::CASE, cases::all(), |case| case.name.clone());
    let mut verdicts = Vec::new();
    // Two at a time, since each takes a compiler's memory.
    for pair in selection::toolchains().chunks(2) {
        thread::scope(|scope| {
            let threads: Vec<_> = pair.iter().map(|toolchain| scope.spawn(|| judge_all(&cases, *toolchain))).collect();
            verdicts.extend(threads.into_iter().map(|thread| thread.join().expect("the cases could be judged")));
        });
    }
    Verdict::from_iter(verdicts).assert_clean();
}

fn judge_all(cases: &[Case], toolchain: Toolchain) -> Verdict {
    let compiled = cases::compiled(toolchain);
    let (mut accepted, mut refused) = (Vec::new(), Vec::new());
    for case in cases.iter().filter(|case| case.compiles_with(toolchain)) {
        match case.group.as_str() {
            "documented" | "flow" | "escape" => accepted.push(Program::of(case, &compiled)),
            "refused" => refused.push(case.clone()),
            "special" => {}
            other => panic!("nothing says what becomes of the cases in {other}/"),
        }
    }
    Verdict::from_iter([
        judge::conforms("conformance", toolchain, &accepted),
        judge::keeps_library(&format!("kept/{toolchain}"), toolchain, &refused, &compiled),
        judge::refuses(&format!("refusals/{toolchain}"), &refused, &compiled),
    ])
}
