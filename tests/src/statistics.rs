//! Sums up the rounds of a benchmark.

use std::fmt;

/// In milliseconds. It displays as the median and range cells of a Markdown table.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub median: f64,
    pub fastest: f64,
    pub slowest: f64,
}

impl Spread {
    pub fn of(mut times: Vec<f64>) -> Self {
        times.sort_by(f64::total_cmp);
        let last = times.len().checked_sub(1).expect("at least one round");
        Self { median: times[last / 2].midpoint(times[last.div_ceil(2)]), fastest: times[0], slowest: times[last] }
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} ms | {:.1} to {:.1} ms", self.median, self.fastest, self.slowest)
    }
}
