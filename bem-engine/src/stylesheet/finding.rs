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

/// A class in a call that has no rule in the stylesheets, and the pieces of its error message.
pub(super) struct Finding {
    pub at: Location,
    pub culprit: Culprit,
    /// The start of the error message, in terms of the call, such as "`card` has no element
    /// `titel`". This is empty for a class in a plain string.
    pub problem: String,
    /// The class that has no rule, with the placeholder [`WORD`] for each run-time `{value}`.
    pub class: String,
    /// A hint for the error message, which lists similar names or the values that the modifier does
    /// have rules for.
    pub suggestion: Option<String>,
    /// A rule to suggest that has other delimiters or another modifier name, such as `.card--small`
    /// for `card--size-small`.
    pub relative: Option<Relative>,
    /// A hint that lists modifiers that the block or element has rules for. It is set for a
    /// modifier with a run-time value whose name resembles none of them.
    pub other_modifiers: Option<String>,
    /// The run-time values in the unknown name, such as `size` in `size={size}`. Their type may
    /// still make the class need no rule. This is empty for a name that looks like a mistake.
    pub braces: Vec<(ExpressionId, Case)>,
    /// The unknown name and what kind of name belongs there, so that an editor can complete it.
    /// This is `None` unless the name is a single identifier.
    pub slot: Option<(String, NameSlot)>,
}

/// Which kind of class has no rule in an item such as `card[wide]`: the block or element, or a
/// modifier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Culprit {
    /// The class that has no rule is a block, an element or a class in a plain string.
    Class,
    Modifier,
}

/// Whether a name in a call is a block, an element, a modifier or a value, and the text before it
/// in the class. This decides the names that an editor offers there.
pub(super) enum NameSlot {
    /// An editor should offer blocks or elements. The fields are the class's text before the name,
    /// such as `card__`, and the name's index in a path such as `card::title`.
    Path(String, usize),
    /// An editor should offer modifier names. The fields are the class's text before the name, such
    /// as `card--`, and whether a value follows.
    Modifier(String, bool),
    /// An editor should offer a modifier's values. The field is the class's text before the value,
    /// such as `card--size-`.
    Value(String),
}

impl Finding {
    /// Formats the error for a class with no rule in at most `most` characters. The least useful
    /// hints are dropped first.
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

    /// Formats a short error for a class with no rule, in at most `most` characters. It has no
    /// suggestion, which leaves room for `strict` to name an enum's variants after it.
    pub fn summary(&self, sheets: &Sheets, most: usize) -> String {
        let cause = sheets.cause_of_missing(self.class.split(WORD).next().unwrap_or_default());
        let cause = cause.map(|cause| format!("; {cause}")).unwrap_or_default();
        let class = self.class.replace(WORD, "*");
        shorten(&format!("{}: no rule for `.{class}`{cause}", self.problem), most)
    }

    /// Returns up to two hints for the error message, such as "did you mean ..?", that name rules
    /// that do exist. The likeliest comes first.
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
