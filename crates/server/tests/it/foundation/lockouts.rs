//! Nothing that an app, a thief or a guesser does keeps the owner out.

use reqwest::Method;

use super::limits::{admitted, impossible, limited};
use crate::credentials::second_factors::{enrol, login_with};
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

#[tokio::test]
async fn apps_share_a_budget_for_mail_and_handle_changes_that_is_not_the_owners() {
    const SCOPE: &str = "atproto identity:*";
    let app = limited().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let tool = app.app_session(&user, true).await;
    let client = OAuthClient::development(&app, SCOPE);
    let grant = client.sign_in(&user, SCOPE).await.text("access_token");
    let input = json!({ "handle": user.handle });

    for (method, oauth_method, limit) in [
        (
            "com.atproto.server.requestAccountDelete",
            "com.atproto.identity.requestPlcOperationSignature",
            5,
        ),
        (
            "com.atproto.identity.updateHandle",
            "com.atproto.identity.updateHandle",
            10,
        ),
    ] {
        let by_apps = async |n| match n % 3 {
            0 => app.post(method, &tool.access, input.clone()).await,
            1 => {
                app.post(
                    method,
                    &host.service_token(&user.did, method, app.accounts.now()),
                    input.clone(),
                )
                .await
            }
            _ => Reply::of(client.xrpc(Method::POST, oauth_method, &grant).json(&input)).await,
        };
        assert_eq!(admitted(15, by_apps).await, limit, "{method}");
        assert_eq!(
            admitted(15, async |_| app
                .post(method, &user.access, input.clone())
                .await)
            .await,
            limit
        );
    }
}

#[tokio::test]
async fn a_stolen_token_that_uses_up_the_mail_does_not_stop_sign_in_codes() {
    let app = limited().await;
    let user = app.confirmed_user().await;
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": user.email, "emailAuthFactor": true }),
    )
    .await
    .ok();
    assert_eq!(
        admitted(6, async |_| app
            .call("requestAccountDelete", &user.access)
            .await)
        .await,
        4
    );
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthFactorTokenRequired");
    login_with(
        &app,
        &user,
        &app.site.mail(&user.email, "sign-in code").await.code(),
    )
    .await
    .ok();
}

#[tokio::test]
async fn each_credential_has_its_own_general_limit_and_none_blocks_a_refresh() {
    let app = limited().await;
    let user = app.sign_up().await;
    let password = app.app_password(&user, "greedy", false).await;
    let greedy = [
        app.login(&user.did, &password).await.session(),
        app.login(&user.did, &password).await.session(),
    ];
    let other_tool = app.app_session(&user, false).await;
    assert_eq!(
        admitted(3010, async |n| app
            .get("getSession", &greedy[n % 2].access)
            .await)
        .await,
        3000
    );
    app.whoami(&other_tool.access).await;
    app.call("refreshSession", &greedy[0].refresh).await.ok();

    // Two app passwords were made with it.
    assert_eq!(
        admitted(3010, async |_| app.get("getSession", &user.access).await).await,
        2998
    );
    app.call("refreshSession", &user.refresh).await.ok();
    let client = OAuthClient::development(&app, "atproto");
    client
        .whoami(&client.sign_in(&user, "atproto").await)
        .await
        .ok();
    Browser::signed_in(&app, &user)
        .await
        .open("/account/sessions")
        .await
        .ok();
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    app.whoami(&app.login(&user.did, PASSWORD).await.session().access)
        .await;
}

#[tokio::test]
async fn guesses_from_many_addresses_slow_unknown_addresses_and_not_the_owners() {
    let app = limited().await;
    let [home, office, cafe, server] = [1, 2, 3, 4].map(|n| app.at(&format!("203.0.113.{n}")));
    let user = home.sign_up().await;
    office.login(&user.email, PASSWORD).await.ok();
    let app_password = app.app_password(&user, "a tool", false).await;
    for name in [&user.handle, "nobody.test"] {
        let guess = async |n| {
            app.at(&format!("198.51.100.{n}"))
                .login(name, &impossible())
                .await
        };
        assert_eq!(admitted(110, guess).await, 100);
    }
    for known in [&home, &office] {
        known.login(&user.handle, PASSWORD).await.ok();
    }
    server.login(&user.handle, &app_password).await.ok();
    for unknown in [&cafe, &server] {
        unknown
            .login(&user.handle, PASSWORD)
            .await
            .fails(429, "RateLimitExceeded");
    }
    // Otherwise the limit would show that the two names belong together.
    app.at("198.51.100.1")
        .login(&user.email, &impossible())
        .await
        .fails(401, "AuthenticationRequired");

    cafe.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    cafe.login(&user.handle, PASSWORD).await.ok();
    app.pass(10 * MINUTE).await;
    server.login(&user.handle, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_bot_at_the_owners_address_does_not_use_up_the_owners_logins() {
    let app = limited().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", false).await;
    assert_eq!(
        admitted(31, async |_| app.login(&user.did, &app_password).await).await,
        30
    );
    app.login(&user.did, PASSWORD).await.ok();
}

#[tokio::test]
async fn guessing_the_second_factor_tightens_warns_the_owner_and_ends_with_a_reset() {
    // Limits are off here, as they are for a bypass address.
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (totp, recovery_codes) = enrol(&app, &user).await;
    let guesses_taken = async || {
        let wrong = totp.code_at(app.accounts.now() + HOUR);
        admitted(11, async |_| login_with(&app, &user, &wrong).await).await
    };
    let rounds = [
        (15 * MINUTE, 10),
        (15 * MINUTE, 10),
        (15 * MINUTE, 0),
        (DAY, 10),
        (HOUR, 10),
        (DAY, 0),
    ];
    for (wait, expected) in rounds
        .into_iter()
        .chain([(5 * DAY, 10), (HOUR, 10), (7 * DAY, 0)])
    {
        app.pass(wait).await;
        assert_eq!(guesses_taken().await, expected);
        app.site.outbox_drained().await;
    }
    let is_warning =
        |request: &mock_http::Request| request.json().text("subject").contains("guessing");
    assert_eq!(
        std::iter::from_fn(|| app.site.provider.take(is_warning)).count(),
        3
    );
    login_with(&app, &user, &recovery_codes[0]).await.ok();

    // A second reset so soon earns whoever has the inbox no more guesses.
    for expected in [10, 0] {
        app.reset_password(
            &app.ask("requestPasswordReset", &user).await.code(),
            PASSWORD,
        )
        .await
        .ok();
        assert_eq!(guesses_taken().await, expected);
    }
}

#[tokio::test]
async fn a_thief_with_the_password_cannot_leave_the_owner_without_a_reset_code_or_mail() {
    let app = limited().await;
    let user = app.sign_up().await;
    let request_reset = async |_| {
        app.post("requestPasswordReset", "", json!({ "email": user.email }))
            .await
    };
    admitted(6, request_reset).await;
    admitted(6, async |_| {
        app.call("requestAccountDelete", &user.access).await
    })
    .await;
    app.site.outbox_drained().await;
    while app.site.provider.take(|_| true).is_some() {}
    let change = json!({ "currentPassword": PASSWORD, "newPassword": "the thief's own" });
    app.post("local.pdsauth.account.changePassword", &user.access, change)
        .await
        .ok();

    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    app.call(
        "requestEmailConfirmation",
        &app.login(&user.did, PASSWORD).await.session().access,
    )
    .await
    .ok();
}
