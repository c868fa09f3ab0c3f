//! What the end-to-end tests and the benchmark share. Everything here panics, with the cause, when the environment
//! fails: to a test that is a failure like any other.

pub mod artifacts;
pub mod command;
pub mod fixture;
pub mod jdk;
pub mod kotlin;
pub mod product;
pub mod tree;
pub mod workspace;
