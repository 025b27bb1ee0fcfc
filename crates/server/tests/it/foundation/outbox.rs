use crate::support::mock_http::Answer;
use crate::support::*;

/// Waits for the outcome of the mail's `attempt`th send to be stored, and returns the wait until
/// the next.
async fn wait_after(app: &TestApp, attempt: usize) -> Duration {
    const LEASE: u64 = 40_000;
    let wait = format!("due_at - {}", app.accounts.now().millis());
    let settled = format!("outbox WHERE attempts = {attempt} AND {wait} <> {LEASE}");
    Duration::from_millis(
        eventually("a retry", async || {
            app.site.database.select(&wait, &settled).await.pop()
        })
        .await
        .parse()
        .unwrap(),
    )
}

#[tokio::test]
async fn a_passing_failure_is_told_and_retried_with_back_off_until_it_passes() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let provider = &app.site.provider;
    provider.answer_with(Answer::text(503, ""));
    app.call("requestEmailConfirmation", &user.access)
        .await
        .fails(502, "UpstreamFailure");
    assert_eq!(wait_after(&app, 1).await, 5 * SECOND);
    app.clock.advance(5 * SECOND);
    assert_eq!(wait_after(&app, 2).await, 10 * SECOND);
    provider.answer_with(Answer::text(429, "").header("retry-after", "120"));
    app.clock.advance(10 * SECOND);
    assert_eq!(wait_after(&app, 3).await, 2 * MINUTE);
    provider.answer_with(Answer::text(200, ""));
    app.clock.advance(2 * MINUTE);
    app.site.outbox_drained().await;
    assert_eq!(provider.requests().len(), 4);
    app.post(
        "confirmEmail",
        &user.access,
        json!({ "token": app.site.mail(&user.email, "").await.code() }),
    )
    .await
    .ok();
}

#[tokio::test]
async fn retries_stop_when_the_token_is_replaced_spent_or_expired_or_the_mail_is_refused() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let provider = &app.site.provider;
    let fail = async |method| {
        app.call(method, &user.access)
            .await
            .fails(502, "UpstreamFailure")
    };
    provider.answer_with(Answer::text(422, ""));
    fail("requestEmailConfirmation").await;
    assert_eq!(app.count("outbox").await, 0);

    provider.answer_with(Answer::HangUp);
    for _ in 0..2 {
        provider.take(|_| true).unwrap();
        fail("requestEmailConfirmation").await;
        assert_eq!(app.count("outbox").await, 1);
    }
    app.post(
        "confirmEmail",
        &user.access,
        json!({ "token": app.site.mail(&user.email, "").await.code() }),
    )
    .await
    .ok();
    assert_eq!(app.count("outbox").await, 0);

    fail("requestAccountDelete").await;
    app.clock.advance(HOUR);
    app.site.outbox_drained().await;
    assert_eq!(provider.requests().len(), 1);
}

#[tokio::test]
async fn a_send_cut_off_by_a_crash_is_taken_up_within_a_minute() {
    let site = std::sync::Arc::new(Site::new(&[]).await);
    let mut server = site.serve().await;
    let user = server.sign_up().await;
    site.provider.answer_with(Answer::Hang);
    server
        .post("requestPasswordReset", "", json!({ "email": user.email }))
        .await
        .ok();
    site.mail(&user.email, "Reset").await;
    server.kill().await;

    site.provider.answer_with(Answer::text(200, ""));
    let app = TestApp::on(site, |_| {}).await;
    app.clock.advance(MINUTE - 2 * SECOND);
    app.reset_password(
        &app.site.mail(&user.email, "Reset").await.code(),
        "after the crash",
    )
    .await
    .ok();
}

#[tokio::test]
async fn a_slow_send_keeps_its_lease_and_so_is_not_made_twice() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.site.provider.answer_with(Answer::Hang);
    app.ask("requestPasswordReset", &user).await;
    for _ in 0..3 {
        app.clock.advance(30 * SECOND);
        let renewed = format!(
            "outbox WHERE attempts = 1 AND due_at = {}",
            (app.accounts.now() + 40 * SECOND).millis()
        );
        eventually("a renewal", async || {
            (app.count(&renewed).await == 1).then_some(())
        })
        .await;
    }
    assert!(app.site.provider.requests().is_empty());
}
