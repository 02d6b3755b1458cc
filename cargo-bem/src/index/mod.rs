//! Every rule, use and mention, and the verdict on each with its reason. `check`, `baseline`,
//! `classes`, `find` and the language server only present what is here.

mod about;
mod advice;
mod entries;
mod finding;
mod frozen;
mod judge;

mod candidates;
mod rules;

mod references;
mod tally;

pub use about::{About, RuleAt};
pub use advice::Advice;
pub use finding::{Finding, Kind};
pub use judge::Verdict;
pub use references::Reference;
pub use rules::RuleVerdict;
pub use tally::Tally;

use crate::class::{Catalog, TypoIndex, Use};
use crate::evidence::Evidence;
use crate::settings::{Entry, Settings};
use crate::source::SourceId;
use crate::styles::{Rule, Styles};
use crate::text::USUAL_DELIMITERS;
use entries::Allowed;
use references::References;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;

pub struct Index<'a> {
    pub settings: &'a Settings,
    pub styles: &'a Styles,
    pub evidence: &'a Evidence<'a>,
    references: References<'a>,
    allow: Catalog<Allowed<'a>>,
    keep: Catalog<&'a Entry>,
    /// What follows a base class in the classes that extend it.
    delimiters: BTreeSet<&'a str>,
    /// The rules that nothing uses, whoever's they are.
    idle: Vec<&'a Rule>,
    /// The sheets that are taken for copies because of their banner.
    copied: FxHashSet<SourceId>,
    /// The names of the idle rules that are the project's own, and not in `keep`.
    dead: FxHashSet<&'a str>,
    /// The strays that are taken for classes.
    likely: Vec<Use>,
    // Most projects never need the rest.
    blocks: OnceCell<FxHashMap<String, candidates::Block>>,
    typos_of_uses: OnceCell<TypoIndex>,
    sure_typos: RefCell<FxHashMap<String, bool>>,
}

impl<'a> Index<'a> {
    pub fn new(evidence: &'a Evidence<'a>) -> Self {
        let (outline, styles) = (evidence.outline, evidence.styles);
        let of_definitions =
            outline.definitions.iter().flat_map(|it| &it.delimiters).map(String::as_str);
        let is_usual = styles.has_sheets_of(None) || outline.definitions.is_empty();
        let mut index = Self {
            settings: &outline.project.settings,
            styles,
            evidence,
            references: References::new(evidence),
            allow: entries::allowed(outline),
            keep: Catalog::new(&outline.project.settings.keep),
            delimiters: of_definitions
                .chain(USUAL_DELIMITERS.into_iter().filter(|_| is_usual))
                .collect(),
            idle: Vec::new(),
            copied: FxHashSet::default(),
            dead: FxHashSet::default(),
            likely: Vec::new(),
            blocks: OnceCell::new(),
            typos_of_uses: OnceCell::new(),
            sure_typos: RefCell::default(),
        };
        index.idle = styles.rules.iter().filter(|it| !index.is_in_use(it)).collect();
        index.copied = index.copies();
        index.dead = index.dead_rules().map(|it| &*it.name).collect();
        index.likely = index.likely_classes();
        index
    }

    /// Those in tests and libraries too.
    pub fn uses(&self) -> impl Iterator<Item = &Use> {
        self.evidence.uses.iter().chain(&self.likely)
    }

    /// Those that need a rule.
    pub fn checked_uses(&self) -> impl Iterator<Item = &Use> {
        self.uses().filter(|it| it.provenance.is_reported())
    }

    /// What comes before the first delimiter, if the class has one.
    fn block_of<'t>(&self, class: &'t str) -> Option<&'t str> {
        self.delimiters.iter().filter_map(|it| class.find(it)).min().map(|at| &class[..at])
    }
}
