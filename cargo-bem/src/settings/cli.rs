//! Defines the command line. The doc comments on flags and subcommands are the text of `--help`.

use clap::error::ErrorKind;
use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  cargo bem check                             check the whole workspace against its stylesheets
  cargo bem find card__title                  list a class's rules and uses
  cargo bem baseline --output baseline.css    accept today's findings, to fail only on new ones
  cargo bem check --deny-unused               also fail on unused rules, as in CI
  cargo bem classes --output safelist.txt     write a safelist for PurgeCSS or Tailwind

Permanent settings go in Cargo.toml, under [workspace.metadata.bem] or [package.metadata.bem].
Exit codes: 0 for success, and 2 if the command itself fails. `check` exits with 1 for a missing
class, or for an unused rule with --deny-unused. `find` exits with 1 if it finds nothing.";

/// Finds CSS classes with no rule, and rules that nothing uses
#[derive(Parser)]
#[command(bin_name = "cargo bem", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Parses a command line, or prints an error and exits.
    pub fn of_words(words: impl Iterator<Item = OsString>) -> Self {
        let mut cli = Self::parse_from(words);
        if let Command::Find { classes, options, .. } = &mut cli.command
            && classes.is_empty()
        {
            *classes = options.take_classes_from_stylesheets();
            if classes.is_empty() {
                let message = "`find` needs a class, as in `cargo bem find card__title`";
                Self::command().error(ErrorKind::MissingRequiredArgument, message).exit();
            }
        }
        cli
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Report classes with no rule, and rules that nothing uses
    #[command(after_help = EXAMPLES)]
    Check {
        /// Also exit with code 1 if a rule is unused
        #[arg(long)]
        deny_unused: bool,
        /// How to print the findings
        #[arg(long, value_enum, value_name = "FORMAT", default_value_t)]
        message_format: Format,
        #[command(flatten)]
        options: Options,
    },
    /// List a class's rules and uses, and explain why it passes or fails, without building
    #[command(after_help = EXAMPLES)]
    Find {
        /// Classes as a browser shows them, a selector such as `.a.b`, or a pattern with `*`
        #[arg(required_unless_present = "stylesheet", value_name = "CLASS")]
        classes: Vec<String>,
        /// How to print the rules and uses
        #[arg(long, value_enum, value_name = "FORMAT", default_value_t)]
        message_format: FindFormat,
        #[command(flatten)]
        options: Options,
    },
    /// List every class that the project's macro calls can produce, as a safelist
    #[command(after_help = EXAMPLES)]
    Classes(ListOptions),
    /// Print a baseline: a stylesheet that accepts today's findings
    #[command(after_help = EXAMPLES)]
    Baseline(ListOptions),
    /// Run the language server on standard input and output
    Lsp {
        /// Ignored, but accepted because some editors always pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

#[derive(Args)]
pub struct ListOptions {
    /// Write the result to this file in UTF-8. The file is unchanged if the command fails
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum FindFormat {
    /// Each class's verdict, and its rules and uses with their source lines
    #[default]
    Human,
    /// One line for each location
    Short,
    /// One JSON object for each location
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each class once, with its source lines
    #[default]
    Human,
    /// One line for each location, like rustc's short format
    Short,
    /// One JSON object for each location
    Json,
    /// GitHub Actions workflow commands, which annotate a pull request
    Github,
}

#[derive(Args, Default)]
pub struct Options {
    #[command(flatten)]
    pub project: ProjectOptions,
    #[command(flatten)]
    pub build: BuildOptions,
    #[command(flatten)]
    pub cargo: CargoOptions,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Project (each adds to its setting)")]
pub struct ProjectOptions {
    /// The stylesheets to check: files, folders or patterns. With this flag, nothing is built,
    /// so the braces in a call count as any text
    #[arg(long, value_name = "PATH", num_args = 1..)]
    pub stylesheet: Vec<String>,
    /// A file of rules from outside the project, such as a copy of a CDN's file or Tailwind's
    /// output
    #[arg(long, value_name = "PATH")]
    pub library: Vec<String>,
    /// A class that is not reported if it has no CSS rule; `*` matches any text
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    pub allow: Vec<String>,
    /// A class whose CSS rule is not reported as unused; `*` matches any text
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    pub keep: Vec<String>,
    /// Third-party files: their rules and uses count, but nothing in them is reported
    #[arg(long, value_name = "PATH")]
    pub vendor: Vec<String>,
    /// A file, folder or pattern that is not read at all
    #[arg(long, value_name = "PATH")]
    pub exclude_path: Vec<String>,
    /// A further folder in which to look for Sass imports
    #[arg(long, value_name = "FOLDER")]
    pub load_path: Vec<String>,
    /// Your own Sass compiler, such as `sass` or 'npx sass'
    #[arg(long, value_name = "COMMAND", allow_hyphen_values = true)]
    pub sass_command: Vec<String>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "One build, in place of the `builds` setting")]
#[expect(clippy::struct_excessive_bools, reason = "they are Cargo's flags")]
pub struct BuildOptions {
    /// Check this package instead of the whole workspace
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    /// Check the whole workspace (the default)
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

#[derive(Args, Default)]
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
    /// Print more of what Cargo does
    #[arg(short, long, action = clap::ArgAction::Count, conflicts_with = "quiet")]
    pub verbose: u8,
    /// The number of Cargo's parallel jobs
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    pub jobs: Option<String>,
    /// Override a value of Cargo's configuration
    #[arg(long, value_name = "KEY=VALUE|PATH")]
    pub config: Vec<String>,
    /// The folder for Cargo's build output
    #[arg(long, value_name = "FOLDER")]
    pub target_dir: Option<PathBuf>,
    /// When to use colours
    #[arg(long, value_name = "WHEN", env = "CARGO_TERM_COLOR", hide_env = true)]
    pub color: Option<ColorChoice>,
}

impl Options {
    /// Takes back the classes in `find --stylesheet a.css card`, where the flag took every word.
    /// They are the later words that name no stylesheet, or else a folder's name at the very end.
    fn take_classes_from_stylesheets(&mut self) -> Vec<String> {
        let folder =
            self.cargo.manifest_path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let is_file = |word: &str| bem_sheets::is_sheet(word.as_ref()) || word.contains("/*");
        let words = &mut self.project.stylesheet;
        let mut classes: Vec<_> =
            words.extract_if(1.., |it| !is_file(it) && !folder.join(it).exists()).collect();
        if classes.is_empty() && words.len() > 1 {
            classes.extend(words.pop_if(|it| !is_file(it)));
        }
        classes
    }
}

impl BuildOptions {
    /// Returns these options as flags for Cargo. `--workspace` alone is left out, because it is the
    /// default and must not override the `builds` setting.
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
            ("--workspace", self.workspace && !self.package.is_empty()),
            ("--all-features", self.all_features),
            ("--no-default-features", self.no_default_features),
            ("--release", self.release),
        ]);
        valued.chain(switches).collect()
    }
}

impl CargoOptions {
    /// Returns these options as flags for Cargo, except for `--manifest-path` and `--target-dir`.
    pub fn flags(&self) -> Vec<String> {
        let switches = switches([
            ("--locked", self.locked),
            ("--offline", self.offline),
            ("--frozen", self.frozen),
            ("--quiet", self.quiet),
        ]);
        let valued = [
            self.color.map(|when| format!("--color={when}")),
            self.jobs.as_ref().map(|count| format!("--jobs={count}")),
            (self.verbose > 0).then(|| format!("-{}", "v".repeat(self.verbose.into()))),
        ];
        switches.chain(valued.into_iter().flatten()).chain(self.configuration()).collect()
    }

    /// Returns the `--config` flags, which `cargo metadata` needs too, as they may move the target
    /// folder. Paths are made absolute, because a build may run in another folder.
    pub fn configuration(&self) -> Vec<String> {
        let flag = |value: &String| match std::path::absolute(value) {
            Ok(file) if file.is_file() => format!("--config={}", file.display()),
            _ => format!("--config={value}"),
        };
        self.config.iter().map(flag).collect()
    }

    /// Returns `--target-dir` as an absolute path.
    pub fn target_folder(&self) -> Option<PathBuf> {
        std::path::absolute(self.target_dir.as_ref()?).ok()
    }
}

/// Returns the names of the flags that are on.
fn switches(all: [(&str, bool); 4]) -> impl Iterator<Item = String> {
    all.into_iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| flag.into())
}
