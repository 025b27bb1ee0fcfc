//! PLC operations, and the directory that they are published to.

use std::sync::Arc;

use pds_crypto::SigningKey;

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::{directory, start_directory};
use crate::support::*;

fn published(plc: &MockHttp) -> Vec<Value> {
    plc.requests()
        .iter()
        .filter(|request| request.verb == "POST")
        .map(|request| request.json())
        .collect()
}

#[tokio::test]
async fn a_failing_directory_leaves_no_account_and_no_used_invite() {
    let plc = start_directory().await;
    let app = TestApp::with(&[
        ("PDS_DID_PLC_URL", &plc.url),
        ("PDS_INVITE_REQUIRED", "true"),
    ])
    .await;
    let code = app
        .post("createInviteCode", ADMIN, json!({ "useCount": 1 }))
        .await
        .ok()
        .text("code");
    let recovery_key = SigningKey::generate().public_key().to_string();
    let input = json!({
        "handle": "patient.test",
        "email": "p@example.com",
        "inviteCode": code,
        "recoveryKey": recovery_key,
    });
    let before = app.site.database.dump().await;
    for answer in [
        Answer::text(500, ""),
        Answer::json(400, json!({ "message": "no" })),
        Answer::HangUp,
    ] {
        plc.answer_with(answer);
        app.try_sign_up(input.clone())
            .await
            .fails(502, "UpstreamFailure");
        assert_eq!(app.site.database.dump().await, before);
    }
    plc.answer_by(directory());
    app.try_sign_up(input).await.ok();
    assert_eq!(
        published(&plc).last().unwrap()["rotationKeys"][0],
        recovery_key
    );
}

#[tokio::test]
async fn a_sign_up_cut_off_by_a_crash_is_unseen_and_then_undone() {
    let plc = MockHttp::start(|_| Answer::Hang).await;
    let site = Arc::new(Site::new(&[("PDS_DID_PLC_URL", &plc.url)]).await);
    let mut server = site.serve().await;
    let input = json!({ "handle": "cut-off.test", "email": "c@example.com", "password": PASSWORD });
    let request = server
        .request(reqwest::Method::POST, "createAccount", "")
        .json(&input)
        .send();
    let crash = async {
        eventually("the operation", async || plc.take(|_| true)).await;
        server.kill().await;
    };
    assert!(tokio::join!(request, crash).0.is_err());

    plc.answer_by(directory());
    let app = TestApp::on(site, |_| {}).await;
    app.login("cut-off.test", PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.pass(MINUTE).await;
    app.try_sign_up(input).await.ok();
    assert_eq!(
        (app.count("accounts").await, app.count("events").await),
        (1, 2)
    );
}

#[tokio::test]
async fn identities_made_without_a_directory_are_published_once_there_is_one() {
    let app = TestApp::start().await;
    let plc = start_directory().await;
    let user = app.sign_up().await;
    app.post(
        "identity.updateHandle",
        &user.access,
        json!({ "handle": "renamed.test" }),
    )
    .await
    .ok();
    let _publishing = app.second_node(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    eventually("publication", async || {
        (app.count("plc_operations WHERE publish_at IS NULL").await == 2).then_some(())
    })
    .await;
    let handles: Vec<_> = published(&plc)
        .iter()
        .map(|operation| operation["alsoKnownAs"][0].clone())
        .collect();
    assert_eq!(
        handles,
        [format!("at://{}", user.handle), "at://renamed.test".into()]
    );
}

#[tokio::test]
async fn an_operation_is_signed_against_a_code_and_taken_only_if_it_keeps_the_account_working() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let ours = app
        .get("identity.getRecommendedDidCredentials", &user.access)
        .await
        .ok()["rotationKeys"][0]
        .clone();
    let theirs = SigningKey::generate().public_key().to_string();
    let sign = async |keys: Value| {
        let token = app
            .ask("identity.requestPlcOperationSignature", &user)
            .await
            .code();
        let attempt = async |keys| {
            app.post(
                "identity.signPlcOperation",
                &user.access,
                json!({ "token": token, "rotationKeys": keys }),
            )
            .await
        };
        attempt(json!(["not a key"]))
            .await
            .fails(400, "InvalidRequest");
        let operation = attempt(keys.clone()).await.ok()["operation"].take();
        attempt(keys).await.fails(400, "InvalidToken");
        operation
    };
    let submit = async |operation: &Value| {
        app.post(
            "identity.submitPlcOperation",
            &user.access,
            json!({ "operation": operation }),
        )
        .await
    };
    assert!(
        submit(&sign(json!([theirs])).await)
            .await
            .fails(400, "InvalidRequest")
            .contains("rotation key")
    );
    let good = sign(json!([theirs, ours])).await;
    let mut tampered = good.clone();
    tampered["rotationKeys"] = json!([ours]);
    submit(&tampered).await.fails(400, "InvalidRequest");
    submit(&good).await.ok();
    submit(&good).await.fails(400, "InvalidRequest");
}

#[tokio::test]
async fn an_operation_that_the_directory_took_counts_although_its_answer_was_lost() {
    let mut honest = directory();
    let plc = MockHttp::start(move |request| match (honest(request), &*request.verb) {
        (_, "POST") => Answer::HangUp,
        (answer, _) => answer,
    })
    .await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    app.post(
        "com.atproto.identity.updateHandle",
        &user.access,
        json!({ "handle": "second.test" }),
    )
    .await
    .ok();
    assert_eq!(app.whoami(&user.access).await["handle"], "second.test");
}

#[tokio::test]
async fn an_identity_on_localhost_is_not_sent_to_a_directory_elsewhere() {
    let plc = start_directory().await;
    // This reaches the same listener without being a loopback address.
    let elsewhere = plc.url.replace("127.0.0.1", "0.0.0.0");
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &elsewhere)]).await;
    assert!(
        app.try_sign_up(json!({}))
            .await
            .fails(400, "InvalidRequest")
            .contains("PDS_HOSTNAME")
    );
    assert!(plc.requests().is_empty());
}
