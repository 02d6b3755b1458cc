//! Splits a text into its words, in each way that its branches allow.

use super::{BLANK, HOLE, Name, Names, Passage, Text};
use crate::source::Site;
use std::collections::HashMap;

/// More ways than this to spell one word make it a run-time value.
const MOST_WAYS: usize = 32;
const LONGEST_WORD: usize = 1000;
/// Parts of one text that are looked at. Names that use each other twice would give billions.
const MOST_STEPS: usize = 20_000;
/// The same for one name in all texts, as a long `match` may be called from everywhere.
const MOST_STEPS_FOR_A_NAME: usize = 200_000;
const LONGEST_CHAIN_OF_NAMES: usize = 16;

pub struct Word {
    pub text: String,
    /// Whether a run-time value follows.
    pub is_prefix: bool,
    pub site: Site,
    /// Whether it is surely given as it stands, by text whose mistakes are reported.
    pub is_sure: bool,
}

/// One way in which the current word may have begun.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    text: String,
    site: Option<Site>,
    /// A prefix takes no more text.
    is_prefix: bool,
    is_doubtful: bool,
    choice: Choice,
}

/// Two conditions may exclude each other, so a word that needs both may never be given.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Choice {
    #[default]
    None,
    /// It grew in the branch that is being spelt.
    Making,
    Made,
    /// It is in a second condition.
    MakingAnother,
}

pub struct Speller<'a> {
    names: &'a Names,
    ways: Vec<Way>,
    words: Vec<Word>,
    literals: Vec<&'a Passage>,
    following: Vec<&'a [Text]>,
    steps: usize,
    steps_for_names: HashMap<*const Text, usize>,
}

impl<'a> Speller<'a> {
    pub fn new(names: &'a Names) -> Self {
        Self {
            names,
            ways: vec![Way::default()],
            words: Vec::new(),
            literals: Vec::new(),
            following: Vec::new(),
            steps: 0,
            steps_for_names: HashMap::new(),
        }
    }

    /// The words, and the literals that they come from.
    pub fn spell(&mut self, text: &'a Text) -> (Vec<Word>, Vec<&'a Passage>) {
        self.steps = 0;
        self.text(text);
        self.end_word();
        (std::mem::take(&mut self.words), std::mem::take(&mut self.literals))
    }

    fn text(&mut self, text: &'a Text) {
        self.steps += 1;
        match text {
            _ if self.steps > MOST_STEPS => self.unknown(),
            Text::Unknown => self.unknown(),
            Text::Space => self.end_word(),
            Text::Literal(literal) => self.literal(literal),
            Text::Join(parts) => parts.items.iter().for_each(|part| self.text(part)),
            Text::Either(parts) => self.either(&parts.items),
            Text::Name(name) => self.name(name),
        }
    }

    fn name(&mut self, name: &Name) {
        let texts = self.names.follow(name);
        let is_circle = self.following.iter().any(|it| std::ptr::eq(*it, texts));
        let spent = self.steps_for_names.get(&texts.as_ptr()).copied().unwrap_or(0);
        if texts.is_empty()
            || is_circle
            || spent > MOST_STEPS_FOR_A_NAME
            || self.following.len() == LONGEST_CHAIN_OF_NAMES
        {
            return self.unknown();
        }
        let before = self.steps;
        self.following.push(texts);
        match texts {
            [only] => self.text(only),
            _ => self.either(texts),
        }
        self.following.pop();
        self.steps_for_names.insert(texts.as_ptr(), spent + self.steps - before);
    }

    fn literal(&mut self, literal: &'a Passage) {
        self.literals.push(literal);
        let is_hole = |c: char| matches!(c, HOLE | BLANK | '{' | '<');
        let mut at = 0;
        for piece in literal.split_inclusive(|c: char| c.is_ascii_whitespace() || is_hole(c)) {
            let word = piece.trim_ascii_end().trim_end_matches(is_hole);
            let is_misread = literal.source.is_guessed && !word.is_ascii();
            for way in self.ways.iter_mut().filter(|way| !way.is_prefix && !word.is_empty()) {
                way.site.get_or_insert_with(|| literal.site(at));
                way.text.push_str(word);
                way.is_doubtful |=
                    !literal.is_checked || is_misread || way.choice == Choice::MakingAnother;
                way.choice = way.choice.max(Choice::Making);
            }
            if piece.ends_with(is_hole) {
                self.unknown();
            } else if word.len() < piece.len() {
                self.end_word();
            }
            at += piece.len();
        }
    }

    fn unknown(&mut self) {
        self.ways.iter_mut().for_each(|way| way.is_prefix = true);
    }

    fn either(&mut self, branches: &'a [Text]) {
        let (mut before, mut after) = (std::mem::take(&mut self.ways), Vec::new());
        for way in &mut before {
            way.choice =
                if way.choice >= Choice::Made { Choice::MakingAnother } else { Choice::None };
        }
        for branch in branches {
            self.ways.clone_from(&before);
            self.text(branch);
            after.append(&mut self.ways);
        }
        for way in after.iter_mut().filter(|way| way.choice != Choice::None) {
            way.choice = Choice::Made;
        }
        after.sort_unstable();
        after.dedup();
        self.ways = after;
        if self.ways.len() > MOST_WAYS || self.ways.iter().any(|it| it.text.len() > LONGEST_WORD) {
            // With nothing before them, the branches of one long `match` are still whole words.
            let is_whole = before.iter().all(|way| way.text.is_empty());
            self.ways.iter_mut().for_each(|way| way.is_doubtful |= !is_whole);
            self.unknown();
            self.end_word();
            self.unknown();
        }
    }

    fn end_word(&mut self) {
        for Way { text, site, is_prefix, is_doubtful, .. } in self.ways.drain(..) {
            // What is left of another template language, an entity, or an attribute cut short.
            let is_debris = text.contains(['}', ';']) || text.ends_with('=');
            if let Some(site) = site.filter(|_| text.contains(char::is_alphanumeric) && !is_debris)
            {
                let is_prefix = is_prefix || text.ends_with(['-', '_']);
                self.words.push(Word { text, is_prefix, site, is_sure: !is_doubtful });
            }
        }
        self.ways.push(Way::default());
    }
}
