use crate::support::browser::Browser;
use crate::support::*;

const FIREFOX: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const HOME: &str = "198.51.100.7";

fn client(app: &TestApp, address: &str, agent: &str) -> Api {
    app.at(address).with_header("user-agent", agent)
}

/// The text of the mail that a login brings, if it brings one.
async fn notice_of(app: &TestApp, user: &User, address: &str, agent: &str) -> Option<String> {
    client(app, address, agent)
        .login(&user.did, PASSWORD)
        .await
        .ok();
    app.site
        .take_all_mail(&user.email)
        .await
        .pop()
        .map(|mail| mail.text)
}

#[tokio::test]
async fn a_new_browser_or_place_is_told_at_most_once_a_day() {
    let app = TestApp::start().await;
    let user = client(&app, HOME, FIREFOX).sign_up().await;
    let bot = app.app_password(&user, "a bot", false).await;
    app.at("192.0.2.1").login(&user.did, &bot).await.ok();
    assert_eq!(
        notice_of(&app, &user, "198.51.100.99", &FIREFOX.replace("140", "141")).await,
        None
    );

    let new_place = notice_of(&app, &user, "203.0.113.7", FIREFOX)
        .await
        .unwrap();
    assert!(
        new_place.contains("Firefox on Linux · 203.0.113.7")
            && new_place.contains("/account/sessions")
    );
    assert_eq!(notice_of(&app, &user, "2001:db8::1", FIREFOX).await, None);

    app.pass(DAY).await;
    assert_eq!(notice_of(&app, &user, "203.0.113.7", FIREFOX).await, None);
    let new_browser = notice_of(&app, &user, HOME, "lure.example.com/1")
        .await
        .unwrap();
    assert!(new_browser.contains(HOME) && !new_browser.contains("lure"));
}

#[tokio::test]
async fn the_owner_after_a_recent_login_or_the_operator_can_stop_them() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    app.pass(HOUR).await;
    let page = "/account/sessions";
    assert_eq!(
        browser.submit(page, &[("do", "notices-off")]).await.status,
        403
    );
    browser
        .submit(page, &[("do", "notices-off"), ("password_again", PASSWORD)])
        .await;
    assert_eq!(notice_of(&app, &user, HOME, FIREFOX).await, None);

    browser.submit(page, &[("do", "notices-on")]).await;
    let silent = app.second_node(&[("PDS_LOGIN_NOTICES", "false")]).await;
    assert_eq!(notice_of(&silent, &user, "192.0.2.1", FIREFOX).await, None);
    assert!(
        notice_of(&app, &user, "203.0.113.7", FIREFOX)
            .await
            .is_some()
    );
}
