//! The command, on projects on disk.

mod baselines;
mod builds;
mod files;
mod project;
mod reports;
mod settings;
mod silence;
