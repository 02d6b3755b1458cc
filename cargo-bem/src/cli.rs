//! The command line.

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  cargo bem check                      finds the sheets, and checks the whole workspace
  cargo bem baseline > baseline.css    from now on, fail only on new mistakes
  cargo bem check --deny-unused        in CI
  cargo bem classes > safelist.txt     for PurgeCSS or Tailwind

Lasting settings go in Cargo.toml, under [workspace.metadata.bem] or [package.metadata.bem].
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
        options: Options,
    },
    /// List every class that the project's calls can give, as a safelist
    #[command(after_help = EXAMPLES)]
    Classes(Options),
    /// Print a stylesheet that freezes today's findings
    #[command(after_help = EXAMPLES)]
    Baseline(Options),
}

impl Command {
    pub fn options(&self) -> &Options {
        let (Self::Check { options, .. } | Self::Classes(options) | Self::Baseline(options)) = self;
        options
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each class once, with its source
    #[default]
    Human,
    /// One line for each place, as rustc's short form
    Short,
    /// One object for each place
    Json,
    /// Workflow commands, which mark a pull request
    Github,
}

#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    pub project: ProjectOptions,
    #[command(flatten)]
    pub build: BuildOptions,
    #[command(flatten)]
    pub cargo: CargoOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Project (each adds to its setting)")]
pub struct ProjectOptions {
    /// A file, folder or pattern. With this, nothing is built and the source is read as text
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with = "package")]
    pub stylesheet: Vec<String>,
    /// A class that needs no rule; `*` matches any text
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    pub allow: Vec<String>,
    /// A rule that needs no use; `*` matches any text
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    pub keep: Vec<String>,
    /// Other people's files: their rules and uses count, and nothing in them is reported
    #[arg(long, value_name = "PATH")]
    pub vendor: Vec<String>,
    /// A file, folder or pattern that is not read at all
    #[arg(long, value_name = "PATH")]
    pub exclude_path: Vec<String>,
    /// One more folder for imports
    #[arg(long, value_name = "FOLDER")]
    pub load_path: Vec<String>,
    /// Your own Sass compiler, such as `sass` or 'npx sass'
    #[arg(long, value_name = "COMMAND", allow_hyphen_values = true)]
    pub sass_command: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "One build, in place of the `builds` setting")]
#[expect(clippy::struct_excessive_bools, reason = "they are Cargo's flags")]
pub struct BuildOptions {
    /// A package to look at, in place of the whole workspace
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    /// Look at the whole workspace, as is the default
    #[arg(long)]
    pub workspace: bool,
    /// A package to leave out
    #[arg(long, value_name = "SPEC")]
    pub exclude: Vec<String>,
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
    /// Check with the release profile
    #[arg(short, long, conflicts_with = "profile")]
    pub release: bool,
    /// Check with this profile
    #[arg(long, value_name = "NAME")]
    pub profile: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Cargo")]
#[expect(clippy::struct_excessive_bools, reason = "they are Cargo's flags")]
pub struct CargoOptions {
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// Fail if Cargo.lock would change
    #[arg(long)]
    pub locked: bool,
    /// Do not use the network
    #[arg(long)]
    pub offline: bool,
    /// Both --locked and --offline
    #[arg(long)]
    pub frozen: bool,
    /// Print no progress
    #[arg(short, long)]
    pub quiet: bool,
    /// When to use colours
    #[arg(long, value_name = "WHEN", env = "CARGO_TERM_COLOR", hide_env = true)]
    pub color: Option<ColorChoice>,
}

impl BuildOptions {
    /// As Cargo takes them.
    pub fn flags(&self) -> Vec<String> {
        let lists = [
            ("package", &self.package[..]),
            ("exclude", &self.exclude),
            ("features", &self.features),
            ("target", &self.target),
            ("profile", self.profile.as_slice()),
        ];
        let valued = lists
            .iter()
            .flat_map(|(flag, values)| values.iter().map(move |it| format!("--{flag}={it}")));
        let switches = switches([
            ("--workspace", self.workspace),
            ("--all-features", self.all_features),
            ("--no-default-features", self.no_default_features),
            ("--release", self.release),
        ]);
        valued.chain(switches).collect()
    }
}

impl CargoOptions {
    /// As Cargo takes them, but for the manifest.
    pub fn flags(&self) -> Vec<String> {
        let switches = switches([
            ("--locked", self.locked),
            ("--offline", self.offline),
            ("--frozen", self.frozen),
            ("--quiet", self.quiet),
        ]);
        switches.chain(self.color.map(|when| format!("--color={when}"))).collect()
    }
}

fn switches(all: [(&str, bool); 4]) -> impl Iterator<Item = String> {
    all.into_iter().filter(|it| it.1).map(|it| it.0.into())
}
