//! Timing tools against each other. They take turns, so a busy machine slows all alike.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const ROUNDS: usize = 25;
/// A slow work gets fewer rounds, once it has taken this long.
const PATIENCE: Duration = Duration::from_secs(3);
/// A tool repeats its work within a turn until the turn is about this long.
const TURN: Duration = Duration::from_millis(2);

/// One way to do a work. It returns an answer, such as a count, on which all tools must agree.
pub struct Tool<'a> {
    name: &'static str,
    work: Box<dyn FnMut() -> usize + 'a>,
}

impl<'a> Tool<'a> {
    pub fn new(name: &'static str, work: impl FnMut() -> usize + 'a) -> Self {
        Self { name, work: Box::new(work) }
    }

    /// The time of one run, averaged over `repeats`.
    fn time(&mut self, repeats: u32, answer: usize) -> Duration {
        let start = Instant::now();
        for _ in 0..repeats {
            assert_eq!(black_box((self.work)()), answer, "{} gives another answer", self.name);
        }
        start.elapsed() / repeats
    }
}

/// A kind of work, and the ratios measured for it so far.
#[derive(Default)]
pub struct Row {
    ratios: Vec<f64>,
}

impl Row {
    /// Times one work of `bytes` bytes, and prints each tool's best speed and the ratio of the
    /// first tool to the fastest of the others. Panics unless every tool gives `answer`.
    pub fn compare(&mut self, work: &str, bytes: usize, answer: usize, mut tools: Vec<Tool<'_>>) {
        let warm_up = |tool: &mut Tool<'_>| TURN.div_duration_f64(tool.time(1, answer));
        let repeats: Vec<f64> = tools.iter_mut().map(warm_up).collect();
        let mut best = vec![Duration::MAX; tools.len()];
        let start = Instant::now();
        for _ in (0..ROUNDS).take_while(|&round| round < 2 || start.elapsed() < PATIENCE) {
            for ((tool, best), repeats) in tools.iter_mut().zip(&mut best).zip(&repeats) {
                *best = tool.time(repeats.clamp(1.0, 1000.0) as u32, answer).min(*best);
            }
        }
        let ratio = best[1..].iter().min().expect("a work has a peer").div_duration_f64(best[0]);
        self.ratios.push(ratio);
        print!("  {work:<30}{ratio:>7.2} x");
        for (tool, time) in tools.iter().zip(best) {
            print!("   {} {:>5.0} MB/s", tool.name, bytes as f64 / time.as_secs_f64() / 1e6);
        }
        println!();
    }

    /// Prints the geometric mean of the row's ratios.
    pub fn finish(self) {
        if !self.ratios.is_empty() {
            let logs: f64 = self.ratios.iter().map(|ratio| ratio.ln()).sum();
            let mean = (logs / self.ratios.len() as f64).exp();
            println!("  {:<30}{mean:>7.2} x", "geometric mean");
        }
    }
}

/// A file of the corpus that `GLUSH_CORPUS` names. Without one, says that its work is skipped.
pub fn corpus_file(path: &str) -> Option<Vec<u8>> {
    let Some(corpus) = std::env::var_os("GLUSH_CORPUS") else {
        println!("  skipped: {path} is in the corpus, and GLUSH_CORPUS is not set");
        return None;
    };
    let path = PathBuf::from(corpus).join(path);
    Some(std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())))
}
