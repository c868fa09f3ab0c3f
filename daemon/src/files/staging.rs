//! Writes new files aside, and then renames them into the output.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::blob::Blob;
use crate::catalogue::io_failed;
use crate::failure::Result;

/// Inside the output, the one place that is sure to be writable and on its file system. The next run clears away what
/// a killed run left there.
pub const STAGING_FOLDER: &str = ".atomicfud-staging";

/// Files at their relative paths below [`STAGING_FOLDER`], which goes when this is dropped.
pub struct Staging<'a> {
    output: &'a Path,
    folder: PathBuf,
    is_empty: bool,
}

impl<'a> Staging<'a> {
    pub fn fill(output: &'a Path, files: &[(&str, &Blob)]) -> Result<Self> {
        let staging = Self { output, folder: output.join(STAGING_FOLDER), is_empty: files.is_empty() };
        fs::create_dir_all(output).map_err(io_failed("create the output", output))?;
        match fs::remove_dir_all(&staging.folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            cleared => cleared.map_err(io_failed("clear away an earlier run's files", &staging.folder))?,
        }
        if !staging.is_empty {
            for folder in [""].into_iter().chain(folders_above(files.iter().map(|&(path, _)| path))) {
                fs::create_dir_all(staging.folder.join(folder)).map_err(io_failed("write to the output", output))?;
            }
            files.par_iter().try_for_each(|(path, blob)| blob.write_to(&staging.folder.join(path)))?;
        }
        Ok(staging)
    }

    pub fn move_into_output(self) -> Result<()> {
        if self.is_empty { Ok(()) } else { merge(&self.folder, self.output) }
    }
}

impl Drop for Staging<'_> {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}

/// Each folder that holds any of these relative paths, at any depth.
pub fn folders_above<'a>(paths: impl Iterator<Item = &'a str>) -> BTreeSet<&'a str> {
    paths.flat_map(|path| path.match_indices('/').map(|(end, _)| &path[..end])).collect()
}

/// A folder that the output lacks moves whole, in one rename.
fn merge(from: &Path, to: &Path) -> Result<()> {
    let entries = fs::read_dir(from).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    for entry in entries.map_err(io_failed("list the folder", from))? {
        let (source, target) = (entry.path(), to.join(entry.file_name()));
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        if is_folder && fs::symlink_metadata(&target).is_ok_and(|found| found.is_dir()) {
            merge(&source, &target)?;
        } else {
            fs::rename(&source, &target).map_err(io_failed("replace the file", &target))?;
        }
    }
    Ok(())
}
