//! Content of a known digest, in memory or left on disk.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use bytes::Bytes;

use crate::catalogue::{input_changed, io_failed};
use crate::digest::Digest;
use crate::failure::Result;

#[derive(Clone, Debug)]
pub struct Blob {
    pub size: u64,
    pub digest: Digest,
    place: Place,
}

impl Blob {
    pub fn new(bytes: Bytes) -> Self {
        Self { size: bytes.len() as u64, digest: Digest::of(&bytes), place: Place::Memory(bytes) }
    }

    /// Reads a file that was listed with this size.
    pub fn load(path: &Path, size: u64) -> Result<Self> {
        read_listed(path, size).map(Self::new)
    }

    /// Only hashes the file. Each later use checks that it is still the same.
    pub fn refer_to(path: PathBuf, size: u64) -> Result<Self> {
        let digest = Digest::of_file(&path).map_err(io_failed("read the file", &path))?;
        Ok(Self { size, digest, place: Place::Disk(path) })
    }

    pub fn bytes(&self) -> Result<Bytes> {
        match &self.place {
            Place::Memory(bytes) => Ok(bytes.clone()),
            Place::Disk(path) => Some(read_listed(path, self.size)?)
                .filter(|bytes| Digest::of(bytes) == self.digest)
                .ok_or_else(|| input_changed(path)),
        }
    }

    pub fn write_to(&self, target: &Path) -> Result<()> {
        match &self.place {
            Place::Memory(bytes) => fs::write(target, bytes).map_err(io_failed("write the file", target)),
            Place::Disk(path) => {
                let copied = fs::copy(path, target).and_then(|_| Digest::of_file(target));
                let digest = copied.map_err(io_failed("copy the file to the output", path))?;
                if digest == self.digest { Ok(()) } else { Err(input_changed(path)) }
            }
        }
    }
}

#[derive(Clone, Debug)]
enum Place {
    Memory(Bytes),
    Disk(PathBuf),
}

/// Never reads far past `size`, which is what was checked against the limits.
fn read_listed(path: &Path, size: u64) -> Result<Bytes> {
    let mut bytes = Vec::with_capacity(size as usize + 1);
    File::open(path)
        .and_then(|file| file.take(size + 1).read_to_end(&mut bytes))
        .map_err(io_failed("read the file", path))?;
    if bytes.len() as u64 == size { Ok(bytes.into()) } else { Err(input_changed(path)) }
}
