//! What the output holds now. Most of it can be looked at while the engine works.

use std::path::Path;
use std::{fs, thread};

use rustc_hash::FxHashMap;

use super::blob::{Blob, Location};
use super::known::KnownDigests;
use super::module::Module;
use super::paths::Paths;
use crate::digest::Digest;

/// By relative path. The default has not looked at anything.
#[derive(Default)]
pub struct Survey(FxHashMap<String, Option<Digest>>);

impl Survey {
    /// Looks where the module's own files would go.
    pub fn of(paths: &Paths, module: &Module, known: &KnownDigests) -> Self {
        let look = |(number, (path, _)): (usize, (&str, _))| {
            // The call to the daemon is often woken on this core, and it is what the run waits for.
            if number % LOOKS_IN_ONE_GO == 0 {
                thread::yield_now();
            }
            (path.to_owned(), content_of(&paths.output, path, known))
        };
        if paths.output_is_jar || paths.in_place() {
            Self::default()
        } else {
            Self(module.digests().enumerate().map(look).collect())
        }
    }

    pub fn content(&self, output: &Path, path: &str, known: &KnownDigests) -> Option<Digest> {
        self.0.get(path).copied().unwrap_or_else(|| content_of(output, path, known))
    }
}

/// `None` for anything but a plain, readable file.
pub fn blob_at(output: &Path, path: &str, known: &KnownDigests) -> Option<Blob> {
    let file = output.join(path);
    let metadata = fs::symlink_metadata(&file).ok().filter(fs::Metadata::is_file)?;
    let stamp = known.stamp(&file, &metadata);
    let read = || Digest::of_file(&file).ok().inspect(|&digest| known.learn(stamp, digest));
    let digest = known.recall(stamp).or_else(read)?;
    Some(Blob::known(Location::File(file), metadata.len(), digest))
}

fn content_of(output: &Path, path: &str, known: &KnownDigests) -> Option<Digest> {
    blob_at(output, path, known).map(|blob| blob.digest)
}

const LOOKS_IN_ONE_GO: usize = 32;
