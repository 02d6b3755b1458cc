//! Tests that run the command on small projects on disk.

mod baselines;
mod broken;
mod builds;
mod calls;
mod editor;
mod exact;
mod files;
mod find;
mod flags;
mod half_typed;
mod libraries;
mod limits;
mod paths;
mod project;
mod random_calls;
mod reading;
mod reports;
mod server;
mod settings;
mod silence;
mod typing;
mod typos;
mod workspaces;
