//! Compares two versions of a text, to find where a name in one version is in the other.

use crate::text::is_in_class;
use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};
use std::ops::Range;
use std::time::{Duration, Instant};

/// How long the comparison of two versions of a file may take. After that, the rest of the text
/// counts as changed.
const MAX_TIME: Duration = Duration::from_millis(50);

/// The part of a text that an edit changed: the bytes of the old and the new version that remain
/// once their common start and end are removed.
pub struct Difference {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

impl Difference {
    pub fn between(old: &str, new: &str) -> Self {
        let same = |(a, b): (char, char)| (a == b).then_some(a.len_utf8());
        let start: usize = old.chars().zip(new.chars()).map_while(same).sum();
        let backwards = old[start..].chars().rev().zip(new[start..].chars().rev());
        let end: usize = backwards.map_while(same).sum();
        Self { old: start..old.len() - end, new: start..new.len() - end }
    }
}

/// The runs of text that an old and a new version of a file have in common, for finding a name
/// again after an edit. A run holds only whole words, so `lamp` is not found again in `lamps`.
pub struct Alignment(Vec<Run>);

/// Some text that an edit left unchanged, with its offset in the old and in the new version of the
/// file.
struct Run {
    old: usize,
    new: usize,
    len: usize,
}

impl Alignment {
    pub fn new(old: &str, new: &str) -> Self {
        if old == new {
            return Self(vec![Run { old: 0, new: 0, len: old.len() }]);
        }
        let difference = Difference::between(old, new);
        let start = old[..difference.old.start].trim_end_matches(is_in_class).len();
        let tail = old[difference.old.end..].trim_start_matches(is_in_class).len();
        let [old_end, new_end] = [old, new].map(|it| it.len() - tail);
        let [old_words, new_words] = [&old[start..old_end], &new[start..new_end]].map(words);
        let deadline = Some(Instant::now() + MAX_TIME);
        let steps =
            capture_diff_slices_deadline(Algorithm::Myers, &old_words, &new_words, deadline);

        let offset = |word: &str, text: &str| word.as_ptr().addr() - text.as_ptr().addr();
        let middle = steps.into_iter().filter_map(|step| {
            let DiffOp::Equal { old_index, new_index, len } = step else { return None };
            Some(Run {
                old: offset(old_words.get(old_index)?, old),
                new: offset(new_words.get(new_index)?, new),
                len: old_words[old_index..old_index + len].iter().map(|it| it.len()).sum(),
            })
        });
        let mut runs = vec![Run { old: 0, new: 0, len: start }];
        for run in middle.chain([Run { old: old_end, new: new_end, len: tail }]) {
            match runs.last_mut() {
                Some(last) if (last.old + last.len, last.new + last.len) == (run.old, run.new) => {
                    last.len += run.len;
                }
                _ => runs.push(run),
            }
        }
        Self(runs)
    }

    /// Returns where a range of the old text is in the new text, unless it was changed.
    pub fn to_new(&self, old: &Range<usize>) -> Option<Range<usize>> {
        let run = self.0[..self.0.partition_point(|it| it.old <= old.start)].last()?;
        let start = run.new + (old.start - run.old);
        (old.end <= run.old + run.len).then(|| start..start + old.len())
    }

    /// Returns where a range of the new text was in the old text, unless it is new.
    pub fn to_old(&self, new: &Range<usize>) -> Option<Range<usize>> {
        let run = self.0[..self.0.partition_point(|it| it.new <= new.start)].last()?;
        let start = run.old + (new.start - run.new);
        (new.end <= run.new + run.len).then(|| start..start + new.len())
    }
}

/// Splits text into the units in which two versions of a file are compared, which are names and
/// single characters: `.a-b {` becomes `.`, `a-b`, ` ` and `{`.
fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let name_len = text.len() - text.trim_start_matches(is_in_class).len();
        let word;
        (word, text) = text.split_at(name_len.max(first.len_utf8()));
        words.push(word);
    }
    words
}

#[cfg(test)]
mod tests {
    use super::Alignment;

    #[test]
    fn a_name_is_found_again_between_two_edits_unless_it_was_edited() {
        let alignment = Alignment::new(".a .lamp &__é .desk", ".new { .a .lamp &__é .desks");
        assert_eq!(alignment.to_new(&(4..8)), Some(11..15));
        assert_eq!(alignment.to_new(&(9..14)), Some(16..21));
        assert_eq!(alignment.to_new(&(16..20)), None);
        assert_eq!(alignment.to_old(&(11..15)), Some(4..8));
        assert_eq!(alignment.to_old(&(1..4)), None);
    }
}
