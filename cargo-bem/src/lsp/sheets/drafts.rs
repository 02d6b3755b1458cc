//! Loads the stylesheets with their unsaved edits, and falls back on older text where they break.

use crate::files::Files;
use crate::outline::WantedSheets;
use crate::settings::Settings;
use crate::styles::{self, Styles};
use bem_sheets::{Interrupt, Request, is_sass};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The text to read in place of each of these files, by their real paths.
type Overlay = BTreeMap<PathBuf, Arc<str>>;

/// Everything that a load depends on. The stylesheets are loaded again when this value changes.
#[derive(Clone, PartialEq, Eq)]
pub struct Order {
    pub wanted: WantedSheets,
    /// The unsaved stylesheets, by their real paths.
    pub drafts: BTreeMap<PathBuf, SheetDraft>,
    /// How often the settings, or the stylesheets on disk, have changed.
    pub disk_version: u64,
}

/// The text of an unsaved stylesheet.
#[derive(Clone, PartialEq, Eq)]
pub struct SheetDraft {
    pub current: Arc<str>,
    /// The latest text that was not half typed.
    pub whole: Arc<str>,
}

/// The stylesheets in the three forms that the server needs. All three are the same value unless a
/// stylesheet is half typed or does not compile.
pub struct Loaded {
    pub order: Order,
    /// The stylesheets as the editor shows them. Only their errors are used.
    pub current: Arc<Styles>,
    /// The stylesheets that classes are checked against. Unsaved text that is half typed or does
    /// not compile is replaced by its earlier text, so it causes no findings.
    pub checked: Arc<Styles>,
    /// The stylesheets that answer requests. Here, saved text that does not compile is replaced
    /// too, so its rules can still be found.
    pub usable: Arc<Styles>,
    /// Each result that went into these three, which the next load may reuse.
    attempts: Vec<Attempt>,
}

#[derive(Clone)]
struct Attempt {
    overlay: Overlay,
    styles: Arc<Styles>,
}

/// The inputs of one load, which runs on a thread of its own.
pub struct Load {
    pub settings: Arc<Settings>,
    pub files: Arc<Files>,
    pub order: Order,
    pub previous: Option<Arc<Loaded>>,
    pub interrupt: Interrupt,
}

impl Load {
    pub fn run(self) -> Loaded {
        let (drafts, previous) = (&self.order.drafts, self.previous.as_deref());
        let texts = |text: fn(&SheetDraft) -> &Arc<str>| {
            drafts.iter().map(|(path, it)| (path.clone(), text(it).clone())).collect::<Overlay>()
        };
        let text_in =
            |styles: &Styles, path: &Path| styles.source(path).map(|it| (*it.text).into());
        let mut attempts = Vec::new();
        let current = self.attempt(texts(|it| &it.current), &mut attempts);

        let mut overlay = texts(|it| &it.whole);
        let whole = self.attempt(overlay.clone(), &mut attempts);
        for path in suspects(&whole).filter(|it| drafts.contains_key(*it)) {
            match previous.and_then(|it| text_in(&it.checked, path)) {
                Some(text) => overlay.insert(path.clone(), text),
                None => overlay.remove(path),
            };
        }
        let checked = self.attempt(overlay.clone(), &mut attempts);

        let usable = previous.filter(|_| !checked.errors.is_empty()).map(|previous| {
            let earlier = |path: &PathBuf| text_in(&previous.usable, path).unwrap_or_default();
            overlay.extend(suspects(&checked).map(|path| (path.clone(), earlier(path))));
            // Older text cannot bring back a deleted file, and a Sass command does not see it.
            let candidates =
                [checked.clone(), self.attempt(overlay, &mut attempts), previous.usable.clone()];
            candidates.into_iter().min_by_key(|it| it.errors.all().count())
        });
        let usable = usable.flatten().unwrap_or_else(|| checked.clone());
        Loaded { order: self.order, current, checked, usable, attempts }
    }

    /// Loads the stylesheets with `overlay`, unless this load or the previous one already has.
    fn attempt(&self, mut overlay: Overlay, attempts: &mut Vec<Attempt>) -> Arc<Styles> {
        // A Sass command reads the disk, so its source map fits only the text on disk.
        if self.has_sass_command() {
            overlay.retain(|path, _| !is_sass(path));
        }
        if let Some(done) = attempts.iter().find(|it| it.overlay == overlay) {
            return done.styles.clone();
        }
        let is_comparable = |it: &&Arc<Loaded>| {
            it.order.disk_version == self.order.disk_version && it.order.wanted == self.order.wanted
        };
        let mut earlier = self.previous.iter().filter(is_comparable).flat_map(|it| &it.attempts);
        let earlier = earlier.find(|it| it.overlay == overlay && !it.styles.is_stale());
        let attempt = earlier.cloned().unwrap_or_else(|| {
            let (unsaved, interrupt) = (Arc::new(overlay.clone()), self.interrupt.clone());
            let request = Request { unsaved, interrupt, ..styles::base_request() };
            let styles = Styles::load(&self.settings, &self.files, &self.order.wanted, &request);
            Attempt { overlay, styles: Arc::new(styles) }
        });
        attempts.push(attempt.clone());
        attempt.styles
    }

    fn has_sass_command(&self) -> bool {
        let of_definitions =
            self.order.wanted.of_definitions.iter().map(|it| &it.sources.sass_command);
        of_definitions.chain([&self.settings.sass_command.words]).any(|it| !it.is_empty())
    }
}

/// Returns the files in which an edit may have caused an error in `styles`.
fn suspects(styles: &Styles) -> impl Iterator<Item = &PathBuf> {
    styles.broken_sheets().flat_map(|(it, _)| &it.sources)
}
