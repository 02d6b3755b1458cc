//! Keeps sheets for the life of the process, which in an editor is days, until a file changes.

use crate::load::load;
use crate::request::Request;
use crate::sheets::Sheets;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

/// A call trusts the last look at the files for this many times as long as the look took. So a
/// Sass project of hundreds of files costs each call little, and is stale for milliseconds.
const TRUST_FACTOR: u32 = 20;

/// How sure to be that no file has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    /// Look now.
    Exact,
    /// A look a moment ago will do.
    Recent,
}

struct Slot {
    request: Request,
    sheets: Arc<Sheets>,
    trusted_until: Instant,
}

static SLOTS: Mutex<Vec<Slot>> = Mutex::new(Vec::new());

/// [`load`], unless this process has the result and no file has changed.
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
        // The cure may be a program or a permission, which no file would show.
        let is_worth_a_retry = !self.sheets.faults.is_empty() && !self.sheets.has_timed_out;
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
