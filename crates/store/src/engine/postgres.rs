//! PostgreSQL: a fixed number of threads, each with one connection that it opens when needed.
//!
//! A pool crate would lend connections to callers. Ours stay on their threads, which take jobs from
//! the same kind of queue as the SQLite writer does.

use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use diesel::connection::SimpleConnection;
use pds_types::Invalid;
use rustls::ClientConfig;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use tokio_postgres::config::SslMode;
use url::Url;

use super::job::{Job, Mode, QUEUE_LEN, spawn};
use super::pg_connection::PgConnection;
use super::{AnyConnection, Db, Load, migrations};
use crate::{Result, StoreError};

/// A job that has waited this long is refused, so that an outage is answered and does not pile up.
const MAX_WAIT: Duration = Duration::from_secs(5);

#[derive(Clone)]
pub struct PostgresSettings {
    config: tokio_postgres::Config,
    root_certificate: Option<String>,
    name: String,
    pub pool_size: usize,
}

impl PostgresSettings {
    pub fn name(&self) -> &str {
        &self.name
    }

    fn tls(&self) -> Result<ClientConfig> {
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let builder = ClientConfig::builder_with_provider(Arc::clone(&provider))
            .with_safe_default_protocol_versions()
            .map_err(StoreError::unavailable)?;
        let mut roots = rustls::RootCertStore::empty();
        if let Some(path) = &self.root_certificate {
            let unreadable =
                |error| StoreError::Unavailable(format!("sslrootcert {path}: {error}"));
            roots.add_parsable_certificates(
                CertificateDer::pem_file_iter(path)
                    .map_err(unreadable)?
                    .flatten(),
            );
        } else if self.config.get_ssl_mode() != SslMode::Disable {
            let verifier = rustls_platform_verifier::Verifier::new(provider)
                .map_err(StoreError::unavailable)?;
            return Ok(builder
                .dangerous()
                .with_custom_certificate_verifier(Arc::new(verifier))
                .with_no_client_auth());
        }
        Ok(builder.with_root_certificates(roots).with_no_client_auth())
    }

    pub(crate) fn connect(&self) -> Result<Db> {
        Ok(Db(AnyConnection::Postgres(PgConnection::connect(
            &self.config,
            self.tls()?,
        )?)))
    }
}

impl FromStr for PostgresSettings {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        const INVALID: Invalid = Invalid(
            "must be postgres://USER:PASSWORD@HOST/DATABASE, with special characters \
             percent-encoded",
        );
        // The driver knows neither `sslrootcert` nor the verifying modes, so those are taken out
        // first.
        let (base, query) = text.split_once('?').unwrap_or((text, ""));
        let is_tls = |pair: &&str| pair.starts_with("sslmode=") || pair.starts_with("sslrootcert=");
        let others: Vec<&str> = query.split('&').filter(|pair| !is_tls(pair)).collect();
        let mut config: tokio_postgres::Config = format!("{base}?{}", others.join("&"))
            .parse()
            .map_err(|_| INVALID)?;
        let parameter = |name: &str| {
            url::form_urlencoded::parse(query.as_bytes())
                .find(|(key, _)| key == name)
                .map(|(_, value)| value.into_owned())
        };
        let is_local = config.get_hosts().iter().all(|host| match host {
            tokio_postgres::config::Host::Tcp(name) => {
                name == "localhost"
                    || name
                        .parse()
                        .is_ok_and(|ip: std::net::IpAddr| ip.is_loopback())
            }
            tokio_postgres::config::Host::Unix(_) => true,
        });
        config.ssl_mode(match parameter("sslmode").as_deref() {
            Some("disable") => SslMode::Disable,
            None if is_local => SslMode::Disable,
            None | Some("prefer") => SslMode::Prefer,
            Some("require" | "verify-ca" | "verify-full") => SslMode::Require,
            Some(_) => {
                return Err(Invalid(
                    "must have sslmode=disable, prefer, require or verify-full",
                ));
            }
        });
        config
            .application_name("pds-auth")
            .keepalives_idle(Duration::from_secs(30));
        let host = Url::parse(base).ok().and_then(|url| {
            Some(format!(
                "{}:{}",
                url.host_str()?,
                url.port().unwrap_or(5432)
            ))
        });
        let name = format!(
            "{}/{}",
            host.unwrap_or_default(),
            config.get_dbname().unwrap_or_default()
        );
        Ok(Self {
            config,
            root_certificate: parameter("sslrootcert"),
            name,
            pool_size: 10,
        })
    }
}

pub struct Postgres {
    pub queue: flume::Sender<Job>,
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
        let (queue, jobs) = flume::bounded(QUEUE_LEN);
        let connected = Arc::new(AtomicUsize::new(0));
        for _ in 0..settings.pool_size {
            let mut worker = Worker {
                settings: settings.clone(),
                db: None,
                connected: Arc::clone(&connected),
            };
            let jobs: flume::Receiver<Job> = jobs.clone();
            spawn("postgres", move || {
                jobs.iter().for_each(|job| worker.serve(job))
            })?;
        }
        Ok(Self { queue, connected })
    }

    pub fn load(&self) -> Load {
        Load {
            connections: self.connected.load(Ordering::Relaxed),
            waiting: self.queue.len(),
        }
    }
}

struct Worker {
    settings: PostgresSettings,
    db: Option<Db>,
    connected: Arc<AtomicUsize>,
}

impl Worker {
    fn serve(&mut self, job: Job) {
        if job.queued_at.elapsed() > MAX_WAIT {
            return job.fail(StoreError::unavailable("no connection came free in time"));
        }
        let mode = job.mode;
        let db = match self.begin(mode) {
            Ok(db) => db,
            Err(error) => return job.fail(error),
        };
        let outcome = job.run(db);
        let ended = match mode {
            Mode::Read => Ok(()),
            Mode::Write => db.conn().batch_execute(if outcome.succeeded {
                "COMMIT"
            } else {
                "ROLLBACK"
            }),
        };
        outcome.answer(ended.map_err(StoreError::from));
    }

    fn begin(&mut self, mode: Mode) -> Result<&mut Db> {
        let is_lost =
            |db: &mut Db| matches!(db.conn(), AnyConnection::Postgres(conn) if conn.is_lost());
        if self.db.take_if(is_lost).is_some() {
            self.connected.fetch_sub(1, Ordering::Relaxed);
        }
        let db = match &mut self.db {
            Some(db) => db,
            vacant => {
                let db = vacant.insert(self.settings.connect()?);
                self.connected.fetch_add(1, Ordering::Relaxed);
                db
            }
        };
        if mode == Mode::Write {
            // Locking and then reading afresh relies on this level, whatever the server's default
            // is.
            db.conn()
                .batch_execute("BEGIN ISOLATION LEVEL READ COMMITTED")?;
        }
        Ok(db)
    }
}
