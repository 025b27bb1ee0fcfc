use reqwest::Method;

use super::lifecycle::status;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

async fn leaver(app: &TestApp, delete_after: &str) -> User {
    let user = app.sign_up().await;
    app.post(
        "deactivateAccount",
        &user.access,
        json!({ "deleteAfter": delete_after }),
    )
    .await
    .ok();
    app.site.mail(&user.email, "will be deleted").await;
    user
}

#[tokio::test]
async fn delete_after_waits_at_least_thirty_days_and_warns_twice() {
    let app = TestApp::start().await;
    let hasty = leaver(&app, "2001-01-01T00:00:00Z").await;
    let patient = leaver(&app, &app.time_in(40 * DAY)).await;
    app.pass(HOUR).await;
    app.post(
        "deactivateAccount",
        &hasty.access,
        json!({ "deleteAfter": "2001-01-01T00:00:00Z" }),
    )
    .await
    .ok();

    app.pass(23 * DAY - HOUR - SECOND).await;
    app.site.outbox_drained().await;
    assert!(app.site.provider.take(|_| true).is_none());
    app.pass(SECOND).await;
    app.site.mail(&hasty.email, "will be deleted").await;
    app.pass(7 * DAY - SECOND).await;
    assert_eq!(status(&app, &hasty).await, "deactivated");
    app.pass(SECOND).await;
    assert_eq!(
        [status(&app, &hasty).await, status(&app, &patient).await],
        ["deleted", "deactivated"]
    );
    app.site.mail(&hasty.email, "was deleted").await;
}

#[tokio::test]
async fn an_outage_does_not_swallow_the_last_warning() {
    let app = TestApp::start().await;
    let user = leaver(&app, &app.time_in(30 * DAY)).await;
    app.pass(45 * DAY).await;
    let warning = app.site.mail(&user.email, "will be deleted").await;
    assert!(warning.text.contains(
        &pds_i18n::Language::ENGLISH.translate(&pds_i18n::date(app.accounts.now() + 7 * DAY))
    ));
    app.pass(7 * DAY - SECOND).await;
    assert_eq!(status(&app, &user).await, "deactivated");
    app.pass(SECOND).await;
    assert_eq!(status(&app, &user).await, "deleted");
}

#[tokio::test]
async fn reactivation_a_reset_or_any_login_cancels_the_deadline() {
    let app = TestApp::start().await;
    for way_back in ["reactivation", "reset", "login", "app password"] {
        let user = app.sign_up().await;
        let app_password = app.app_password(&user, "a tool", false).await;
        app.post(
            "deactivateAccount",
            &user.access,
            json!({ "deleteAfter": app.time_in(DAY) }),
        )
        .await
        .ok();
        app.login(&user.did, "a wrong guess")
            .await
            .fails(401, "AuthenticationRequired");
        assert_eq!(
            app.count("accounts WHERE delete_after IS NOT NULL").await,
            1
        );
        let reply = match way_back {
            "reactivation" => app.call("activateAccount", &user.access).await,
            "reset" => {
                app.reset_password(
                    &app.ask("requestPasswordReset", &user).await.code(),
                    PASSWORD,
                )
                .await
            }
            "login" => app.login(&user.did, PASSWORD).await,
            _ => app.login(&user.did, &app_password).await,
        };
        reply.ok();
        let pending = "accounts WHERE delete_after IS NOT NULL OR deletion_warning_at IS NOT NULL";
        assert_eq!(app.count(pending).await, 0, "{way_back}");
    }
}

#[tokio::test]
async fn an_app_or_a_host_deactivates_but_sets_no_deadline() {
    const METHOD: &str = "com.atproto.server.deactivateAccount";
    const SCOPE: &str = "atproto account:status?action=manage";
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let input = json!({ "deleteAfter": app.time_in(60 * DAY) });

    let client = OAuthClient::development(&app, SCOPE);
    let token = client
        .sign_in(&app.sign_up().await, SCOPE)
        .await
        .text("access_token");
    Reply::of(client.xrpc(Method::POST, METHOD, &token).json(&input))
        .await
        .ok();
    let forwarded = host.service_token(&app.sign_up().await.did, METHOD, app.accounts.now());
    app.post(METHOD, &forwarded, input).await.ok();

    assert_eq!(
        app.count("accounts WHERE status = 'deactivated' AND delete_after IS NULL")
            .await,
        2
    );
}
