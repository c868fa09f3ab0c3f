//! All that differs between Linux, macOS and Windows.

use std::time::Duration;

pub use system::{change_stamp, create_private_folder, detach, is_same_file, private_file, user_cache_folder};

/// What shows a write even when the writer restores the modification time.
#[derive(Clone, Copy, Debug, Hash)]
pub struct ChangeStamp {
    pub device: u64,
    pub inode: u64,
    /// Since the epoch.
    pub changed: Duration,
}

/// By default glibc grows a thread's heap one page at a time, and gives large blocks back at once. Each of those is a
/// system call, and each page that comes back is a fault.
pub fn tune_allocator() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, bytes) in [(libc::M_TOP_PAD, 32 << 20), (libc::M_MMAP_THRESHOLD, 32 << 20)] {
        // SAFETY: the call only sets a number of the allocator's.
        unsafe { libc::mallopt(setting, bytes) };
    }
}

#[cfg(unix)]
mod system {
    use std::fs::{self, DirBuilder, OpenOptions};
    use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
    use std::os::unix::process::CommandExt;
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, io};

    pub fn user_cache_folder() -> Option<PathBuf> {
        if cfg!(target_os = "macos") {
            return Some(env::home_dir()?.join("Library/Caches"));
        }
        let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        chosen.or_else(|| Some(env::home_dir()?.join(".cache")))
    }

    pub fn is_same_file(one: &fs::Metadata, other: &fs::Metadata) -> bool {
        (one.dev(), one.ino()) == (other.dev(), other.ino())
    }

    pub fn change_stamp(metadata: &fs::Metadata) -> Option<super::ChangeStamp> {
        let changed = super::Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec().try_into().ok()?);
        Some(super::ChangeStamp { device: metadata.dev(), inode: metadata.ino(), changed })
    }

    pub fn create_private_folder(path: &Path) -> io::Result<()> {
        DirBuilder::new().recursive(true).mode(0o700).create(path)
    }

    /// Options that create a file for the user alone.
    pub fn private_file() -> OpenOptions {
        let mut options = OpenOptions::new();
        options.mode(0o600);
        options
    }

    /// Lets the command outlive this process, its terminal and its process group, and keeps from it the pipes that
    /// this process inherited: their readers wait for every writer to end.
    pub fn detach(command: &mut Command) {
        let names = fs::read_dir("/dev/fd").into_iter().flatten().flatten().map(|entry| entry.file_name());
        let inherited: Vec<i32> = names.filter_map(|name| name.to_str()?.parse().ok()).filter(|&fd| fd > 2).collect();
        // SAFETY: between fork and exec the closure allocates nothing and makes only async-signal-safe calls.
        unsafe {
            command.pre_exec(move || {
                for &descriptor in &inherited {
                    libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC);
                }
                if libc::setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
            });
        }
    }
}

/// Files inherit the access list of their folder, and that of `%LOCALAPPDATA%` admits no other ordinary user.
#[cfg(windows)]
mod system {
    use std::fs::{self, OpenOptions};
    use std::os::windows::io::{AsRawHandle, RawHandle};
    use std::os::windows::process::CommandExt;
    use std::path::{Path, PathBuf};
    use std::process::Command;
    use std::{env, io};

    pub fn user_cache_folder() -> Option<PathBuf> {
        env::var_os("LOCALAPPDATA").map(PathBuf::from)
    }

    /// The standard library does not give a file's index, so its birth stands in for that.
    pub fn is_same_file(one: &fs::Metadata, other: &fs::Metadata) -> bool {
        one.created().ok() == other.created().ok()
    }

    /// The standard library does not give Windows's change time.
    pub fn change_stamp(_: &fs::Metadata) -> Option<super::ChangeStamp> {
        None
    }

    pub fn create_private_folder(path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    pub fn private_file() -> OpenOptions {
        OpenOptions::new()
    }

    /// Lets the command outlive this process and its console, and keeps this process's standard handles from it.
    pub fn detach(command: &mut Command) {
        const DETACHED_PROCESS: u32 = 0x8;
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        const HANDLE_FLAG_INHERIT: u32 = 0x1;
        #[link(name = "kernel32")]
        unsafe extern "system" {
            fn SetHandleInformation(handle: RawHandle, mask: u32, flags: u32) -> i32;
        }
        for handle in [io::stdin().as_raw_handle(), io::stdout().as_raw_handle(), io::stderr().as_raw_handle()] {
            // SAFETY: the call only clears a flag, and fails harmlessly on a null handle.
            unsafe { SetHandleInformation(handle, HANDLE_FLAG_INHERIT, 0) };
        }
        command.creation_flags(DETACHED_PROCESS | CREATE_NEW_PROCESS_GROUP);
    }
}
