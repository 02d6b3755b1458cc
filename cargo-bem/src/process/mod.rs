//! The running process: its threads, its limits, its progress line and its output file.

pub mod address_space;
pub mod output;
pub mod progress;
pub mod sass_worker;
pub mod threads;
