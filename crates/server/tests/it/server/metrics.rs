use crate::support::*;

#[tokio::test]
async fn metrics_are_on_their_own_listener_with_labels_that_callers_cannot_invent() {
    let site = Site::new(&[("PDS_METRICS_ADDRESS", "127.0.0.1:0")]).await;
    let server = site.serve().await;
    let user = server.sign_up().await;
    server.login(&user.did, PASSWORD).await.ok();
    server
        .login(&user.did, "wrong")
        .await
        .fails(401, "AuthenticationRequired");
    server
        .get("com.example.invented.name", "")
        .await
        .fails(501, "MethodNotImplemented");
    server
        .get("/XRPC/com.atproto.server.GETSESSION/", &user.access)
        .await
        .ok();
    server.get("/metrics", "").await.fails(404, "NotFound");
    site.provider.answer_with(mock_http::Answer::text(500, ""));
    server
        .call("requestEmailConfirmation", &user.access)
        .await
        .fails(502, "UpstreamFailure");

    let text = server.metrics().await;
    for line in [
        r#"pds_requests_total{method="com.atproto.server.createSession",status="401"} 1"#,
        r#"pds_requests_total{method="com.atproto.server.getSession",status="200"} 1"#,
        r#"pds_requests_total{method="other",status="501"} 1"#,
        r#"pds_request_duration_seconds_count{method="com.atproto.server.createSession"} 2"#,
        r#"pds_logins_total{outcome="success"} 1"#,
        r#"pds_logins_total{outcome="bad_credentials"} 1"#,
        "pds_hash_queue 0",
        "pds_outbox_depth 1",
        "pds_database_connections ",
    ] {
        assert!(text.contains(line), "{line} is not in {text}");
    }
    assert!(!text.contains("invented"));
}
