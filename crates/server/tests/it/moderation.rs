use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::*;

#[tokio::test]
async fn a_record_or_a_blob_is_taken_down_at_its_host_and_the_account_is_untouched() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let record = |did: &str| json!({ "$type": "com.atproto.repo.strongRef", "uri": format!("at://{did}/a.b.c/1"), "cid": "c" });
    let blob =
        json!({ "$type": "com.atproto.admin.defs#repoBlobRef", "did": user.did, "cid": "c" });
    let change =
        |subject| json!({ "subject": subject, "takedown": { "applied": true, "ref": "7" } });
    let update = async |input| app.post("admin.updateSubjectStatus", ADMIN, input).await;

    host.behave(|request| Some(Answer::json(200, request.json())));
    for input in [change(record(&user.did)), change(blob)] {
        assert_eq!(update(input.clone()).await.ok(), input);
        assert_eq!(
            host.seen("updateSubjectStatus").credential(),
            Some("YWRtaW46b25l")
        );
    }
    app.whoami(&user.access).await;
    assert_eq!(
        app.count("audit_log WHERE action = 'content-taken-down'")
            .await,
        2
    );
    update(change(record(&local.did)))
        .await
        .fails(400, "InvalidRequest");

    let status = format!("admin.getSubjectStatus?did={}&blob=c", user.did);
    for (from_host, ours, name) in [(400, 400, "NotFound"), (500, 502, "UpstreamFailure")] {
        host.behave(move |_| Some(Answer::json(from_host, json!({ "error": "NotFound" }))));
        app.get(&status, ADMIN).await.fails(ours, name);
    }
}
