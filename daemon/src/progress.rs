//! Shows on a terminal what long work is doing. Short work, and any run without a terminal, shows nothing.

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn start() -> Self {
        Self(io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}").expect("the template is valid");
            let bar = ProgressBar::hidden().with_style(style);
            let later = bar.downgrade();
            let _ = thread::Builder::new().spawn(move || {
                thread::sleep(QUIET_TIME);
                if let Some(bar) = later.upgrade().filter(|bar| !bar.is_finished()) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(100));
                }
            });
            bar
        }))
    }

    pub fn show(&self, activity: impl Display) {
        self.0.iter().for_each(|bar| bar.set_message(crate::console::one_line(&activity.to_string())));
    }

    /// Lets `print` use the terminal.
    pub fn suspend(&self, print: impl FnOnce()) {
        match &self.0 {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn finish(&self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}

const QUIET_TIME: Duration = Duration::from_millis(300);
