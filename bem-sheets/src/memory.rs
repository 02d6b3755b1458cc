//! Caches loaded stylesheets in memory until one of their files changes. In an editor, the macro's
//! process lives for days.

use crate::load::load;
use crate::request::Request;
use crate::sheets::Sheets;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

/// After the files are checked for changes, the answer is reused for this many times as long as the
/// check took. So hundreds of Sass files cost each call little, and are stale for only
/// milliseconds.
const TRUST_FACTOR: u32 = 20;

/// How recently the files must have been checked for changes before a cached result is reused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    /// Check the stylesheets' files for changes now, before a cached result is reused.
    Exact,
    /// Reuse cached stylesheets without looking at the disk, if their files were found unchanged a
    /// moment ago.
    Recent,
}

/// The stylesheets that were loaded for one request, kept so that later macro calls need not read
/// them again.
struct Slot {
    request: Request,
    sheets: Arc<Sheets>,
    trusted_until: Instant,
}

static SLOTS: Mutex<Vec<Slot>> = Mutex::new(Vec::new());

/// Returns the stylesheets that `request` names. They are cached in this process, and [`load`] runs
/// again only if one of their files has changed.
pub fn load_once(request: Request, freshness: Freshness) -> Arc<Sheets> {
    let mut slots = SLOTS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(position) = slots.iter().position(|slot| slot.request == request) {
        if slots[position].is_current(freshness) {
            return Arc::clone(&slots[position].sheets);
        }
        slots.swap_remove(position);
    }
    let sheets = Arc::new(load(&request));
    slots.push(Slot { request, sheets: Arc::clone(&sheets), trusted_until: Instant::now() });
    sheets
}

impl Slot {
    fn is_current(&mut self, freshness: Freshness) -> bool {
        let start = Instant::now();
        // The user may fix an error by installing a program or changing a permission, which no
        // recorded file would show.
        let is_worth_a_retry = !self.sheets.errors.is_empty() && !self.sheets.has_timed_out;
        match freshness {
            Freshness::Recent if start < self.trusted_until => return true,
            Freshness::Exact if is_worth_a_retry => return false,
            _ => {}
        }
        let is_current = self.sheets.files.is_current();
        self.trusted_until = start + start.elapsed() * TRUST_FACTOR;
        is_current
    }
}
