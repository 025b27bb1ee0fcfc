//! Nothing outlives the session or the credential that it came from.

use super::second_factors::enrol;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::host::{self, FakeHost};
use crate::support::oauth::OAuthClient;
use crate::support::openid::RelyingParty;
use crate::support::*;

const NEW_PASSWORD: &str = "seven quiet lanterns";
const UPLOAD: &str = "com.atproto.repo.uploadBlob";

async fn with_database() -> TestApp {
    let app = TestApp::start().await;
    app.site
        .cli("database create acme/tasks --accounts")
        .await
        .ok();
    app
}

async fn database_token(app: &TestApp, route: &str, auth: &str, user: &User) -> String {
    let input = json!({
        "namespaceSlug": "acme",
        "databaseSlug": "tasks",
        "email": user.email,
        "password": PASSWORD,
    });
    app.post(route, auth, input).await.ok()["data"].text("token")
}

async fn is_current(app: &TestApp, token: &str) -> bool {
    app.get("/v1/sessions/current", token).await.status == 200
}

async fn take_down_and_lift(app: &TestApp, user: &User) {
    for applied in [true, false] {
        app.set_takedown(user, json!({ "applied": applied }))
            .await
            .ok();
    }
}

#[tokio::test]
async fn a_database_token_ends_with_its_session_and_with_no_other() {
    let app = with_database().await;
    let user = app.sign_up().await;
    let other = app.login(&user.did, PASSWORD).await.session();
    let kept = database_token(&app, "/v1/sessions", &user.access, &user).await;
    let ended = database_token(&app, "/v1/sessions", &other.access, &user).await;
    let own_login = database_token(&app, "/v1/login", "", &user).await;

    app.call("deleteSession", &other.refresh).await.ok();
    assert!(!is_current(&app, &ended).await);
    assert!(is_current(&app, &own_login).await);

    let listed = app.get("local.pdsauth.session.list", &user.access).await;
    let mut listed = listed.ok()["sessions"].as_array().unwrap().clone();
    listed.retain(|session| session["kind"] == "database");
    let id = json!({ "id": listed[0]["id"] });
    app.post("local.pdsauth.session.revoke", &user.access, id)
        .await
        .ok();
    assert!(!is_current(&app, &own_login).await);
    assert!(is_current(&app, &kept).await);
}

#[tokio::test]
async fn a_database_token_stays_ended_when_a_takedown_is_lifted() {
    let app = with_database().await;
    let user = app.sign_up().await;
    let tokens = [
        database_token(&app, "/v1/sessions", &user.access, &user).await,
        database_token(&app, "/v1/login", "", &user).await,
    ];
    take_down_and_lift(&app, &user).await;
    for token in tokens {
        assert!(!is_current(&app, &token).await);
    }
    let token = database_token(&app, "/v1/login", "", &user).await;
    assert!(is_current(&app, &token).await);

    app.pass(8 * DAY).await;
    assert_eq!(app.count("sessions").await, 0);
}

#[tokio::test]
async fn an_upload_token_is_refused_once_anything_that_could_have_asked_for_it_is_revoked() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    for event in ["reset", "takedown", "session", "app password", "others"] {
        let user = app.sign_up().await;
        let leaked = app.login(&user.did, PASSWORD).await.session();
        app.app_password(&user, "a bot", false).await;
        let token = host.service_token(&user.did, UPLOAD, app.accounts.now());
        app.call("repo.uploadBlob", &token).await.ok();
        host.seen("uploadBlob");

        let as_owner = async |method, input| app.post(method, &user.access, input).await.ok();
        match event {
            "reset" => {
                let code = app.ask("requestPasswordReset", &user).await.code();
                app.reset_password(&code, NEW_PASSWORD).await.ok();
            }
            "takedown" => take_down_and_lift(&app, &user).await,
            "session" => {
                let id = tokens::claims(&leaked.access)["sid"].take();
                as_owner("local.pdsauth.session.revoke", json!({ "id": id })).await;
            }
            "app password" => {
                as_owner("revokeAppPassword", json!({ "name": "a bot" })).await;
            }
            _ => {
                as_owner("local.pdsauth.account.rotateCredentials", json!({})).await;
            }
        }
        for spelling in ["repo.uploadBlob", "repo.UPLOADBLOB"] {
            let status = app.call(spelling, &token).await.status;
            assert!((400..500).contains(&status), "{event}: {status}");
        }
        assert!(host.calls("uploadBlob").is_empty(), "{event}");

        app.pass(SECOND).await;
        let later = host.service_token(&user.did, UPLOAD, app.accounts.now());
        app.call("repo.uploadBlob", &later).await.ok();
        host.seen("uploadBlob");
    }
}

#[tokio::test]
async fn an_upload_token_needs_an_account_that_may_upload() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let upload = async |key| {
        app.pass(SECOND).await;
        let token = host::service_token(key, &user.did, UPLOAD, app.accounts.now());
        app.call("repo.uploadBlob", &token).await
    };
    let strangers = pds_crypto::SigningKey::generate();
    upload(&strangers).await.fails(401, "InvalidToken");

    // A bot's logout is no revocation, and one that is moving in is deactivated.
    let earlier = host.service_token(&user.did, UPLOAD, app.accounts.now());
    let bot = app.app_session(&user, false).await;
    app.call("deleteSession", &bot.refresh).await.ok();
    app.post("deactivateAccount", &user.access, json!({}))
        .await
        .ok();
    app.call("repo.uploadBlob", &earlier).await.ok();

    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    upload(&host.key).await.fails(403, "AccountTakedown");
}

#[tokio::test]
async fn removing_a_passkey_ends_what_it_opened_and_what_was_approved_there() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let mut lost = Authenticator::registered(&app, &user).await;
    let kept = Authenticator::registered(&app, &user).await;
    let by_lost = lost.log_in(&app).await.session();
    let by_kept = kept.log_in(&app).await.session();

    let browser = Browser::new(&app);
    lost.submit(&browser, "/account/sign-in", &[]).await;
    // Giving the password replaces the session, and must not make it forget the passkey.
    app.pass(15 * MINUTE).await;
    let before = browser.cookie("session");
    let proof = [("do", "prove"), ("password_again", PASSWORD)];
    browser.submit("/account/passkeys", &proof).await;
    assert_ne!(browser.cookie("session"), before);
    let client = OAuthClient::development(&app, "atproto");
    let approved = client.approved(&browser, json!({})).await;
    let granted = client.redeem(&approved, json!({})).await.ok();
    let wiki = RelyingParty::create(&app, "wiki").await;
    let login = wiki.tokens(&browser, json!({})).await;

    let remover = lost.log_in(&app).await.session();
    let id = json!({ "id": lost.id() });
    app.post("local.pdsauth.passkey.remove", &remover.access, id)
        .await
        .ok();
    assert_ne!(app.get("getSession", &by_lost.access).await.status, 200);
    assert_ne!(browser.open("/account").await.status, 200);
    client.refresh(&granted).await.refused("invalid_grant");
    wiki.assert_ended(&login).await;
    for access in [&user.access, &by_kept.access, &remover.access] {
        app.whoami(access).await;
    }
}

#[tokio::test]
async fn the_operators_reset_says_what_it_ends_and_can_revoke_app_passwords() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let passkey = Authenticator::registered(&app, &user).await;
    let bot = app.app_password(&user, "a bot", false).await;
    app.site
        .cli("account reset-password --help")
        .await
        .ok()
        .find("remove every passkey")
        .unwrap();

    for (flag, status) in [("", 200), (" --revoke-app-passwords", 401)] {
        let command = format!("account reset-password {} --yes{flag}", user.did);
        app.site.cli_with_input(&command, NEW_PASSWORD).await.ok();
        assert_eq!(passkey.log_in(&app).await.status, 401);
        assert_eq!(app.login(&user.did, &bot).await.status, status);
    }
}

/// A new table with an account's rows must be emptied by a deletion, or be named here.
#[tokio::test]
async fn a_deletion_leaves_only_the_public_record() {
    const OUTLIVE_AN_ACCOUNT: [&str; 4] = ["audit_log", "kept_handles", "outbox", "plc_operations"];
    let app = with_database().await;
    let user = app.confirmed_user().await;
    Authenticator::registered(&app, &user).await;
    app.app_session(&user, true).await;
    app.ask("requestPasswordReset", &user).await;
    database_token(&app, "/v1/login", "", &user).await;
    app.site
        .cli(&format!("group add staff {}", user.did))
        .await
        .ok();
    enrol(&app, &user).await;
    app.delete(&user).await;

    for (table, columns) in app.site.database.columns().await {
        if columns.contains(&"account_id".into()) && !OUTLIVE_AN_ACCOUNT.contains(&&*table) {
            assert_eq!(app.count(&table).await, 0, "{table}");
        }
    }
}
