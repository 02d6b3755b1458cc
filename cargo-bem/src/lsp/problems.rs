//! Builds the messages that the editor shows as pop-ups. A pop-up interrupts the user, so it is
//! only for saved text that stops a whole workspace from being checked.

use super::sheets::Loaded;
use crate::outline::Outline;
use crate::read::{Project, Purpose};
use crate::report::printable;
use bem_sheets::text::shorten;

/// The most characters in a message that the editor shows as a pop-up.
const MAX_LEN: usize = 600;

/// Returns the pop-up message for settings that cannot be read. Cargo gives the cause on later
/// lines, so all lines are joined.
pub fn of_settings(error: &str) -> String {
    one_line(&format!("cargo bem cannot read the settings: {error}"))
}

/// Returns the pop-up message for a workspace that has no stylesheet, or whose settings name a
/// stylesheet that does not exist. A stylesheet that does not compile gets a diagnostic instead.
///
/// If an unsaved `define!` or `<link>` chose the stylesheets, the `earlier` message stays in force.
pub fn of_sheets(loaded: &Loaded, on_disk: &Project, earlier: Option<String>) -> Option<String> {
    let styles = &loaded.checked;
    let required = styles.require(&on_disk.settings).err().map(|it| it.to_string());
    let is_unlocated = styles.broken_sheets().next().is_none();
    let error =
        required.or_else(|| styles.errors.named.first().filter(|_| is_unlocated).cloned())?;
    let outline = Outline::new(on_disk);
    if outline.wanted() != loaded.order.wanted {
        return earlier;
    }
    // An editor starts the server for any Rust project, and most have no use for a stylesheet.
    let mut own_files = outline.files.iter().filter(|it| it.provenance.is_reported());
    let has_classes = !outline.calls.is_empty()
        || own_files.any(|it| it.facts.values.iter().any(|it| it.purpose == Purpose::Classes));
    (has_classes || !styles.errors.is_empty())
        .then(|| one_line(&format!("cargo bem cannot check classes: {error}")))
}

fn one_line(message: &str) -> String {
    printable(&shorten(&message.split_whitespace().collect::<Vec<_>>().join(" "), MAX_LEN))
}
