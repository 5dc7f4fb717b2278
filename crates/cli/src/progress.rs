//! A sign of life for work that takes over a second, on a terminal and only there.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// A spinner with the current step and the time so far. Dropping it clears its line.
pub struct Progress(Option<(Sender<String>, JoinHandle<()>)>);

impl Progress {
    pub fn new() -> Progress {
        Progress::when(true)
    }

    /// One that never shows, unless `wanted`.
    pub fn when(wanted: bool) -> Progress {
        let start = || {
            let (steps, received) = mpsc::channel();
            let spinner = thread::Builder::new().spawn(move || spin(&received));
            Some((steps, spinner.ok()?))
        };
        Progress((wanted && io::stderr().is_terminal()).then(start).flatten())
    }

    /// Names what is being done now.
    pub fn step(&self, step: impl ToString) {
        if let Some((steps, _)) = &self.0 {
            let _ = steps.send(step.to_string());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((steps, spinner)) = self.0.take() {
            drop(steps);
            let _ = spinner.join();
        }
    }
}

fn spin(steps: &mpsc::Receiver<String>) {
    let start = Instant::now();
    let mut step = "Working".to_owned();
    let mut shown: Option<ProgressBar> = None;
    loop {
        match steps.recv_timeout(TICK) {
            Ok(next) => step = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if start.elapsed() >= DELAY {
            let spinner = shown.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}");
                let style = style.expect("the template is well formed");
                ProgressBar::new_spinner()
                    .with_style(style)
                    .with_elapsed(DELAY)
            });
            spinner.set_message(step.clone());
            spinner.tick();
        }
    }
    if let Some(spinner) = shown {
        spinner.finish_and_clear();
    }
}
