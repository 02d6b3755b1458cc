//! Joins each finding with its advice, and words the message that all formats share.

use crate::index::{Advice, Finding, Index, Kind};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A mistake that the check found, with all that is needed to print it: its file, its severity and
/// its "did you mean".
pub struct AdvisedFinding<'a> {
    pub finding: &'a Finding,
    /// The path of the finding's file, from the project's root.
    pub file: Rc<str>,
    pub is_error: bool,
    /// The "did you mean", and how likely the mistake is to be a visible bug. All findings of one
    /// class share it.
    pub advice: Rc<Advice>,
}

/// Prepares the check's findings for printing, by adding each one's file name, severity and "did
/// you mean". `findings` must be sorted by span, and the result keeps that order.
pub fn lines<'a>(
    findings: &'a [Finding],
    index: &Index<'_>,
    deny_unused: bool,
) -> Vec<AdvisedFinding<'a>> {
    let class_of = |it: &'a Finding| (it.kind, &it.class, it.is_prefix);
    let (mut changes_look, mut advice) = (FxHashMap::<_, bool>::default(), FxHashMap::default());
    for it in findings {
        *changes_look.entry(class_of(it)).or_default() |= it.changes_look;
    }
    let mut lines = Vec::new();
    for in_file in findings.chunk_by(|a, b| a.span.source.id() == b.span.source.id()) {
        let file = Rc::<str>::from(index.settings.name(in_file[0].span.file()));
        for finding in in_file {
            let make = || Rc::new(index.advice(finding, changes_look[&class_of(finding)]));
            let advice = advice.entry(class_of(finding)).or_insert_with(make).clone();
            lines.push(AdvisedFinding {
                finding,
                file: file.clone(),
                is_error: finding.is_error(deny_unused),
                advice,
            });
        }
    }
    lines
}

/// Groups the findings by class, with the likeliest bug first.
pub fn by_class<'l, 'a>(
    lines: impl Iterator<Item = &'l AdvisedFinding<'a>>,
) -> Vec<Vec<&'l AdvisedFinding<'a>>> {
    let (mut classes, mut numbers) = (Vec::<Vec<_>>::new(), FxHashMap::default());
    for line in lines {
        let number = *numbers.entry(Rc::as_ptr(&line.advice)).or_insert(classes.len());
        classes.resize_with(classes.len().max(number + 1), Vec::new);
        classes[number].push(line);
    }
    classes.sort_by_key(|spans| spans[0].advice.rank);
    classes
}

impl AdvisedFinding<'_> {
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

    /// Returns the lines of help below the title, such as the "did you mean".
    pub fn helps(&self) -> impl Iterator<Item = String> {
        let meant = self.advice.meant.as_ref().map(|it| format!("did you mean `{it}`?"));
        let members = self.finding.members.join("` with `");
        let remedy = if meant.is_some() {
            ""
        } else {
            "; add a rule, or mark it `#[bem(unstyled)]` if it needs none"
        };
        let producer =
            (!members.is_empty()).then(|| format!("`{members}` produces this class{remedy}"));
        meant.into_iter().chain(producer).chain(self.advice.cause.clone())
    }

    /// Returns the whole message for a mistake as one line, such as
    /// ``missing: no rule for `titel`; did you mean `title`?``.
    pub fn message(&self) -> String {
        self.helps().fold(self.title(), |message, help| {
            let separator = if message.ends_with('?') { " " } else { "; " };
            message + separator + &help
        })
    }
}

/// Returns the line that counts the classes without a rule and the unused rules, such as
/// `2 missing, 5 unused`.
pub fn count<'a>(lines: impl Iterator<Item = &'a AdvisedFinding<'a>>) -> String {
    let (missing, unused): (Vec<_>, Vec<_>) =
        lines.partition(|it| it.finding.kind == Kind::Missing);
    format!("{} missing, {} unused", missing.len(), unused.len())
}
