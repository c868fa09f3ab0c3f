//! Times the transformation of kotlinx.coroutines beside upstream's transformer and `cp -r`. See `docs/benchmarks.md`.

#[cfg(target_os = "linux")]
mod comparison;
#[cfg(target_os = "linux")]
mod measure;

#[cfg(target_os = "linux")]
fn main() {
    comparison::run();
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The benchmark reads peak memory from /proc, so it runs on Linux only.");
    std::process::exit(1);
}
