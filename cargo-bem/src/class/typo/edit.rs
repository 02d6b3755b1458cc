//! The one edit that makes a word of another, if there is only one.

/// Letters that a word needs for any edit inside it to be a sure slip.
const LONG_WORD: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    /// Of two neighbouring letters.
    Swap,
    /// A letter doubled, or a double made single.
    Doubling,
    /// A letter added or dropped between the first and the last.
    InnerLength,
    /// One changed between them.
    InnerLetter,
    /// The first or the last added or dropped, or the last changed.
    AtAnEnd,
    /// A plural, a past tense or another first letter, which make another word.
    OtherWord,
}

impl Edit {
    /// Both are ASCII.
    pub fn between(a: &str, b: &str) -> Option<Self> {
        let (short, long) = if a.len() <= b.len() {
            (a.as_bytes(), b.as_bytes())
        } else {
            (b.as_bytes(), a.as_bytes())
        };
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

    /// Whether it hardly ever gives another real word. `meant` is the right word.
    pub fn is_sure(self, meant: &str, has_other_words: bool) -> bool {
        match self {
            Self::Swap => meant.len() >= super::SHORTEST_WORD,
            Self::Doubling => true,
            Self::InnerLength => meant.len() >= LONG_WORD || has_other_words,
            Self::InnerLetter => meant.len() >= LONG_WORD,
            Self::AtAnEnd | Self::OtherWord => false,
        }
    }
}
