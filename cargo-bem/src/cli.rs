//! The command line.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  cargo bem check --stylesheet 'src/**/*.css'    audit any project, with no build
  cargo bem check --deny-unused                  in CI, with the sheets that `define!` names
  cargo bem classes > safelist.txt               for PurgeCSS or Tailwind
  cargo bem baseline > style/baseline.css        from now on, fail only on new mistakes

Exit codes: 0 if all is well, 1 for findings, 2 if the command itself fails.";

/// Finds CSS classes with no rule, and rules that nothing uses
#[derive(Parser)]
#[command(bin_name = "cargo bem", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report classes with no rule, and rules that nothing uses
    #[command(after_help = EXAMPLES)]
    Check {
        /// Exit with 1 for unused rules too
        #[arg(long)]
        deny_unused: bool,
        /// How to print the findings
        #[arg(long, value_enum, value_name = "FORMAT", default_value_t)]
        message_format: Format,
        #[command(flatten)]
        sheets: SheetOptions,
        #[command(flatten)]
        cargo: CargoOptions,
    },
    /// List every class that the project's calls can give, as a safelist
    #[command(after_help = EXAMPLES)]
    Classes {
        #[command(flatten)]
        cargo: CargoOptions,
    },
    /// Print an empty rule for each class that is missing today
    #[command(after_help = EXAMPLES)]
    Baseline {
        #[command(flatten)]
        sheets: SheetOptions,
        #[command(flatten)]
        cargo: CargoOptions,
    },
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Json,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Stylesheets")]
pub struct SheetOptions {
    /// A file, folder or pattern. With this, nothing is built and the source is read as text
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with = "package")]
    pub stylesheet: Vec<String>,
    /// A class that needs no rule; `*` matches any text
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    pub allow: Vec<String>,
    /// One more folder for imports
    #[arg(long, value_name = "FOLDER", requires = "stylesheet")]
    pub load_path: Vec<String>,
    /// Your own Sass compiler, such as `sass` or 'npx sass'
    #[arg(long, value_name = "COMMAND", requires = "stylesheet", allow_hyphen_values = true)]
    pub sass_command: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Cargo")]
pub struct CargoOptions {
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// A package to look at, in place of the whole workspace
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    /// Features to turn on, separated by spaces or commas
    #[arg(short = 'F', long)]
    pub features: Vec<String>,
    /// Turn on all features
    #[arg(long)]
    pub all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    pub no_default_features: bool,
    /// The target to check for
    #[arg(long, value_name = "TRIPLE")]
    pub target: Vec<String>,
}
