//! `PDS_CRAWLERS`. The stand-in answers as Bluesky's relay does.

use crate::pages::operator_page::operator;
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::*;

fn seeing(relay: &MockHttp, host: Value, throttled: Vec<String>) {
    relay.answer_by(move |request| match request.parameter("did") {
        Some(did) if throttled.contains(&did) => Answer::json(
            200,
            json!({ "did": did, "active": false, "status": "throttled" }),
        ),
        Some(_) => Answer::json(404, json!({ "error": "RepoNotFound" })),
        None if host.is_null() => Answer::json(404, json!({ "error": "HostNotFound" })),
        None => Answer::json(200, host.clone()),
    });
}

async fn finding(app: &TestApp) -> (String, String) {
    let report: Value = app.site.cli("doctor --json").await.stdout.parse().unwrap();
    let found = report
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["check"] == "relay")
        .unwrap();
    (found.text("result"), found.text("detail"))
}

#[tokio::test]
async fn doctor_warns_near_the_limit_and_names_the_throttled() {
    let relay = MockHttp::start(|_| Answer::HangUp).await;
    let app = TestApp::with(&[("PDS_CRAWLERS", &relay.url)]).await;
    let victim = app.sign_up().await;
    for _ in 0..11 {
        app.sign_up().await;
    }
    let active = |count| json!({ "status": "active", "accountCount": count });
    for (host, result, words) in [
        (Value::Null, "warning", "does not know localhost"),
        (json!({ "status": "idle" }), "ok", "accounts: 12"),
        (active(79), "ok", "accounts: 79"),
        (active(80), "warning", "near the limit of 100"),
        (active(400), "ok", "accounts: 400"),
        (json!({ "status": "banned" }), "failed", "banned"),
    ] {
        seeing(&relay, host, Vec::new());
        let found = finding(&app).await;
        assert!(found.0 == result && found.1.contains(words), "{found:?}");
    }
    seeing(&relay, active(100), vec![victim.did.clone()]);
    let found = finding(&app).await;
    assert!(
        found.0 == "failed" && found.1.contains(&victim.handle),
        "{found:?}"
    );
    assert!(
        app.site
            .cli("host relays")
            .await
            .ok()
            .contains(&victim.handle)
    );
    relay.answer_with(Answer::HangUp);
    assert_eq!(finding(&app).await.0, "warning");
}

#[tokio::test]
async fn operators_are_mailed_of_throttling_once_a_week() {
    let relay = MockHttp::start(|_| Answer::HangUp).await;
    let app = TestApp::with(&[("PDS_CRAWLERS", &relay.url)]).await;
    let (operator, ..) = operator(&app).await;
    seeing(
        &relay,
        json!({ "status": "active" }),
        vec![operator.did.clone()],
    );
    let next_survey = async || {
        while relay.take(|_| true).is_some() {}
        app.pass(6 * HOUR).await;
        eventually("a survey", async || {
            relay.take(|it| it.parameter("did").is_some())
        })
        .await
    };
    next_survey().await;
    assert!(
        app.site
            .mail(&operator.email, "relay")
            .await
            .text
            .contains("has throttled: 1")
    );
    next_survey().await;
    next_survey().await;
    let mail = app.site.take_all_mail(&operator.email).await;
    assert!(mail.iter().all(|mail| !mail.subject.contains("relay")));
}
