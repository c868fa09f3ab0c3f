//! Checks the input and output that the user named.

use std::io::ErrorKind;
use std::path::{self, Component, Path, PathBuf};

use crate::catalogue::{self, io_failed};
use crate::failure::{self, Result};

/// Real paths. The output is either the only input or apart from all of them, and may not exist yet.
#[derive(Debug)]
pub struct Folders {
    pub inputs: Vec<PathBuf>,
    /// The user says that no other tool writes there.
    pub owns_output: bool,
    pub output: PathBuf,
}

impl Folders {
    /// Without an output, the first input is transformed in place.
    pub fn resolve(named_inputs: &[&Path], named_output: Option<&Path>, owns_output: bool) -> Result<Self> {
        let inputs = failure::gather(named_inputs.iter().map(|input| existing_input(input)));
        let named_output = named_output.or(named_inputs.first().copied()).ok_or_else(catalogue::no_input)?;
        let (inputs, output) = match named_inputs {
            [only] if *only == named_output => inputs.map(|inputs| (inputs.clone(), inputs[0].clone()))?,
            _ => failure::both(inputs, future_output(named_output))?,
        };
        let allows_in_place = inputs.len() == 1 && !owns_output;
        let overlaps = inputs.iter().zip(named_inputs).filter_map(|(input, &named_input)| {
            let roles = (("input", named_input), ("output", named_output));
            match (output.starts_with(input), input.starts_with(&output)) {
                (true, true) if allows_in_place => None,
                (true, _) => Some(catalogue::nested_folders(roles.1, roles.0)),
                (false, true) => Some(catalogue::nested_folders(roles.0, roles.1)),
                (false, false) => None,
            }
        });
        failure::none_of(overlaps)?;
        Ok(Self { inputs, owns_output, output })
    }

    pub fn in_place(&self) -> bool {
        self.inputs.contains(&self.output)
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
