//! The calls that no build compiled and that the source does not explain. What they give is not
//! known, so their words serve only to keep rules from being reported.

use crate::read::Call;
use crate::source::Span;
use crate::text::has_delimiter;
use heck::ToKebabCase;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Unread<'a> {
    pub spans: Vec<&'a Span>,
    /// The first call that has each word.
    words: FxHashMap<String, &'a Span>,
    /// The same among the calls that have braces or a spread.
    open_words: FxHashMap<String, &'a Span>,
}

impl<'a> Unread<'a> {
    /// `body` has the calls that it makes, if it is a macro of the user's.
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

    /// A call that might give this class, to judge by its words.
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
