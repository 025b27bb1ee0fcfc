//! Accounts that have turned their password off, or never had one.

use crate::account::recovery::undo::{undo, undo_page, undo_with_code};
use crate::credentials::second_factors::{authenticator, enrol};
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::*;

const NEW_PASSWORD: &str = "seven quiet lanterns";
const PAGE: &str = "/account/password";

struct Owner {
    user: User,
    passkey: Authenticator,
    browser: Browser,
    codes: Vec<String>,
}

async fn turn_password_off(app: &TestApp, user: User) -> Owner {
    let mut passkey = Authenticator::registered(app, &user).await;
    let browser = Browser::new(app);
    passkey.submit(&browser, "/account/sign-in", &[]).await;
    let page = passkey.submit(&browser, PAGE, &[("do", "turn-off")]).await;
    assert!(page.status < 400);
    Owner {
        user,
        passkey,
        browser,
        codes: page.literals(),
    }
}

async fn reset(app: &TestApp, token: &str, recovery_code: Option<&str>) -> Reply {
    let input = json!({ "token": token, "password": NEW_PASSWORD, "recoveryCode": recovery_code });
    app.post("resetPassword", "", input).await
}

#[tokio::test]
async fn the_password_stops_working_and_the_last_way_in_stays() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let bot = app.app_password(&user, "a bot", false).await;
    let without_passkey = Browser::signed_in(&app, &user).await;
    let refused = without_passkey
        .submit(PAGE, &[("do", "turn-off"), ("password", PASSWORD)])
        .await;
    assert!(refused.shows("must have a passkey"));

    let Owner {
        user,
        passkey,
        browser,
        ..
    } = turn_password_off(&app, user).await;
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
    app.login(&user.did, &bot).await.ok();
    assert!(
        !browser
            .open("/account/two-factor")
            .await
            .shows("type=\"password\"")
    );

    let access = passkey.log_in(&app).await.session().access;
    let remove = async || {
        app.post(
            "local.pdsauth.passkey.remove",
            &access,
            json!({ "id": passkey.id() }),
        )
        .await
    };
    remove().await.fails(400, "InvalidRequest");
    let mut second = Authenticator::new(&app);
    second.register(&app, &access).await.ok();
    remove().await.ok();
    second.submit(&browser, "/account/sign-in", &[]).await;

    app.pass(15 * MINUTE).await;
    app.post(
        "local.pdsauth.passkey.beginRegistration",
        &access,
        json!({}),
    )
    .await
    .fails(403, "ReauthenticationRequired");
    let by_cookie_alone = [
        ("do", "change"),
        ("password", ""),
        ("new_password", NEW_PASSWORD),
    ];
    assert_eq!(browser.submit(PAGE, &by_cookie_alone).await.status, 401);
}

#[tokio::test]
async fn getting_back_in_takes_the_inbox_and_a_recovery_code() {
    let app = TestApp::start().await;
    let Owner {
        user,
        passkey,
        codes,
        ..
    } = turn_password_off(&app, app.sign_up().await).await;
    assert_eq!(codes.len(), 10);
    let mail = app.ask("requestPasswordReset", &user).await;
    reset(&app, &mail.code(), None)
        .await
        .fails(400, "TokenRequired");
    reset(&app, &mail.code(), Some("AAAAA-AAAAA"))
        .await
        .fails(400, "InvalidToken");
    reset(&app, "AAAAA-AAAAA", Some(&codes[0]))
        .await
        .fails(400, "InvalidToken");

    let browser = Browser::new(&app);
    assert!(browser.open(&mail.path()).await.shows("Recovery code"));
    let code = mail.code();
    let mut fields = vec![
        ("do", "reset"),
        ("token", &*code),
        ("new_password", NEW_PASSWORD),
    ];
    assert!(
        browser
            .submit("/account/reset-password", &fields)
            .await
            .shows("Recovery code")
    );
    fields.push(("recovery_code", &codes[0]));
    assert_eq!(
        browser
            .submit("/account/reset-password", &fields)
            .await
            .status,
        303
    );

    app.login(&user.did, NEW_PASSWORD).await.ok();
    assert_eq!(passkey.log_in(&app).await.status, 401);
    assert_eq!(app.count("recovery_codes").await, 0);
}

/// One who turned the password off long ago, and whose passkey has just been used to sign in.
async fn settled_owner(app: &TestApp) -> Owner {
    let mut owner = turn_password_off(app, app.confirmed_user().await).await;
    app.pass(7 * DAY).await;
    app.site.take_all_mail(&owner.user.email).await;
    owner.user = owner.passkey.log_in(app).await.session().into();
    owner
}

#[tokio::test]
async fn a_link_takes_one_of_the_owners_recovery_codes_even_after_they_were_replaced() {
    let app = TestApp::start().await;
    let Owner {
        user,
        mut passkey,
        browser,
        codes,
    } = settled_owner(&app).await;
    let renewed = passkey.submit(&browser, PAGE, &[("do", "renew")]).await;
    assert_eq!(renewed.literals().len(), 10);
    let token = app.site.mail(&user.email, "Two-factor").await.token();

    for code in ["", "AAAAA-AAAAA"] {
        assert_eq!(
            undo_with_code(&app, &token, NEW_PASSWORD, code)
                .await
                .status,
            400
        );
    }
    assert_eq!(
        undo_with_code(&app, &token, NEW_PASSWORD, &codes[0])
            .await
            .status,
        303
    );
    app.login(&user.did, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_link_takes_no_code_if_the_password_was_on_before_the_oldest_change() {
    let app = TestApp::start().await;
    let Owner {
        user,
        mut passkey,
        browser,
        ..
    } = turn_password_off(&app, app.sign_up().await).await;
    passkey.submit(&browser, PAGE, &[("do", "renew")]).await;
    let newest = app.site.take_all_mail(&user.email).await.pop().unwrap();
    assert_eq!(undo(&app, &newest.token(), NEW_PASSWORD).await.status, 303);
}

async fn enrol_by_passkey_session(app: &TestApp, user: &User) {
    let input = json!({ "password": "" });
    let begun = app
        .post("local.pdsauth.totp.begin", &user.access, input)
        .await
        .ok();
    let code = authenticator(&begun.text("secret")).code_at(app.accounts.now());
    let input = json!({ "code": code });
    app.post("local.pdsauth.totp.confirm", &user.access, input)
        .await
        .ok();
}

#[tokio::test]
async fn an_inbox_alone_does_not_remove_the_authenticator_of_a_passwordless_account() {
    let app = TestApp::start().await;
    let Owner {
        user,
        browser,
        codes,
        ..
    } = settled_owner(&app).await;
    assert!(
        browser
            .open("/account/two-factor")
            .await
            .shows("will stop working")
    );
    enrol_by_passkey_session(&app, &user).await;
    let notice = app.site.mail(&user.email, "Two-factor").await;
    assert!(notice.text.contains("old ones no longer work"));

    let token = notice.token();
    assert!(undo_page(&app, &token).await.shows("stays on"));
    let partly = undo(&app, &token, NEW_PASSWORD).await;
    assert!(partly.header("location").ends_with("undone-but-app"));
    app.login(&user.did, NEW_PASSWORD)
        .await
        .fails(401, "AuthFactorTokenRequired");
    assert_eq!(
        undo_with_code(&app, &token, NEW_PASSWORD, &codes[0])
            .await
            .status,
        303
    );
    app.login(&user.did, NEW_PASSWORD).await.ok();
    assert_eq!(undo_page(&app, &token).await.status, 400);
}

#[tokio::test]
async fn the_reset_page_asks_for_the_code_that_removes_an_intruders_authenticator() {
    let app = TestApp::start().await;
    let Owner { user, codes, .. } = settled_owner(&app).await;
    enrol_by_passkey_session(&app, &user).await;
    let input = json!({ "currentPassword": "", "newPassword": PASSWORD });
    app.post("local.pdsauth.account.changePassword", &user.access, input)
        .await
        .ok();
    app.site.take_all_mail(&user.email).await;

    let mail = app.ask("requestPasswordReset", &user).await;
    let browser = Browser::new(&app);
    assert!(browser.open(&mail.path()).await.shows("stays on"));
    let fields = [
        ("token", &*mail.token()),
        ("recovery_code", &codes[0]),
        ("new_password", NEW_PASSWORD),
        ("undo_changes", "on"),
    ];
    browser.submit("/account/reset-password", &fields).await;
    app.login(&user.did, NEW_PASSWORD).await.ok();
}

#[tokio::test]
async fn only_guesses_from_the_same_inbox_can_hold_up_a_reset() {
    let app = TestApp::start().await;
    let Owner { user, codes, .. } = settled_owner(&app).await;
    app.post(
        "local.pdsauth.totp.begin",
        &user.access,
        json!({ "password": "" }),
    )
    .await
    .ok();
    let guess = async || {
        app.post(
            "local.pdsauth.totp.confirm",
            &user.access,
            json!({ "code": "wrong" }),
        )
        .await
    };
    while guess().await.status != 429 {}

    let token = app.ask("requestPasswordReset", &user).await.token();
    for _ in 0..10 {
        reset(&app, &token, Some("AAAAA-AAAAA"))
            .await
            .fails(400, "InvalidToken");
    }
    reset(&app, &token, Some(&codes[0]))
        .await
        .fails(429, "RateLimitExceeded");
    app.pass(15 * MINUTE).await;
    reset(&app, &token, Some(&codes[0])).await.ok();
}

#[tokio::test]
async fn a_passkey_alone_cannot_replace_the_codes_of_an_authenticator_app() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (_, app_codes) = enrol(&app, &user).await;
    let Owner {
        user,
        mut passkey,
        browser,
        codes,
    } = turn_password_off(&app, user).await;
    assert!(codes.is_empty());
    assert_eq!(
        passkey
            .submit(&browser, PAGE, &[("do", "renew")])
            .await
            .status,
        400
    );

    // They outlive the app, as the account still needs them.
    app.site
        .cli(&format!("account remove-second-factors {} --yes", user.did))
        .await
        .ok();
    let token = app.ask("requestPasswordReset", &user).await.code();
    reset(&app, &token, Some(&app_codes[0])).await.ok();
}

#[tokio::test]
async fn a_refused_sign_up_reuses_its_user_handle_and_a_finished_one_does_not() {
    let app = TestApp::start().await;
    let taken = app.sign_up().await;
    let browser = Browser::new(&app);
    let mut passkey = Authenticator::new(&app);
    let page = "/account/sign-up";
    let refused = passkey
        .submit(
            &browser,
            page,
            &[("handle", &taken.handle), ("email", "new@example.com")],
        )
        .await;
    let first_user = passkey.user_handle.clone();

    let [ticket, credential] = passkey.answer_page(&refused).unwrap();
    assert_eq!(passkey.user_handle, first_user);
    let fields = [
        ("handle", "newcomer"),
        ("email", "new@example.com"),
        ("passkey_ticket", &ticket),
        ("passkey", &credential),
    ];
    assert_eq!(browser.submit(page, &fields).await.literals().len(), 10);
    assert_eq!(passkey.log_in(&app).await.ok()["handle"], "newcomer.test");
    app.login("newcomer.test", "")
        .await
        .fails(401, "AuthenticationRequired");

    passkey
        .answer_page(&browser.submit(page, &fields).await)
        .unwrap();
    assert_ne!(passkey.user_handle, first_user);
}
