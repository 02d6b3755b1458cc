//! Loads the sheets on another thread, one load at a time, as Sass may take long or never end.

use super::Event;
use crate::outline::Wanted;
use crate::read::Project;
use crate::styles::{self, Styles};
use bem_sheets::{Interrupt, Request, Unsaved};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// How long a request waits for the sheets that it needs, and a load may take before it is called slow.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct SheetLoader {
    /// What the last load was asked for. `None` if a sheet has changed since it began.
    asked: Option<Wanted>,
    running: Option<Load>,
}

struct Load {
    interrupt: Interrupt,
    thread: JoinHandle<()>,
    /// `None` once it has passed.
    deadline: Option<Instant>,
}

impl SheetLoader {
    /// A load that is running is of no more use.
    pub fn outdate(&mut self) {
        self.asked = None;
        self.running.iter().for_each(|load| load.interrupt.raise());
    }

    pub fn load_if_needed(
        &mut self,
        project: &Project,
        wanted: Wanted,
        unsaved: Unsaved,
        events: &Sender<Event>,
    ) {
        if self.asked.as_ref() == Some(&wanted) {
            return;
        }
        self.outdate();
        if self.running.is_some() {
            return;
        }
        self.asked = Some(wanted.clone());
        let request = Request { unsaved, ..styles::base_request() };
        let (interrupt, events) = (request.interrupt.clone(), events.clone());
        let (settings, files) = (project.settings.clone(), project.files.clone());
        let thread = std::thread::spawn(move || {
            let load =
                AssertUnwindSafe(|| Arc::new(Styles::load(&settings, &files, &wanted, &request)));
            _ = events.send(Event::Styles(catch_unwind(load).ok()));
        });
        self.running = Some(Load { interrupt, thread, deadline: Some(Instant::now() + PATIENCE) });
    }

    /// Waits for the load's thread, and so for its compiler. Gives whether its result is still wanted.
    pub fn finish(&mut self) -> bool {
        self.running
            .take()
            .is_some_and(|load| load.thread.join().is_ok() && !load.interrupt.is_raised())
    }

    /// Until when a load is worth waiting for.
    pub fn deadline(&self) -> Option<Instant> {
        self.running.as_ref()?.deadline
    }

    pub fn stop_waiting(&mut self) {
        self.running.iter_mut().for_each(|load| load.deadline = None);
    }
}
