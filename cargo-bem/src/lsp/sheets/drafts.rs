//! Loads the stylesheets with their unsaved edits, and falls back on older text where they break.

use crate::files::Files;
use crate::outline::WantedSheets;
use crate::settings::Settings;
use crate::styles::{self, Styles};
use bem_sheets::{Interrupt, Request, is_sass};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The text to read in place of each of these stylesheets on disk, such as unsaved edits, by
/// canonical path.
type Overlay = BTreeMap<PathBuf, Arc<str>>;

/// Everything that loading a workspace's stylesheets depends on. The stylesheets are loaded again
/// when this value changes.
#[derive(Clone, PartialEq, Eq)]
pub struct Order {
    pub wanted: WantedSheets,
    /// The text of each stylesheet that has unsaved edits in the editor, by its canonical path.
    pub drafts: BTreeMap<PathBuf, SheetDraft>,
    /// A counter that grows when the settings or the stylesheets change on disk, so that such a
    /// change causes a new load.
    pub disk_version: u64,
}

/// The text of a stylesheet that has unsaved edits: as it is now, and as it last was without
/// unfinished syntax.
#[derive(Clone, PartialEq, Eq)]
pub struct SheetDraft {
    pub current: Arc<str>,
    /// The stylesheet's latest text that had no unfinished syntax, such as an open brace.
    pub whole: Arc<str>,
}

/// A workspace's stylesheets in three versions: for showing compile errors, for checking classes,
/// and for answering requests. They differ only if a stylesheet is unfinished or does not compile.
pub struct Loaded {
    pub order: Order,
    /// The stylesheets with the text that the editor shows now. Only their compile errors are used.
    pub current: Arc<Styles>,
    /// The stylesheets that classes are checked against. Unsaved text that is unfinished or does
    /// not compile is replaced by its earlier text, so it causes no false "no rule" errors.
    pub checked: Arc<Styles>,
    /// The stylesheets that answer requests such as hover. Any text that does not compile, even
    /// saved text, is replaced by its earlier text, so that its rules can still be found.
    pub usable: Arc<Styles>,
    /// Each version of the stylesheets that was compiled for this result. The next load reuses any
    /// whose text is unchanged.
    attempts: Vec<Attempt>,
}

#[derive(Clone)]
struct Attempt {
    overlay: Overlay,
    styles: Arc<Styles>,
}

/// Everything that a background thread needs to load one workspace's stylesheets with their unsaved
/// edits.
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

    /// Loads the stylesheets, reading the text in `overlay` in place of those files on disk. It
    /// reuses the result if this load or the previous load has already compiled the same text.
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

/// Returns the files in which an edit may have caused a compile error in `styles`, so that their
/// earlier text can be tried instead.
fn suspects(styles: &Styles) -> impl Iterator<Item = &PathBuf> {
    styles.broken_sheets().flat_map(|(it, _)| &it.sources)
}
