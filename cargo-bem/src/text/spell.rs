//! Splits a text into its words, in each way that its branches allow.
//!
//! `"card--"` and then either `"a"` or `"b c"` gives `card--a`, `card--b` and `c`. So a word that
//! is not yet ended is a list of drafts, one for each way through the branches so far.

use super::interpolated::{BLANK, HOLE};
use super::letters::is_in_class;
use super::tree::{Name, Text};
use super::{names::Names, spanned::SpannedText};
use crate::source::Span;

/// The most variants of one class that are tracked through the branches of conditions. With more,
/// the rest of the class counts as a run-time value.
const MOST_DRAFTS: usize = 32;
/// The most bytes of one class that are assembled from pieces of text. The rest of a longer class
/// counts as a run-time value.
const LONGEST_WORD: usize = 1000;
/// The most steps that are spent on listing the classes of one value. Constants that each use the
/// previous one twice would need billions.
const MOST_STEPS_IN_A_TEXT: usize = 20_000;
/// The most steps that are spent on listing the classes of all values in a file, as a function with
/// a long `match` may be called on every line.
const MOST_STEPS_IN_A_FILE: usize = 200_000;
/// The steps that listing one value's classes may always take, even when the limit for its whole
/// file is spent.
const FEW_STEPS: usize = 50;
/// The most classes and other words that are collected from one file. The limit bounds memory, as
/// each takes about 300 bytes.
const MOST_WORDS_IN_A_FILE: usize = 1_000_000;
/// The most names that are followed one inside another, as when a constant uses a constant.
const LONGEST_CHAIN_OF_NAMES: usize = 16;

/// One class, or other space-separated word, that an expression or a template can produce, and how
/// certain that is.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling {
    pub text: String,
    /// Whether a run-time value follows the known text, so that only the start of the class is
    /// known, as in `card--{size}`.
    pub is_prefix: bool,
    /// The text that surely follows the class's first run-time value, with a `*` for each further
    /// value. For `ink-{hue}-dark`, it is `-dark`.
    pub tail: String,
    /// Whether the class must not be reported if it has no rule, because the code may never produce
    /// exactly this text, or the text is not in checked code.
    pub is_doubtful: bool,
    /// Whether some of the class's text comes from a branch of a condition, as in
    /// `if on { "open" }`.
    pub is_conditional: bool,
}

/// One class, or other space-separated word, that some code can produce, with its location.
pub struct Word {
    pub spelling: Spelling,
    /// Where the word begins in the source. For `"card--" + size`, that is the span of `card--`.
    pub span: Span,
}

/// A class that is still being assembled from pieces of text. There is one for each way through the
/// conditions so far, such as `card--a` and `card--b`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Draft {
    spelling: Spelling,
    span: Option<Span>,
    growth: Growth,
    /// Whether further text is no longer appended to this unfinished class, because that text may
    /// not belong to it.
    is_cut: bool,
}

/// Which conditions an unfinished class took its text from. Two conditions may exclude each other,
/// so a class that needs both is not reported: `{% if a %}x{% endif %}{% if b %}y{% endif %}` need
/// not produce `xy`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Growth {
    #[default]
    NotInThisBranch,
    InThisBranch,
    InAFinishedCondition,
    /// The unfinished class took text from one condition, and is now inside a second one. The two
    /// may exclude each other, so the combined text may never be produced.
    AcrossConditions,
}

/// Lists the classes, or other space-separated words, that the expressions and templates of one
/// file can produce. It limits the work that is spent on the file.
pub struct Speller<'n, 'a> {
    names: &'a Names<'n>,
    drafts: Vec<Draft>,
    words: Vec<Word>,
    literals: Vec<&'a SpannedText>,
    /// The values of the constants, functions and template blocks that are being expanded now.
    /// Meeting one of them again shows a cycle.
    following: Vec<&'a [Text]>,
    open_conditions: usize,
    steps_left_in_text: usize,
    steps_left_in_file: usize,
    words_left_in_file: usize,
}

impl<'n, 'a> Speller<'n, 'a> {
    pub fn new(names: &'a Names<'n>) -> Self {
        Self {
            names,
            drafts: vec![Draft::default()],
            words: Vec::new(),
            literals: Vec::new(),
            following: Vec::new(),
            open_conditions: 0,
            steps_left_in_text: 0,
            steps_left_in_file: MOST_STEPS_IN_A_FILE,
            words_left_in_file: MOST_WORDS_IN_A_FILE,
        }
    }

    /// Returns whether the file produces so many classes and other words that some were left out.
    pub fn is_cut_short(&self) -> bool {
        self.words_left_in_file == 0
    }

    /// Returns the space-separated words, such as classes, that `text` can produce in any branch,
    /// and the string literals that they come from.
    pub fn spell(&mut self, text: &'a Text) -> (Vec<Word>, Vec<&'a SpannedText>) {
        let steps = self.steps_left_in_file.clamp(FEW_STEPS, MOST_STEPS_IN_A_TEXT);
        self.steps_left_in_text = steps;
        self.text(text);
        self.end_word();
        // An ordinary text costs nothing, so that a long file does not run out.
        let spent = (steps - self.steps_left_in_text).saturating_sub(FEW_STEPS);
        self.steps_left_in_file = self.steps_left_in_file.saturating_sub(spent);
        (std::mem::take(&mut self.words), std::mem::take(&mut self.literals))
    }

    fn text(&mut self, text: &'a Text) {
        let Some(steps_left) = self.steps_left_in_text.checked_sub(1) else {
            return self.unknown();
        };
        self.steps_left_in_text = steps_left;
        match text {
            Text::Unknown => self.unknown(),
            Text::Seam => self.cut(),
            Text::Space => self.end_word(),
            Text::Literal(literal) => self.literal(literal),
            Text::Join(parts) => parts.items.iter().for_each(|part| self.text(part)),
            Text::Either(parts) => self.either(&parts.items),
            Text::Name(name) => self.name(name),
        }
    }

    fn name(&mut self, name: &'a Name) {
        let texts = self.names.follow(name);
        let is_circle = self.following.iter().any(|it| std::ptr::eq(*it, texts));
        if texts.is_empty() || is_circle || self.following.len() == LONGEST_CHAIN_OF_NAMES {
            return self.unknown();
        }
        self.following.push(texts);
        match texts {
            [only] => self.text(only),
            _ => self.either(texts),
        }
        self.following.pop();
    }

    fn literal(&mut self, literal: &'a SpannedText) {
        self.literals.push(literal);
        let is_hole = |c: char| matches!(c, HOLE | BLANK | '{' | '<');
        let mut at = 0;
        for piece in literal.split_inclusive(|c: char| c.is_ascii_whitespace() || is_hole(c)) {
            if self.is_cut_short() {
                return self.unknown();
            }
            let word = piece.trim_ascii_end().trim_end_matches(is_hole);
            let is_misread = literal.source.is_guessed && !word.is_ascii();
            let open = self.drafts.iter_mut().filter(|it| !it.is_cut && !word.is_empty());
            for Draft { spelling, span, growth, is_cut } in open {
                if spelling.is_prefix {
                    // Text from a second condition may never follow the first.
                    *is_cut = *growth == Growth::AcrossConditions
                        || !word.chars().all(is_in_class)
                        || is_misread
                        || spelling.tail.len() > LONGEST_WORD;
                    spelling.tail.push_str(if *is_cut { "*" } else { word });
                    *growth = (*growth).max(Growth::InThisBranch);
                    continue;
                }
                span.get_or_insert_with(|| literal.span_of(at..at + word.len()));
                spelling.text.push_str(word);
                spelling.is_doubtful |= !literal.provenance.is_reported()
                    || is_misread
                    || *growth == Growth::AcrossConditions;
                spelling.is_conditional |= self.open_conditions > 0;
                *growth = (*growth).max(Growth::InThisBranch);
            }
            if piece.ends_with(is_hole) {
                // The hole may be a tag such as `{% else %}`, and not a value.
                self.cut();
            } else if word.len() < piece.len() {
                self.end_word();
                // Ending a word costs a step, as visiting a node does.
                self.steps_left_in_text = self.steps_left_in_text.saturating_sub(1);
            }
            at += piece.len();
        }
    }

    /// Notes that a run-time value comes next, so that only the start of each unfinished class is
    /// known, as in `card--{size}`.
    fn unknown(&mut self) {
        for Draft { spelling, .. } in &mut self.drafts {
            spelling.is_prefix = true;
            if !spelling.tail.is_empty() && !spelling.tail.ends_with('*') {
                spelling.tail.push('*');
            }
        }
    }

    /// Treats the rest of each unfinished class as unknown, so that only its text so far is
    /// checked, as the start of a class.
    fn cut(&mut self) {
        self.unknown();
        self.drafts.iter_mut().for_each(|draft| draft.is_cut = true);
    }

    /// Extends each unfinished class through every branch of a condition: `card--` and then either
    /// `a` or `b` becomes `card--a` and `card--b`.
    fn either(&mut self, branches: &'a [Text]) {
        let (mut before, mut after) = (std::mem::take(&mut self.drafts), Vec::new());
        for Draft { growth, .. } in &mut before {
            let needs_a_condition = *growth >= Growth::InAFinishedCondition;
            *growth =
                if needs_a_condition { Growth::AcrossConditions } else { Growth::NotInThisBranch };
        }
        self.open_conditions += 1;
        for branch in branches {
            let is_spent = self.steps_left_in_text == 0;
            self.drafts.clone_from(&before);
            self.text(branch);
            after.append(&mut self.drafts);
            if is_spent {
                break;
            }
        }
        self.open_conditions -= 1;
        for draft in after.iter_mut().filter(|it| it.growth != Growth::NotInThisBranch) {
            draft.growth = Growth::InAFinishedCondition;
        }
        after.sort_unstable();
        after.dedup();
        self.drafts = after;
        let is_too_long = |draft: &Draft| draft.spelling.text.len() > LONGEST_WORD;
        if self.drafts.len() > MOST_DRAFTS || self.drafts.iter().any(is_too_long) {
            // With nothing before them, the branches of one long `match` are still whole words.
            let is_whole = before.iter().all(|draft| draft.spelling.text.is_empty());
            self.drafts.iter_mut().for_each(|draft| draft.spelling.is_doubtful |= !is_whole);
            self.unknown();
            self.end_word();
            self.unknown();
        }
    }

    fn end_word(&mut self) {
        for Draft { mut spelling, span, .. } in self.drafts.drain(..) {
            let text = &spelling.text;
            // Such text is left over from an unknown template language, an entity or a cut
            // attribute.
            let is_debris = text.contains(['}', ';']) || text.ends_with('=');
            if let Some(span) = span.filter(|_| text.contains(char::is_alphanumeric) && !is_debris)
            {
                spelling.is_prefix |= text.ends_with(['-', '_']);
                if spelling.tail.ends_with(['-', '_']) {
                    spelling.tail.push('*');
                }
                if spelling.tail == "*" {
                    spelling.tail.clear();
                }
                self.words.push(Word { spelling, span });
                self.words_left_in_file = self.words_left_in_file.saturating_sub(1);
            }
        }
        self.drafts.push(Draft::default());
    }
}
