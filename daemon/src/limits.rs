//! Refuses a module by its sizes alone, before any content is read or sent.

use transform_core::is_engine_input;
use transform_core::limits::{CLASS_FILE_BYTES, MODULE_BYTES, MODULE_FILES};

use crate::catalogue::past_limit;
use crate::failure::{self, Result};

/// Checks files, given by path and size, against every limit.
pub fn check<'a>(files: impl ExactSizeIterator<Item = (&'a str, u64)>) -> Result<()> {
    check_count(files.len())?;
    let mut failures = Vec::new();
    let mut total = 0u64;
    for (path, size) in files.filter(|(path, _)| is_engine_input(path)) {
        total = total.saturating_add(size);
        if size > CLASS_FILE_BYTES {
            let cause =
                format_args!("the class file has {size} bytes, and the limit is {} MiB", CLASS_FILE_BYTES >> 20);
            failures.push(past_limit(Some(path), cause));
        }
    }
    if total > MODULE_BYTES {
        let cause =
            format_args!("the module's classes have {total} bytes, and the limit is {} GiB", MODULE_BYTES >> 30);
        failures.push(past_limit(None, cause));
    }
    failure::none_of(failures)
}

/// For a list that is still growing.
pub fn check_count(files: usize) -> Result<()> {
    match files > MODULE_FILES {
        true => Err(past_limit(None, format_args!("the module has more than the limit of {MODULE_FILES} files"))),
        false => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use std::iter::repeat_n;

    use super::*;

    #[test]
    fn each_limit_admits_its_own_value_and_no_more() {
        let admits = |path, size, count| check(repeat_n((path, size), count)).is_ok();
        assert!(admits("A.class", 16 << 20, 256));
        assert!(!admits("A.class", 16 << 20, 257));
        assert!(!admits("A.class", (16 << 20) + 1, 1));
        assert!(!admits("A.class", u64::MAX, 2));
        assert!(admits("film.mp4", u64::MAX, 1_000_000));
        assert!(!admits("empty.txt", 0, 1_000_001));
    }
}
