//! Compares uses with rules, and decides the verdict on each.
//!
//! `check`, `baseline`, `classes`, `find` and the language server only present what is decided
//! here. Start at [`Index::new`]. `judge` gives a use its verdict, and `rules` gives a rule its
//! verdict. `finding` lists the failures, and `advice` adds suggestions to them.

mod about;
mod advice;
mod blocks;
mod candidates;
mod entries;
mod finding;
mod judge;
mod outgrown;
mod redundant;
mod references;
mod rules;
mod tally;

pub use about::{About, RuleAt};
pub use advice::Advice;
pub use finding::{Finding, Kind};
pub use judge::Verdict;
pub use references::Reference;
pub use rules::{RuleVerdict, classes_per_sheet};
pub use tally::{Outcome, Tally};

use crate::class::{Catalog, TypoIndex, Use};
use crate::evidence::Evidence;
use crate::settings::Settings;
use crate::styles::Styles;
use blocks::Blocks;
use entries::Allowed;
use rules::RuleUsage;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};

/// The project's rules and uses, indexed so that any question about a class is quick to answer.
pub struct Index<'a> {
    pub settings: &'a Settings,
    pub styles: &'a Styles,
    pub evidence: &'a Evidence<'a>,
    pub usage: RuleUsage<'a>,
    blocks: Blocks<'a>,
    allow: Catalog<Allowed<'a>>,
    /// The words in ordinary strings that resemble the project's rules so closely that they are
    /// checked as classes, such as `card__titel`.
    likely: Vec<Use>,
    /// The used classes, indexed for finding typos. Most runs never need this.
    typos_of_uses: OnceCell<TypoIndex>,
    /// The rules in `<style>` elements and in strings, indexed for finding typos.
    typos_of_inline: OnceCell<TypoIndex>,
    /// The starts of the class names in `<style>` elements and CSS strings, such as `card__`,
    /// indexed for finding typos before a run-time value.
    prefix_typos_of_inline: OnceCell<TypoIndex>,
    /// A cache of the unparsed words in `class` attributes and in test data. An `allow` entry or a
    /// baseline line that matches such a word is not reported as unneeded.
    raw_classes: OnceCell<FxHashSet<String>>,
    /// A cache of whether each class is surely a typo.
    sure_typos: RefCell<FxHashMap<String, bool>>,
}

impl<'a> Index<'a> {
    pub fn new(evidence: &'a Evidence<'a>) -> Self {
        let usage = RuleUsage::new(evidence);
        let blocks = Blocks::new(evidence, &usage);
        Self {
            settings: &evidence.outline.project.settings,
            styles: evidence.styles,
            allow: entries::allowed(evidence.outline),
            likely: candidates::likely_classes(evidence, &usage, &blocks),
            evidence,
            usage,
            blocks,
            typos_of_uses: OnceCell::new(),
            typos_of_inline: OnceCell::new(),
            prefix_typos_of_inline: OnceCell::new(),
            raw_classes: OnceCell::new(),
            sure_typos: RefCell::default(),
        }
    }

    /// Returns every occurrence of a class in the code, including those in tests and in third-party
    /// code.
    pub fn uses(&self) -> impl Iterator<Item = &Use> {
        self.evidence.uses.iter().chain(&self.likely)
    }

    /// Returns the occurrences of classes in the project's own code, which are reported if they
    /// have no rule.
    pub fn checked_uses(&self) -> impl Iterator<Item = &Use> {
        self.uses().filter(|it| it.provenance.is_reported())
    }
}
