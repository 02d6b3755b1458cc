//! Builds the message for a class that has no rule.

use crate::errors::Location;
use crate::plan::WORD;
use crate::settings::Settings;
use bem_sheets::Sheets;
use bem_sheets::text::shorten;

/// A class with no rule, and the pieces of its message.
pub(super) struct Finding {
    pub at: Location,
    /// The problem in terms of the call, such as "`card` has no element `titel`". This is empty for
    /// a plain string.
    pub problem: String,
    /// The class that has no rule, with a [`WORD`] for each value in braces.
    pub class: String,
    /// A hint that lists similar names, or the values that the key does have.
    pub suggestion: Option<String>,
    /// The unknown name and its position, for completion. This is `None` unless the name is a
    /// single identifier.
    pub slot: Option<(String, NameSlot)>,
}

/// The position of a name in an entry, which decides the names that an editor offers there.
pub(super) enum NameSlot {
    /// A block or an element, with the class's text before it and its index in the path.
    Path(String, usize),
    /// A modifier's name, with the class's text before it and whether a value follows.
    Modifier(String, bool),
    /// A modifier's value, with the class's text before it.
    Value(String),
}

impl Finding {
    /// Formats the message in at most `most` characters. The least useful pieces are dropped first.
    pub fn message(&self, sheets: &Sheets, settings: &Settings, most: usize) -> String {
        let prefix = self.class.split(WORD).next().unwrap_or_default();
        let cause = sheets.cause_of_missing(prefix);
        let remedy =
            self.suggestion.is_none().then_some("add a rule, or list the class in `allow`".into());
        let hints = match cause {
            Some(cause) => [Some(cause), self.suggestion.clone(), None],
            None => [self.suggestion.clone(), sheets.unseen_classes_hint(), remedy],
        };
        let in_file = match &settings.sheets.sources.paths[..] {
            [only] if only.len() <= 40 => format!(" in `{only}`"),
            _ => String::new(),
        };
        let mut hints = hints.into_iter().flatten();
        let len = |text: &str| text.chars().count();
        let sought =
            format!("no rule for `.{}`", shorten(&self.class.replace(WORD, "*"), most / 3));
        let first =
            hints.next().map(|it| format!("; {}", shorten(&it, most / 2))).unwrap_or_default();
        let whole = format!("{}: {sought}{in_file}{first}", self.problem);
        let is_whole = !self.problem.is_empty() && len(&whole) <= most;
        let mut message = match is_whole {
            true => whole,
            false if self.problem.is_empty() && len(&whole) <= most => {
                [&*sought, &in_file, &first].concat()
            }
            false => sought + &first,
        };
        for hint in hints {
            if len(&message) + "; ".len() + len(&hint) <= most {
                message = format!("{message}; {hint}");
            }
        }
        message
    }
}
