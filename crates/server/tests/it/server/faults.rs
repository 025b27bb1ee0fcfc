//! The real binary under crashes, outages and a full disk.

use std::cell::Cell;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use reqwest::Method;
use tokio::process::Command;

use crate::support::*;

/// `None` if the server died before answering.
async fn try_post(api: &Api, method: &str, auth: &str, body: Value) -> Option<Reply> {
    Reply::try_of(api.request(Method::POST, method, auth).json(&body))
        .await
        .ok()
}

/// What the server has promised so far.
#[derive(Default)]
struct Promises {
    accounts: Vec<User>,
    spent_refresh_tokens: Vec<String>,
    spent_codes: Vec<String>,
}

#[tokio::test]
async fn sixty_kills_lose_nothing_that_was_answered_and_revive_nothing_that_was_spent() {
    let site = Site::new(&[]).await;
    let mut random = StdRng::seed_from_u64(1);
    let mut server = site.serve().await;
    let (rotator, resetter) = tokio::join!(server.sign_up(), server.sign_up());
    let mut refresh = rotator.refresh.clone();
    let mut password = PASSWORD.to_owned();
    let mut all = Promises::default();

    for round in 0..60 {
        let api = Api::clone(&server);

        api.post(
            "requestPasswordReset",
            "",
            json!({ "email": resetter.email }),
        )
        .await
        .ok();
        let code = site.mail(&resetter.email, "Reset").await.code();
        let new_password = format!("password {round}");
        let mut now = Promises::default();
        let sign_ups = async {
            for n in 0.. {
                let input = json!({
                    "handle": format!("k{round}n{n}.test"),
                    "email": format!("k{round}n{n}@example.com"),
                    "password": PASSWORD,
                });
                let Some(reply) = try_post(&api, "createAccount", "", input).await else {
                    break;
                };
                now.accounts.push(reply.session().into());
            }
        };
        let rotations = async {
            while let Some(reply) = try_post(&api, "refreshSession", &refresh, json!({})).await {
                now.spent_refresh_tokens
                    .push(std::mem::replace(&mut refresh, reply.session().refresh));
            }
        };
        let reset = try_post(
            &api,
            "resetPassword",
            "",
            json!({ "token": code, "password": new_password }),
        );
        let kill = async {
            tokio::time::sleep(Duration::from_millis(random.random_range(0..400))).await;
            server.kill().await;
        };
        let (_, _, reset, _) = tokio::join!(sign_ups, rotations, reset, kill);
        server = site.serve().await;

        // An unanswered reset happened either whole or not at all.
        let code_is_spent = site.database.count("email_tokens").await == 0;
        assert!(reset.map(Reply::ok).is_none() || code_is_spent);
        if code_is_spent {
            password = new_password;
            all.spent_codes.push(code);
        }
        server.login(&resetter.did, &password).await.ok();

        // So did an unanswered rotation, in which case its successor never reached us.
        let retried = server.call("refreshSession", &refresh).await;
        refresh = if retried.status == 200 {
            retried
        } else {
            server.login(&rotator.did, PASSWORD).await
        }
        .session()
        .refresh;
        let broken = "sessions s WHERE (SELECT count(*) FROM refresh_tokens t WHERE t.session_id = s.id) <> 1";
        assert_eq!(site.database.count(broken).await, 0);
        all.accounts.extend(now.accounts);
        all.spent_refresh_tokens
            .extend(now.spent_refresh_tokens.pop());
        if let Some(latest) = all.spent_refresh_tokens.last() {
            server
                .call("refreshSession", latest)
                .await
                .fails(400, "ExpiredToken");
        }
    }

    assert!(
        !all.accounts.is_empty()
            && !all.spent_codes.is_empty()
            && !all.spent_refresh_tokens.is_empty()
    );
    for user in &all.accounts {
        assert_eq!(server.whoami(&user.access).await["handle"], user.handle);
    }
    for token in &all.spent_refresh_tokens {
        server
            .call("refreshSession", token)
            .await
            .fails(400, "ExpiredToken");
    }
    for code in &all.spent_codes {
        server
            .reset_password(code, "revived code")
            .await
            .fails(400, "InvalidToken");
    }
    let accounts = site.database.count("accounts").await;
    assert_eq!(
        (
            site.database.count("plc_operations").await,
            site.database.count("events").await
        ),
        (accounts, 2 * accounts)
    );
}

async fn shell(script: &str) {
    Output::of(Command::new("sh").args(["-c", script]).current_dir("/"), "")
        .await
        .ok();
}

#[tokio::test]
#[ignore = "stops the PostgreSQL cluster, so it runs alone: `just faults`"]
async fn a_postgres_restart_under_load_is_503_signs_no_one_out_and_heals() {
    let pg_ctl = std::env::var("TEST_PG_CTL").expect("run this under scripts/with-postgres");
    // A rotation can commit just as the connection is lost. The grace period is what lets its
    // caller retry.
    let site = Site::new(&[("PDS_REFRESH_GRACE_SECONDS", "600")]).await;
    let server = site.serve().await;
    let users = join_all((0..6).map(|_| server.sign_up())).await;
    let served = Cell::new(0);
    let refused = Cell::new(0);
    let finished = Cell::new(false);
    let load = join_all(users.iter().map(async |user| {
        let mut refresh = user.refresh.clone();
        for _ in (0..1_000_000).take_while(|_| !finished.get()) {
            for reply in [
                server.get("getSession", &user.access).await,
                server.call("refreshSession", &refresh).await,
            ] {
                let tally = if reply.status == 200 {
                    &served
                } else {
                    &refused
                };
                tally.set(tally.get() + 1);
                match reply.body["refreshJwt"].as_str() {
                    Some(next) => refresh = next.to_owned(),
                    None if reply.status == 200 => {}
                    None => drop(reply.fails(503, "ServiceUnavailable")),
                }
            }
        }
        refresh
    }));
    let another_hundred = async |tally: &Cell<usize>| {
        let goal = tally.get() + 100;
        eventually("a hundred more answers", async || {
            (tally.get() >= goal).then_some(())
        })
        .await;
    };
    let outages = async {
        for mode in ["fast", "immediate"] {
            another_hundred(&served).await;
            shell(&format!("{pg_ctl} -m {mode} stop")).await;
            another_hundred(&refused).await;
            server
                .get("/xrpc/_health", "")
                .await
                .fails(503, "ServiceUnavailable");
            server
                .login(&users[0].did, PASSWORD)
                .await
                .fails(503, "ServiceUnavailable");
            shell(&format!("{pg_ctl} start")).await;
        }
        another_hundred(&served).await;
        finished.set(true);
    };
    let (latest, ()) = tokio::join!(load, outages);

    // Connections that were idle through a restart must not cost a request each.
    shell(&format!("{pg_ctl} -m fast restart")).await;
    for refresh in latest {
        server
            .whoami(
                &server
                    .call("refreshSession", &refresh)
                    .await
                    .session()
                    .access,
            )
            .await;
    }
}

#[tokio::test]
#[ignore = "needs user namespaces, to mount a small disk: `just faults`"]
async fn a_full_disk_is_a_clear_503_and_corrupts_nothing() {
    let mount_point = tempfile::tempdir().unwrap();
    let mut command = Command::new("unshare");
    let script = r#"mount -t tmpfs -o size=4m small "$PDS_DATA_DIRECTORY" && exec "$0""#;
    command
        .args(["-rm", "sh", "-c", script, env!("CARGO_BIN_EXE_pds-auth")])
        .env("PDS_DATA_DIRECTORY", mount_point.path());
    let server = Process::serve(
        command
            .env("PDS_RATE_LIMITS_ENABLED", "false")
            .kill_on_drop(true),
    )
    .await;
    let disk = std::path::PathBuf::from(format!(
        "/proc/{}/root{}",
        server.id(),
        mount_point.path().display()
    ));
    let users = join_all((0..4).map(|_| server.sign_up())).await;

    std::fs::write(disk.join("filler"), vec![1; 8 << 20]).unwrap_err();
    let unspent = join_all(users.iter().map(async |user| {
        let mut refresh = user.refresh.clone();
        for _ in 0..10_000 {
            match server.call("refreshSession", &refresh).await {
                reply if reply.status == 200 => refresh = reply.session().refresh,
                refusal => {
                    return refusal
                        .fails(503, "ServiceUnavailable")
                        .contains("out of space")
                        .then_some(refresh);
                }
            }
        }
        None
    }))
    .await;
    server
        .try_sign_up(json!({ "handle": "later.test" }))
        .await
        .fails(503, "ServiceUnavailable");
    server.whoami(&users[0].access).await;
    assert!(server.log().contains("disk is full"), "{}", server.log());

    std::fs::remove_file(disk.join("filler")).unwrap();
    for refresh in unspent {
        server.call("refreshSession", &refresh.unwrap()).await.ok();
    }
    server
        .try_sign_up(json!({ "handle": "later.test" }))
        .await
        .ok();
    let copy = tempfile::tempdir().unwrap();
    for name in ["pds-auth.sqlite", "pds-auth.sqlite-wal"] {
        std::fs::copy(disk.join(name), copy.path().join(name)).unwrap();
    }
    let copy = TestDatabase::sqlite(copy.path());
    assert_eq!(
        copy.select("integrity_check", "pragma_integrity_check")
            .await,
        ["ok"]
    );
    assert_eq!(copy.count("accounts").await, 5);
}
