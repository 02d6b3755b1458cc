//! Accounts for every class that was looked at, so that a pass says how much it is worth.

use super::{Index, Verdict};
use crate::evidence::Link;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each class counts once, by the least sure verdict at any of its places.
#[derive(Default)]
pub struct Tally<'a> {
    pub with_rule: usize,
    /// Selected, or read by another program.
    pub need_none: usize,
    pub in_libraries: usize,
    pub allowed: usize,
    pub frozen: usize,
    pub unchecked: usize,
    pub missing: usize,
    /// Those that a sheet which did not compile may have.
    pub lost: Vec<&'a str>,
    pub classes: usize,
    pub files: usize,
    /// The files that were taken for other people's.
    pub foreign_files: usize,
    /// The libraries that left some class unchecked.
    pub causes: Vec<&'a Link>,
}

/// From the surest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Account {
    WithRule,
    NeedsNone,
    InLibrary,
    Allowed,
    Frozen,
    Unchecked,
    Lost,
    Missing,
}

impl Account {
    pub(super) fn of(verdict: Verdict<'_>) -> Self {
        match verdict {
            Verdict::Rule(_) | Verdict::Extended(_) | Verdict::Spread | Verdict::Inline(_) => {
                Self::WithRule
            }
            Verdict::Selected(_) | Verdict::ReadBy(_) => Self::NeedsNone,
            Verdict::InLibrary(_) => Self::InLibrary,
            Verdict::Allowed(_) => Self::Allowed,
            Verdict::Frozen(_) => Self::Frozen,
            Verdict::Unchecked(_) => Self::Unchecked,
            Verdict::Lost => Self::Lost,
            Verdict::Missing => Self::Missing,
        }
    }
}

impl Index<'_> {
    pub fn tally(&self) -> Tally<'_> {
        let (mut accounts, mut files) = (FxHashMap::default(), FxHashSet::default());
        for used in self.checked_uses() {
            let account = Account::of(self.verdict(used));
            accounts
                .entry((&*used.text, used.is_prefix))
                .and_modify(|it| *it = account.max(*it))
                .or_insert(account);
            files.insert(used.span.source.id());
        }
        for candidate in &self.evidence.candidates {
            let is_known = accounts.contains_key(&(candidate.text, false));
            if is_known || self.styles.rules.matching(candidate.text).next().is_some() {
                accounts.entry((candidate.text, false)).or_insert(Account::WithRule);
                files.insert(candidate.file());
            }
        }
        let mut tally = Tally {
            classes: accounts.len(),
            files: files.len(),
            foreign_files: self.foreign_files(),
            ..Tally::default()
        };
        for ((class, _), account) in accounts {
            match account {
                Account::WithRule => tally.with_rule += 1,
                Account::NeedsNone => tally.need_none += 1,
                Account::InLibrary => tally.in_libraries += 1,
                Account::Allowed => tally.allowed += 1,
                Account::Frozen => tally.frozen += 1,
                Account::Unchecked => tally.unchecked += 1,
                Account::Lost => tally.lost.push(class),
                Account::Missing => tally.missing += 1,
            }
        }
        tally.lost.sort_unstable();
        let libraries = &self.evidence.libraries;
        tally.causes = libraries
            .tailwind
            .iter()
            .chain(&libraries.unread)
            .filter(|_| tally.unchecked > 0)
            .collect();
        tally
    }

    fn foreign_files(&self) -> usize {
        let sheets =
            self.styles.sheets.values().filter(|it| {
                it.provenance.is_third_party() || self.copied.contains(&it.source.id())
            });
        sheets.count()
            + self.evidence.outline.files.iter().filter(|it| it.provenance.is_third_party()).count()
    }
}
