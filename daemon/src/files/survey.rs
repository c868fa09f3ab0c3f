//! What the output holds now. Most of it can be looked at while the engine works.

use std::fs;
use std::path::Path;

use rustc_hash::FxHashMap;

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
        let look = |(path, _): (&str, _)| (path.to_owned(), content_of(&paths.output, path, known));
        if paths.output_is_jar || paths.in_place() {
            Self::default()
        } else {
            Self(module.digests().map(look).collect())
        }
    }

    /// `None` for anything but a plain, readable file.
    pub fn content(&self, output: &Path, path: &str, known: &KnownDigests) -> Option<Digest> {
        self.0.get(path).copied().unwrap_or_else(|| content_of(output, path, known))
    }
}

fn content_of(output: &Path, path: &str, known: &KnownDigests) -> Option<Digest> {
    let file = output.join(path);
    let stamp = known.stamp(&file, &fs::symlink_metadata(&file).ok().filter(fs::Metadata::is_file)?);
    known.recall(stamp).or_else(|| Digest::of_file(&file).ok().inspect(|&digest| known.learn(stamp, digest)))
}
