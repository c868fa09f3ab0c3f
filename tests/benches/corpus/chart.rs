//! The median times as bars, in SVG.

use crate::work::Results;
use crate::work::Work::{self, *};

const BARS: [Work; 6] = [UpstreamFresh, UpstreamWarm, FirstCall, NoCache, Copy, OneChanged];
const TITLE: &str = "Transforming kotlinx.coroutines: median time, shorter is better";
const LABEL_WIDTH: f64 = 230.0;
const LONGEST_BAR: f64 = 400.0;
const ROW_HEIGHT: usize = 28;

pub fn draw(results: &Results) -> String {
    let time = |work: Work| results.times[&work].median;
    let slowest = BARS.map(time).into_iter().fold(0.0, f64::max);
    let bar = |(row, work): (usize, Work)| {
        let (top, length) = (44 + row * ROW_HEIGHT, time(work) / slowest * LONGEST_BAR);
        let colour = if matches!(work, UpstreamFresh | UpstreamWarm | Copy) { "#9aa3ad" } else { "#1565c0" };
        let (label_end, figure_start, baseline) = (LABEL_WIDTH - 10.0, LABEL_WIDTH + length + 6.0, top + 14);
        format!(
            r#"<text x="{label_end}" y="{baseline}" text-anchor="end">{}</text>
<rect x="{LABEL_WIDTH}" y="{top}" width="{length:.1}" height="18" fill="{colour}"/>
<text x="{figure_start:.1}" y="{baseline}">{:.0} ms</text>
"#,
            work.name(),
            time(work)
        )
    };
    let (bars, height) = (BARS.into_iter().enumerate().map(bar).collect::<String>(), 50 + BARS.len() * ROW_HEIGHT);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="710" height="{height}" role="img" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>{TITLE}</title>
<rect width="710" height="{height}" rx="6" fill="#ffffff"/>
<text x="16" y="26" font-weight="bold">{TITLE}</text>
{bars}</svg>
"##
    )
}
