//! Groups that require a second factor or a passkey.

use pds_types::paths::{self, REQUIRED, SIGN_IN, TWO_FACTOR};

use crate::credentials::second_factors::{authenticator, enrol, login_with};
use crate::support::authenticator::Authenticator;
use crate::support::browser::{Browser, users_pages};
use crate::support::oauth::OAuthClient;
use crate::support::*;

/// By the test's clock, which the command line does not have.
async fn require(app: &TestApp, members: &[&User], requirement: &str, days: u16) {
    let (groups, operator) = (
        app.accounts.groups(),
        &pds_accounts::RequestContext::OPERATOR,
    );
    for user in members {
        app.site
            .cli(&format!("group add staff {}", user.did))
            .await
            .ok();
    }
    let name = "staff".parse().unwrap();
    groups
        .require(operator, name, requirement.parse().ok(), days)
        .await
        .unwrap();
    app.pass(Duration::ZERO).await;
}

async fn reminders(app: &TestApp, user: &User) -> usize {
    let mail = app.site.take_all_mail(&user.email).await;
    mail.iter()
        .filter(|mail| mail.subject.contains("Protect your account"))
        .count()
}

#[tokio::test]
async fn a_member_is_told_and_led_in_the_grace_period_and_signed_out_after_it() {
    let app = TestApp::start().await;
    let (user, ready) = (app.sign_up().await, app.sign_up().await);
    enrol(&app, &ready).await;
    let bot = app.app_session(&user, false).await;
    let bots_password = app.app_password(&user, "another bot", false).await;
    require(&app, &[&user, &ready], "second-factor", 14).await;
    assert_eq!(reminders(&app, &user).await, 1);
    let browser = Browser::new(&app);
    let led_to = browser.sign_in(&user, &[]).await;
    assert!(browser.open(led_to.header("location")).await.shows("Later"));
    assert!(browser.open(paths::ACCOUNT).await.shows("Set one up by"));
    app.login(&user.did, PASSWORD).await.ok();

    for (days, mails) in [(11, 0), (1, 1), (2, 1), (1, 0)] {
        app.pass(days * DAY).await;
        assert_eq!(reminders(&app, &user).await, mails, "{days}");
    }
    app.call("refreshSession", &user.refresh)
        .await
        .fails(400, "ExpiredToken");
    let refused = app.login(&user.did, PASSWORD).await;
    assert!(refused.fails(400, "InvalidRequest").contains("/account"));
    app.call("refreshSession", &bot.refresh).await.ok();
    app.login(&user.did, &bots_password).await.ok();
    app.call("refreshSession", &ready.refresh).await.ok();
    assert_eq!(reminders(&app, &ready).await, 0);

    app.site.cli("group require staff nothing").await.ok();
    app.login(&user.did, PASSWORD).await.ok();
}

#[tokio::test]
async fn after_it_a_browser_can_only_set_one_up_and_then_goes_on_to_the_app() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    require(&app, &[&user], "second-factor", 0).await;
    let thief = Browser::signed_in(&app, &user).await;
    let browser = Browser::signed_in(&app, &user).await;
    let mut opened = Vec::new();
    for page in users_pages() {
        let reply = browser.open(page).await;
        match reply.status {
            200 => opened.push(page.trim_start_matches("/account/")),
            _ => assert!(reply.header("location").starts_with(REQUIRED), "{page}"),
        }
    }
    let expected =
        "confirm-email delete-account email passkeys required status two-factor update-email";
    assert_eq!(opened.join(" "), expected);

    let (consent, _) = OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    let held = browser.open(&consent).await;
    let ways = browser.open(held.header("location")).await;
    assert!(!ways.shows("Later"));
    let way = forms::links(&ways)
        .into_iter()
        .find(|link| link.starts_with(TWO_FACTOR));
    let begun = browser
        .press(&way.unwrap(), "begin", &[("password", PASSWORD)])
        .await;
    let step = begun.header("location");
    let code = authenticator(&browser.open(step).await.literals()[0]).code_at(app.accounts.now());
    let done = browser.press(step, "confirm", &[("token", &code)]).await;
    assert!(done.shows("href=\"/oauth/authorize?"));
    assert!(browser.open(&consent).await.shows("Allow"));
    assert!(
        thief
            .open(paths::ACCOUNT)
            .await
            .header("location")
            .starts_with(SIGN_IN)
    );
}

#[tokio::test]
async fn the_password_stops_being_enough_for_a_member_whose_factor_is_a_passkey() {
    let app = TestApp::start().await;
    let (only_passkey, both) = (app.sign_up().await, app.sign_up().await);
    let passkey = Authenticator::registered(&app, &only_passkey).await;
    Authenticator::registered(&app, &both).await;
    let (_, codes) = enrol(&app, &both).await;
    require(&app, &[&only_passkey, &both], "second-factor", 1).await;
    app.login(&only_passkey.did, PASSWORD).await.ok();
    app.pass(DAY).await;
    let refused = app.login(&only_passkey.did, PASSWORD).await;
    assert!(
        refused
            .fails(400, "InvalidRequest")
            .contains("Use your passkey")
    );
    assert!(
        Browser::new(&app)
            .sign_in(&only_passkey, &[])
            .await
            .shows("Use your passkey")
    );
    passkey.log_in(&app).await.ok();
    login_with(&app, &both, &codes[0]).await.ok();

    require(&app, &[], "passkey", 0).await;
    login_with(&app, &both, &codes[1])
        .await
        .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn a_newcomer_has_the_whole_grace_period_and_a_lost_factor_is_noticed() {
    let app = TestApp::start().await;
    let (early, late) = (app.sign_up().await, app.sign_up().await);
    enrol(&app, &early).await;
    require(&app, &[&early], "second-factor", 3).await;
    app.pass(3 * DAY).await;
    // Saying it again restarts nothing.
    require(&app, &[], "second-factor", 3).await;
    let account = app
        .accounts
        .get(late.did.parse::<pds_types::Did>().unwrap())
        .await
        .unwrap();
    let operator = &pds_accounts::RequestContext::OPERATOR;
    app.accounts
        .groups()
        .add(operator, "staff".parse().unwrap(), &account)
        .await
        .unwrap();
    app.site
        .cli(&format!(
            "account remove-second-factors {} --yes",
            early.did
        ))
        .await
        .ok();
    app.pass(DAY).await;
    app.call("refreshSession", &early.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.login(&late.did, PASSWORD).await.ok();

    app.site
        .cli("group delete staff")
        .await
        .fails_saying("still has members");
    app.site
        .cli("group require stuff passkey")
        .await
        .fails_saying("no such group");
    assert!(
        app.site
            .cli("group summary")
            .await
            .ok()
            .contains("second-factor")
    );
}
