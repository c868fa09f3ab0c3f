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
use crate::{Diagnostic, Fate, Options};
use program::Program;

/// What becomes of one script, and of its source map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ScriptPlan {
    pub edits: Vec<Edit>,
    pub shifts: Vec<Shift>,
}

/// One plan or none for each input, and the diagnostics.
pub fn plan(inputs: &[(&str, &ScriptSummary)], options: Options) -> (Vec<Option<ScriptPlan>>, Vec<Diagnostic>) {
    let mut plans = vec![None; inputs.len()];
    let planned = with_program(inputs, |program| {
        let (edits, diagnostics) = edit::plan(program, &analysis::analyse(program), options);
        for (file, edits) in program.files.iter().zip(edits).filter(|(_, edits)| !edits.is_empty()) {
            plans[file.input] = Some(ScriptPlan { shifts: source_map::shifts(file.text, &edits), edits });
        }
        diagnostics
    });
    (plans, planned.unwrap_or_else(|errors| errors))
}

pub fn fates(inputs: &[(&str, &ScriptSummary)]) -> Vec<Fate> {
    with_program(inputs, |program| edit::fates(program, &analysis::analyse(program))).unwrap_or_default()
}

/// The parser and the visitors recurse, so they get a stack that is deep enough for the nesting limit.
fn with_program<T: Default + Send>(
    inputs: &[(&str, &ScriptSummary)],
    work: impl FnOnce(&Program<'_>) -> T + Send,
) -> Result<T, Vec<Diagnostic>> {
    if inputs.iter().all(|(_, summary)| summary.text().is_none()) {
        return Ok(T::default());
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(nesting::STACK_BYTES);
        let worker = builder.spawn_scoped(scope, || Program::parse(inputs).map(|program| work(&program)));
        let worker = worker.map_err(|error| vec![catalogue::no_stack(&error)])?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
