//! Makes and checks password hashes, a bounded number at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use pds_types::Password;

use crate::hash_queue::{HashQueue, Lane};
use crate::{CryptoError, PasswordHash};

pub struct Hasher {
    queue: HashQueue,
    /// How long the last check against a current hash took, in microseconds.
    usual_micros: Arc<AtomicU64>,
}

impl Hasher {
    pub fn new(concurrency: usize) -> Self {
        Self {
            queue: HashQueue::new(concurrency),
            usual_micros: Arc::default(),
        }
    }

    /// Hashes that are running or waiting.
    pub fn backlog(&self) -> usize {
        self.queue.backlog()
    }

    pub async fn hash(&self, password: Password) -> Result<PasswordHash, CryptoError> {
        self.queue
            .run(move || PasswordHash::compute(&password))
            .await?
    }

    /// Hashes a set under one salt, so that [`Self::position`] searches all of it at the cost of
    /// one hash.
    pub async fn hash_set(
        &self,
        passwords: Vec<Password>,
        salt: [u8; 16],
    ) -> Result<Vec<PasswordHash>, CryptoError> {
        let mut hashes = Vec::new();
        // Each waits its turn, so that logins go on in between.
        for password in passwords {
            let compute = move || PasswordHash::compute_with_salt(&password, &salt);
            hashes.push(self.queue.run(compute).await??);
        }
        Ok(hashes)
    }

    /// Which of `hashes` is that of `password`. A miss takes no less time than one on a current
    /// hash, so that an empty list or a cheap imported hash does not show in the timing.
    pub async fn position(
        &self,
        hashes: Vec<PasswordHash>,
        password: Password,
    ) -> Result<Option<usize>, CryptoError> {
        self.position_in(Lane::Anyone, hashes, password).await
    }

    pub async fn position_in(
        &self,
        lane: Lane,
        hashes: Vec<PasswordHash>,
        password: Password,
    ) -> Result<Option<usize>, CryptoError> {
        if !password.is_possible() {
            return Ok(None);
        }
        let hashes = if hashes.is_empty() {
            vec![PasswordHash::dummy()]
        } else {
            hashes
        };
        let usual_micros = Arc::clone(&self.usual_micros);
        self.queue
            .run_in(lane, move || {
                position_in_usual_time(&hashes, &password, &usual_micros)
            })
            .await
    }
}

fn position_in_usual_time(
    hashes: &[PasswordHash],
    password: &Password,
    usual_micros: &AtomicU64,
) -> Option<usize> {
    let started = Instant::now();
    let found = PasswordHash::position(hashes, password);
    if matches!(hashes, [only] if only.is_current()) {
        let micros = started.elapsed().as_micros().try_into().unwrap_or(0);
        usual_micros.store(micros, Ordering::Relaxed);
    } else if found.is_none() {
        match Duration::from_micros(usual_micros.load(Ordering::Relaxed)) {
            Duration::ZERO => drop(PasswordHash::compute(password)),
            usual => std::thread::sleep(usual.saturating_sub(started.elapsed())),
        }
    }
    found
}
