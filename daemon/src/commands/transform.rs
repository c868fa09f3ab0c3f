//! `transform`: one run, and its report.

use crate::cli::{ConfigArgs, TransformArgs};
use crate::console::Console;
use crate::failure::Exit;
use crate::job::Job;
use crate::report::Report;
use crate::run::Run;
use crate::sources::Sources;

/// The report is printed whether or not the run succeeds.
pub fn run(args: &TransformArgs, config: &ConfigArgs, mut console: Console) -> Result<(), Exit> {
    let (mut report, mut sources) = (Report::default(), Sources::near(&[], &[]));
    let ended = Job::of(args, config).map_err(|failure| report.add_failure(failure)).and_then(|job| {
        console.verbose |= job.verbose;
        sources = Sources::near(console.source_roots, &job.modules);
        let mut run = Run::new(&job, console);
        let ended = run.execute();
        report = run.report;
        ended
    });
    console.diagnostics(&report.diagnostics, &sources);
    console.report(&report);
    ended
}
