//! The one line that a round of watching prints.

use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::time::Duration;

use serde::Serialize;

use crate::console::one_line;
use crate::digest::Digest;
use crate::report::Report;

#[derive(Serialize)]
pub struct Round<'r> {
    /// The input files that were added, edited or deleted since the last round.
    changed: BTreeSet<&'r str>,
    milliseconds: u128,
    #[serde(flatten)]
    report: &'r Report,
}

type Inputs = HashMap<(usize, String), Digest>;

impl<'r> Round<'r> {
    pub fn new(before: &'r Inputs, now: &'r Inputs, time: Duration, report: &'r Report) -> Self {
        let changed = before.keys().chain(now.keys()).filter(|file| before.get(file) != now.get(file));
        Self { changed: changed.map(|(_, path)| path.as_str()).collect(), milliseconds: time.as_millis(), report }
    }

    pub fn did_anything(&self) -> bool {
        !self.changed.is_empty() || self.report.written + self.report.removed > 0
    }
}

impl fmt::Display for Round<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.changed.first().map(|path| one_line(path)), self.changed.len()) {
            (None, _) => f.write_str("no file changed")?,
            (Some(path), 1) => write!(f, "{path} changed")?,
            (Some(path), count) => write!(f, "{path} and {} more changed", count - 1)?,
        }
        write!(f, "; {}; {} ms", self.report, self.milliseconds)
    }
}
