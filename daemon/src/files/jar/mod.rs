//! Jars as input and as output.

mod archive;
mod manifest;
mod write;

pub use archive::Jar;
pub use manifest::MANIFEST;
pub use write::write;

use super::blob::Blob;
use super::layout::{Layout, Placement};
use super::module::Module;
use crate::catalogue;
use crate::failure::Result;

/// What a module needs beyond its classes when its input or its output is a jar.
pub fn prepare(module: &Module, layout: &mut Layout) -> Result<()> {
    if let Some(jar) = module.jar.as_ref().filter(|_| layout.changes_anything())
        && let Some(signature) = jar.entries.iter().find(|entry| is_signature(&entry.name))
    {
        return Err(catalogue::signed_jar(&jar.path, &signature.name));
    }
    if layout.files.values().any(|placement| matches!(placement, Placement::Versioned(_))) {
        let found = layout.files.iter().find(|(path, _)| path.eq_ignore_ascii_case(MANIFEST));
        let (path, original) = match found.and_then(|(path, placement)| Some((path, placement.output()?))) {
            Some((path, blob)) => (path.clone(), blob.clone()),
            None => (MANIFEST.to_owned(), Blob::new(Default::default())),
        };
        let output = Blob::new(manifest::mark_multi_release(&original.bytes()?).into());
        if output.digest != original.digest {
            layout.files.insert(path, Placement::Replaced { output, original });
        }
    }
    Ok(())
}

fn is_signature(name: &str) -> bool {
    name.to_ascii_uppercase().strip_prefix("META-INF/").is_some_and(|file| !file.contains('/') && file.ends_with(".SF"))
}
