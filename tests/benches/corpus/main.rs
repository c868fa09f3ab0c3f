//! Times the transformation of kotlinx.coroutines beside upstream's transformer and `cp -r`. See `docs/benchmarks.md`.

#[cfg(target_os = "linux")]
mod chart;
#[cfg(target_os = "linux")]
mod maven;
#[cfg(target_os = "linux")]
mod measure;
#[cfg(target_os = "linux")]
mod report;
#[cfg(target_os = "linux")]
mod work;

#[cfg(target_os = "linux")]
fn main() {
    use atomicfud_tests::{selection, workspace};

    let rounds = selection::number(selection::BENCH_ROUNDS).unwrap_or(11);
    let scratch = workspace::scratch("benchmark");
    let results = work::run(&scratch, rounds);
    report::print(&results, rounds);
    let chart = scratch.join("speed.svg");
    std::fs::write(&chart, chart::draw(&results)).expect("the chart can be written");
    println!("\nThe chart is {}", chart.display());
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The benchmark reads peak memory from /proc, so it runs on Linux only.");
    std::process::exit(1);
}
