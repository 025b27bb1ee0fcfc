//! The overview, and the navigation beside it.

use pds_types::paths;

use crate::credentials::second_factors::enrol;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::*;

#[tokio::test]
async fn the_check_up_counts_what_is_missing_until_nothing_is() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    let says = async |text| assert!(browser.open(paths::ACCOUNT).await.shows(text), "{text}");
    says("3 steps to take").await;
    let mail = app.ask("requestEmailConfirmation", &user).await;
    browser.press(&mail.path(), "confirm", &[]).await;
    Authenticator::registered(&app, &user).await;
    says("1 step to take").await;
    let (_, codes) = enrol(&app, &user).await;
    says("All in order").await;
    for code in &codes[..7] {
        let login =
            json!({ "identifier": user.did, "password": PASSWORD, "authFactorToken": code });
        app.post("createSession", "", login).await.ok();
    }
    says("1 step to take").await;
    says("3 left").await;
}

#[tokio::test]
async fn the_navigation_has_only_pages_that_the_account_can_open_in_its_state() {
    let app = TestApp::start().await;
    let holding = app
        .second_node(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")])
        .await;
    let deactivated = app.sign_up().await;
    app.call("deactivateAccount", &deactivated.access)
        .await
        .ok();
    for (node, user, count) in [
        (&app, app.sign_up().await, 11),
        (&app, deactivated, 6),
        (&holding, holding.sign_up().await, 3),
    ] {
        let browser = Browser::signed_in(node, &user).await;
        let links = forms::links(&browser.open(paths::STATUS).await);
        let links = std::collections::BTreeSet::from_iter(links);
        assert_eq!(links.len(), count, "{links:?}");
        for link in links {
            assert_eq!(browser.open(&link).await.status, 200, "{link}");
        }
    }
}
