//! Loads a workspace's stylesheets on another thread, because Sass may run for a long time or never
//! finish. Only one load runs at a time for each workspace.

use super::drafts::{Load, Loaded, Order};
use crate::lsp::guard::Job;
use crate::process::threads::with_deep_stack;
use crate::read::Project;
use bem_sheets::Interrupt;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// How long the editor's requests wait for the stylesheets to compile. After that, the previous
/// stylesheets answer them.
const MAX_WAIT: Duration = Duration::from_secs(3);

/// Starts and cancels loads of the stylesheets, and holds the latest result.
#[derive(Default)]
pub struct SheetLoader {
    pub loaded: Option<Arc<Loaded>>,
    /// The inputs of the latest load of the stylesheets that was not cancelled. A request to load
    /// with the same inputs is ignored.
    ordered: Option<Order>,
    running: Option<Running>,
}

/// A background load of the stylesheets, whose result the main loop has not yet taken.
struct Running {
    /// The flag that cancels the loading of the stylesheets, and stops its Sass compiler.
    interrupt: Interrupt,
    /// The thread that loads the stylesheets. Its result is `None` if it panicked.
    thread: JoinHandle<Option<Loaded>>,
    /// The time at which the editor's requests stop waiting for these stylesheets to load, or
    /// `None` once that time has passed.
    deadline: Option<Instant>,
}

impl SheetLoader {
    /// Starts to load the stylesheets on another thread, unless the latest load had the same
    /// inputs, `order`. The thread calls `on_end` when it ends, and the main loop must then call
    /// [`SheetLoader::finish`].
    ///
    /// If an older load is running, this only cancels it. Its end then wakes the main loop, which
    /// calls this again.
    pub fn order(
        &mut self,
        order: Order,
        project: &Project,
        on_end: impl FnOnce() + Send + 'static,
    ) {
        if self.ordered.as_ref() == Some(&order) {
            return;
        }
        if let Some(running) = &self.running {
            self.ordered = None;
            return running.interrupt.raise();
        }
        self.ordered = Some(order.clone());
        let interrupt = Interrupt::default();
        let load = Load {
            settings: project.settings.clone(),
            files: project.files.clone(),
            order,
            previous: self.loaded.clone(),
            interrupt: interrupt.clone(),
        };
        let thread = std::thread::spawn(move || {
            let loaded = Job::LoadSheets.run(|| with_deep_stack(|| load.run()));
            on_end();
            loaded
        });
        let deadline = Some(Instant::now() + MAX_WAIT);
        self.running = Some(Running { interrupt, thread, deadline });
    }

    /// Waits for the thread that is loading the stylesheets, and keeps its result unless it was
    /// cancelled.
    pub fn finish(&mut self) {
        if let Some(Running { interrupt, thread, .. }) = self.running.take()
            && let Ok(Some(loaded)) = thread.join()
            && !interrupt.is_raised()
        {
            self.loaded = Some(Arc::new(loaded));
        }
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Returns the time until which the editor's requests wait for the stylesheets that are being
    /// loaded, or `None` if they need not wait.
    pub fn deadline(&self) -> Option<Instant> {
        self.running.as_ref()?.deadline
    }

    /// Stops the editor's requests from waiting for stylesheets that have taken too long to load.
    /// The loading itself continues. Returns whether the deadline has just passed.
    pub fn expire(&mut self) -> bool {
        let running = self.running.as_mut();
        running.and_then(|it| it.deadline.take_if(|at| *at <= Instant::now())).is_some()
    }
}

/// Stops the running compiler, so that it does not outlive the server.
impl Drop for SheetLoader {
    fn drop(&mut self) {
        self.running.iter().for_each(|it| it.interrupt.raise());
        self.finish();
    }
}
