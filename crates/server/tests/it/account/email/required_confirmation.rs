//! `PDS_EMAIL_CONFIRMATION_REQUIRED`. The guard table says which methods a held account may call.

use crate::support::browser::Browser;
use crate::support::*;

const REQUIRED: (&str, &str) = ("PDS_EMAIL_CONFIRMATION_REQUIRED", "true");

async fn is_usable(api: &Api, user: &User) -> bool {
    api.get("listAppPasswords", &user.access).await.status == 200
}

#[tokio::test]
async fn a_corrected_address_gets_the_code_that_frees_the_account() {
    let app = TestApp::with(&[REQUIRED]).await;
    let user = app.sign_up().await;
    assert_eq!(
        tokens::claims(&user.access)["scope"],
        "com.atproto.signupQueued"
    );
    let activated =
        async || app.get("temp.checkSignupQueue", &user.access).await.ok()["activated"].clone();
    assert_eq!(activated().await, false);

    let first_code = app.site.mail(&user.email, "Confirm your").await.code();
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "right@example.com" }),
    )
    .await
    .ok();
    assert!(
        !app.site
            .mail(&user.email, "was changed")
            .await
            .has_undo_link()
    );
    let confirm = async |code| {
        app.post("confirmEmail", &user.access, json!({ "token": code }))
            .await
    };
    confirm(first_code).await.fails(400, "InvalidToken");
    confirm(
        app.site
            .mail("right@example.com", "Confirm your")
            .await
            .code(),
    )
    .await
    .ok();

    assert!(activated().await == true && is_usable(&app, &user).await);
    app.pass(8 * DAY).await;
    let session = app.call("refreshSession", &user.refresh).await.session();
    assert_eq!(
        tokens::claims(&session.access)["scope"],
        "com.atproto.access"
    );
}

#[tokio::test]
async fn only_a_held_account_is_removed_after_a_week_and_its_names_are_free_again() {
    let app = TestApp::with(&[REQUIRED]).await;
    let earlier = app.sign_up().await;
    app.site
        .database
        .execute("UPDATE accounts SET confirm_by = NULL")
        .await;
    app.site
        .cli_with_input("account create made.test made@example.com", PASSWORD)
        .await
        .ok();
    let held = app.sign_up().await;
    app.pass(7 * DAY - SECOND).await;
    app.login(&held.did, PASSWORD).await.ok();
    app.pass(SECOND).await;
    app.login(&held.did, PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.try_sign_up(json!({ "handle": held.handle, "email": held.email }))
        .await
        .ok();

    app.pass(DAY).await;
    for name in [&*earlier.did, "made.test"] {
        assert!(is_usable(&app, &app.login(name, PASSWORD).await.session().into()).await);
    }
}

#[tokio::test]
async fn turning_the_setting_off_frees_those_who_are_held() {
    let app = TestApp::with(&[REQUIRED]).await;
    let user = app.sign_up().await;
    assert!(!is_usable(&app, &user).await);
    let relaxed = app.second_node(&[(REQUIRED.0, "false")]).await;
    relaxed.pass(SECOND).await;
    assert!(is_usable(&relaxed, &user).await);
}

#[tokio::test]
async fn the_pages_lead_to_the_confirmation_and_then_on() {
    let app = TestApp::with(&[REQUIRED]).await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    for page in ["email", "status", "delete-account"] {
        assert_eq!(browser.open(&format!("/account/{page}")).await.status, 200);
    }
    let refused = browser
        .submit("/account/app-passwords", &[("name", "a bot")])
        .await;
    let step = refused.header("location");
    assert!(browser.open(step).await.shows("is deleted on"));
    let code = app.site.mail(&user.email, "Confirm your").await.code();
    let confirmed = browser.submit(step, &[("token", &code)]).await;
    assert_eq!(confirmed.header("location"), "/account/app-passwords");
    assert_eq!(app.count("app_passwords").await, 0);
}

#[tokio::test]
async fn a_database_is_not_opened_for_a_held_account() {
    let app = TestApp::with(&[REQUIRED]).await;
    app.site
        .cli("database create acme/open --accounts")
        .await
        .ok();
    let input = json!({ "namespaceSlug": "acme", "databaseSlug": "open", "email": "new@example.com", "password": PASSWORD });
    for route in ["/v1/signup", "/v1/login"] {
        assert_eq!(
            app.post(route, "", input.clone()).await.status,
            403,
            "{route}"
        );
    }
    app.site.mail("new@example.com", "Confirm your").await;
}
