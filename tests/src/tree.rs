//! Folders as values.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The files of a folder, by relative, `/`-separated path.
pub type Tree = BTreeMap<String, Vec<u8>>;

/// Every file below `folder`.
#[track_caller]
pub fn read(folder: &Path) -> Tree {
    let mut tree = Tree::new();
    let mut pending = vec![(folder.to_owned(), String::new())];
    while let Some((folder, prefix)) = pending.pop() {
        for entry in fs::read_dir(&folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display())) {
            let path = entry.expect("a folder entry").path();
            let name = format!("{prefix}{}", path.file_name().expect("an entry has a name").display());
            if path.is_dir() {
                pending.push((path, name + "/"));
            } else {
                tree.insert(name, fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())));
            }
        }
    }
    tree
}

/// Adds the files of `tree` to `folder`.
pub fn write(folder: &Path, tree: &Tree) {
    for (name, bytes) in tree {
        write_file(&folder.join(name), bytes);
    }
}

/// Writes one file, and the folders above it.
pub fn write_file(path: &Path, content: impl AsRef<[u8]>) {
    fs::create_dir_all(path.parent().expect("a file has a folder"))
        .and_then(|()| fs::write(path, content))
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}

/// Adds the files below `from` to `to`.
pub fn copy(from: &Path, to: &Path) {
    write(to, &read(from));
}

/// Leaves an empty folder at this path.
pub fn make_empty(folder: &Path) {
    let removed = if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) };
    removed.and_then(|()| fs::create_dir_all(folder)).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
}

/// The paths that only one tree has, or whose bytes differ.
pub fn differences<'a>(left: &'a Tree, right: &'a Tree) -> Vec<&'a str> {
    let paths: BTreeSet<&String> = left.keys().chain(right.keys()).collect();
    paths.into_iter().filter(|&path| left.get(path) != right.get(path)).map(String::as_str).collect()
}
