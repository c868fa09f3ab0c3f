//! Places in the checkout and in its build folder.

use std::env;
use std::path::{Path, PathBuf};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the tests lie inside the workspace")
}

/// Cargo's build folder.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// An empty folder that outlives the test, so that a failure can be examined. The next run empties it, so no two
/// tests may share a name.
pub fn scratch(name: &str) -> PathBuf {
    let folder = target().join("scratch").join(name);
    crate::tree::make_empty(&folder);
    folder
}

/// Copies a project of the checkout to a scratch path that a shell or a wrong encoding would spoil.
pub fn copy_project(source: &str, name: &str) -> PathBuf {
    let folder = scratch(name).join("Zoë's café & $HOME");
    copy_sources(source, &folder);
    folder
}

/// Copies a folder of the checkout, without its build folders.
pub fn copy_sources(source: &str, to: &Path) {
    let mut files = crate::tree::read(&root().join(source));
    files.retain(|path, _| !path.split('/').any(|part| ["target", "build", ".gradle", ".kotlin"].contains(&part)));
    crate::tree::write(to, &files);
}
