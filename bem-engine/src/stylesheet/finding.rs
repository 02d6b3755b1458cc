//! Builds the message for a class that has no rule.

use super::relatives::Relative;
use crate::errors::Location;
use crate::plan::WORD;
use crate::settings::Settings;
use crate::syntax::ExpressionId;
use bem_runtime::__private::Case;
use bem_runtime::__private::strict::Difference;
use bem_sheets::Sheets;
use bem_sheets::text::shorten;

/// A class with no rule, and the pieces of its message.
pub(super) struct Finding {
    pub at: Location,
    pub culprit: Culprit,
    /// The problem in terms of the call, such as "`card` has no element `titel`". This is empty for
    /// a plain string.
    pub problem: String,
    /// The class that has no rule, with a [`WORD`] for each value in braces.
    pub class: String,
    /// A hint that lists similar names, or the values that the key does have.
    pub suggestion: Option<String>,
    /// A rule that the class would have under another key or with other delimiters.
    pub relative: Option<Relative>,
    /// A hint that lists the base's modifiers, for a key that resembles none of them.
    pub other_modifiers: Option<String>,
    /// The braces in the unknown name, if their type may still make the class need no rule. This is
    /// empty for a name that looks like a mistake.
    pub braces: Vec<(ExpressionId, Case)>,
    /// The unknown name and its position, for completion. This is `None` unless the name is a
    /// single identifier.
    pub slot: Option<(String, NameSlot)>,
}

/// The part of an entry that has no rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Culprit {
    /// A block, an element or a plain class.
    Class,
    Modifier,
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
        let [best, next] = self.suggestions();
        let hints = match cause {
            Some(cause) => [Some(cause), best, next, None],
            None => [best, next, sheets.unseen_classes_hint(), remedy],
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
            let joint = if message.ends_with('?') { " Otherwise, " } else { "; " };
            if len(&message) + joint.len() + len(&hint) <= most {
                message = format!("{message}{joint}{hint}");
            }
        }
        message
    }

    /// Formats the problem and its likely cause without any suggestion, in at most `most`
    /// characters.
    pub fn summary(&self, sheets: &Sheets, most: usize) -> String {
        let cause = sheets.cause_of_missing(self.class.split(WORD).next().unwrap_or_default());
        let cause = cause.map(|cause| format!("; {cause}")).unwrap_or_default();
        let class = self.class.replace(WORD, "*");
        shorten(&format!("{}: no rule for `.{class}`{cause}", self.problem), most)
    }

    /// Returns the hints that name other rules, with the likeliest first.
    fn suggestions(&self) -> [Option<String>; 2] {
        let Some(Relative { class, difference }) = &self.relative else {
            return [self.suggestion.clone(), self.other_modifiers.clone()];
        };
        let question = self.suggestion.as_ref().and_then(|it| it.strip_suffix('?'));
        match (question, difference) {
            (Some(question), Difference::Delimiters) => {
                [Some(format!("{question} (the rule is `.{class}`)?")), None]
            }
            (Some(question), Difference::Key) => {
                [Some(format!("{question}, or `.{class}`?")), None]
            }
            (None, _) => [Some(format!("did you mean `.{class}`?")), self.suggestion.clone()],
        }
    }
}
