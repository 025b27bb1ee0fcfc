//! Which accounts a browser is signed in to, and for how long.

use crate::support::browser::Browser;
use crate::support::*;

#[tokio::test]
async fn a_form_acts_on_the_account_that_it_was_shown_to_and_signing_out_leaves_the_others() {
    let app = TestApp::start().await;
    let (first, second) = (app.sign_up().await, app.sign_up().await);
    let browser = Browser::signed_in(&app, &first).await;
    let earlier_tab = browser.open("/account/app-passwords").await;
    browser.sign_in(&second, &[]).await;
    assert!(browser.open("/account").await.shows(&second.did));

    let shown_to = ("shown_to", earlier_tab.hidden("shown_to"));
    let create = [("do", "create"), ("name", "a bot"), shown_to];
    browser.submit("/account/app-passwords", &create).await;
    for (user, count) in [(&first, 1), (&second, 0)] {
        let listed = app.get("listAppPasswords", &user.access).await.ok();
        assert_eq!(listed["passwords"].as_array().unwrap().len(), count);
    }

    browser.submit("/account", &[shown_to]).await;
    assert!(browser.open("/account").await.shows(&second.did));
    assert_eq!(
        browser
            .submit("/account/app-passwords", &create)
            .await
            .status,
        400
    );
    browser
        .submit("/account/sign-in", &[("do", "switch"), ("did", &first.did)])
        .await;
    assert!(browser.open("/account").await.shows(&second.did));
}

#[tokio::test]
async fn without_remember_me_the_session_ends_with_the_browser_or_after_12_hours() {
    let app = TestApp::start().await;
    let browser = Browser::new(&app);
    let signed_in = browser
        .sign_in(&app.sign_up().await, &[("remember_offered", "on")])
        .await;
    let mut cookies = signed_in
        .headers
        .get_all("set-cookie")
        .iter()
        .map(|line| line.to_str().unwrap());
    assert!(
        !cookies
            .find(|line| line.contains("pds_session="))
            .unwrap()
            .contains("Max-Age")
    );
    app.clock.advance(11 * HOUR);
    assert_eq!(browser.open("/account").await.status, 200);
    app.clock.advance(2 * HOUR);
    assert_eq!(browser.open("/account").await.status, 303);
}
