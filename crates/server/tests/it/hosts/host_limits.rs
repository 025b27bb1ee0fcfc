//! No caller uses up what others need of the PDS, and a takedown does not wait for it.

use std::collections::BTreeSet;

use reqwest::Method;

use crate::support::mock_http::Answer;
use crate::support::repositories::Repositories;
use crate::support::stock_pds::{ALICE, OLD_PASSWORD, StockPds};
use crate::support::*;

#[tokio::test]
async fn a_callers_call_is_charged_to_them_and_ours_to_addresses_that_nobody_has() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let payer = |method| pds.host.seen(method).headers["x-forwarded-for"].clone();
    let user = app.at("203.0.113.1").sign_up().await;
    assert_eq!(
        [payer("reserveSigningKey"), payer("createAccount")],
        ["203.0.113.1"; 2]
    );
    app.at("203.0.113.2")
        .get("sync.listRepos?limit=7", "")
        .await;
    assert_eq!(payer("limit=7"), "203.0.113.2");
    let check = app
        .at("203.0.113.3")
        .request(Method::GET, "checkAccountStatus", &user.access);
    check.send().await.unwrap();
    assert_eq!(payer("checkAccountStatus"), "203.0.113.3");

    let alice = app.login(ALICE, OLD_PASSWORD).await.session();
    let mut ours = BTreeSet::from([payer("subscribeRepos")]);
    for token in [&user.access, &alice.access] {
        app.call("deactivateAccount", token).await.ok();
        ours.insert(payer("updateSubjectStatus"));
    }
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    ours.insert(payer("updateSubjectStatus"));
    assert!(
        ours.len() == 4 && ours.iter().all(|address| address.starts_with("24")),
        "{ours:?}"
    );

    pds.host
        .behave(|_| Some(Answer::text(429, "").header("retry-after", "7")));
    for refused in [
        app.get("sync.listRepos", "").await,
        app.try_sign_up(json!({})).await,
    ] {
        refused.fails(429, "RateLimitExceeded");
        assert_eq!(refused.header("retry-after"), "7");
    }
}

#[tokio::test]
async fn what_is_taken_down_or_deleted_here_cannot_be_read_whatever_the_pds_thinks() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let (user, other) = (app.sign_up().await, app.sign_up().await);
    let untouched =
        json!({ "takedown": { "applied": false }, "deactivated": { "applied": false } });
    pds.host.behave(move |request| match request.verb.as_str() {
        "POST" => Some(Answer::text(503, "")),
        _ => (request.path.contains("getSubjectStatus"))
            .then(|| Answer::json(200, untouched.clone())),
    });
    let answer = app
        .set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    assert_eq!(answer["awaitsHost"], true);

    let read = async |target: &str, auth: &str| {
        let request = app.request(Method::GET, &format!("/xrpc/com.atproto.{target}"), auth);
        let answer = request.send().await.unwrap().json::<Value>().await.unwrap();
        answer["error"].as_str().unwrap_or_default().to_owned()
    };
    let User { did, handle, .. } = &user;
    let repository = format!("sync.getRepo?did={did}");
    for target in [
        &repository,
        &format!("sync.getBlob?repo={}&did={did}", other.did),
        &format!("repo.listRecords?repo={handle}&did=%"),
    ] {
        for auth in ["", &other.access, "not.our.token"] {
            assert_eq!(read(target, auth).await, "RepoTakendown", "{target}");
        }
    }
    let status = app
        .get(&format!("sync.getRepoStatus?did={did}"), "")
        .await
        .ok();
    assert_eq!(status["status"], "takendown");
    let input = json!({ "identifier": did, "password": PASSWORD, "allowTakendown": true });
    let leaving = app.post("createSession", "", input).await.session();
    for auth in [ADMIN, &leaving.access] {
        assert_eq!(read(&repository, auth).await, "");
    }

    app.post("admin.deleteAccount", ADMIN, json!({ "did": did }))
        .await
        .ok();
    assert_eq!(read(&repository, "").await, "RepoNotFound");
}

#[tokio::test]
async fn a_deleted_account_is_unreadable_as_soon_as_a_restored_pds_has_it_again() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let repositories = Repositories::on(&pds.host);
    let user = app.sign_up().await;
    let older = repositories.all().clone();
    let input = json!({ "did": user.did });
    app.post("admin.deleteAccount", ADMIN, input).await.ok();
    let read = async || {
        let target = format!("/xrpc/com.atproto.repo.getRecord?repo={}", user.did);
        let answer = app.request(Method::GET, &target, "").send().await;
        answer.unwrap().status()
    };
    // It may live elsewhere by now, and the PDS asks there.
    assert_eq!(read().await, 200);
    *repositories.all() = older;
    assert_eq!(read().await, 400);
}
