//! Times several ways to make the same classes, in turns, on the same changing inputs.

use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 6000;
const PASSES_A_ROUND: usize = 8;

/// One timed round of an implementation. It builds the classes of every input, and returns the mean
/// nanoseconds per input.
type Round<'a> = Box<dyn FnMut() -> f64 + 'a>;

/// A comparison of several implementations, which must all produce the same classes.
pub struct Race<'a, Input> {
    inputs: &'a [Input],
    expected: Option<Vec<String>>,
    runners: Vec<(&'static str, Round<'a>)>,
}

impl<'a, Input> Race<'a, Input> {
    pub fn new(inputs: &'a [Input]) -> Self {
        Self { inputs, expected: None, runners: Vec::new() }
    }

    /// Adds an implementation that returns its classes. The time to drop them is included.
    pub fn returning<T: Display>(
        self,
        name: &'static str,
        make: impl Fn(&Input) -> T + 'a,
    ) -> Self {
        let classes = self.inputs.iter().map(|input| make(input).to_string()).collect();
        self.add(name, classes, move |input| _ = black_box(&make(input)))
    }

    /// Adds an implementation that appends its classes to a reused buffer.
    pub fn writing(self, name: &'static str, write: impl Fn(&Input, &mut String) + 'a) -> Self {
        let written = |input| {
            let mut classes = String::new();
            write(input, &mut classes);
            classes
        };
        let (classes, mut buffer) =
            (self.inputs.iter().map(written).collect(), String::with_capacity(256));
        self.add(name, classes, move |input| {
            buffer.clear();
            write(input, black_box(&mut buffer));
        })
    }

    fn add(
        mut self,
        name: &'static str,
        classes: Vec<String>,
        mut run: impl FnMut(&Input) + 'a,
    ) -> Self {
        assert!(
            *self.expected.get_or_insert_with(|| classes.clone()) == classes,
            "{name} gives other classes"
        );
        let inputs = self.inputs;
        let round = move || {
            let start = Instant::now();
            for _ in 0..PASSES_A_ROUND {
                black_box(inputs).iter().for_each(&mut run);
            }
            start.elapsed().as_secs_f64() * 1e9 / (PASSES_A_ROUND * inputs.len()) as f64
        };
        self.runners.push((name, Box::new(round)));
        self
    }

    fn best_rounds(&mut self, rounds: usize) -> Vec<f64> {
        let mut best = vec![f64::MAX; self.runners.len()];
        for _ in 0..rounds {
            for (best, (_, round)) in best.iter_mut().zip(&mut self.runners) {
                *best = best.min(round());
            }
        }
        best
    }

    /// Prints a comparison of two implementations as one row of a table.
    pub fn report_row(mut self, title: &str) {
        let best = self.best_rounds(ROUNDS / 4);
        println!("| `{title}` | {:.0} | {:.0} | {:.2} |", best[0], best[1], best[0] / best[1]);
    }

    /// Prints each implementation's best time, and the ratio of the first one's time to it.
    pub fn report(mut self, title: &str) {
        let best = self.best_rounds(ROUNDS);
        println!("| {title} | ns | `bem!` / this |\n|---|---|---|");
        for ((name, _), time) in self.runners.iter().zip(&best) {
            println!("| {name} | {time:.1} | {:.2} |", best[0] / time);
        }
        println!();
    }
}
