//! Decides which files the output should have, given the module and the engine's changes.

use std::collections::BTreeMap;
use std::sync::Arc;

use transform_core::{Rewrite, VERSIONED_FOLDER};

use super::blob::Blob;
use super::module::Module;
use crate::catalogue;
use crate::failure::{self, Result};
use crate::pipeline::Change;

pub struct Layout {
    pub(super) files: BTreeMap<String, Placement>,
    /// Of the input files whose output differs from what they hold now, those that the cache answered for.
    pub cache_hits: usize,
    /// The rest of them.
    pub cache_misses: usize,
}

/// What belongs at one path.
pub enum Placement {
    /// The input's own bytes.
    Kept(Blob),
    Replaced {
        output: Blob,
        original: Blob,
    },
    /// Nothing, although the input has a class here.
    Removed {
        original: Blob,
    },
    /// The `VH` form of the class at the root.
    Versioned(Blob),
}

impl Layout {
    pub fn of(module: &Module, changes: Vec<Change>) -> Result<Self> {
        let sources = module.classes.iter().chain(&module.resources);
        let files = sources.map(|source| (source.path.clone(), Placement::Kept(source.blob.clone()))).collect();
        let mut layout = Self { files, cache_hits: 0, cache_misses: 0 };
        let mut versioned_forms = Vec::new();
        for Change { file, rewrite, cached } in changes {
            let source = &module.classes[file];
            let original = source.blob.clone();
            let placement = match Arc::unwrap_or_clone(rewrite) {
                Rewrite::Unchanged => continue,
                Rewrite::Removed => Placement::Removed { original },
                // Only Java 9 and later load such a class, and they get the `VH` form of the classes around it.
                Rewrite::Replaced { versioned: Some(bytes), .. } if source.path.starts_with(ALL_VERSIONS_FOLDER) => {
                    Placement::Replaced { output: Blob::new(bytes.into()), original }
                }
                Rewrite::Replaced { bytes, versioned } => {
                    let path = format!("{VERSIONED_FOLDER}{}", source.path);
                    versioned_forms.extend(versioned.map(|bytes| (path, Blob::new(bytes.into()))));
                    Placement::Replaced { output: Blob::new(bytes.into()), original }
                }
            };
            if placement.output().map(|blob| &blob.digest) != module.on_disk.get(&source.path) {
                *(if cached { &mut layout.cache_hits } else { &mut layout.cache_misses }) += 1;
            }
            layout.files.insert(source.path.clone(), placement);
        }
        failure::gather(versioned_forms.into_iter().map(|(path, blob)| layout.add_versioned(path, blob)))?;
        Ok(layout)
    }

    fn add_versioned(&mut self, path: String, blob: Blob) -> Result<()> {
        match self.files.get(&path) {
            // The user's own version for Java 9, which was transformed like any class.
            Some(Placement::Replaced { .. }) => {}
            // It may as well be a stale form from a run whose record is lost, and that would hide the class.
            Some(Placement::Kept(other)) if other.digest != blob.digest => {
                return Err(catalogue::versioned_conflict(&path));
            }
            _ => drop(self.files.insert(path, Placement::Versioned(blob))),
        }
        Ok(())
    }
}

impl Placement {
    pub fn output(&self) -> Option<&Blob> {
        match self {
            Self::Kept(output) | Self::Replaced { output, .. } | Self::Versioned(output) => Some(output),
            Self::Removed { .. } => None,
        }
    }
}

const ALL_VERSIONS_FOLDER: &str = "META-INF/versions/";
