//! Manages the running process: its threads, its memory limit, its progress line, its output file,
//! and its second role as a Sass compiler. The modules are independent of the checks.

pub mod address_space;
pub mod output;
pub mod progress;
pub mod sass_worker;
pub mod threads;
