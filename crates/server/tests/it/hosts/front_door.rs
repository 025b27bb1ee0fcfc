//! The door itself: old tokens, what gets past it, and a PDS that is down.

use reqwest::Method;

use crate::support::mock_http::Answer;
use crate::support::oauth::OAuthClient;
use crate::support::stock_pds::{ALICE, OLD_PASSWORD, SERVICE, StockPds, old_token};
use crate::support::stream::Reader;
use crate::support::*;

const TIMELINE: &str = "app.bsky.feed.getTimeline";

#[tokio::test]
async fn old_access_tokens_end_with_any_revocation_and_the_other_sessions_go_on() {
    for revocation in ["logout", "app password", "all but this one", "time"] {
        let pds = StockPds::new().await;
        let (access, refresh) = pds.log_in("main", None);
        let (bot_access, bot_refresh) = pds.log_in("bot", Some("bot"));
        let app = pds.door().await;
        app.get(TIMELINE, &bot_access).await.ok();
        app.post("createAppPassword", &bot_access, json!({ "name": "wider" }))
            .await
            .fails(403, "InvalidToken");
        let listed = app.get("local.pdsauth.session.list", &access).await.ok();
        assert_eq!(listed["sessions"].as_array().unwrap().len(), 2);

        let revoke = async |method, input| app.post(method, &access, input).await.ok();
        match revocation {
            "logout" => drop(app.call("deleteSession", &bot_refresh).await.ok()),
            "app password" => drop(revoke("revokeAppPassword", json!({ "name": "bot" })).await),
            "time" => app.pass(2 * HOUR + SECOND).await,
            _ => drop(
                revoke(
                    "local.pdsauth.session.revokeAll",
                    json!({ "keepCurrent": true }),
                )
                .await,
            ),
        }
        for token in [&access, &bot_access] {
            app.get(TIMELINE, token).await.fails(400, "ExpiredToken");
        }
        let lifetimes = async |token| app.call("refreshSession", token).await.status == 200;
        assert_eq!(
            lifetimes(&bot_refresh).await,
            revocation == "time",
            "{revocation}"
        );
        assert_eq!(
            lifetimes(&refresh).await,
            revocation != "all but this one",
            "{revocation}"
        );
    }
}

#[tokio::test]
async fn a_replaced_token_keeps_its_grace_and_no_old_token_counts_as_a_recent_login() {
    let pds = StockPds::new().await;
    let (access, first) = pds.log_in("first", None);
    pds.refresh("first", "second");
    pds.refresh("second", "third");
    let app = pds.door().await;
    let session = app.call("refreshSession", &first).await.session();
    assert_eq!(tokens::claims(&session.refresh)["jti"], "third");
    for token in [&access, &session.access] {
        app.post(
            "requestEmailUpdate",
            token,
            json!({ "email": "thief@example.com" }),
        )
        .await
        .fails(403, "ReauthenticationRequired");
    }
    app.pass(HOUR + SECOND).await;
    app.call("refreshSession", &first)
        .await
        .fails(400, "ExpiredToken");

    let claims = tokens::claims(&access);
    let forged = tokens::sign(&tokens::key("another secret altogether"), "at+jwt", &claims);
    let for_another_server = tokens::altered(&access, json!({ "aud": "did:web:other.test" }));
    for token in [forged, for_another_server, first] {
        app.get("getSession", &token)
            .await
            .fails(401, "InvalidToken");
    }
}

#[tokio::test]
async fn an_old_oauth_grant_stays_bound_to_its_key_and_scope_until_it_is_revoked() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let client = OAuthClient::development(&app, "atproto");
    let jkt = client.dpop.as_ref().unwrap().jwk().thumbprint();
    let now = app.accounts.now();
    let end = now + HOUR;
    let refresh_token = format!("ref-{}", "a".repeat(64));
    let parameters = json!({ "dpop_jkt": jkt, "scope": "atproto" });
    pds.sql(&format!(
        r#"INSERT INTO token VALUES ('tok-1', '{ALICE}', '{now}', '{now}', '{end}', '{}',
               '{{"method":"none"}}', '{parameters}', '{refresh_token}', NULL)"#,
        client.id
    ));
    pds.adopt("--yes").await.ok();
    let claims = json!({ "iss": "https://pds.test", "jti": "tok-1", "exp": end.seconds(), "cnf": { "jkt": jkt } });
    let access_token = old_token("at+jwt", claims);
    let old = json!({ "access_token": access_token, "refresh_token": refresh_token });

    assert_eq!(client.whoami(&old).await.ok()["email"], Value::Null);
    app.get("getSession", &access_token)
        .await
        .fails(401, "InvalidToken");
    let thief = OAuthClient::development(&app, "atproto");
    assert_eq!(thief.whoami(&old).await.status, 401);
    thief.refresh(&old).await.refused("invalid_grant");

    let new = client.refresh(&old).await.ok();
    assert_eq!(new["scope"], "atproto");
    client
        .post("revoke", json!({ "token": access_token }))
        .await
        .ok();
    for tokens in [&old, &new] {
        assert_eq!(client.whoami(tokens).await.status, 401);
    }
}

#[tokio::test]
async fn no_spelling_gets_a_credential_method_past_us() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let alice = app.login(ALICE, OLD_PASSWORD).await.session();
    let ours = pds_xrpc::methods().into_iter().map(|method| method.nsid);
    let managing = [
        "com.atproto.server.",
        "com.atproto.admin.",
        "com.atproto.temp.",
    ];
    let ours = ours.filter(|nsid| managing.iter().any(|start| nsid.starts_with(start)));
    for nsid in ours.chain(["com.atproto.server.someFutureMethod"]) {
        for path in [
            format!("/XRPC/{}", nsid.to_uppercase()),
            format!("/xrpc/{nsid}/"),
            format!("/xrpc/{nsid}//"),
            format!("//xrpc/{nsid}"),
            format!("/xrpc//{nsid}"),
            format!("/xrpc/%63{}", &nsid[1..]),
            format!("/xrpc/{}", nsid.replace('.', "%2E")),
            format!("/xrpc/a.b.c%2F..%2F{nsid}"),
            format!("/xrpc/{nsid};a.b"),
            format!("/xrpc/{nsid}%3F.a"),
        ] {
            for verb in [Method::GET, Method::POST] {
                Reply::of(app.request(verb, &path, "")).await;
            }
        }
    }
    for request in pds.host.http.requests() {
        // A call that is passed on has its caller's address, and ours have these.
        let is_our_own = request.headers["x-forwarded-for"].starts_with("24");
        assert!(is_our_own && request.verb == "GET", "{}", request.path);
    }
    let session = app.get("/XRPC/com.atproto.server.GETSESSION/", &alice.access);
    assert_eq!(session.await.ok()["did"], ALICE);
}

#[tokio::test]
async fn the_pds_never_sees_an_apps_token_and_its_service_tokens_count_for_nothing() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let user = app.sign_up().await;
    assert_eq!(tokens::header(&user.access)["alg"], "HS256");
    app.get(TIMELINE, &user.access).await.ok();
    let inner = pds.host.seen(TIMELINE).headers["authorization"].clone();
    assert!(!inner.contains(&user.access));
    app.get("getSession", &inner)
        .await
        .fails(401, "InvalidToken");

    let method = "com.atproto.server.getSession";
    let claims = json!({ "iss": user.did, "aud": SERVICE, "lxm": method, "exp": app.accounts.now().seconds() + 60 });
    let forwarded = tokens::sign(&pds.host.key, "JWT", &claims);
    app.get(method, &forwarded).await.fails(401, "InvalidToken");

    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    app.get(TIMELINE, &user.access)
        .await
        .fails(403, "AccountTakedown");
}

#[tokio::test]
async fn the_firehose_is_the_pdss_own() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let mut reader = Reader::open(&app, "?cursor=41").await;
    let event = json!({ "seq": 42, "did": ALICE, "time": app.time_in(Duration::ZERO) });
    pds.host.announce("#identity", event.clone());
    assert_eq!(reader.next().await, Some(("#identity".to_owned(), event)));
    pds.host.seen("subscribeRepos?cursor=41");
}

#[tokio::test]
async fn with_the_pds_down_data_calls_are_502_and_logins_work() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    pds.host.behave(|_| Some(Answer::HangUp));
    let session = app.login("alice.test", OLD_PASSWORD).await.session();
    app.get(TIMELINE, &session.access)
        .await
        .fails(502, "UpstreamFailure");
    app.try_sign_up(json!({}))
        .await
        .fails(502, "UpstreamFailure");
    app.call("refreshSession", &session.refresh).await.ok();
    app.get("describeServer", "").await.ok();

    pds.host.behave(|_| None);
    app.get(TIMELINE, &session.access).await.ok();
}
