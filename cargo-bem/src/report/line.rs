//! A finding in words, as every format has them.

use crate::audit::{Advice, Finding, Kind};

pub struct Line<'a> {
    pub finding: &'a Finding,
    /// From the project's root.
    pub file: String,
    pub is_error: bool,
    pub advice: Option<&'a Advice>,
}

impl Line<'_> {
    pub fn level(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }

    pub fn title(&self) -> String {
        let class = self.finding.shown();
        match self.finding.kind {
            Kind::Missing => format!("missing: no rule for `{class}`"),
            Kind::Unused => format!("unused: nothing uses `{class}`"),
            Kind::Outgrown => {
                format!("unused: `{class}` is mended, so the baseline does not need it")
            }
            Kind::UnusedAllow => format!("unused: nothing needs `{class}` in `allow`"),
            Kind::UnusedKeep => format!("unused: nothing needs `{class}` in `keep`"),
        }
    }

    pub fn helps(&self) -> impl Iterator<Item = String> {
        let meant =
            self.advice.and_then(|it| it.meant.as_ref()).map(|it| format!("did you mean `{it}`?"));
        meant.into_iter().chain(self.advice.and_then(|it| it.cause.clone()))
    }

    /// The title and the helps.
    pub fn message(&self) -> String {
        self.helps().fold(self.title(), |message, help| message + "; " + &help)
    }

    /// The lower, the likelier that it is a bug which shows.
    pub fn rank(&self) -> u8 {
        match self.advice {
            Some(Advice { is_meant_unused: true, .. }) => 0,
            Some(Advice { meant: Some(_), .. }) => 1,
            Some(_) => 2,
            None => 3,
        }
    }
}

pub fn count<'a>(lines: impl Iterator<Item = &'a Line<'a>>) -> String {
    let (missing, unused): (Vec<_>, Vec<_>) =
        lines.partition(|it| it.finding.kind == Kind::Missing);
    format!("{} missing, {} unused", missing.len(), unused.len())
}

/// A name from a user's file, which must not end a line or steer a terminal.
pub fn printable(text: &str) -> String {
    let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escaped).collect()
}
