//! A mistyped address may be a stranger's, who must get no link that takes the account.

use crate::account::recovery::undo::{RECOVERED, undo};
use crate::support::authenticator::Authenticator;
use crate::support::*;

async fn change_to(app: &TestApp, access: &str, email: &str, token: Option<String>) {
    let input = json!({ "email": email, "token": token });
    app.post("updateEmail", access, input).await.ok();
}

async fn notice_to(app: &TestApp, email: &str) -> Mail {
    app.site.mail(email, "email address was changed").await
}

#[tokio::test]
async fn the_session_that_signed_up_corrects_its_address_and_the_stranger_keeps_nothing() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    Authenticator::registered(&app, &user).await;
    let earlier_link = app.site.mail(&user.email, "passkey").await.token();

    let mut mistyped = user.email.as_str();
    for next in ["again@example.com", "right@example.com"] {
        change_to(&app, &user.access, next, None).await;
        assert!(!notice_to(&app, mistyped).await.has_undo_link());
        mistyped = next;
    }
    assert_eq!(undo(&app, &earlier_link, RECOVERED).await.status, 400);
    app.post("requestPasswordReset", "", json!({ "email": user.email }))
        .await
        .ok();
    assert!(app.site.take_all_mail(&user.email).await.is_empty());
    app.try_sign_up(json!({ "email": user.email })).await.ok();
    app.call("requestAccountDelete", &user.access).await.ok();
}

#[tokio::test]
async fn an_unconfirmed_owner_gets_a_link_when_another_login_changes_the_address() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let other = app.login(&user.did, PASSWORD).await.session();
    change_to(&app, &other.access, "thief@example.com", None).await;
    let link = notice_to(&app, &user.email).await.token();

    // Going back does not make the owner's address a slip of the thief's.
    change_to(&app, &other.access, &user.email, None).await;
    change_to(&app, &other.access, "thief@example.com", None).await;
    assert!(notice_to(&app, &user.email).await.has_undo_link());
    assert_eq!(undo(&app, &link, RECOVERED).await.status, 303);
    app.login(&user.email, RECOVERED).await.ok();
}

#[tokio::test]
async fn the_link_for_a_corrected_later_address_goes_to_the_one_before_it() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let code = app.ask("requestEmailUpdate", &user).await.code();
    change_to(&app, &user.access, "slip@example.com", Some(code)).await;
    notice_to(&app, &user.email).await;

    change_to(&app, &user.access, "right@example.com", None).await;
    assert!(!notice_to(&app, "slip@example.com").await.has_undo_link());
    let notice = notice_to(&app, &user.email).await;
    assert!(notice.text.contains("right@example.com"));
    app.call("requestAccountDelete", &user.access)
        .await
        .fails(403, "Forbidden");
    assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 303);
    app.login(&user.email, RECOVERED).await.ok();
}

#[tokio::test]
async fn an_address_that_has_stood_for_a_week_is_no_slip() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let code = app.ask("requestEmailUpdate", &user).await.code();
    change_to(&app, &user.access, "new@example.com", Some(code)).await;
    app.pass(7 * DAY).await;
    let session = app.call("refreshSession", &user.refresh).await.session();
    change_to(&app, &session.access, "thief@example.com", None).await;
    assert!(notice_to(&app, "new@example.com").await.has_undo_link());
}
