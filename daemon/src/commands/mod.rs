//! What each command does and reports.

mod check;
mod control;
mod reference;
mod transform;

use crate::cli::{CacheCommand, Cli, Command, Format};
use crate::console::Console;
use crate::failure::Exit;
use crate::job::Job;
use crate::sources::Sources;
use crate::{catalogue, watch};

/// Runs the command, and prints all that it has to say.
pub fn run(cli: &Cli) -> Result<(), Exit> {
    let console = Console { format: cli.format, verbose: cli.verbose, source_roots: &cli.source_root };
    let ran = match &cli.command {
        Command::Check(args) => return check::run(args, &cli.config, console),
        _ if cli.format == Format::Sarif => Err(catalogue::sarif_needs_check()),
        Command::Transform(args) => return transform::run(args, &cli.config, console),
        Command::Watch(args) => Job::of(args, &cli.config)
            .and_then(|job| watch::watch(&job, Console { verbose: cli.verbose || job.verbose, ..console })),
        Command::Serve(args) => control::serve(args, &cli.config, console),
        Command::Status => control::status(console),
        Command::Stop => control::stop(console),
        Command::Cache(CacheCommand::Clear) => control::clear_cache(console),
        Command::Completions { shell } => reference::print_completions(*shell),
        Command::Manual => reference::print_manual(),
    };
    ran.map_err(|failure| {
        console.diagnostics(&failure.diagnostics, &Sources::near(&[], &[]));
        failure.exit
    })
}
