//! Runs slow hashes off the request workers, a bounded number at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use pds_types::Password;
use tokio::sync::Semaphore;

use crate::huge_pages::with_huge_pages;
use crate::{CryptoError, PasswordHash};

const QUEUE: usize = 128;
/// Refusing at once would let clients that retry in a tight loop take the processor from everyone else.
const REFUSAL_DELAY: Duration = Duration::from_millis(250);

pub struct Hasher {
    /// One permit for each hash that is running or waiting.
    admitted: Arc<Semaphore>,
    running: Arc<Semaphore>,
    capacity: usize,
    /// How long the last check against a current hash took, in microseconds.
    usual_micros: Arc<AtomicU64>,
}

impl Hasher {
    pub fn new(concurrency: usize) -> Self {
        Self {
            admitted: Arc::new(Semaphore::new(concurrency + QUEUE)),
            running: Arc::new(Semaphore::new(concurrency)),
            capacity: concurrency + QUEUE,
            usual_micros: Arc::default(),
        }
    }

    /// Hashes that are running or waiting.
    pub fn backlog(&self) -> usize {
        self.capacity - self.admitted.available_permits()
    }

    pub async fn hash(&self, password: Password) -> Result<PasswordHash, CryptoError> {
        self.run(move || PasswordHash::compute(&password)).await?
    }

    /// Which of `hashes` is that of `password`. A miss takes no less time than one on a current hash,
    /// so that an empty list or a cheap imported hash does not show in the timing.
    pub async fn position(
        &self,
        hashes: Vec<PasswordHash>,
        password: Password,
    ) -> Result<Option<usize>, CryptoError> {
        if !password.is_possible() {
            return Ok(None);
        }
        let hashes = if hashes.is_empty() { vec![PasswordHash::dummy()] } else { hashes };
        let usual_micros = Arc::clone(&self.usual_micros);
        self.run(move || {
            let started = Instant::now();
            let found = PasswordHash::position(&hashes, &password);
            if matches!(&hashes[..], [only] if only.is_current()) {
                usual_micros.store(started.elapsed().as_micros().try_into().unwrap_or(0), Ordering::Relaxed);
            } else if found.is_none() {
                match usual_micros.load(Ordering::Relaxed) {
                    0 => drop(PasswordHash::compute(&password)),
                    usual => {
                        std::thread::sleep(Duration::from_micros(usual).saturating_sub(started.elapsed()))
                    }
                }
            }
            found
        })
        .await
    }

    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, CryptoError> {
        let Ok(admitted) = Arc::clone(&self.admitted).try_acquire_owned() else {
            tokio::time::sleep(REFUSAL_DELAY).await;
            return Err(CryptoError::Busy);
        };
        let running = Arc::clone(&self.running).acquire_owned().await.map_err(|_| CryptoError::Busy)?;
        // The permits travel with the work, which goes on even if its caller hangs up.
        let task = tokio::task::spawn_blocking(move || {
            let _permits = (admitted, running);
            with_huge_pages(work)
        });
        task.await.map_err(|_| CryptoError::Failed("hash a password"))
    }
}

#[cfg(test)]
mod tests {
    use std::task::{Context, Waker};

    use super::*;

    #[tokio::test]
    async fn a_full_queue_refuses_and_a_caller_that_leaves_frees_its_place() {
        let hasher = Hasher::new(0);
        let context = &mut Context::from_waker(Waker::noop());
        let mut waiting: Vec<_> = (0..QUEUE).map(|_| Box::pin(hasher.run(|| ()))).collect();
        assert!(waiting.iter_mut().all(|call| call.as_mut().poll(context).is_pending()));
        assert_eq!(hasher.run(|| ()).await, Err(CryptoError::Busy));
        waiting.pop();
        assert_eq!(hasher.backlog(), QUEUE - 1);
    }
}
