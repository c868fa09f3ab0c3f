//! The grammar of the command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  atomicfud transform build/classes build/classes-transformed
  atomicfud transform target/classes --jvm-variant VH

Exit status: 0 done, 1 the input was refused, 2 bad usage, 3 the environment failed.";

/// Turns kotlinx.atomicfu atomics in compiled Kotlin into plain fields.
#[derive(Debug, Parser)]
#[command(name = "atomicfud", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// The form of the report on standard output
    #[arg(long, global = true, value_enum, ignore_case = true, default_value_t = Format::Text)]
    pub format: Format,
    /// Show notes, and each file that is written or removed
    #[arg(long, global = true)]
    pub verbose: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Transform a folder of classes through the daemon, which is started if need be
    Transform(TransformArgs),
    /// Run the daemon in the foreground
    Serve(ServeArgs),
    /// Show the daemon and its cache
    Status,
    /// Stop the daemon, once it has finished its requests
    Stop,
    /// Manage the cache
    #[command(subcommand)]
    Cache(CacheCommand),
}

#[derive(Debug, Args)]
pub struct TransformArgs {
    /// The folder that the compiler wrote
    pub input: Option<PathBuf>,
    /// The folder to write; without it, INPUT is transformed in place
    pub output: Option<PathBuf>,
    /// Another folder of the same module, such as that of its Java classes; may be repeated
    #[arg(long, value_name = "FOLDER", requires = "output")]
    pub also_input: Vec<PathBuf>,
    /// Nothing else writes to OUTPUT, so remove every file there that this run does not produce
    #[arg(long, requires = "output")]
    pub own_output: bool,
    /// FU (field updaters), VH (VarHandles) or BOTH (multi-release), in any letter case
    // Text, so that an unknown name is a diagnostic in the report, beside the run's other errors.
    #[arg(long, value_name = "VARIANT", default_value = "FU")]
    pub jvm_variant: String,
    /// The atomicfu library will be there at run time, so code that needs it is no error
    #[arg(long)]
    pub keep_library: bool,
    /// Do the work in this process
    #[arg(long)]
    pub no_daemon: bool,
    /// Neither read nor fill the cache
    #[arg(long)]
    pub no_cache: bool,
}

#[derive(Debug, Args)]
pub struct ServeArgs {
    /// Stop after this long without a call
    #[arg(long, value_name = "SECONDS", default_value_t = 3 * 60 * 60)]
    pub idle_timeout: u64,
}

#[derive(Debug, Subcommand)]
pub enum CacheCommand {
    /// Empty the cache
    Clear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}
