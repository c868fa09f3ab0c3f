//! The JavaScript engine. An atomic's uses can be anywhere in a linked program, so planning parses the files that
//! mention the library together, and gives each its edits. Rewriting only applies them.

mod analysis;
mod edit;
mod library;
mod lower;
mod nesting;
mod program;
mod source_map;
mod summary;

use std::thread;

use serde::Serialize;

pub use edit::{Edit, apply};
pub use source_map::{Shift, adjust};
pub use summary::ScriptSummary;

use crate::diagnostic::catalogue;
use crate::{Diagnostic, Options};
use program::Program;

/// What becomes of one script, and of its source map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ScriptPlan {
    pub edits: Vec<Edit>,
    pub shifts: Vec<Shift>,
}

/// One plan or none for each input, and the diagnostics.
pub fn plan(inputs: &[(&str, &ScriptSummary)], options: Options) -> (Vec<Option<ScriptPlan>>, Vec<Diagnostic>) {
    let unchanged = || vec![None; inputs.len()];
    if inputs.iter().all(|(_, summary)| summary.text().is_none()) {
        return (unchanged(), Vec::new());
    }
    // The parser and the visitors recurse, so they get a stack that is deep enough for the nesting limit.
    let planned = thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(nesting::STACK_BYTES).spawn_scoped(scope, || plan_here(inputs, options));
        worker.map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    planned.unwrap_or_else(|error| (unchanged(), vec![catalogue::no_stack(&error)]))
}

fn plan_here(inputs: &[(&str, &ScriptSummary)], options: Options) -> (Vec<Option<ScriptPlan>>, Vec<Diagnostic>) {
    let mut plans = vec![None; inputs.len()];
    let program = match Program::parse(inputs) {
        Ok(program) => program,
        Err(errors) => return (plans, errors),
    };
    let findings = analysis::analyse(&program);
    let (edits, diagnostics) = edit::plan(&program, &findings, options);
    for (file, edits) in program.files.iter().zip(edits).filter(|(_, edits)| !edits.is_empty()) {
        plans[file.input] = Some(ScriptPlan { shifts: source_map::shifts(file.text, &edits), edits });
    }
    (plans, diagnostics)
}
