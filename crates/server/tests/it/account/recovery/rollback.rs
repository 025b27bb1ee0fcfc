//! Any link goes back to before the oldest change that can still be undone. `model::break_in`
//! searches for orders in which it does not; these are the ones that are known to matter.

use super::undo::{RECOVERED, THIEF, a_week_later, replace_inbox, undo, undo_page};
use crate::credentials::second_factors::{enrol, login_with};
use crate::support::browser::Browser;
use crate::support::*;

async fn rename(app: &TestApp, user: &User, handle: &str) -> Mail {
    let input = json!({ "handle": handle });
    app.post("identity.updateHandle", &user.access, input)
        .await
        .ok();
    app.site.mail(&user.email, "handle was changed").await
}

/// Renews the recovery codes on the page, spending two of `codes`.
pub async fn renew_codes(app: &TestApp, user: &User, codes: &[String]) -> Vec<String> {
    let browser = Browser::new(app);
    let asked = browser.sign_in(user, &[]).await;
    let fields = [
        ("do", "code"),
        ("ticket", asked.hidden("ticket")),
        ("token", &codes[0]),
    ];
    assert_eq!(
        browser.submit("/account/sign-in", &fields).await.status,
        303
    );
    let fields = [("do", "renew"), ("password", PASSWORD), ("code", &codes[1])];
    browser
        .submit("/account/two-factor", &fields)
        .await
        .literals()
}

async fn reset_and_undo(app: &TestApp, user: &User) -> Reply {
    let token = app.ask("requestPasswordReset", user).await.token();
    let fields = [
        ("token", &*token),
        ("new_password", RECOVERED),
        ("undo_changes", "on"),
    ];
    Browser::new(app)
        .submit("/account/reset-password", &fields)
        .await
}

#[tokio::test]
async fn the_newest_link_lists_and_undoes_the_changes_before_its_own() {
    let app = TestApp::start().await;
    let owner = app.confirmed_user().await;
    enrol(&app, &owner).await;
    rename(&app, &owner, "defaced.test").await;
    let (thief, notice) = replace_inbox(&app, &owner, THIEF).await;
    let deadline = json!({ "deleteAfter": app.time_in(DAY) });
    app.post("deactivateAccount", &thief.access, deadline)
        .await
        .ok();

    let page = undo_page(&app, &notice.token()).await;
    let handle = format!("back to @{}", owner.handle);
    for effect in [
        &owner.email,
        &handle,
        "Remove the new authenticator",
        "Void every recovery",
        "Cancel the deletion",
        "every passkey",
        "app password",
    ] {
        assert!(page.shows(effect), "{effect}");
    }
    assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 303);
    assert_eq!(
        app.login(&owner.handle, RECOVERED).await.ok()["email"],
        owner.email
    );
    assert_eq!(
        app.count("accounts WHERE delete_after IS NOT NULL").await,
        0
    );
    assert_eq!(
        app.count("undo_links").await + app.count("recovery_codes").await,
        0
    );
}

#[tokio::test]
async fn a_link_reaches_a_change_whose_own_link_has_expired_since_and_no_further() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    rename(&app, &user, "chosen.test").await;
    let user = a_week_later(&app, user).await;
    let first = rename(&app, &user, "defaced.test").await;
    app.pass(6 * DAY).await;
    let user = app.login(&user.did, PASSWORD).await.session().into();
    let second = rename(&app, &user, "worse.test").await;
    app.pass(6 * DAY).await;

    assert_eq!(undo(&app, &first.token(), RECOVERED).await.status, 400);
    assert_eq!(undo(&app, &second.token(), RECOVERED).await.status, 303);
    app.login("chosen.test", RECOVERED).await.ok();
}

#[tokio::test]
async fn the_link_and_the_reset_both_put_back_the_owners_unused_recovery_codes() {
    let app = TestApp::start().await;
    for by_link in [true, false] {
        let user = app.confirmed_user().await;
        let (_, owners) = enrol(&app, &user).await;
        let user = a_week_later(&app, user).await;
        let intruders = renew_codes(&app, &user, &owners).await;
        let link = app.site.mail(&user.email, "Two-factor").await.token();
        if by_link {
            assert!(
                undo_page(&app, &link)
                    .await
                    .shows("bring back your earlier")
            );
            assert_eq!(undo(&app, &link, PASSWORD).await.status, 303);
        } else {
            let code = app.ask("requestPasswordReset", &user).await.code();
            app.reset_password(&code, PASSWORD).await.ok();
        }
        let told = app.site.mail(&user.email, "Two-factor").await;
        assert!(told.text.contains("earlier ones are back"));
        for void in [&intruders[0], &owners[0], &owners[1]] {
            login_with(&app, &user, void)
                .await
                .fails(400, "InvalidToken");
        }
        login_with(&app, &user, &owners[2]).await.ok();
    }
}

#[tokio::test]
async fn the_owner_is_told_that_a_removed_authenticator_is_gone() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (_, codes) = enrol(&app, &user).await;
    let user = a_week_later(&app, user).await;
    let proof = json!({ "password": PASSWORD, "code": codes[0] });
    app.post("local.pdsauth.totp.disable", &user.access, proof)
        .await
        .ok();
    let link = app.site.mail(&user.email, "Two-factor").await.token();
    enrol(&app, &user).await;

    let page = undo_page(&app, &link).await;
    assert!(page.shows("cannot come back") && page.shows("Remove the new authenticator"));
    let done = undo(&app, &link, RECOVERED).await;
    let next = Browser::new(&app).open(done.header("location")).await;
    let mail = app.site.mail(&user.email, "password was changed").await;
    assert!(next.shows("cannot come back") && mail.text.contains("cannot come back"));
    app.login(&user.did, RECOVERED).await.ok();
}

#[tokio::test]
async fn the_operator_is_warned_that_a_reset_leaves_a_new_address_in_place() {
    let app = TestApp::start().await;
    let owner = app.confirmed_user().await;
    let reset = format!("account reset-password {} --yes", owner.did);
    let warns = async || {
        let output = app.site.cli_with_input(&reset, PASSWORD).await;
        assert!(output.success, "{output:?}");
        output.stderr.contains(&owner.email)
    };
    assert!(!warns().await);
    let owner = app.login(&owner.did, PASSWORD).await.session().into();
    replace_inbox(&app, &owner, THIEF).await;
    assert!(warns().await);
}

#[tokio::test]
async fn a_change_soon_after_the_owners_own_gets_its_own_link_and_hold() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (moved, _) = replace_inbox(&app, &user, "new@example.com").await;
    app.pass(6 * DAY).await;
    let stolen = app.login(&user.did, PASSWORD).await.session().into();
    let (_, notice) = replace_inbox(&app, &stolen, THIEF).await;

    app.pass(6 * DAY).await;
    let thief = app.login(&user.did, PASSWORD).await.session();
    app.call("requestAccountDelete", &thief.access)
        .await
        .fails(403, "Forbidden");
    assert_eq!(undo(&app, &notice.token(), RECOVERED).await.status, 303);
    app.login(&moved.email, RECOVERED).await.ok();
}

#[tokio::test]
async fn an_intruders_own_link_neither_cancels_the_owners_nor_outlives_a_reset() {
    let app = TestApp::start().await;
    let owner = app.confirmed_user().await;
    let (thief, owners_link) = replace_inbox(&app, &owner, THIEF).await;
    let thiefs_link = rename(&app, &thief, "defaced.test").await;
    assert_eq!(undo(&app, &thiefs_link.token(), PASSWORD).await.status, 303);
    assert_eq!(undo_page(&app, &owners_link.token()).await.status, 200);

    // They put the address back, to lie low with the link that this gives them.
    let thief: User = app.login(THIEF, PASSWORD).await.session().into();
    let code = app.ask("requestEmailUpdate", &thief).await.code();
    let back = json!({ "email": owner.email, "token": code });
    app.post("updateEmail", &thief.access, back).await.ok();
    let kept = app.site.mail(THIEF, "email address was changed").await;
    let code = app.ask("requestPasswordReset", &owner).await.code();
    app.reset_password(&code, RECOVERED).await.ok();
    assert_eq!(undo(&app, &kept.token(), PASSWORD).await.status, 400);
}

#[tokio::test]
async fn a_reset_at_a_replaced_address_mails_its_link_again_for_no_longer() {
    let app = TestApp::start().await;
    let owner = app.confirmed_user().await;
    let (_, notice) = replace_inbox(&app, &owner, THIEF).await;
    let ask = async || {
        let input = json!({ "email": owner.email });
        app.post("requestPasswordReset", "", input).await.ok();
        app.site.take_all_mail(&owner.email).await.pop()
    };
    app.pass(6 * DAY).await;
    let again = ask().await.unwrap();
    assert!(!again.text.contains(THIEF) && again.text.contains("did not change the address"));
    for link in [&notice, &again] {
        assert!(undo_page(&app, &link.token()).await.shows(&owner.email));
    }
    app.pass(DAY).await;
    let dead = undo_page(&app, &again.token()).await;
    assert!(dead.status == 400 && dead.shows("Reset your password"));
    assert!(ask().await.is_none());
}

#[tokio::test]
async fn a_reset_undoes_recent_changes_if_asked_and_older_ones_never() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    rename(&app, &user, "defaced.test").await;
    enrol(&app, &user).await;
    assert!(
        reset_and_undo(&app, &user)
            .await
            .header("location")
            .contains("undone")
    );
    let user: User = app.login(&user.handle, RECOVERED).await.session().into();

    let code = app.ask("requestPasswordReset", &user).await.code();
    app.reset_password(&code, PASSWORD).await.ok();
    let user = app.login(&user.did, PASSWORD).await.session().into();
    enrol(&app, &user).await;
    let user = a_week_later(&app, user).await;
    app.app_password(&user, "a back door", true).await;
    let done = reset_and_undo(&app, &user).await;
    assert!(done.header("location").contains("done=nothing-undone"));
    assert_eq!(app.count("app_passwords").await, 0);
    app.login(&user.did, RECOVERED)
        .await
        .fails(401, "AuthFactorTokenRequired");
}

#[tokio::test]
async fn no_link_brings_back_a_handle_that_an_admin_took_away_or_gave_to_another() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let (_, notice) = replace_inbox(&app, &user, THIEF).await;
    let input = json!({ "did": user.did, "handle": "given.test" });
    app.post("admin.updateAccountHandle", ADMIN, input)
        .await
        .ok();
    assert!(
        !app.site
            .mail(THIEF, "handle was changed")
            .await
            .has_undo_link()
    );
    assert_eq!(undo(&app, &notice.token(), PASSWORD).await.status, 303);

    let user = app.login("given.test", PASSWORD).await.session().into();
    let link = rename(&app, &user, "other.test").await.token();
    app.site
        .cli("account release-handle given.test --yes")
        .await
        .ok();
    app.try_sign_up(json!({ "handle": "given.test" }))
        .await
        .ok();
    assert!(
        undo_page(&app, &link)
            .await
            .shows("another account now has")
    );
    assert_eq!(undo(&app, &link, RECOVERED).await.status, 303);
    app.login("other.test", RECOVERED).await.ok();
}
