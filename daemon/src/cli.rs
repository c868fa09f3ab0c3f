//! The grammar of the command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  atomicfud transform build/classes build/classes-transformed
  atomicfud transform target/classes --jvm-variant VH
  atomicfud transform library.jar library-transformed.jar
  atomicfud check build/classes
  atomicfud watch build/classes build/classes-transformed
  atomicfud transform --config atomicfud.toml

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
    /// A folder with the Kotlin sources, to show the lines of diagnostics; may be repeated
    #[arg(long, global = true, value_name = "FOLDER")]
    pub source_root: Vec<PathBuf>,
    #[command(flatten)]
    pub config: ConfigArgs,
}

#[derive(Debug, Args)]
pub struct ConfigArgs {
    /// Read this file instead of atomicfud.toml
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Do not look for atomicfud.toml
    #[arg(long, global = true)]
    pub no_config: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Transform a folder or jar through the daemon, which is started if need be
    #[command(after_help = EXAMPLES)]
    Transform(TransformArgs),
    /// List what would become of each atomic, and every problem; write nothing
    #[command(after_help = EXAMPLES)]
    Check(CheckArgs),
    /// Transform, then again after each change, until Ctrl-C
    #[command(after_help = EXAMPLES)]
    Watch(TransformArgs),
    /// Run the daemon in the foreground
    Serve(ServeArgs),
    /// Show the daemon and its cache
    Status,
    /// Stop the daemon, once it has finished its requests
    Stop,
    /// Manage the cache
    #[command(subcommand)]
    Cache(CacheCommand),
    /// Print the script that completes this command in a shell
    Completions { shell: Shell },
    /// Print the manual page, in roff
    Manual,
}

#[derive(Debug, Args)]
pub struct TransformArgs {
    /// The folder that the compiler wrote, or a jar; without it, the modules in atomicfud.toml
    pub input: Option<PathBuf>,
    /// The folder or jar to write; without it, INPUT is transformed in place
    pub output: Option<PathBuf>,
    /// Another folder of the same module, such as that of its Java classes; may be repeated
    #[arg(long, value_name = "FOLDER", requires = "output")]
    pub also_input: Vec<PathBuf>,
    /// Nothing else writes to OUTPUT, so remove every file there that this run does not produce
    #[arg(long, requires = "output")]
    pub own_output: bool,
    #[command(flatten)]
    pub engine: EngineArgs,
}

#[derive(Debug, Args)]
pub struct CheckArgs {
    /// The folder that the compiler wrote, or a jar; without it, the modules in atomicfud.toml
    pub input: Option<PathBuf>,
    /// Another folder of the same module, such as that of its Java classes; may be repeated
    #[arg(long, value_name = "FOLDER", requires = "input")]
    pub also_input: Vec<PathBuf>,
    #[command(flatten)]
    pub engine: EngineArgs,
}

#[derive(Clone, Debug, Args)]
pub struct EngineArgs {
    /// FU (field updaters, the default), VH (VarHandles) or BOTH (multi-release), in any letter case
    // Text, so that an unknown name is a diagnostic in the report, beside the run's other errors.
    #[arg(long, value_name = "VARIANT")]
    pub jvm_variant: Option<String>,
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
    /// Stop after this long without a call; the default is three hours
    #[arg(long, value_name = "SECONDS")]
    pub idle_timeout: Option<u64>,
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
    /// For code scanning; only `check` has it
    Sarif,
}

impl CheckArgs {
    pub fn as_transform(&self) -> TransformArgs {
        let Self { input, also_input, engine } = self;
        TransformArgs {
            input: input.clone(),
            output: None,
            also_input: also_input.clone(),
            own_output: false,
            engine: engine.clone(),
        }
    }
}
