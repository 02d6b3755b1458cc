//! Keeps sheets for the life of the process, which in an editor is days, until a file changes.

use super::load::{Loaded, load};
use crate::settings::Sheets;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

/// A call trusts the last look at the files for this many times as long as the look took. So a
/// Sass project of hundreds of files costs each call little, and is stale for milliseconds.
const TRUST_FACTOR: u32 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Freshness {
    Exact,
    Recent,
}

struct Slot {
    folder: String,
    paths: Vec<String>,
    load_paths: Vec<String>,
    loaded: Arc<Loaded>,
    trusted_until: Instant,
}

static SLOTS: Mutex<Vec<Slot>> = Mutex::new(Vec::new());

pub(super) fn get(folder: &str, sheets: &Sheets, freshness: Freshness) -> Arc<Loaded> {
    let paths = || sheets.paths.iter().map(|path| &path.0);
    let mut slots = SLOTS.lock().unwrap_or_else(PoisonError::into_inner);
    let position = slots.iter().position(|slot| {
        slot.folder == folder
            && slot.load_paths == sheets.load_paths
            && slot.paths.iter().eq(paths())
    });
    if let Some(position) = position {
        if slots[position].is_current(freshness) {
            return Arc::clone(&slots[position].loaded);
        }
        slots.swap_remove(position);
    }
    let paths: Vec<_> = paths().cloned().collect();
    let loaded = Arc::new(load(folder, &paths, &sheets.load_paths));
    slots.push(Slot {
        folder: folder.to_owned(),
        paths,
        load_paths: sheets.load_paths.clone(),
        loaded: Arc::clone(&loaded),
        trusted_until: Instant::now(),
    });
    loaded
}

impl Slot {
    fn is_current(&mut self, freshness: Freshness) -> bool {
        let start = Instant::now();
        match freshness {
            Freshness::Recent if start < self.trusted_until => return true,
            // The cure may be a new file, which no stamp would show.
            Freshness::Exact if !self.loaded.faults.is_empty() => return false,
            _ => {}
        }
        let is_current = self.loaded.files.iter().all(super::file::Stamp::is_current);
        self.trusted_until = start + start.elapsed() * TRUST_FACTOR;
        is_current
    }
}
