//! Lets concurrent callers share one statement, and so its round trips and its commit.
//!
//! A batch is whatever has gathered while the one before was away, so a lone caller waits for no
//! one. No caller joins a batch that has been sent, so every answer is as fresh as one of its own.

use std::time::Instant;

use tokio::sync::oneshot;

use super::connection::AnyConnection;
use super::job::{Mode, QUEUE_LEN, Queue, spawn};
use super::pg_connection::PgConnection;
use super::postgres::MAX_WAIT;
use crate::{Result, StoreError};

const LARGEST_BATCH: usize = 256;

/// Gives one output for each input, in order.
pub type Statement<In, Out> = fn(&mut PgConnection, &[In]) -> Result<Vec<Out>>;

pub struct Batcher<In, Out>(flume::Sender<Request<In, Out>>);

struct Request<In, Out> {
    input: In,
    queued_at: Instant,
    answer: oneshot::Sender<Result<Out>>,
}

impl<In: Send + 'static, Out: Send + 'static> Batcher<In, Out> {
    pub fn start(queue: &Queue, mode: Mode, statement: Statement<In, Out>) -> Result<Self> {
        let (sender, requests) = flume::bounded(QUEUE_LEN);
        let queue = queue.clone();
        spawn("postgres-batch", move || {
            while let Ok(first) = requests.recv() {
                let others = requests.try_iter().take(LARGEST_BATCH - 1);
                serve(
                    &queue,
                    mode,
                    statement,
                    std::iter::once(first).chain(others),
                );
            }
        })?;
        Ok(Self(sender))
    }

    pub async fn call(&self, input: In) -> Result<Out> {
        let (answer, answered) = oneshot::channel();
        let request = Request {
            input,
            queued_at: Instant::now(),
            answer,
        };
        self.0
            .try_send(request)
            .map_err(|_| StoreError::too_many_waiting())?;
        answered
            .await
            .unwrap_or_else(|_| Err(StoreError::panicked()))
    }
}

fn serve<In: Send + 'static, Out: Send + 'static>(
    queue: &Queue,
    mode: Mode,
    statement: Statement<In, Out>,
    batch: impl Iterator<Item = Request<In, Out>>,
) {
    let mut inputs = Vec::new();
    let mut answers = Vec::new();
    for request in batch {
        if request.queued_at.elapsed() > MAX_WAIT {
            let _ = request.answer.send(Err(StoreError::waited_too_long()));
        } else {
            inputs.push(request.input);
            answers.push(request.answer);
        }
    }
    if inputs.is_empty() {
        return;
    }
    let outputs = queue.submit(mode, move |tx| match tx.conn() {
        AnyConnection::Postgres(conn) => statement(conn, &inputs),
        AnyConnection::Sqlite(_) => Err(StoreError::Fault("a batch needs PostgreSQL".into())),
    });
    match outputs
        .blocking_recv()
        .unwrap_or_else(|_| Err(StoreError::panicked()))
    {
        Ok(outputs) => {
            for (answer, output) in answers.into_iter().zip(outputs) {
                let _ = answer.send(Ok(output));
            }
        }
        Err(error) => {
            for answer in answers {
                let _ = answer.send(Err(error.clone()));
            }
        }
    }
}
