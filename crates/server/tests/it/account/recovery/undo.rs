//! The "this was not me" link.

use crate::credentials::second_factors::{enrol, login_with};
use crate::support::browser::Browser;
use crate::support::*;

pub const RECOVERED: &str = "seven quiet lanterns";
pub const THIEF: &str = "thief@example.com";

pub async fn undo(app: &TestApp, token: &str, new_password: &str) -> Reply {
    undo_with_code(app, token, new_password, "").await
}

pub async fn undo_with_code(app: &TestApp, token: &str, new_password: &str, code: &str) -> Reply {
    let fields = [
        ("do", "undo"),
        ("token", token),
        ("new_password", new_password),
        ("recovery_code", code),
    ];
    Browser::new(app)
        .submit(&format!("/account/undo?token={token}"), &fields)
        .await
}

pub async fn undo_page(app: &TestApp, token: &str) -> Reply {
    let path = format!("/account/undo?token={token}");
    Browser::new(app).open(&path).await
}

/// Lets the links expire, so that what the user has done so far is no longer recent.
pub async fn a_week_later(app: &TestApp, user: User) -> User {
    app.pass(7 * DAY).await;
    app.site.take_all_mail(&user.email).await;
    app.call("refreshSession", &user.refresh)
        .await
        .session()
        .into()
}

/// Changes the address as someone who has the password and not the inbox. Returns the mail to the
/// old one.
pub async fn replace_inbox(app: &TestApp, user: &User, email: &str) -> (User, Mail) {
    app.post(
        "requestEmailUpdate",
        &user.access,
        json!({ "email": email }),
    )
    .await
    .ok();
    let token = app.site.mail(email, "Change your").await.code();
    app.post("updateEmail", &user.access, json!({ "token": token }))
        .await
        .ok();
    let notice = app
        .site
        .mail(&user.email, "email address was changed")
        .await;
    (
        User {
            email: email.to_owned(),
            ..user.clone()
        },
        notice,
    )
}

#[tokio::test]
async fn a_notice_offers_the_link_first_and_a_reset_only_where_that_would_help() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (_, of_address) = replace_inbox(&app, &user, THIEF).await;
    assert!(!of_address.text.contains("forgot-password"));

    let user = app.confirmed_user().await;
    enrol(&app, &user).await;
    let of_factor = app.site.mail(&user.email, "Two-factor").await;
    let (before, _) = of_factor.text.split_once("forgot-password").unwrap();
    assert!(before.contains("/account/undo?") && before.contains("After that time"));
}

#[tokio::test]
async fn the_link_removes_an_intruders_authenticator_and_all_else_that_they_hold() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let app_password = app.app_password(&user, "left behind", true).await;
    enrol(&app, &user).await;
    let token = app.site.mail(&user.email, "Two-factor").await.token();
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthFactorTokenRequired");

    let page = undo_page(&app, &token).await;
    assert!(
        page.html().contains("Remove the new authenticator") && !page.html().contains("back to")
    );
    assert!(!app.site.database.dump().await.contains(&token));
    assert_eq!(undo(&app, &token, "short").await.status, 400);
    assert_eq!(undo(&app, &token, RECOVERED).await.status, 303);
    assert_eq!(
        app.login(&user.did, RECOVERED).await.ok()["emailConfirmed"],
        true
    );
    for stolen in [PASSWORD, &app_password] {
        app.login(&user.did, stolen)
            .await
            .fails(401, "AuthenticationRequired");
    }
    assert_eq!(undo(&app, &token, PASSWORD).await.status, 400);
}

#[tokio::test]
async fn the_old_address_takes_the_account_back_whatever_the_intruder_did_next() {
    let app = TestApp::start().await;
    let owner = app.confirmed_user().await;
    let (thief, notice) = replace_inbox(&app, &owner, THIEF).await;
    app.try_sign_up(json!({ "email": owner.email }))
        .await
        .fails(409, "EmailNotAvailable");
    let accomplice = app.sign_up().await;
    app.post(
        "updateEmail",
        &accomplice.access,
        json!({ "email": owner.email }),
    )
    .await
    .fails(409, "EmailNotAvailable");
    enrol(&app, &thief).await;
    let factor_notice = app.site.mail(THIEF, "Two-factor").await;
    let (thief, second_notice) = replace_inbox(&app, &thief, "second@example.com").await;
    for method in [
        "requestAccountDelete",
        "identity.requestPlcOperationSignature",
    ] {
        app.call(method, &thief.access)
            .await
            .fails(403, "Forbidden");
    }
    app.reset_password(
        &app.ask("requestPasswordReset", &thief).await.code(),
        "the thief's own",
    )
    .await
    .ok();

    app.pass(7 * DAY - 3 * MINUTE).await;
    let pending_reset = app.ask("requestPasswordReset", &thief).await.token();
    assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 303);
    app.reset_password(&pending_reset, "the thief's own")
        .await
        .fails(400, "InvalidToken");
    for theirs in [factor_notice, second_notice] {
        assert_eq!(undo(&app, &theirs.token(), PASSWORD).await.status, 400);
    }
    let back = app.login(&owner.email, RECOVERED).await.session();
    assert_eq!(back.body["emailConfirmed"], true);
    app.site.mail(&thief.email, "changed back").await;
    app.call("requestAccountDelete", &back.access).await.ok();
}

#[tokio::test]
async fn the_link_leaves_an_earlier_authenticator_in_force() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (totp, codes) = enrol(&app, &user).await;
    app.pass(7 * DAY).await;
    let user: User = login_with(&app, &user, &codes[0]).await.session().into();
    let (_, notice) = replace_inbox(&app, &user, THIEF).await;
    assert_eq!(undo(&app, &notice.token(), PASSWORD).await.status, 303);
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthFactorTokenRequired");
    assert_eq!(
        login_with(&app, &user, &totp.code_at(app.accounts.now()))
            .await
            .ok()["email"],
        user.email
    );
}

#[tokio::test]
async fn after_seven_days_the_link_the_hold_and_the_claim_to_the_address_are_gone() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (moved, notice) = replace_inbox(&app, &user, "new@example.com").await;
    app.clock.advance(7 * DAY);
    assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 400);
    app.try_sign_up(json!({ "email": user.email })).await.ok();
    app.call(
        "requestAccountDelete",
        &app.login(&moved.email, PASSWORD).await.session().access,
    )
    .await
    .ok();
    app.pass(SECOND).await;
    assert_eq!(app.count("undo_links").await, 0);
}

#[tokio::test]
async fn a_change_that_the_old_address_approved_holds_nothing_and_is_erased_with_the_account() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let token = app.ask("requestEmailUpdate", &user).await.code();
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "new@example.com", "token": token }),
    )
    .await
    .ok();
    let link = app
        .site
        .mail(&user.email, "email address was changed")
        .await
        .token();
    app.try_sign_up(json!({ "email": user.email }))
        .await
        .fails(409, "EmailNotAvailable");
    assert_eq!(undo_page(&app, &link).await.status, 200);
    app.delete(&User {
        email: "new@example.com".into(),
        ..user
    })
    .await;
    assert_eq!(app.count("undo_links").await, 0);
}

#[tokio::test]
async fn an_admins_change_of_address_ends_every_link_and_offers_none() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (moved, notice) = replace_inbox(&app, &user, "new@example.com").await;
    for email in [&moved.email, "third@example.com"] {
        app.post(
            "admin.updateAccountEmail",
            ADMIN,
            json!({ "account": user.did, "email": email }),
        )
        .await
        .ok();
        assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 400);
    }
    assert!(
        !app.site
            .mail(&moved.email, "email address was changed")
            .await
            .text
            .contains("/undo")
    );
}

#[tokio::test]
async fn the_link_turns_a_new_email_factor_off() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": user.email, "emailAuthFactor": true }),
    )
    .await
    .ok();
    undo(
        &app,
        &app.site.mail(&user.email, "Two-factor").await.token(),
        RECOVERED,
    )
    .await;
    assert_eq!(
        app.login(&user.did, RECOVERED).await.ok()["emailAuthFactor"],
        false
    );
}
