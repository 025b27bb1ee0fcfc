//! A whole service for one test.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;
use std::time::Duration;

use pds_accounts::Accounts;
use pds_auth::server;
use pds_auth::settings::Settings;
use pds_types::{Clock, ManualClock, SystemClock, Timestamp};
use serde_json::json;
use tempfile::TempDir;
use tokio::sync::oneshot;

use super::mock_http::{Answer, MockHttp};
use super::network::FakeDns;
use super::{Api, PASSWORD, TestDatabase, Text, User, eventually, tokens};

/// A mail as the generic HTTP backend delivers it.
#[derive(Debug)]
pub struct Mail {
    pub subject: String,
    pub text: String,
}

impl Mail {
    fn find_word(&self, len: usize) -> Option<&str> {
        self.text
            .split(|c: char| !matches!(c, 'A'..='Z' | '2'..='7' | '-'))
            .find(|word| word.len() == len)
    }

    fn word(&self, len: usize) -> String {
        let word = self.find_word(len);
        word.unwrap_or_else(|| panic!("no code in {self:?}")).into()
    }

    pub fn code(&self) -> String {
        self.word(11)
    }

    /// Of its first link.
    pub fn path(&self) -> String {
        let rest = self.text.split_once("/account/").unwrap().1;
        format!("/account/{}", rest.lines().next().unwrap())
    }

    pub fn has_token(&self) -> bool {
        self.find_word(32).is_some()
    }

    pub fn has_undo_link(&self) -> bool {
        self.text.contains("/account/undo")
    }

    pub fn token(&self) -> String {
        self.word(32)
    }
}

/// What outlives a server: its settings, directory, database and mail provider.
pub struct Site {
    pub vars: BTreeMap<String, String>,
    pub provider: MockHttp,
    pub dns: Arc<FakeDns>,
    pub database: TestDatabase,
    pub directory: TempDir,
}

impl Site {
    pub async fn new(settings: &[(&str, &str)]) -> Self {
        super::query_plans::forbid_table_scans();
        let directory = TempDir::new().unwrap();
        let database = TestDatabase::create(directory.path()).await;
        let provider = MockHttp::start(|_| Answer::json(200, json!({}))).await;
        let usual = [
            ("PDS_DATA_DIRECTORY", directory.path().to_str().unwrap()),
            ("PDS_DATABASE_URL", &database.url),
            ("PDS_DATABASE_POOL_SIZE", "4"),
            ("PDS_JWT_SECRET", tokens::SECRET),
            ("PDS_ENCRYPTION_KEY", &"e7".repeat(32)),
            (
                "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX",
                &"5c".repeat(32),
            ),
            (
                "PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX",
                tokens::ENTRYWAY_KEY,
            ),
            ("PDS_ADMIN_PASSWORD", "test admin password"),
            ("PDS_RATE_LIMITS_ENABLED", "false"),
            ("PDS_EMAIL_BACKEND", "http-json"),
            ("PDS_EMAIL_HTTP_URL", &provider.url),
            ("PDS_EMAIL_HTTP_TOKEN", "provider-key"),
            ("PDS_EMAIL_FROM", "noreply@example.com"),
        ];
        let vars = usual
            .iter()
            .chain(settings)
            .map(|&(name, value)| (name.to_owned(), value.to_owned()))
            .collect();
        Self {
            vars,
            provider,
            dns: Arc::default(),
            database,
            directory,
        }
    }

    pub fn settings(&self, changes: &[(&str, &str)]) -> anyhow::Result<Settings> {
        let vars = self
            .vars
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        Settings::prepare(vars.chain(changes.iter().copied()).collect())
    }

    /// Waits for, and removes, the oldest mail to `address` whose subject contains `subject`.
    pub async fn mail(&self, address: &str, subject: &str) -> Mail {
        let wanted = |body: serde_json::Value| {
            body["to"] == address && body.text("subject").contains(subject)
        };
        let what = format!("\"{subject}\" to {address}");
        let body = eventually(&what, async || {
            self.provider.take(|request| wanted(request.json()))
        })
        .await
        .json();
        Mail {
            subject: body.text("subject"),
            text: body.text("text"),
        }
    }

    /// Removes all mail that has been queued for `address`, oldest first.
    pub async fn take_all_mail(&self, address: &str) -> Vec<Mail> {
        self.outbox_drained().await;
        let requests = std::iter::from_fn(|| {
            self.provider
                .take(|request| request.json()["to"] == address)
        });
        let bodies = requests.map(|request| request.json());
        bodies
            .map(|body| Mail {
                subject: body.text("subject"),
                text: body.text("text"),
            })
            .collect()
    }

    /// Waits until everything that was queued has been sent or given up.
    pub async fn outbox_drained(&self) {
        eventually("an empty outbox", async || {
            (self.database.count("outbox").await == 0).then_some(())
        })
        .await;
    }
}

/// A server in this process, on a clock that the test moves.
pub struct TestApp {
    api: Api,
    pub accounts: Accounts,
    pub clock: Arc<ManualClock>,
    running: Option<(oneshot::Sender<()>, std::thread::JoinHandle<()>)>,
    pub site: Arc<Site>,
}

impl TestApp {
    pub async fn start() -> Self {
        Self::with(&[]).await
    }

    pub async fn with(settings: &[(&str, &str)]) -> Self {
        Self::on(Arc::new(Site::new(settings).await), |_| {}).await
    }

    /// For what no variable can set.
    pub async fn on(site: Arc<Site>, adjust: impl FnOnce(&mut Settings)) -> Self {
        Self::boot(
            site,
            Arc::new(ManualClock::starting_at(SystemClock.now())),
            &[],
            adjust,
        )
        .await
    }

    pub async fn at_time(site: Site, now: Timestamp) -> Self {
        Self::boot(
            Arc::new(site),
            Arc::new(ManualClock::starting_at(now)),
            &[],
            |_| {},
        )
        .await
    }

    pub async fn on_clock(site: Arc<Site>, clock: Arc<ManualClock>) -> Self {
        Self::boot(site, clock, &[], |_| {}).await
    }

    /// Returns when its background work has stopped too.
    pub async fn stop(mut self) {
        let (stop, thread) = self.running.take().unwrap();
        drop((stop, self));
        eventually("the server to stop", async || {
            thread.is_finished().then_some(())
        })
        .await;
    }

    /// Another server on the same database and clock.
    pub async fn second_node(&self, changes: &[(&str, &str)]) -> Self {
        Self::boot(
            Arc::clone(&self.site),
            Arc::clone(&self.clock),
            changes,
            |_| {},
        )
        .await
    }

    async fn boot(
        site: Arc<Site>,
        clock: Arc<ManualClock>,
        changes: &[(&str, &str)],
        adjust: impl FnOnce(&mut Settings),
    ) -> Self {
        let listener = pds_auth::port::bind(([127, 0, 0, 1], 0).into()).unwrap();
        let port = listener.local_addr().unwrap().port();
        let mut settings = site
            .settings(&[&[("PDS_PORT", &*port.to_string())], changes].concat())
            .unwrap();
        settings.fetch.dns = site.dns.clone();
        settings.fetch.extra_root = Some(super::tls::AUTHORITY.root_pem.clone().into());
        adjust(&mut settings);
        let accounts = server::open_to_serve(&settings, clock.clone())
            .await
            .unwrap();
        // Before the test can move the clock.
        accounts.maintenance().begin().await.unwrap();
        let (stop, stopped) = oneshot::channel();
        let service = accounts.clone();
        let thread = std::thread::spawn(move || {
            let run = server::run(&settings, service, listener, false, async {
                drop(stopped.await);
                server::DRAIN
            });
            actix_web::rt::System::new().block_on(run).unwrap();
        });
        Self {
            api: Api::new(port),
            accounts,
            clock,
            running: Some((stop, thread)),
            site,
        }
    }

    /// Moves the clock, and does the maintenance that has then fallen due.
    pub async fn pass(&self, time: Duration) {
        self.clock.advance(time);
        while self.accounts.maintenance().step().await.unwrap() {}
    }

    /// For a test that mounts a route of its own.
    pub fn state(&self) -> pds_middleware::AppState {
        let clients = self.site.settings(&[]).unwrap().clients;
        let never_stopping = tokio::sync::watch::channel(false).1;
        pds_middleware::AppState::new(self.accounts.clone(), clients, 1, never_stopping)
    }

    pub fn time_in(&self, time: Duration) -> String {
        (self.clock.now() + time).to_string()
    }

    pub async fn count(&self, rows: &str) -> usize {
        self.site.database.count(rows).await
    }

    /// Calls a method that mails the user a code, and returns the mail.
    pub async fn ask(&self, method: &str, user: &User) -> Mail {
        let (auth, body, subject) = match method {
            "requestPasswordReset" => ("", json!({ "email": user.email }), "Reset your"),
            "requestEmailConfirmation" => (&*user.access, json!({}), "Confirm your"),
            "requestEmailUpdate" => (&*user.access, json!({}), "Change your"),
            "requestAccountDelete" => (&*user.access, json!({}), "Delete your"),
            _ => (&*user.access, json!({}), "Approve"),
        };
        self.post(method, auth, body).await.ok();
        self.site.mail(&user.email, subject).await
    }

    pub async fn confirmed_user(&self) -> User {
        let user = self.sign_up().await;
        let token = self.ask("requestEmailConfirmation", &user).await.code();
        self.post("confirmEmail", &user.access, json!({ "token": token }))
            .await
            .ok();
        user
    }

    pub async fn delete(&self, user: &User) {
        let token = self.ask("requestAccountDelete", user).await.code();
        self.post(
            "deleteAccount",
            &user.access,
            json!({ "did": user.did, "password": PASSWORD, "token": token }),
        )
        .await
        .ok();
    }
}

impl Deref for TestApp {
    type Target = Api;

    fn deref(&self) -> &Api {
        &self.api
    }
}

impl Drop for TestApp {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            // The site goes when the server has stopped. Waiting here would block the mocks that it
            // may be calling.
            let site = Arc::clone(&self.site);
            std::thread::spawn(move || drop((thread.join(), site)));
        }
    }
}
