//! Loads the stylesheets on another thread, because Sass may run for a long time or never finish.
//! Only one load runs at a time.

use super::event::{Change, Event};
use crate::outline::WantedSheets;
use crate::read::Project;
use crate::styles::{self, Styles};
use bem_sheets::{Interrupt, Request, Unsaved};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// How long requests wait for a load. After that, the user is warned that the load is slow.
const MAX_WAIT: Duration = Duration::from_secs(3);

/// Starts and cancels loads of the stylesheets. Each result arrives as [`Change::Styles`].
#[derive(Default)]
pub struct SheetLoader {
    /// The stylesheets that the latest load was asked for, or `None` if a stylesheet has changed
    /// since that load began.
    requested: Option<WantedSheets>,
    running: Option<Load>,
}

/// A load of the stylesheets whose result the main loop has not yet taken.
struct Load {
    /// The flag that cancels the load and stops its Sass compiler.
    interrupt: Interrupt,
    thread: JoinHandle<()>,
    /// The time at which requests stop waiting for this load, or `None` once that time has passed.
    deadline: Option<Instant>,
}

impl SheetLoader {
    /// Marks the loaded stylesheets as out of date, and cancels the running load, if any.
    pub fn invalidate(&mut self) {
        self.requested = None;
        self.running.iter().for_each(|load| load.interrupt.raise());
    }

    /// Starts a load, unless the latest load was for the same stylesheets and none has changed.
    ///
    /// If an older load is running, this only cancels it. Its result then wakes the main loop,
    /// which calls this again.
    pub fn load_if_needed(
        &mut self,
        project: &Project,
        wanted: WantedSheets,
        unsaved: Unsaved,
        events: &Sender<Event>,
    ) {
        if self.requested.as_ref() == Some(&wanted) {
            return;
        }
        self.invalidate();
        if self.running.is_some() {
            return;
        }
        self.requested = Some(wanted.clone());
        let request = Request { unsaved, ..styles::base_request() };
        let (interrupt, events) = (request.interrupt.clone(), events.clone());
        let (settings, files) = (project.settings.clone(), project.files.clone());
        let thread = std::thread::spawn(move || {
            let load = || Arc::new(Styles::load(&settings, &files, &wanted, &request));
            let styles = catch_unwind(AssertUnwindSafe(load)).ok();
            _ = events.send(Event::Change(Change::Styles(styles)));
        });
        self.running = Some(Load { interrupt, thread, deadline: Some(Instant::now() + MAX_WAIT) });
    }

    /// Waits for the load's thread, and so for its compiler. Returns whether the result is still
    /// wanted, which it is not if the load was cancelled.
    pub fn finish(&mut self) -> bool {
        self.running.take().is_some_and(|it| it.thread.join().is_ok() && !it.interrupt.is_raised())
    }

    /// Returns the time until which requests wait for the running load, or `None` if they need not
    /// wait.
    pub fn deadline(&self) -> Option<Instant> {
        self.running.as_ref()?.deadline
    }

    /// Stops requests from waiting for the running load. The load itself continues.
    pub fn stop_waiting(&mut self) {
        self.running.iter_mut().for_each(|load| load.deadline = None);
    }
}
