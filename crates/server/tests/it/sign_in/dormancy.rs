//! `PDS_DORMANT_DAYS`.

use crate::support::browser::Browser;
use crate::support::mock_http::Answer;
use crate::support::*;

const DORMANT: (&str, &str) = ("PDS_DORMANT_DAYS", "100");
const ABROAD: &str = "203.0.113.7";

async fn is_challenged(api: &Api, user: &User) -> bool {
    let reply = api.login(&user.did, PASSWORD).await;
    reply.status != 200 && reply.error() == "AuthFactorTokenRequired"
}

#[tokio::test]
async fn the_password_of_a_dormant_account_takes_a_mailed_code_from_an_unknown_place() {
    let app = TestApp::with(&[DORMANT]).await;
    let (user, at_home) = (app.confirmed_user().await, app.confirmed_user().await);
    let bots_password = app.app_password(&user, "a bot", false).await;
    let abroad = app.at(ABROAD);
    app.pass(100 * DAY).await;
    assert!(!is_challenged(&app, &at_home).await);
    abroad.login(&user.did, &bots_password).await.ok();

    assert!(is_challenged(&abroad, &user).await);
    let code = app.site.mail(&user.email, "sign-in code").await.code();
    let with = async |code: &str| {
        let input =
            json!({ "identifier": user.did, "password": PASSWORD, "authFactorToken": code });
        abroad.post("createSession", "", input).await
    };
    assert_ne!(with("AAAAA-AAAAA").await.status, 200);
    assert_eq!(with(&code).await.ok()["emailAuthFactor"], false);
    assert!(!is_challenged(&app.at("198.51.100.1"), &user).await);
}

#[tokio::test]
async fn the_sign_in_page_asks_for_it_too() {
    let app = TestApp::with(&[DORMANT]).await;
    let user = app.confirmed_user().await;
    app.pass(100 * DAY).await;
    let browser = Browser::new(&app.at(ABROAD));
    let asked = browser.sign_in(&user, &[]).await;
    let code = app.site.mail(&user.email, "sign-in code").await.code();
    let fields = [
        ("do", "code"),
        ("ticket", asked.hidden("ticket")),
        ("token", &code),
    ];
    assert_eq!(
        browser.submit("/account/sign-in", &fields).await.status,
        303
    );
}

#[tokio::test]
async fn a_refresh_counts_as_use_even_after_its_session_has_ended() {
    let app = TestApp::with(&[DORMANT]).await;
    let mut users = Vec::new();
    for _ in 0..3 {
        users.push(app.confirmed_user().await);
    }
    app.pass(50 * DAY).await;
    let mut sessions = Vec::new();
    for user in &users {
        sessions.push(app.call("refreshSession", &user.refresh).await.session());
    }
    app.call("deleteSession", &sessions[0].refresh).await.ok();
    app.pass(100 * DAY - SECOND).await;
    assert_eq!(app.count("sessions").await, 0);
    let abroad = app.at(ABROAD);
    assert!(!is_challenged(&abroad, &users[0]).await && !is_challenged(&abroad, &users[1]).await);
    app.pass(SECOND).await;
    assert!(is_challenged(&abroad, &users[2]).await);
}

#[tokio::test]
async fn it_locks_nobody_out_who_cannot_be_mailed() {
    let app = TestApp::with(&[DORMANT]).await;
    let unconfirmed = app.sign_up().await;
    let (bouncing, without_mailer) = (app.confirmed_user().await, app.confirmed_user().await);
    app.pass(100 * DAY).await;
    assert!(!is_challenged(&app.at(ABROAD), &unconfirmed).await);

    let console = app.second_node(&[("PDS_EMAIL_BACKEND", "console")]).await;
    console
        .at(ABROAD)
        .login(&without_mailer.did, PASSWORD)
        .await
        .ok();

    app.site
        .provider
        .answer_with(Answer::text(422, "no such mailbox"));
    app.at(ABROAD).login(&bouncing.did, PASSWORD).await.ok();
    let log = app.site.cli(&format!("audit {}", bouncing.did)).await.ok();
    assert!(log.contains("no code could be mailed"), "{log}");
}
