//! Jars as values.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use zip::ZipArchive;

use crate::tree::Tree;

/// Every entry in its order, with its content.
#[track_caller]
pub fn entries(jar: &Path) -> Vec<(String, Vec<u8>)> {
    let file = File::open(jar).unwrap_or_else(|error| panic!("{}: {error}", jar.display()));
    let mut archive = ZipArchive::new(file).expect("a jar");
    let count = archive.len();
    let read = |index| {
        let (mut entry, mut bytes) = (archive.by_index(index).expect("an entry"), Vec::new());
        entry.read_to_end(&mut bytes).expect("the entry's content");
        (entry.name().to_owned(), bytes)
    };
    (0..count).map(read).collect()
}

/// The entries that are no folders.
#[track_caller]
pub fn read(jar: &Path) -> Tree {
    entries(jar).into_iter().filter(|(name, _)| !name.ends_with('/')).collect()
}
