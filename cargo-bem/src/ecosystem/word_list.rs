//! The type of the tables that are only a list of words.

use std::sync::OnceLock;

/// A constant list of names, such as those of HTML elements, written as one string with spaces
/// between them. The string is split once, at its first use.
pub struct WordList(&'static str, OnceLock<Vec<&'static str>>);

/// Makes a list from text such as `"add remove toggle"`.
pub const fn words(text: &'static str) -> WordList {
    WordList(text, OnceLock::new())
}

impl WordList {
    /// Returns the words in the order in which they are written.
    pub fn all(&self) -> &[&str] {
        self.1.get_or_init(|| self.0.split_ascii_whitespace().collect())
    }

    /// Returns whether the list has exactly this word.
    pub fn has(&self, word: &str) -> bool {
        self.all().contains(&word)
    }
}
