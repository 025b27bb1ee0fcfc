//! Poolers, narrow roles, failovers and frozen nodes.

use std::os::unix::fs::{MetadataExt, PermissionsExt};

use pds_store::{Store, StoreError};
use tokio::net::{TcpListener, TcpStream};
use url::Url;

use crate::support::oauth::OAuthClient;
use crate::support::*;

async fn serve_at(site: &Site, url: &str) -> Process {
    Process::serve(site.command().env("PDS_DATABASE_URL", url)).await
}

async fn make_invite(api: &Api) -> u16 {
    api.post("createInviteCode", ADMIN, json!({ "useCount": 1 }))
        .await
        .status
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_role_with_row_rights_serves_once_the_owner_has_migrated() {
    let site = Site::new(&[]).await;
    site.cli("migrate").await.ok();
    let role = format!("rows_{}", pds_crypto::random::id());
    let rights = format!(
        "CREATE ROLE {role} LOGIN; REVOKE CREATE ON SCHEMA public FROM public;
         GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO {role};
         GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO {role}"
    );
    site.database.execute(&rights).await;
    let server = serve_at(&site, &format!("{}?user={role}", site.database.url)).await;
    server
        .login(&server.sign_up().await.did, PASSWORD)
        .await
        .ok();
}

#[tokio::test]
#[ignore = "needs PostgreSQL and PgBouncer: `just faults`"]
async fn it_works_through_pgbouncer_in_transaction_mode() {
    let site = Site::new(&[]).await;
    let mut url = Url::parse(&site.database.url).unwrap();
    let port = TcpListener::bind("127.0.0.1:0")
        .await
        .unwrap()
        .local_addr()
        .unwrap()
        .port();
    let mut ini = format!(
        "[databases]\n* = host=127.0.0.1 port={} user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\n\
         listen_port = {port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\n\
         default_pool_size = 3\nserver_round_robin = 1\n",
        url.port().unwrap()
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    if file.path().metadata().unwrap().uid() == 0 {
        ini.push_str("user = nobody\n");
    }
    std::fs::write(&file, ini).unwrap();
    std::fs::set_permissions(&file, PermissionsExt::from_mode(0o644)).unwrap();
    let mut command = tokio::process::Command::new("pgbouncer");
    let _pooler = command
        .arg("-q")
        .arg(file.path())
        .kill_on_drop(true)
        .spawn()
        .unwrap();
    eventually("PgBouncer", async || {
        TcpStream::connect(("127.0.0.1", port)).await.ok()
    })
    .await;

    url.set_port(Some(port)).unwrap();
    let app = TestApp::on(site.into(), |settings| {
        settings.database = format!("{url}?pgbouncer=true").parse().unwrap();
    })
    .await;
    let client = OAuthClient::development(&app, "atproto");
    join_all((0..6).map(async |_| {
        let user = app.sign_up().await;
        let mut tokens = client.sign_in(&user, "atproto").await;
        let mut refresh = user.refresh;
        for _ in 0..10 {
            let session = app.call("refreshSession", &refresh).await.session();
            app.whoami(&session.access).await;
            refresh = session.refresh;
            tokens = client.refresh(&tokens).await.ok();
            client.whoami(&tokens).await.ok();
        }
    }))
    .await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_silent_host_is_passed_over_and_read_only_connections_are_replaced() {
    let site = Site::new(&[]).await;
    let silent = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = site
        .database
        .url
        .replace('@', &format!("@{},", silent.local_addr().unwrap()));
    let server = serve_at(&site, &format!("{url}?connect_timeout=1")).await;
    assert_eq!(make_invite(&server).await, 200);

    let name = url.rsplit('/').next().unwrap();
    let set_read_only = async |value| {
        let change = format!(
            "BEGIN READ WRITE; ALTER DATABASE {name} SET default_transaction_read_only = {value}; COMMIT"
        );
        site.database.execute(&change).await;
    };
    set_read_only("on").await;
    let others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()";
    site.database
        .select("pg_terminate_backend(pid, 5000)", others)
        .await;
    for _ in 0..20 {
        assert_eq!(make_invite(&server).await, 503);
    }
    set_read_only("off").await;
    let run = async || {
        let statuses = join_all((0..30).map(|_| make_invite(&server))).await;
        statuses.iter().all(|&status| status == 200).then_some(())
    };
    eventually("a run of writes", run).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_transaction_that_stalls_loses_its_locks() {
    let site = Site::new(&[]).await;
    let store = Store::open(&site.database.url.parse().unwrap()).unwrap();
    let (release, released) = std::sync::mpsc::channel::<()>();
    let stalled = store.write(move |tx| {
        tx.take_turn("the test's")?;
        let _ = released.recv();
        Ok::<_, StoreError>(())
    });
    let locks = "pg_locks WHERE locktype = 'advisory' AND granted \
                 AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
    eventually("the lock", async || {
        (site.database.count(locks).await == 1).then_some(())
    })
    .await;
    let mut has_turn = false;
    for _ in 0..4 {
        has_turn = has_turn || store.write(|tx| tx.take_turn("the test's")).await.is_ok();
    }
    drop(release);
    assert!(has_turn && stalled.await.is_err());
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_node_that_freezes_while_it_migrates_does_not_keep_the_next_from_starting() {
    let site = Site::new(&[]).await;
    let locks = "pg_locks WHERE locktype = 'advisory' \
                 AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
    let await_locks = async |which: &str, count: usize| {
        let rows = format!("{locks} AND {which}");
        eventually("the lock", async || {
            (site.database.count(&rows).await == count).then_some(())
        })
        .await;
    };

    // The lock is held for a moment, so that the node can be stopped just before it gets it.
    let (holder, connection) = tokio_postgres::connect(&site.database.url, tokio_postgres::NoTls)
        .await
        .unwrap();
    tokio::spawn(connection);
    let take = "SELECT pg_advisory_lock(hashtextextended('pds-auth migrations', 0))";
    holder.batch_execute(take).await.unwrap();
    let frozen = site
        .command()
        .arg("migrate")
        .kill_on_drop(true)
        .spawn()
        .unwrap();
    await_locks("NOT granted", 1).await;
    let mut stop = tokio::process::Command::new("sh");
    stop.args(["-c", &format!("kill -STOP {}", frozen.id().unwrap())]);
    assert!(stop.status().await.unwrap().success());
    drop(holder);
    await_locks("NOT granted", 0).await;
    await_locks("granted", 1).await;

    site.cli("migrate").await.ok();
    site.serve().await.sign_up().await;
}
