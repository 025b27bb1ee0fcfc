//! PostgreSQL: a fixed number of threads, each with one connection that it opens when needed.
//!
//! A pool crate would lend connections to callers. Ours stay on their threads, which take jobs from
//! the same kind of queue as the SQLite writer does.

mod parameters;
mod settings;
mod tls;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use diesel::connection::SimpleConnection;

pub use self::settings::PostgresSettings;
use super::job::{Job, Mode, Queue, spawn};
use super::pg_connection::PgConnection;
use super::{AnyConnection, Db, Load, migrations};
use crate::{Result, StoreError};

/// A job that has waited this long is refused, so that an outage is answered and does not pile up.
pub const MAX_WAIT: Duration = Duration::from_secs(5);

/// Locking and then reading afresh relies on this level, whatever the server's default is. The limits
/// keep a frozen node from holding its locks, and are set each time, as a pooler would lose them.
const BEGIN: &str = "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = '9s'; \
    SET LOCAL idle_in_transaction_session_timeout = '15s'";

pub struct Postgres {
    pub queue: Queue,
    connected: Arc<AtomicUsize>,
}

impl Postgres {
    pub fn open(settings: &PostgresSettings) -> Result<Self> {
        // A connection owns a runtime, so it may not live on a thread that already has one.
        std::thread::scope(|scope| {
            scope
                .spawn(|| migrations::run(&mut settings.connect()?))
                .join()
        })
        .map_err(|_| StoreError::Fault("a migration panicked".into()))??;
        let (queue, jobs) = Queue::new();
        let connected = Arc::new(AtomicUsize::new(0));
        let silences = Arc::new(AtomicUsize::new(0));
        for _ in 0..settings.pool_size {
            let mut worker = Worker {
                settings: settings.clone(),
                db: None,
                connected: Arc::clone(&connected),
                silences: Arc::clone(&silences),
                silences_seen: 0,
            };
            let jobs = jobs.clone();
            spawn("postgres", move || {
                for job in jobs {
                    worker.serve(job);
                    worker.note_silence();
                }
            })?;
        }
        Ok(Self { queue, connected })
    }

    pub fn load(&self) -> Load {
        Load {
            connections: self.connected.load(Ordering::Relaxed),
            waiting: self.queue.waiting(),
        }
    }
}

struct Worker {
    settings: PostgresSettings,
    db: Option<Db>,
    connected: Arc<AtomicUsize>,
    /// How often any worker has had no answer. The others then connect afresh, and do not each wait.
    silences: Arc<AtomicUsize>,
    silences_seen: usize,
}

impl Worker {
    fn serve(&mut self, job: Job) {
        if job.queued_at.elapsed() > MAX_WAIT {
            return job.fail(StoreError::waited_too_long());
        }
        // A pooler keeps a statement and its execution together only within a transaction.
        let in_transaction = job.mode == Mode::Write || self.settings.is_pooled;
        let db = match self.begin(in_transaction) {
            Ok(db) => db,
            Err(error) => return job.fail(error),
        };
        let outcome = job.run(db);
        let ended = match (in_transaction, outcome.succeeded) {
            (false, _) => Ok(()),
            (true, true) => db.conn().batch_execute("COMMIT"),
            (true, false) => db.conn().batch_execute("ROLLBACK"),
        };
        outcome.answer(ended.map_err(StoreError::from));
    }

    fn begin(&mut self, in_transaction: bool) -> Result<&mut Db> {
        let silences = self.silences.load(Ordering::Relaxed);
        if std::mem::replace(&mut self.silences_seen, silences) != silences
            || self.connection_is(PgConnection::is_lost)
        {
            self.disconnect();
        }
        let db = match &mut self.db {
            Some(db) => db,
            vacant => {
                let db = vacant.insert(self.settings.connect()?);
                self.connected.fetch_add(1, Ordering::Relaxed);
                db
            }
        };
        if in_transaction {
            db.conn().batch_execute(BEGIN)?;
        }
        Ok(db)
    }

    fn note_silence(&mut self) {
        if self.connection_is(PgConnection::has_timed_out) {
            self.silences.fetch_add(1, Ordering::Relaxed);
            self.disconnect();
        }
    }

    fn connection_is(&mut self, test: impl Fn(&PgConnection) -> bool) -> bool {
        matches!(self.db.as_mut().map(Db::conn), Some(AnyConnection::Postgres(conn)) if test(conn))
    }

    fn disconnect(&mut self) {
        if self.db.take().is_some() {
            self.connected.fetch_sub(1, Ordering::Relaxed);
        }
    }
}
