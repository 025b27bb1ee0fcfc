//! The files of a stopped reference PDS, written by hand. The interop tests adopt a real one.

use std::path::PathBuf;
use std::sync::Arc;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use pds_crypto::{SigningKey, sha256};
use pds_types::{Clock, SystemClock};
use secrecy::ExposeSecret;
use tempfile::TempDir;

use super::host::FakeHost;
use super::mock_http::MockHttp;
use super::network::start_directory;
use super::*;

pub const SERVICE: &str = "did:web:pds.test";
pub const ALICE: &str = "did:plc:alicealicealicealicealic";
/// Of `OLD_PASSWORD`.
pub const HASH: &str =
    "pbkdf2_sha256$1000$c2FsdHNhbHQ=$B08KoWnk3DBDXtsFBGzV5tsANFba7cNYeVWxLQH4Mwc=";
pub const OLD_PASSWORD: &str = "hunter22";
const LONG_AGO: &str = "2024-01-01T00:00:00.000Z";

const SCHEMA: &str = "
    PRAGMA journal_mode = WAL;
    CREATE TABLE actor (did PRIMARY KEY, handle UNIQUE, createdAt, takedownRef, deactivatedAt);
    CREATE TABLE account (did PRIMARY KEY, email UNIQUE, passwordScrypt, emailConfirmedAt, invitesDisabled);
    CREATE TABLE app_password (did, name, passwordScrypt, createdAt, privileged);
    CREATE TABLE invite_code (code PRIMARY KEY, availableUses, disabled, forAccount, createdBy, createdAt);
    CREATE TABLE invite_code_use (code, usedBy, usedAt, PRIMARY KEY (code, usedBy));
    CREATE TABLE refresh_token (id PRIMARY KEY, did, expiresAt, appPasswordName, nextId);
    CREATE TABLE token (tokenId, did, createdAt, updatedAt, expiresAt, clientId, clientAuth, parameters, currentRefreshToken, scope);
    CREATE TABLE account_device (did);
    CREATE TABLE email_token (did);
    CREATE TABLE kysely_migration (name);
    INSERT INTO kysely_migration VALUES ('001'), ('007');";

pub struct StockPds {
    pub site: Arc<Site>,
    /// The PDS once it runs behind us.
    pub host: FakeHost,
    files: TempDir,
    _directory: MockHttp,
}

impl StockPds {
    /// It has one account, `ALICE`, with an app password named `bot`.
    pub async fn new() -> Self {
        let directory = start_directory().await;
        let site = Site::new(&[
            ("PDS_HOSTNAME", "pds.test"),
            ("PDS_PORT", "0"),
            ("PDS_SERVICE_HANDLE_DOMAINS", ".test"),
            ("PDS_INVITE_REQUIRED", "false"),
            ("PDS_DID_PLC_URL", &directory.url),
        ])
        .await;
        let pds = Self {
            site: Arc::new(site),
            host: FakeHost::start(SERVICE.to_owned()).await,
            files: TempDir::new().unwrap(),
            _directory: directory,
        };
        pds.sql(SCHEMA);
        pds.add_account(ALICE, "alice");
        pds.sql(&format!(
            "INSERT INTO app_password VALUES ('{ALICE}', 'bot', '{HASH}', '{LONG_AGO}', 0)"
        ));
        pds
    }

    pub fn database(&self) -> PathBuf {
        self.files.path().join("account.sqlite")
    }

    pub fn connect(&self) -> SqliteConnection {
        SqliteConnection::establish(self.database().to_str().unwrap()).unwrap()
    }

    pub fn sql(&self, sql: &str) {
        self.connect().batch_execute(sql).unwrap();
    }

    /// `query` is what follows `SELECT`, and gives one text column.
    pub fn select(&self, query: &str) -> Vec<String> {
        diesel::dsl::sql::<diesel::sql_types::Text>(&format!("SELECT {query}"))
            .load(&mut self.connect())
            .unwrap()
    }

    pub fn add_account(&self, did: &str, name: &str) {
        self.sql(&format!(
            "INSERT INTO actor VALUES ('{did}', '{name}.test', '{LONG_AGO}', NULL, NULL);
             INSERT INTO account VALUES ('{did}', '{name}@example.com', '{HASH}', NULL, 0)"
        ));
        let folder = self
            .files
            .path()
            .join(format!("actors/{:02x}/{did}", sha256(did)[0]));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(
            folder.join("key"),
            SigningKey::generate().to_bytes().expose_secret(),
        )
        .unwrap();
    }

    /// Logs Alice in, and returns her access and refresh tokens.
    pub fn log_in(&self, jti: &str, app_password: Option<&str>) -> (String, String) {
        let now = SystemClock.now();
        let name = app_password.map_or("NULL".to_owned(), |name| format!("'{name}'"));
        let end = now + 90 * DAY;
        self.sql(&format!(
            "INSERT INTO refresh_token VALUES ('{jti}', '{ALICE}', '{end}', {name}, NULL)"
        ));
        let scope = app_password.map_or("com.atproto.access", |_| "com.atproto.appPass");
        (
            old_token(
                "at+jwt",
                json!({ "scope": scope, "exp": (now + 2 * HOUR).seconds() }),
            ),
            old_token(
                "refresh+jwt",
                json!({ "scope": "com.atproto.refresh", "jti": jti, "exp": end.seconds() }),
            ),
        )
    }

    /// Replaces one of Alice's refresh tokens, which keeps an hour of grace.
    pub fn refresh(&self, jti: &str, next: &str) -> (String, String) {
        let end = SystemClock.now() + HOUR;
        self.sql(&format!(
            "UPDATE refresh_token SET nextId = '{next}', expiresAt = '{end}' WHERE id = '{jti}'"
        ));
        self.log_in(next, None)
    }

    pub async fn adopt(&self, more: &str) -> Output {
        let files = self.files.path().display();
        let command = format!("adopt {files} --upstream {} {more}", self.host.http.url);
        self.site.cli(&command).await
    }

    pub async fn unadopt(&self) -> Output {
        self.unadopt_with("").await
    }

    pub async fn unadopt_with(&self, more: &str) -> Output {
        let command = format!(
            "unadopt {} --yes --json {more}",
            self.files.path().display()
        );
        self.site.cli(command.trim_end()).await
    }

    /// Adopts it, and opens the door.
    pub async fn door(&self) -> TestApp {
        self.adopt("--yes").await.ok();
        TestApp::on(Arc::clone(&self.site), |_| {}).await
    }
}

/// One of Alice's, as the PDS signs them.
pub fn old_token(typ: &str, claims: Value) -> String {
    let claims = oauth::changed(json!({ "aud": SERVICE, "sub": ALICE }), &claims);
    tokens::sign(&tokens::key(tokens::SECRET), typ, &claims)
}
