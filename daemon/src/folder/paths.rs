//! Checks the input and output that the user named.

use std::io::ErrorKind;
use std::path::{self, Component, Path, PathBuf};

use crate::catalogue::{self, io_failed};
use crate::failure::{self, Result};

/// Two real paths that are either the same or apart. The output may not exist yet.
#[derive(Debug)]
pub struct Folders {
    pub input: PathBuf,
    pub output: PathBuf,
}

impl Folders {
    pub fn resolve(named_input: &Path, named_output: Option<&Path>) -> Result<Self> {
        let input = existing_input(named_input);
        let Some(named_output) = named_output.filter(|&output| output != named_input) else {
            return input.map(|input| Self { output: input.clone(), input });
        };
        let (input, output) = failure::both(input, future_output(named_output))?;
        let roles = (("input", named_input), ("output", named_output));
        match (output.starts_with(&input), input.starts_with(&output)) {
            (true, false) => Err(catalogue::nested_folders(roles.1, roles.0)),
            (false, true) => Err(catalogue::nested_folders(roles.0, roles.1)),
            _ => Ok(Self { input, output }),
        }
    }

    pub fn in_place(&self) -> bool {
        self.input == self.output
    }
}

fn existing_input(named: &Path) -> Result<PathBuf> {
    match named.canonicalize() {
        Ok(real) if real.is_dir() => Ok(real),
        Ok(_) => Err(catalogue::not_a_folder("input", named)),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Err(catalogue::missing_input(named))
        }
        Err(error) => Err(io_failed("open the input", named)(error)),
    }
}

/// The real path that the output will have: links are followed as far as the path exists.
fn future_output(named: &Path) -> Result<PathBuf> {
    let not_a_folder = || catalogue::not_a_folder("output", named);
    let mut real = PathBuf::new();
    for part in path::absolute(named).map_err(|_| not_a_folder())?.components() {
        match part {
            Component::ParentDir => drop(real.pop()),
            Component::Prefix(_) => real.push(part),
            _ => {
                real.push(part);
                match real.canonicalize() {
                    Ok(existing) if existing.is_dir() => real = existing,
                    Ok(_) => return Err(not_a_folder()),
                    Err(_) => {}
                }
            }
        }
    }
    Ok(real)
}
