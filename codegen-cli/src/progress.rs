//! A sign of life on standard error, if that is a terminal and the work takes long.
//!
//! A thread of its own draws it, so the compiler and the engines know nothing of it.

use std::io::{self, IsTerminal, Read};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// How long the terminal must have been still before a bar appears.
const PATIENCE: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

/// `None` where nothing is to be drawn.
static PROGRESS: Mutex<Option<Progress>> = Mutex::new(None);

struct Progress {
    task: Task,
    bytes_read: u64,
    started: Instant,
    still_since: Instant,
    output_is_terminal: bool,
    bar: Option<ProgressBar>,
}

pub enum Task {
    Working,
    /// With the length of the input, if it is known.
    Reading(Option<u64>),
    /// The user is typing the input.
    Listening,
}

fn progress() -> MutexGuard<'static, Option<Progress>> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress {
    fn draw(&mut self) {
        let (template, length) = match self.task {
            _ if self.still_since.elapsed() < PATIENCE => return,
            Task::Listening => return,
            Task::Working => ("{spinner} working, {elapsed}", None),
            Task::Reading(None) => ("{spinner} reading, {bytes} in {elapsed}", None),
            Task::Reading(length) => ("reading {wide_bar} {bytes} of {total_bytes}", length),
        };
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template(template).expect("the templates are valid");
            let bar = length.map_or_else(ProgressBar::no_length, ProgressBar::new);
            bar.with_style(style).with_elapsed(self.started.elapsed())
        });
        bar.set_position(self.bytes_read);
        bar.tick();
    }

    fn clear(&mut self) {
        self.bar.take().inspect(|bar| bar.finish_and_clear());
    }
}

/// Does `work` with a bar, and leaves none behind.
pub fn during<T>(work: impl FnOnce() -> T) -> T {
    if io::stderr().is_terminal() {
        *progress() = Some(Progress {
            task: Task::Working,
            bytes_read: 0,
            started: Instant::now(),
            still_since: Instant::now(),
            output_is_terminal: io::stdout().is_terminal(),
            bar: None,
        });
        // The work can do without a bar if there is no thread for one.
        let _ = std::thread::Builder::new().spawn(|| {
            while progress().as_mut().map(Progress::draw).is_some() {
                std::thread::sleep(FRAME);
            }
        });
    }
    let result = work();
    progress().take().iter_mut().for_each(Progress::clear);
    result
}

/// Lets `write` write to standard error or standard output, with no bar in its way.
pub fn aside<T>(is_error: bool, write: impl FnOnce() -> T) -> T {
    let mut progress = progress();
    if let Some(progress) = progress.as_mut().filter(|it| is_error || it.output_is_terminal) {
        progress.clear();
        progress.still_since = Instant::now();
    }
    write()
}

fn turn_to(task: Task) {
    if let Some(progress) = progress().as_mut() {
        progress.clear();
        (progress.task, progress.bytes_read) = (task, 0);
    }
}

/// A reader that the bar follows.
pub struct Followed<R>(R);

impl<R> Followed<R> {
    pub fn new(reader: R, task: Task) -> Self {
        turn_to(task);
        Self(reader)
    }
}

impl<R: Read> Read for Followed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        progress().iter_mut().for_each(|progress| progress.bytes_read += length as u64);
        Ok(length)
    }
}

impl<R> Drop for Followed<R> {
    fn drop(&mut self) {
        turn_to(Task::Working);
    }
}
