//! Classifies the single edit that turns one word into another.

/// The fewest letters that the intended word needs for an edit in it to be a likely typo.
pub const SHORTEST_WORD: usize = 4;
/// The fewest letters that a word needs for any edit inside it to be a certain typo.
const LONG_WORD: usize = 6;

/// The way in which two words differ by one edit, which decides how likely one is to be a typo of
/// the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    /// Two neighbouring letters are swapped, as in `titel` for `title`.
    Swap,
    /// A letter is doubled or a double letter is single, as in `buton` for `button`.
    Doubling,
    /// An inner letter is added or dropped, as in `heder` for `header`.
    InnerLength,
    /// An inner letter is changed, as in `heoder` for `header`.
    InnerLetter,
    /// The first or last letter is added or dropped, or the last letter is changed, as in `heade`
    /// for `header`. Such an edit is never a certain typo.
    AtAnEnd,
    /// The edit usually makes another real word, and so is not a typo: a plural (`tabs` for `tab`),
    /// a past tense, or a different first letter.
    OtherWord,
}

impl Edit {
    /// Returns the edit between two ASCII words, or `None` unless they differ by exactly one edit.
    pub fn between(a: &str, b: &str) -> Option<Self> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (short, long) = (short.as_bytes(), long.as_bytes());
        let at = short.iter().zip(long).take_while(|(a, b)| a == b).count();
        match (&short[at..], &long[at..]) {
            ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b) == (d, c) && rest == other => {
                Some(Self::Swap)
            }
            ([_, rest @ ..], [_, other @ ..]) if rest == other => Some(match at {
                0 => Self::OtherWord,
                _ if rest.is_empty() => Self::AtAnEnd,
                _ => Self::InnerLetter,
            }),
            (rest, [extra, other @ ..]) if rest == other => {
                Some(match (&short[..at], extra, rest) {
                    ([.., before], ..) if before == extra => Self::Doubling,
                    ([.., b'u'], b's', []) => Self::AtAnEnd,
                    (_, b's' | b'y', []) | ([.., b'e'], b'd' | b'r', []) => Self::OtherWord,
                    ([], ..) | (.., []) => Self::AtAnEnd,
                    _ => Self::InnerLength,
                })
            }
            _ => None,
        }
    }

    /// Returns whether this edit of the word `meant` is surely a typo, because it hardly ever makes
    /// another real word. `has_other_words` says whether the class name has more words, which
    /// match.
    pub fn is_sure(self, meant: &str, has_other_words: bool) -> bool {
        match self {
            Self::Swap => meant.len() >= SHORTEST_WORD,
            Self::Doubling => true,
            Self::InnerLength => meant.len() >= LONG_WORD || has_other_words,
            Self::InnerLetter => meant.len() >= LONG_WORD,
            Self::AtAnEnd | Self::OtherWord => false,
        }
    }
}
