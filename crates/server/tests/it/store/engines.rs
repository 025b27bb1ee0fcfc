//! The transaction API, on whichever database the suite runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pds_store::{Store, StoreError, meta};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use crate::support::tls::AUTHORITY;
use crate::support::*;

#[tokio::test]
async fn transactions_that_commit_together_fail_alone() {
    let site = Site::new(&[]).await;
    let store = Store::open(&site.database.url.parse().unwrap()).unwrap();
    let writes = (0..30).map(|n| {
        store.write(move |tx| {
            meta::get_or_insert(tx, &n.to_string(), "written")?;
            match n % 3 {
                0 => Ok(()),
                1 => Err(StoreError::Fault("refused".into())),
                _ => panic!("a bug in one transaction"),
            }
        })
    });
    for (n, result) in join_all(writes).await.into_iter().enumerate() {
        let stored = store
            .read(move |db| meta::get(db, &n.to_string()))
            .await
            .unwrap();
        assert_eq!((result.is_ok(), stored.is_some()), (n % 3 == 0, n % 3 == 0));
    }
}

#[tokio::test]
async fn sqlite_is_built_without_global_mutexes() {
    let directory = tempfile::tempdir().unwrap();
    let database = TestDatabase::sqlite(directory.path());
    let options = database
        .select("compile_options", "pragma_compile_options")
        .await;
    let has = |option: &str| options.iter().any(|found| found == option);
    assert!(
        has("DEFAULT_MEMSTATUS=0") && !has("ENABLE_MEMORY_MANAGEMENT"),
        "{options:?}"
    );
}

#[tokio::test]
async fn a_busy_sqlite_log_is_copied_and_reused_long_before_it_is_full() {
    let directory = tempfile::tempdir().unwrap();
    let database = TestDatabase::sqlite(directory.path());
    let log = directory.path().join("pds-auth.sqlite-wal");
    let busy = Store::open(&database.url.parse().unwrap()).unwrap();
    // SQLite counts the log's restarts in its header.
    let restarts = || std::fs::read(&log).unwrap()[12..16].to_vec();
    let before = restarts();
    let write = |n: usize| {
        busy.write(move |tx| meta::get_or_insert(tx, &n.to_string(), &"x".repeat(20_000)))
    };
    for result in join_all((0..1000).map(write)).await {
        result.unwrap();
    }
    eventually("the log to restart", async || {
        busy.write(|tx| meta::get_or_insert(tx, &pds_crypto::random::id(), "later"))
            .await
            .unwrap();
        (restarts() != before).then_some(())
    })
    .await;
    assert!(
        log.metadata().unwrap().len() < 64 << 20,
        "only the backstop restarted it"
    );
    assert_eq!(
        database.count("meta WHERE length(value) = 20000").await,
        1000
    );
}

/// Answers PostgreSQL's request for TLS, and passes on what is said inside it. Returns its port.
async fn tls_in_front_of(port: u16) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let own_port = listener.local_addr().unwrap().port();
    tokio::spawn(async move {
        while let Ok((mut client, _)) = listener.accept().await {
            tokio::spawn(async move {
                client.read_exact(&mut [0; 8]).await?;
                client.write_all(b"S").await?;
                let mut client = AUTHORITY.acceptor.accept(client).await?;
                tokio::io::copy_bidirectional(
                    &mut client,
                    &mut TcpStream::connect(("127.0.0.1", port)).await?,
                )
                .await
            });
        }
    });
    own_port
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn postgres_over_tls_checks_what_its_sslmode_asks() {
    let site = Site::new(&[]).await;
    let root = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&root, &AUTHORITY.root_pem).unwrap();
    let plain = url::Url::parse(&site.database.url).unwrap();
    let mut secured = plain.clone();
    secured
        .set_port(Some(tls_in_front_of(plain.port().unwrap()).await))
        .unwrap();
    let trusting = format!("sslmode=require&sslrootcert={}", root.path().display());
    for (url, opens) in [
        (format!("{secured}?{trusting}"), true),
        (format!("{secured}?sslmode=require"), true),
        (format!("{secured}?sslmode=verify-ca"), false),
        (format!("{secured}?sslmode=verify-full"), false),
        (format!("{plain}?{trusting}"), false),
    ] {
        let location = url.parse().unwrap();
        let opened = tokio::task::spawn_blocking(move || Store::open(&location).is_ok());
        assert_eq!(opened.await.unwrap(), opens, "{url}");
    }
}

/// Passes one connection after another on to PostgreSQL. Once `armed`, it hangs up on the next
/// query just after PostgreSQL has accepted it and before its rows. Returns its port.
async fn cutting_rows_short(port: u16, armed: Arc<AtomicBool>) -> u16 {
    const BIND_COMPLETE: &[u8] = b"2\0\0\0\x04";
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let own_port = listener.local_addr().unwrap().port();
    tokio::spawn(async move {
        while let Ok((mut client, _)) = listener.accept().await {
            let mut server = TcpStream::connect(("127.0.0.1", port)).await.unwrap();
            let (mut from_client, mut to_client) = client.split();
            let (mut from_server, mut to_server) = server.split();
            let answers = async {
                let mut buffer = [0; 4096];
                while let Ok(len @ 1..) = from_server.read(&mut buffer).await {
                    let accepted = buffer[..len]
                        .windows(5)
                        .position(|message| message == BIND_COMPLETE);
                    let cut = accepted.filter(|_| armed.swap(false, Ordering::SeqCst));
                    if to_client
                        .write_all(&buffer[..cut.map_or(len, |at| at + 5)])
                        .await
                        .is_err()
                        || cut.is_some()
                    {
                        break;
                    }
                }
            };
            tokio::select! {
                _ = tokio::io::copy(&mut from_client, &mut to_server) => {}
                () = answers => {}
            }
        }
    });
    own_port
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_connection_lost_among_the_rows_is_an_outage_and_the_next_query_reconnects() {
    let site = Site::new(&[]).await;
    let armed = Arc::new(AtomicBool::new(false));
    let mut url = url::Url::parse(&site.database.url).unwrap();
    url.set_port(Some(
        cutting_rows_short(url.port().unwrap(), Arc::clone(&armed)).await,
    ))
    .unwrap();
    let one_connection = [
        ("PDS_DATABASE_URL", url.as_str()),
        ("PDS_DATABASE_POOL_SIZE", "1"),
    ];
    let location = site.settings(&one_connection).unwrap().database;
    let store = tokio::task::spawn_blocking(move || Store::open(&location))
        .await
        .unwrap()
        .unwrap();
    store
        .write(|tx| meta::get_or_insert(tx, "name", "value"))
        .await
        .unwrap();

    armed.store(true, Ordering::SeqCst);
    let read = || store.read(|db| meta::get(db, "name"));
    assert!(matches!(read().await, Err(StoreError::Unavailable(_))));
    assert_eq!(read().await.unwrap().as_deref(), Some("value"));
}

#[test]
fn the_two_migration_trees_carry_the_same_names() {
    let names = |engine| Vec::from_iter(migrations(engine).into_keys());
    assert_eq!(names("sqlite"), names("postgres"));
}

/// The whole suite runs under this check.
#[test]
fn a_query_that_scans_a_table_is_caught() {
    assert_eq!(
        query_plans::scans("SELECT id FROM accounts WHERE status = ?"),
        ["SCAN accounts"]
    );
    let by_hand = "UPDATE accounts SET email = $1 WHERE status = $2 AND email <> $1";
    assert_eq!(query_plans::scans(by_hand), ["SCAN accounts"]);
}
