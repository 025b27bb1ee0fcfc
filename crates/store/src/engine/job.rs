//! A unit of work for a database thread, with its types erased.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use tokio::sync::oneshot;

use super::{Db, Tx};
use crate::{Result, StoreError};

/// Past this many waiting jobs, callers are turned away.
pub const QUEUE_LEN: usize = 8192;

/// How busy the database is, for metrics.
#[derive(Debug, Clone, Copy)]
pub struct Load {
    pub connections: usize,
    pub waiting: usize,
}

/// Starts one of the database's threads.
pub fn spawn(name: &str, run: impl FnOnce() + Send + 'static) -> Result<()> {
    let thread = std::thread::Builder::new().name(name.into());
    thread.spawn(run).map_err(StoreError::unavailable)?;
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
}

/// Where jobs wait for one of the database's threads.
#[derive(Clone)]
pub struct Queue(flume::Sender<Job>);

impl Queue {
    pub fn new() -> (Self, flume::Receiver<Job>) {
        let (sender, jobs) = flume::bounded(QUEUE_LEN);
        (Self(sender), jobs)
    }

    /// The answer is dropped unsent if `work` panics.
    pub fn submit<T, E>(
        &self,
        mode: Mode,
        work: impl FnOnce(&mut Tx<'_>) -> Result<T, E> + Send + 'static,
    ) -> oneshot::Receiver<Result<T, E>>
    where
        T: Send + 'static,
        E: From<StoreError> + Send + 'static,
    {
        let (job, answer) = Job::new(mode, work);
        if let Err(refused) = self.0.try_send(job) {
            refused.into_inner().fail(StoreError::too_many_waiting());
        }
        answer
    }

    pub fn waiting(&self) -> usize {
        self.0.len()
    }
}

type Task = Box<dyn FnOnce(Result<&mut Db>) -> FinishedJob + Send>;

pub struct Job {
    pub mode: Mode,
    pub queued_at: Instant,
    work: Task,
}

/// A job that has run. Its caller hears nothing until the fate of the transaction is known.
pub struct FinishedJob {
    pub succeeded: bool,
    answer: Box<dyn FnOnce(Result<()>) + Send>,
}

impl Job {
    fn new<T, E>(
        mode: Mode,
        work: impl FnOnce(&mut Tx<'_>) -> Result<T, E> + Send + 'static,
    ) -> (Self, oneshot::Receiver<Result<T, E>>)
    where
        T: Send + 'static,
        E: From<StoreError> + Send + 'static,
    {
        let (sender, receiver) = oneshot::channel();
        let work: Task = Box::new(|db| {
            let result = db.map_err(E::from).and_then(|db| work(&mut Tx(db)));
            FinishedJob {
                succeeded: result.is_ok(),
                answer: Box::new(|ended| drop(sender.send(ended.map_err(E::from).and(result)))),
            }
        });
        (
            Self {
                mode,
                queued_at: Instant::now(),
                work,
            },
            receiver,
        )
    }

    /// A panic fails this job alone; the thread that every caller depends on lives on.
    pub fn run(self, db: &mut Db) -> FinishedJob {
        catch_unwind(AssertUnwindSafe(|| (self.work)(Ok(db)))).unwrap_or_else(|_| FinishedJob {
            succeeded: false,
            answer: Box::new(drop),
        })
    }

    pub fn fail(self, error: StoreError) {
        (self.work)(Err(error)).answer(Ok(()));
    }
}

impl FinishedJob {
    pub fn answer(self, transaction_ended: Result<()>) {
        (self.answer)(transaction_ended);
    }
}
