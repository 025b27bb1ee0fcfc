//! Requests that arrive together share a statement or a transaction. Each must fare as it would alone.

use std::cell::Cell;

use pds_store::{HotQueries, Store};
use reqwest::Method;

use crate::support::oauth::OAuthClient;
use crate::support::query_plans::{MARK, MARKED, TRANSACTIONS_BEGUN};
use crate::support::*;

#[tokio::test]
async fn reads_that_arrive_together_share_a_transaction_or_a_statement() {
    let site = Site::new(&[]).await;
    let store = Store::open(&site.database.url.parse().unwrap()).unwrap();
    let hot = HotQueries::start(&store).unwrap();
    let ids = Vec::from_iter((0..24).map(|n| format!("{MARK}-{n}")));
    let begun = TRANSACTIONS_BEGUN.get();
    for found in join_all(ids.iter().map(|id| hot.session(id))).await {
        assert!(found.unwrap().is_none());
    }
    let statements = MARKED.lock().unwrap().clone();
    if site.database.is_postgres() {
        let is_shared = |statement: &String| statement.matches(MARK).count() > 1;
        assert!(statements.iter().any(is_shared), "{statements:?}");
    } else {
        assert_eq!(
            (TRANSACTIONS_BEGUN.get() - begun, statements.len()),
            (1, ids.len())
        );
    }
}

#[tokio::test]
async fn each_of_many_callers_gets_their_own_answer_beside_ended_sessions() {
    let app = TestApp::start().await;
    let users = join_all((0..6).map(|_| app.sign_up())).await;
    for user in users.iter().step_by(2) {
        app.call("deleteSession", &user.refresh).await.ok();
    }
    let use_session = async |(n, user): (usize, &User)| {
        let mut refresh = user.refresh.clone();
        for _ in 0..20 {
            let (read, rotated) = tokio::join!(
                app.get("getSession", &user.access),
                app.call("refreshSession", &refresh)
            );
            if n % 2 == 0 {
                read.fails(400, "ExpiredToken");
                rotated.fails(400, "ExpiredToken");
            } else {
                assert_eq!(
                    [&read.body["did"], &rotated.body["did"]],
                    [&json!(user.did); 2]
                );
                refresh = rotated.session().refresh;
            }
        }
    };
    join_all(users.iter().enumerate().map(use_session)).await;
}

#[tokio::test]
async fn a_logout_at_another_node_holds_at_once_for_a_session_that_is_being_read() {
    let app = TestApp::start().await;
    let other_node = app
        .second_node(&[("PDS_PUBLIC_URL", &app.accounts.config().public_url)])
        .await;
    for _ in 0..5 {
        let user = app.sign_up().await;
        let has_ended = Cell::new(false);
        let keep_reading = async |_| {
            while !has_ended.get() {
                app.get("getSession", &user.access).await;
            }
            app.get("getSession", &user.access)
                .await
                .fails(400, "ExpiredToken");
        };
        let log_out = async {
            app.get("getSession", &user.access).await.ok();
            other_node.call("deleteSession", &user.refresh).await.ok();
            has_ended.set(true);
        };
        tokio::join!(join_all((0..16).map(keep_reading)), log_out);
    }
}

#[tokio::test]
async fn of_copies_of_a_proof_that_race_at_two_nodes_one_is_taken() {
    let app = TestApp::start().await;
    let other_node = app
        .second_node(&[("PDS_PUBLIC_URL", &app.accounts.config().public_url)])
        .await;
    let client = OAuthClient::development(&app, "atproto");
    let token = client
        .sign_in(&app.sign_up().await, "atproto")
        .await
        .text("access_token");
    let send_copies = async |_| {
        let proof = client
            .proof("GET", "/xrpc/com.atproto.server.getSession", Some(&token))
            .unwrap();
        let send = |node: &TestApp| {
            Reply::of(
                node.request(Method::GET, "getSession", &format!("DPoP {token}"))
                    .header("dpop", &proof),
            )
        };
        let mut statuses = Vec::from_iter(
            join_all([&app, &other_node, &app, &other_node].map(send))
                .await
                .iter()
                .map(|reply| reply.status),
        );
        statuses.sort_unstable();
        assert_eq!(statuses, [200, 401, 401, 401]);
    };
    join_all((0..12).map(send_copies)).await;
}

#[tokio::test]
async fn of_oauth_refreshes_that_race_at_two_nodes_one_wins_for_each_grant() {
    let app = TestApp::start().await;
    let other_node = app
        .second_node(&[("PDS_PUBLIC_URL", &app.accounts.config().public_url)])
        .await;
    let here = OAuthClient::development(&app, "atproto");
    let there = OAuthClient {
        app: &other_node,
        ..here.clone()
    };
    let keep_refreshing = async |_| {
        let user = app.sign_up().await;
        let mut tokens = here.sign_in(&user, "atproto").await;
        for _ in 0..10 {
            let racing = [&here, &there, &here, &there].map(|client| client.refresh(&tokens));
            let mut replies = join_all(racing).await;
            replies.sort_by_key(|reply| reply.status);
            tokens = replies.remove(0).ok();
            assert_eq!(tokens["sub"], user.did);
            for reply in replies {
                reply.refused("invalid_grant");
            }
        }
    };
    join_all((0..4).map(keep_refreshing)).await;
}

#[tokio::test]
async fn a_strangers_made_up_refresh_tokens_fail_no_one_elses_refresh() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let stranger = OAuthClient::development(&app, "atproto");
    let mut tokens = client.sign_in(&app.sign_up().await, "atproto").await;
    let made_up = ["\0", "", "'}\",{", &"x".repeat(100_000)]
        .map(|session| json!({ "refresh_token": format!("ref-{session}-0") }));
    for _ in 0..10 {
        let guesses = join_all(made_up.iter().map(|token| stranger.refresh(token)));
        let (refused, refreshed) = tokio::join!(guesses, client.refresh(&tokens));
        assert!(
            refused.iter().all(|reply| reply.status == 400),
            "{refused:?}"
        );
        tokens = refreshed.ok();
    }
}

#[tokio::test]
async fn a_repeated_oauth_refresh_never_undoes_the_next_one() {
    let app = TestApp::with(&[("PDS_REFRESH_GRACE_SECONDS", "60")]).await;
    let client = OAuthClient::development(&app, "atproto");
    let mut previous = client.sign_in(&app.sign_up().await, "atproto").await;
    for _ in 0..40 {
        let current = client.refresh(&previous).await.ok();
        let (_, next) = tokio::join!(client.refresh(&previous), client.refresh(&current));
        previous = next.ok();
    }
    client.refresh(&previous).await.ok();
}

#[tokio::test]
#[ignore = "needs PostgreSQL: `just faults`"]
async fn a_locked_session_waits_alone_and_then_rotates() {
    let app = TestApp::start().await;
    let (held, free) = (app.sign_up().await, app.sign_up().await);
    let (holder, connection) =
        tokio_postgres::connect(&app.site.database.url, tokio_postgres::NoTls)
            .await
            .unwrap();
    tokio::spawn(connection);
    let session = tokens::claims(&held.refresh).text("sid");
    let lock =
        format!("BEGIN; SELECT FROM refresh_tokens WHERE session_id = '{session}' FOR UPDATE");
    holder.batch_execute(&lock).await.unwrap();

    let meanwhile = async {
        let waiting =
            "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
        eventually("the wait", async || {
            (app.count(waiting).await == 1).then_some(())
        })
        .await;
        app.call("refreshSession", &free.refresh).await.ok();
        holder.batch_execute("COMMIT").await.unwrap();
    };
    let (rotated, ()) = tokio::join!(app.call("refreshSession", &held.refresh), meanwhile);
    app.call("refreshSession", &rotated.session().refresh)
        .await
        .ok();
}
