//! Lets the requests that a thread has ready share one read transaction. Each transaction takes
//! file locks, and after any commit starts with an empty page cache.
//!
//! No caller joins a transaction that has begun, so every answer is as fresh as one of its own.

use std::cell::RefCell;
use std::sync::Arc;

use thread_local::ThreadLocal;
use tokio::sync::{mpsc, oneshot};

use super::readers::Readers;
use crate::{Db, Result, StoreError};

const LARGEST_BATCH: usize = 64;

pub type ReadByKey<Row> = fn(&mut Db, &str) -> Result<Option<Row>>;

pub struct SharedReads<Row: Send> {
    readers: Arc<Readers>,
    read: ReadByKey<Row>,
    /// Each thread has a task of its own, so that no answer has to wake another thread.
    tasks: ThreadLocal<RefCell<Task<Row>>>,
}

/// Unbounded, as it holds no more requests than its thread has under way.
type Task<Row> = mpsc::UnboundedSender<Request<Row>>;

struct Request<Row> {
    key: String,
    answer: oneshot::Sender<Result<Option<Row>>>,
}

impl<Row: Send + 'static> SharedReads<Row> {
    pub fn new(readers: Arc<Readers>, read: ReadByKey<Row>) -> Self {
        Self {
            readers,
            read,
            tasks: ThreadLocal::new(),
        }
    }

    pub async fn call(&self, key: &str) -> Result<Option<Row>> {
        let (answer, answered) = oneshot::channel();
        self.send(Request {
            key: key.to_owned(),
            answer,
        });
        answered
            .await
            .unwrap_or_else(|_| Err(StoreError::panicked()))
    }

    fn send(&self, request: Request<Row>) {
        let mut task = self.tasks.get_or(|| self.start_task().into()).borrow_mut();
        // It has panicked, or was left by a thread that has ended.
        if task.is_closed() {
            *task = self.start_task();
        }
        let _ = task.send(request);
    }

    /// It gets its turn after the requests that are ready, and so finds them all waiting.
    fn start_task(&self) -> Task<Row> {
        let (task, mut requests) = mpsc::unbounded_channel();
        let readers = Arc::clone(&self.readers);
        let read = self.read;
        tokio::spawn(async move {
            let mut batch = Vec::new();
            while requests.recv_many(&mut batch, LARGEST_BATCH).await > 0 {
                serve(&readers, read, &mut batch);
            }
        });
        task
    }
}

/// Leaves `batch` empty.
fn serve<Row>(readers: &Readers, read: ReadByKey<Row>, batch: &mut Vec<Request<Row>>) {
    let is_shared = batch.len() > 1;
    let answer_all = |db: &mut Db| {
        for Request { key, answer } in batch.drain(..) {
            let _ = answer.send(read(db, &key));
        }
        Ok(())
    };
    let served = if is_shared {
        readers.read_in_one_transaction(answer_all)
    } else {
        readers.read(answer_all)
    };
    if let Err(error) = served {
        for request in batch.drain(..) {
            let _ = request.answer.send(Err(error.clone()));
        }
    }
}
