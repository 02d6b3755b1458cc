//! Indexes every use and mention by its text, to find the references that keep a rule in use.

use crate::class::{Catalog, Named, Role, Use};
use crate::evidence::{Evidence, Mention, MentionKind, Unread};
use crate::source::Span;
use crate::styles::Rule;
use crate::text::{USUAL_DELIMITERS, has_delimiter, transition_name};
use bem_sheets::text::matches;
use rustc_hash::FxHashMap;

/// The most delimiters that a class may have for it to count as built by code such as
/// `{block}__{element}`. The limit bounds a recursive search.
const MOST_JOINTS: usize = 4;

/// A piece of code that produces a class, or may produce it, and so keeps the class's rule from
/// being reported as unused.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    Use(&'a Use),
    Mention(&'a Mention<'a>),
    /// A macro call whose classes are not known, but which shares a word with the rule's class and
    /// so may produce it.
    Unread(&'a Span),
}

impl Reference<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Use(used) => used.span.clone(),
            Self::Mention(mention) => mention.span(),
            Self::Unread(span) => span.clone(),
        }
    }
}

type ByText<'a> = FxHashMap<&'a str, Vec<Reference<'a>>>;

/// A class in the code that begins with a run-time value, such as `{block}::title`. It keeps in use
/// every rule that matches its pattern, here `*__title`.
struct OpenUse<'a> {
    pattern: String,
    reference: [Reference<'a>; 1],
}

impl Named for OpenUse<'_> {
    fn name(&self) -> &str {
        &self.pattern
    }
}

/// All the code that produces a class or may produce it, indexed by its text for deciding whether a
/// rule is in use.
pub struct References<'a> {
    /// The code that spells out a whole class, keyed by the class. In each list, the sure uses come
    /// before the strings that only may be classes.
    words: ByText<'a>,
    prefixes: ByText<'a>,
    /// The classes with text after a run-time value, such as `ink-{hue}-dark`, keyed by the text
    /// before the value, here `ink-`.
    tailed: ByText<'a>,
    suffixes: ByText<'a>,
    open: Catalog<OpenUse<'a>>,
    /// The names that code reads from CSS modules, keyed by their lower-case letters and digits, so
    /// that `style::side_note` is found for `.side-note`.
    of_modules: FxHashMap<String, Vec<Reference<'a>>>,
    /// The strings that join two run-time names, such as `{block}__{element}`. They keep
    /// `.card__title` in use if both `card` and `title` occur in the code.
    joiners: Vec<Reference<'a>>,
    /// For each rule that matches many classes, such as `[class^="col-"]`, the classes and starts
    /// of classes in the code that it matches.
    by_pattern: FxHashMap<&'a str, Vec<&'a str>>,
    /// The blocks and elements that a call checks but does not produce, such as `card` in
    /// `bem!(@modifiers card[wide])`. They keep no rule in use.
    pub bases: ByText<'a>,
    unread: &'a Unread<'a>,
}

impl<'a> References<'a> {
    pub fn new(evidence: &'a Evidence<'a>) -> Self {
        let (prefixes, tailed, suffixes, of_modules, joiners, by_pattern, bases) =
            Default::default();
        let open =
            evidence.uses.iter().filter(|it| it.text.is_empty() && it.role != Role::OmittedBase);
        let open = Catalog::new(open.flat_map(|it| {
            it.patterns().map(move |pattern| OpenUse { pattern, reference: [Reference::Use(it)] })
        }));
        let words =
            FxHashMap::with_capacity_and_hasher(evidence.uses.len(), rustc_hash::FxBuildHasher);
        let unread = &evidence.unread;
        let mut references = Self {
            words,
            prefixes,
            tailed,
            suffixes,
            open,
            of_modules,
            joiners,
            by_pattern,
            bases,
            unread,
        };
        evidence.uses.iter().filter(|it| !it.text.is_empty()).for_each(|it| references.add_use(it));
        evidence.mentions.iter().for_each(|it| references.add_mention(it));
        references.add_patterns(&evidence.styles.rules);
        references.add_patterns(&evidence.styles.baseline.missing);
        references
    }

    fn add_use(&mut self, used: &'a Use) {
        let by_text = match used {
            Use { role: Role::OmittedBase, .. } => &mut self.bases,
            _ if !used.tail.is_empty() => &mut self.tailed,
            Use { is_prefix: true, .. } => &mut self.prefixes,
            _ => &mut self.words,
        };
        by_text.entry(&used.text).or_default().push(Reference::Use(used));
        let has_flags = used.is_prefix && used.role != Role::OmittedBase;
        for flag in used.requirement().alternatives.iter().filter(|_| has_flags) {
            self.words.entry(flag).or_default().push(Reference::Use(used));
        }
    }

    fn add_mention(&mut self, mention: &'a Mention<'a>) {
        let list = match mention.kind {
            MentionKind::Word => self.words.entry(mention.text).or_default(),
            MentionKind::Prefix => self.prefixes.entry(mention.text).or_default(),
            MentionKind::Suffix => self.suffixes.entry(mention.text).or_default(),
            MentionKind::OfModule => self.of_modules.entry(letters(mention.text)).or_default(),
            MentionKind::Joiner => &mut self.joiners,
        };
        list.push(Reference::Mention(mention));
    }

    /// Finds the classes in the code that each pattern rule, such as `[class^="col-"]`, matches,
    /// and stores them in `by_pattern`.
    fn add_patterns(&mut self, rules: &'a Catalog<Rule>) {
        let texts = [&self.words, &self.prefixes, &self.tailed].into_iter().flat_map(ByText::keys);
        for text in texts.filter(|_| rules.has_patterns()) {
            for rule in rules.patterns_matching(text) {
                self.by_pattern.entry(&rule.name).or_default().push(text);
            }
        }
    }

    /// Returns the occurrences in the code that surely produce `class`, and not just a start of it.
    pub fn uses_of(&self, class: &str) -> impl Iterator<Item = &'a Use> {
        self.words.get(class).into_iter().flatten().map_while(|reference| match reference {
            Reference::Use(used) => Some(*used),
            _ => None,
        })
    }

    /// Returns whether some code may produce the class of `rule`, or the rule needs no use. The
    /// `keep` setting and the baseline are not considered.
    pub fn keep_in_use(&self, rule: &Rule) -> bool {
        !rule.needs_use || self.has_any_of(rule)
    }

    /// Returns whether any code may produce the class of `rule`, so that the rule is in use.
    pub fn has_any_of(&self, rule: &Rule) -> bool {
        let is_written_out = if rule.is_pattern {
            self.by_pattern.contains_key(&*rule.name)
        } else {
            self.words.contains_key(&*rule.name)
        };
        is_written_out
            || !self.of_rule(rule).is_empty()
            || self.unread.may_give(&rule.name).is_some()
    }

    /// Returns the code that produces or may produce the class of `rule`. It comes as non-empty
    /// slices of the index, so that a caller who only asks whether there is any need not copy it.
    pub fn of_rule(&self, rule: &Rule) -> Vec<&[Reference<'a>]> {
        if !rule.is_pattern {
            return self.of_class(&rule.name);
        }
        let texts = self.by_pattern.get(&*rule.name).into_iter().flatten();
        let matched = texts
            .flat_map(|text| [&self.words, &self.prefixes, &self.tailed].map(|it| it.get(text)))
            .flatten();
        // The pattern may match a longer class, so the text after a value rules nothing out.
        let name = rule.name.trim_matches('*');
        let others = matched.map(Vec::as_slice).chain(self.tailed_before(name));
        self.of_class(name).into_iter().chain(others).collect()
    }

    /// Returns the uses with text on both sides of a run-time value whose start fits `class`, as
    /// `ink-{hue}-dark` fits `ink-red`. The text after the value is not compared.
    fn tailed_before(&self, class: &str) -> impl Iterator<Item = &[Reference<'a>]> {
        let ends = class.char_indices().take_while(|_| !self.tailed.is_empty());
        ends.filter_map(|(at, c)| Some(self.tailed.get(&class[..at + c.len_utf8()])?.as_slice()))
    }

    /// Returns the code that produces or may produce `class`, and so keeps its rule in use, as
    /// non-empty slices of the index.
    pub fn of_class(&self, class: &str) -> Vec<&[Reference<'a>]> {
        let halves = class
            .char_indices()
            .flat_map(|(at, _)| [self.prefixes.get(&class[..at]), self.suffixes.get(&class[at..])]);
        let of_module =
            (!self.of_modules.is_empty()).then(|| self.of_modules.get(&letters(class))).flatten();
        let lists =
            [self.words.get(class), self.prefixes.get(class), of_module].into_iter().chain(halves);
        let mut all: Vec<_> = lists.flatten().map(Vec::as_slice).collect();
        let cannot_fit = |it: &Reference<'_>| matches!(it, Reference::Use(used) if !used.patterns().any(|it| matches(&it, class)));
        all.extend(
            self.tailed_before(class)
                .flat_map(|it| it.split(cannot_fit))
                .filter(|it| !it.is_empty()),
        );
        // A call whose whole block is in braces must not keep every element and modifier in use.
        let open = self
            .open
            .patterns_matching(class)
            .into_iter()
            .filter(|it| it.pattern != "*" || !has_delimiter(class));
        all.extend(open.map(|it| &it.reference[..]));
        all.extend(transition_name(class).into_iter().flat_map(|name| self.of_class(name)));
        all.extend((all.is_empty() && self.may_be_joined(class)).then_some(&self.joiners[..]));
        all
    }

    /// Returns whether `class` may be built by code such as `{block}__{element}`. That needs such
    /// code, and both halves, such as `card` and `title`, somewhere in the project.
    fn may_be_joined(&self, class: &str) -> bool {
        let joints = || USUAL_DELIMITERS.iter().flat_map(|it| class.match_indices(it));
        let is_given = |part: &str| !self.of_class(part).is_empty();
        !self.joiners.is_empty()
            && joints().nth(MOST_JOINTS).is_none()
            && joints()
                .any(|(at, joint)| is_given(&class[..at]) && is_given(&class[at + joint.len()..]))
    }
}

/// Reduces a name to lower-case letters and digits, because each kind of CSS module has its own
/// case. `lamp-shade`, `lamp_shade` and `lampShade` all become `lampshade`.
pub fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
