//! The calls that no build compiled and that cannot be read from source. Their classes are not
//! known, so their words only serve to keep rules from being reported.

use crate::read::Call;
use crate::source::Span;
use crate::text::has_delimiter;
use heck::ToKebabCase;
use rustc_hash::FxHashMap;

/// The macro calls whose classes are not known, indexed by the words written in them. A rule that
/// shares a word with such a call is not reported as unused.
#[derive(Default)]
pub struct Unread<'a> {
    pub spans: Vec<&'a Span>,
    /// For each word written in a macro call whose classes are not known, the first such call. A
    /// class that ends in the word may come from that call.
    words: FxHashMap<String, &'a Span>,
    /// For each word in an unreadable macro call that has a run-time value (`{size}` or `..look`),
    /// the first such call. A class with the word anywhere in it may come from that call.
    open_words: FxHashMap<String, &'a Span>,
}

impl<'a> Unread<'a> {
    /// Indexes the words of a macro call whose classes are not known. If it calls a `macro_rules!`,
    /// `body` is the text of the calls inside that macro.
    pub fn add(&mut self, call: &'a Call, body: &str) {
        let text = [&call.name, &*call.arguments, body].join(" ");
        let is_open = text.contains('{') || text.contains("..");
        self.spans.push(&call.span);
        for word in text.to_kebab_case().split('-') {
            self.words.entry(word.into()).or_insert(&call.span);
            if is_open {
                self.open_words.entry(word.into()).or_insert(&call.span);
            }
        }
    }

    /// Returns a macro call whose classes are not known but might include `class`, to judge by the
    /// words that they share. The class's rule is then not reported as unused.
    pub fn may_give(&self, class: &str) -> Option<&'a Span> {
        self.spans.first()?;
        let words = class.to_kebab_case();
        let scoped = if has_delimiter(class) { &self.open_words } else { &self.words };
        let by_last_word = words.rsplit('-').next().and_then(|last| self.words.get(last));
        let by_any_word = || words.split('-').find_map(|word| self.open_words.get(word));
        by_last_word
            .or_else(by_any_word)
            .or_else(|| scoped.get("self").or(scoped.get("super")))
            .copied()
    }
}
