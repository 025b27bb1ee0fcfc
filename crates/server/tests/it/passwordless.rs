//! Accounts that have turned their password off, or never had one.

use crate::second_factors::enrol;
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

fn codes_on(page: &Reply) -> Vec<String> {
    let shown = page.html().split("<code>").skip(1);
    shown
        .map(|rest| rest.split('<').next().unwrap().to_owned())
        .collect()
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
        codes: codes_on(&page),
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

#[tokio::test]
async fn an_undo_link_takes_a_recovery_code_unless_those_have_been_replaced() {
    let app = TestApp::start().await;
    for are_replaced in [false, true] {
        let Owner {
            user,
            mut passkey,
            browser,
            codes,
        } = turn_password_off(&app, app.sign_up().await).await;
        app.site.take_all_mail(&user.email).await;
        let access = passkey.log_in(&app).await.session().access;
        Authenticator::new(&app).register(&app, &access).await.ok();
        let token = app
            .site
            .mail(&user.email, "passkey was added")
            .await
            .token();
        if are_replaced {
            assert_eq!(
                codes_on(&passkey.submit(&browser, PAGE, &[("do", "renew")]).await).len(),
                10
            );
        } else {
            assert_eq!(
                crate::undo::undo(&app, &token, NEW_PASSWORD).await.status,
                400
            );
        }
        let code = if are_replaced { "" } else { &codes[0] };
        let fields = [
            ("token", &*token),
            ("new_password", NEW_PASSWORD),
            ("recovery_code", code),
        ];
        assert_eq!(
            Browser::new(&app)
                .submit("/account/undo", &fields)
                .await
                .status,
            303
        );
    }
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
    assert_eq!(codes_on(&browser.submit(page, &fields).await).len(), 10);
    assert_eq!(passkey.log_in(&app).await.ok()["handle"], "newcomer.test");
    app.login("newcomer.test", "")
        .await
        .fails(401, "AuthenticationRequired");

    passkey
        .answer_page(&browser.submit(page, &fields).await)
        .unwrap();
    assert_ne!(passkey.user_handle, first_user);
}
