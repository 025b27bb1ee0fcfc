use crate::credentials::second_factors::authenticator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const FORWARDED_CHANGES: [&str; 12] = [
    "server.createAppPassword",
    "server.revokeAppPassword",
    "server.requestEmailConfirmation",
    "server.confirmEmail",
    "server.requestEmailUpdate",
    "server.updateEmail",
    "server.requestAccountDelete",
    "server.deactivateAccount",
    "server.getAccountInviteCodes",
    "identity.updateHandle",
    "identity.requestPlcOperationSignature",
    "identity.signPlcOperation",
];

async fn forward(app: &TestApp, host: &FakeHost, user: &User, method: &str) -> Reply {
    let token = host.service_token(
        &user.did,
        &format!("com.atproto.{method}"),
        app.accounts.now(),
    );
    match method.contains(".get") {
        true => app.get(method, &token).await,
        false => {
            app.post(method, &token, json!({ "name": pds_crypto::random::id() }))
                .await
        }
    }
}

#[tokio::test]
async fn after_a_reset_a_host_changes_nothing_until_the_ended_tokens_have_expired() {
    let app = TestApp::with(&[("PDS_ACCESS_TTL_SECONDS", "3600")]).await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    let owner: User = app.login(&user.did, PASSWORD).await.session().into();
    app.app_password(&owner, "made directly", false).await;

    // The ended token's last second, and then the life of the service token that it drew.
    for wait in [Duration::ZERO, HOUR + MINUTE] {
        app.pass(wait).await;
        for method in FORWARDED_CHANGES {
            let message = forward(&app, &host, &user, method)
                .await
                .fails(403, "Forbidden");
            assert!(
                message.ends_with(&format!("{}/account", app.accounts.config().public_url)),
                "{message}"
            );
        }
        forward(&app, &host, &user, "server.getSession").await.ok();
    }
    app.pass(MINUTE).await;
    forward(&app, &host, &user, "server.createAppPassword")
        .await
        .ok();
}

#[tokio::test]
async fn whatever_ends_a_main_password_session_pauses_forwarding_and_a_bots_logout_does_not() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    for way in [
        "bot",
        "logout",
        "revoke",
        "revokeAll",
        "rotate",
        "change",
        "operator",
        "takedown",
    ] {
        let user = app.sign_up().await;
        let other = app.login(&user.did, PASSWORD).await.session();
        let input = json!({
            "id": tokens::claims(&other.access)["sid"],
            "currentPassword": PASSWORD,
            "newPassword": "seven quiet lanterns",
        });
        let call = async |method: &str| {
            app.post(
                &format!("local.pdsauth.{method}"),
                &user.access,
                input.clone(),
            )
            .await
            .ok();
        };
        match way {
            "bot" => drop(
                app.call("deleteSession", &app.app_session(&user, true).await.refresh)
                    .await
                    .ok(),
            ),
            "logout" => drop(app.call("deleteSession", &other.refresh).await.ok()),
            "revoke" => call("session.revoke").await,
            "revokeAll" => call("session.revokeAll").await,
            "rotate" => call("account.rotateCredentials").await,
            "change" => call("account.changePassword").await,
            "operator" => drop(
                app.site
                    .cli(&format!("account revoke-sessions {} --yes", user.did))
                    .await
                    .ok(),
            ),
            _ => {
                app.set_takedown(&user, json!({ "applied": true }))
                    .await
                    .ok();
                app.set_takedown(&user, json!({ "applied": false }))
                    .await
                    .ok();
            }
        }
        let reply = forward(&app, &host, &user, "server.createAppPassword").await;
        assert_eq!(reply.status, if way == "bot" { 200 } else { 403 }, "{way}");
    }
}

#[tokio::test]
async fn a_reset_pauses_forwarding_even_if_the_intruder_has_just_logged_out() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let intruder = app.app_session(&user, true).await;
    app.call("deleteSession", &user.refresh).await.ok();
    app.pass(DAY).await;
    let intruder = app
        .call("refreshSession", &intruder.refresh)
        .await
        .session();
    app.call("deleteSession", &intruder.refresh).await.ok();
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    forward(&app, &host, &user, "server.revokeAppPassword")
        .await
        .fails(403, "Forbidden");
}

#[tokio::test]
async fn a_reset_voids_an_authenticator_that_was_only_begun() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let begun = app
        .post(
            "local.pdsauth.totp.begin",
            &user.access,
            json!({ "password": PASSWORD }),
        )
        .await
        .ok();
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    let owner = app.login(&user.did, PASSWORD).await.session();
    let code = authenticator(&begun.text("secret")).code_at(app.accounts.now());
    app.post(
        "local.pdsauth.totp.confirm",
        &owner.access,
        json!({ "code": code }),
    )
    .await
    .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn rotating_credentials_leaves_only_the_callers_session() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let neighbour = app.app_session(&app.sign_up().await, false).await;
    let app_password = app.app_password(&user, "a tool", false).await;
    let other = app.login(&user.did, PASSWORD).await.session();
    let browser = Browser::signed_in(&app, &user).await;
    let client = OAuthClient::development(&app, "atproto");
    let grant = client.sign_in(&user, "atproto").await;

    app.call("local.pdsauth.account.rotateCredentials", &user.access)
        .await
        .ok();
    app.login(&user.did, &app_password)
        .await
        .fails(401, "AuthenticationRequired");
    app.get("getSession", &other.access)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(browser.open("/account").await.status, 303);
    client.refresh(&grant).await.refused("invalid_grant");
    app.call("refreshSession", &user.refresh).await.ok();
    app.whoami(&neighbour.access).await;
}

#[tokio::test]
async fn the_two_factor_page_leads_to_a_form_that_ends_other_sessions_and_app_passwords() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.app_password(&user, "a tool", false).await;
    let browser = Browser::signed_in(&app, &user).await;
    assert!(
        browser
            .open("/account/two-factor")
            .await
            .html()
            .contains("sign them out")
    );
    browser
        .submit("/account/sessions", &[("do", "revoke-others")])
        .await;
    assert_eq!(
        (
            app.count("sessions").await,
            app.count("app_passwords").await
        ),
        (1, 1)
    );
    browser
        .submit(
            "/account/sessions",
            &[("do", "revoke-others"), ("revoke_app_passwords", "on")],
        )
        .await;
    assert_eq!(
        (
            app.count("sessions").await,
            app.count("app_passwords").await
        ),
        (1, 0)
    );
}

#[tokio::test]
async fn the_operator_revokes_one_accounts_app_passwords() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let tool = app.app_session(&user, false).await;
    let neighbour = app.app_session(&app.sign_up().await, false).await;
    let command = format!("account revoke-app-passwords {}", user.handle);
    app.site.cli(&command).await.fails_saying("--yes");
    assert_eq!(
        app.site.cli(&format!("{command} --yes")).await.ok(),
        "App passwords revoked: 1\n"
    );
    app.get("getSession", &tool.access)
        .await
        .fails(400, "ExpiredToken");
    app.whoami(&user.access).await;
    app.whoami(&neighbour.access).await;
}

#[tokio::test]
async fn the_operator_signs_everyone_out() {
    let app = TestApp::start().await;
    let first = app.sign_up().await;
    let tool = app.app_session(&app.sign_up().await, false).await;
    Browser::signed_in(&app, &first).await;
    app.site.cli("session end-all").await.fails_saying("--yes");
    assert_eq!(
        app.site.cli("session end-all --yes").await.ok(),
        "Sessions ended: 4\n"
    );
    for access in [&first.access, &tool.access] {
        app.get("getSession", access)
            .await
            .fails(400, "ExpiredToken");
    }
    app.login(&first.did, PASSWORD).await.ok();
}
