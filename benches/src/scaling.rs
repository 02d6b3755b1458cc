//! Measures how the time taken by the builder and by themes grows with their input.

use bem::{Naming, Theme};
use std::hint::black_box;
use std::time::Instant;

fn best_nanoseconds(times: u32, mut work: impl FnMut()) -> f64 {
    let mut round = |_| {
        let start = Instant::now();
        (0..times).for_each(|_| work());
        start.elapsed().as_secs_f64() * 1e9 / f64::from(times)
    };
    (0..20).map(&mut round).fold(f64::MAX, f64::min)
}

pub fn report() {
    println!(
        "| size | builder, ns a modifier | `Theme::apply` to three classes, ns |\n|---|---|---|"
    );
    for size in [100, 10_000] {
        let build = || {
            let block =
                (0..size).fold(Naming::STANDARD.block("b"), |block, n| block.modifier(n, true));
            black_box(block.to_string());
        };
        let theme = Theme::new(Naming::STANDARD)
            .rename_classes((0..size).map(|n| (format!("b--{n}"), format!("x{n}"))));
        let apply = || _ = black_box(theme.apply(black_box("b b--1 b--99")));
        println!(
            "| {size} | {:.0} | {:.0} |",
            best_nanoseconds(3, build) / f64::from(size),
            best_nanoseconds(10_000, apply)
        );
    }
}
