mod api;
pub mod api_reference;
mod app;
pub mod authenticator;
pub mod browser;
mod database;
pub mod forms;
pub mod host;
pub mod lexicon;
pub mod mock_http;
pub mod mock_smtp;
pub mod modules;
pub mod network;
pub mod oauth;
pub mod openid;
mod process;
pub mod publisher;
pub mod query_plans;
pub mod repositories;
pub mod stock_pds;
pub mod stream;
pub mod tls;
pub mod tokens;

pub use std::time::Duration;

pub use futures_util::future::join_all;
pub use pds_types::{DAY, HOUR, MINUTE};
pub use serde_json::{Value, json};

pub use self::api::{ADMIN, Api, PASSWORD, Reply, Text, User};
pub use self::app::{Mail, Site, TestApp};
pub use self::database::TestDatabase;
pub use self::process::{Output, Process};

pub const SECOND: Duration = Duration::from_secs(1);

/// Polls until `probe` finds what it looks for. The limit only keeps a failing test from hanging.
pub async fn eventually<T>(what: &str, mut probe: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = std::time::Instant::now() + 2 * MINUTE;
    while std::time::Instant::now() < deadline {
        if let Some(found) = probe().await {
            return found;
        }
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
    panic!("gave up waiting for {what}");
}

pub fn repository() -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The SQL of each of an engine's migrations, by name.
pub fn migrations(engine: &str) -> std::collections::BTreeMap<String, String> {
    let read = |folder: std::fs::DirEntry| {
        (
            folder.file_name().into_string().unwrap(),
            std::fs::read_to_string(folder.path().join("up.sql")).unwrap(),
        )
    };
    repository()
        .join("migrations")
        .join(engine)
        .read_dir()
        .unwrap()
        .map(|folder| read(folder.unwrap()))
        .collect()
}
