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

type Task = Box<dyn FnOnce(Result<&mut Db>) -> Outcome + Send>;

pub struct Job {
    pub mode: Mode,
    pub queued_at: Instant,
    work: Task,
}

/// A job that has run. Its caller hears nothing until the fate of the transaction is known.
pub struct Outcome {
    pub succeeded: bool,
    answer: Box<dyn FnOnce(Result<()>) + Send>,
}

impl Job {
    pub fn new<T, E>(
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
            Outcome {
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
    pub fn run(self, db: &mut Db) -> Outcome {
        catch_unwind(AssertUnwindSafe(|| (self.work)(Ok(db)))).unwrap_or_else(|_| Outcome {
            succeeded: false,
            answer: Box::new(drop),
        })
    }

    pub fn fail(self, error: StoreError) {
        (self.work)(Err(error)).answer(Ok(()));
    }
}

impl Outcome {
    pub fn answer(self, transaction_ended: Result<()>) {
        (self.answer)(transaction_ended);
    }
}
