//! Generated programs print the same before and after. `CONTRIBUTING.md` says how to run more of them.

use std::ops::Range;
use std::thread;

use atomicfud_tests::command::Run;
use atomicfud_tests::javascript::{self, Form, LEGACY};
use atomicfud_tests::judge::scripts::{creations, judge};
use atomicfud_tests::judge::{self, Program};
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::product::Home;
use atomicfud_tests::{generator, selection};

const QUICK_PROGRAMS: u64 = 60;
const BATCH_PROGRAMS: u64 = 250;

#[test]
fn on_the_jvm() {
    in_batches(|number, name, seeds| {
        let toolchains = selection::toolchains();
        let toolchain = toolchains[(number + 1) % toolchains.len()];
        let module = toolchain.compile("generated", &generator::batch(seeds));
        let listed = Home::new().command().arg("check").arg(&module).succeed().stdout;
        println!("{name}, {toolchain}: {}", listed.lines().last().unwrap());
        judge::conforms(name, toolchain, &[Program::generated(name, module, generator::MAIN_CLASS)]).assert_clean();
    });
}

#[test]
fn in_javascript() {
    let forms = [(Toolchain::DEFAULT, Form::DEVELOPMENT), (LEGACY, Form::UMD), (Toolchain::DEFAULT, Form::PRODUCTION)];
    in_batches(|number, name, seeds| {
        let ((toolchain, form), count) = (forms[number % forms.len()], seeds.clone().count());
        let program =
            javascript::Program { name: name.to_owned(), sources: generator::batch(seeds), flags: Vec::new() };
        let input = javascript::compile(toolchain, &[program], &[form]).remove(0).remove(0);
        let judged = judge(name, &input, &["--keep-library"]);
        assert_eq!(judged.printed.lines().count(), count);
        println!("{name}, {}: {} of {} atomics stay boxed", form.name, creations(&judged.output), creations(&input));
    });
}

/// Goes on after a batch that fails, so that a long run shows every fault.
fn in_batches(judge_batch: impl Fn(usize, &str, Range<u64>) + Sync) {
    let first = selection::number(selection::SEED).unwrap_or(0);
    let end = first + selection::number(selection::PROGRAMS).unwrap_or(QUICK_PROGRAMS);
    let failed = (first..end).step_by(BATCH_PROGRAMS as usize).filter(|&start| {
        let (number, seeds) = ((start / BATCH_PROGRAMS) as usize, start..end.min(start + BATCH_PROGRAMS));
        let name = format!("generated-{}-{}", seeds.start, seeds.end);
        thread::scope(|scope| scope.spawn(|| judge_batch(number, &name, seeds)).join().is_err())
    });
    assert_eq!(failed.collect::<Vec<_>>(), [0; 0], "the batches that begin at these seeds failed");
}
