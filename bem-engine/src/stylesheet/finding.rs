//! A class with no rule, and the message for it.

use crate::errors::Location;
use crate::plan::WORD;
use crate::settings::Settings;
use bem_sheets::Sheets;
use bem_sheets::text::shorten;

pub(super) struct Finding {
    pub at: Location,
    /// What is wrong, in the call's own words.
    pub lack: String,
    /// With a [`WORD`] for each value in braces.
    pub class: String,
    /// The near names, or the only ones that there are.
    pub offer: Option<String>,
    /// The wrong name, if it is one identifier, and which names could stand there.
    pub hole: Option<(String, Hole)>,
}

pub(super) enum Hole {
    /// The text before the name, and its position in the path.
    Path(String, usize),
    /// The text before a modifier's name, and whether a value follows.
    Modifier(String, bool),
    /// The text before a value.
    Value(String),
}

impl Finding {
    /// At most `most` characters. What matters least is the first to go.
    pub fn message(&self, sheets: &Sheets, settings: &Settings, most: usize) -> String {
        let prefix = self.class.split(WORD).next().unwrap_or_default();
        let cause = sheets.cause_of_missing(prefix);
        let remedy =
            self.offer.is_none().then_some("add a rule, or list the class in `allow`".into());
        let remarks = match cause {
            Some(cause) => [Some(cause), self.offer.clone(), None],
            None => [self.offer.clone(), sheets.blind_spot(), remedy],
        };
        let place = match &settings.sheets.sources.paths[..] {
            [only] if only.len() <= 40 => format!(" in `{only}`"),
            _ => String::new(),
        };
        let mut remarks = remarks.into_iter().flatten();
        let len = |text: &str| text.chars().count();
        let sought =
            format!("no rule for `.{}`", shorten(&self.class.replace(WORD, "*"), most / 3));
        let first =
            remarks.next().map(|it| format!("; {}", shorten(&it, most / 2))).unwrap_or_default();
        let whole = format!("{}: {sought}{place}{first}", self.lack);
        let is_whole = !self.lack.is_empty() && len(&whole) <= most;
        let mut message = match is_whole {
            true => whole,
            false if self.lack.is_empty() && len(&whole) <= most => {
                [&*sought, &place, &first].concat()
            }
            false => sought + &first,
        };
        for remark in remarks {
            if len(&message) + "; ".len() + len(&remark) <= most {
                message = format!("{message}; {remark}");
            }
        }
        message
    }
}
