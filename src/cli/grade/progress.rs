//! A bar that shows how many students are done.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const LONG_RUN: Duration = Duration::from_millis(400);

/// On standard error, if that is a terminal, and only once a run has proved long.
pub(super) struct Progress {
    bar: ProgressBar,
    began: Instant,
    done: AtomicU64,
}

impl Progress {
    /// For a class of this size.
    pub fn new(students: usize) -> Self {
        let style = ProgressStyle::with_template("grading {bar:40} {pos}/{len} students")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self {
            bar: ProgressBar::new(students as u64).with_style(style),
            began: Instant::now(),
            done: AtomicU64::new(0),
        }
    }

    /// Counts one more student. Any worker may call it.
    pub fn advance(&self) {
        let done = 1 + self.done.fetch_add(1, Ordering::Relaxed);
        if self.began.elapsed() > LONG_RUN {
            self.bar.set_position(done);
        }
    }

    /// Takes the bar off the screen.
    pub fn finish(self) {
        self.bar.finish_and_clear();
    }
}
