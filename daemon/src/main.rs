//! The `atomicfud` binary: the daemon, and the command line client that starts and calls it.

mod cache;
mod catalogue;
mod cli;
mod client;
mod commands;
mod config;
mod console;
mod digest;
mod failure;
mod files;
mod home;
mod job;
mod limits;
mod mention;
mod pipeline;
mod platform;
mod progress;
mod proof;
mod registry;
mod report;
mod run;
mod sarif;
mod server;
mod sources;
mod watch;
mod wire;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    platform::tune_allocator();
    let cli = cli::Cli::parse();
    match commands::run(&cli) {
        Ok(()) => ExitCode::SUCCESS,
        Err(exit) => ExitCode::from(exit as u8),
    }
}
