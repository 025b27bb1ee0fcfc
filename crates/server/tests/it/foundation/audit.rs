use crate::support::*;

#[tokio::test]
async fn every_change_leaves_a_row_with_its_actor_address_and_agent() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    app.login(&user.did, "wrong")
        .await
        .fails(401, "AuthenticationRequired");
    eventually("the failed login", async || {
        (app.count("audit_log").await == 3).then_some(())
    })
    .await;
    let session = app.login(&user.did, PASSWORD).await.session();
    let next = app.call("refreshSession", &session.refresh).await.session();
    app.call("refreshSession", &session.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.call("deleteSession", &next.refresh).await.ok();
    app.app_password(&user, "a tool", false).await;
    app.post(
        "revokeAppPassword",
        &user.access,
        json!({ "name": "a tool" }),
    )
    .await
    .ok();
    let token = app.ask("requestEmailUpdate", &user).await.code();
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "new@example.com", "token": token }),
    )
    .await
    .ok();
    let user = User {
        email: "new@example.com".into(),
        ..user
    };
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        "a new password",
    )
    .await
    .ok();
    app.at("2001:db8::7")
        .set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();

    let rows = app
        .site
        .database
        .select(
            "action || ' ' || actor || ' ' || address || ' ' || user_agent",
            "audit_log ORDER BY id",
        )
        .await;
    let by_user = "account-created email-confirmed login-failed login refresh-replayed logout app-password-created \
                   app-password-revoked email-changed password-reset-requested password-changed";
    let by_user = by_user
        .split(' ')
        .map(|action| format!("{action} user 127.0.0.1 tests/1.0"));
    assert_eq!(
        rows,
        by_user
            .chain(["status-changed admin 2001:db8::7 tests/1.0".into()])
            .collect::<Vec<_>>()
    );
}

#[tokio::test]
async fn a_flood_of_failures_is_capped_and_old_rows_expire() {
    let app = TestApp::with(&[("PDS_AUDIT_RETENTION_DAYS", "7")]).await;
    let user = app.sign_up().await;
    app.call("refreshSession", &user.refresh).await.ok();
    let noisy = app.with_header("user-agent", &"x".repeat(5000));
    join_all((0..130).map(|_| noisy.call("refreshSession", &user.refresh))).await;
    assert_eq!(
        app.count("audit_log WHERE action = 'refresh-replayed' AND length(user_agent) = 200")
            .await,
        100
    );
    app.pass(7 * DAY - SECOND).await;
    assert_eq!(app.count("audit_log").await, 101);
    app.pass(SECOND).await;
    assert_eq!(app.count("audit_log").await, 0);
}
