//! One program with all of the documented API, in each kind of module and from each compiler.

use std::fs;
use std::path::Path;

use atomicfud_tests::command::Run;
use atomicfud_tests::javascript::{self, Form, LEGACY, OLDEST_IR, Program};
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::product::Home;
use atomicfud_tests::{selection, tree, workspace};

use atomicfud_tests::judge::scripts::judge;

const IR_FORMS: [Form; 5] =
    [Form::DEVELOPMENT, Form::PRODUCTION, Form::WHOLE_PROGRAM, Form::ES_MODULES, Form::PER_FILE];

fn program(name: &str) -> Program {
    let file = format!("{name}.kt");
    let source = fs::read_to_string(workspace::root().join("tests/programs").join(&file)).unwrap();
    Program { name: name.to_owned(), sources: kotlin::sources(&[(&file, &source)]), flags: Vec::new() }
}

#[test]
fn ir_programs_run_without_the_library() {
    let others = [OLDEST_IR, Toolchain::NEWEST].into_iter().filter(|_| selection::is_long());
    for toolchain in others.chain([Toolchain::DEFAULT]) {
        // Kotlin 1.9 has no output per file.
        let forms = &IR_FORMS[..IR_FORMS.len() - usize::from(toolchain == OLDEST_IR)];
        for (form, input) in forms.iter().zip(&javascript::compile(toolchain, &[program("js_api")], forms)[0]) {
            judge_api(&format!("api-{}-{}", toolchain.kotlin, form.name), input);
        }
    }
}

#[test]
fn legacy_modules_run_without_the_library() {
    let forms = [Form::UMD, Form::COMMON_JS, Form::AMD, Form::PLAIN];
    let compiled = javascript::compile(LEGACY, &[program("js_api")], &forms).remove(0);
    judge_api("api-legacy-umd", &compiled[0]);
    judge_api("api-legacy-commonjs", &compiled[1]);

    // Node.js loads neither of the other two by itself. These loaders offer Kotlin's module and nothing else.
    let expected = javascript::node(&compiled[0], true).succeed().stdout;
    let loaders = [
        "globalThis.define = (...all) => all.at(-1)(...all.at(-2).map(name => name == 'exports' ? {} : require(name)));",
        "globalThis.kotlin = require('kotlin');",
    ];
    for (input, loader) in compiled[2..].iter().zip(loaders) {
        let output = workspace::scratch("javascript/api-legacy-loaded");
        Home::new().transform(input, &output, &["--no-daemon"]);
        fs::rename(output.join("main.js"), output.join("module.js")).unwrap();
        tree::write_file(
            &output.join("main.js"),
            format!("{loader} (0, eval)(require('fs').readFileSync('module.js', 'utf8'));"),
        );
        assert_eq!(javascript::node(&output, false).succeed().stdout, expected);
    }
}

#[test]
fn a_legacy_box_needs_the_library_to_be_kept() {
    let source = "import kotlinx.atomicfu.*\nval shared = atomic(1)\nfun main() { println(listOf(shared)) }\n";
    let program =
        Program { name: "boxed".to_owned(), sources: kotlin::sources(&[("boxed.kt", source)]), flags: Vec::new() };
    let input = &javascript::compile(LEGACY, &[program], &[Form::UMD])[0][0];
    let output = workspace::scratch("javascript/refused-box");
    let refused = Home::new().try_transform(input, &output, &["--no-daemon"]);
    assert_eq!((refused.finished.code, &*refused.report.diagnostics[0].code), (Some(1), "needs-library"));
    assert!(tree::read(&output).is_empty());
    let kept = judge("kept-box", input, &["--keep-library"]);
    assert!(matches!(kept.boxes()[..], [note] if note.contains("`shared` stays boxed: it is passed to a function")));
}

fn judge_api(name: &str, input: &Path) {
    let judged = judge(name, input, &[]);
    assert_eq!(judged.boxes(), [""; 0], "{name}");
    let lines = kotlin_lines(input);
    assert!(!lines.is_empty(), "{name} has no mapped stack trace");
    assert_eq!(kotlin_lines(&judged.output), lines, "{name}");
    judged.assert_runs_without_library();
}

/// The program's own lines in the stack trace that it prints to standard error.
fn kotlin_lines(folder: &Path) -> Vec<String> {
    let run = javascript::node(folder, true).env("NODE_OPTIONS", "--enable-source-maps").succeed();
    run.stderr.split("js_api.kt:").skip(1).filter_map(|rest| Some(rest.split_once(':')?.0.to_owned())).collect()
}
