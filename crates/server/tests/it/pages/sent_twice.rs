//! A form that is sent twice does its work once, and shows its result.

use std::collections::BTreeMap;

use pds_types::paths;

use super::every_form::ready_to_send;
use crate::account::sign_up::captcha::ALTCHA;
use crate::support::browser::{Browser, all_pages};
use crate::support::*;

/// All that a browser gets from an answer.
fn as_seen(reply: &Reply) -> (u16, &str, Vec<&str>, &Value) {
    let cookies = reply.headers.get_all("set-cookie").iter();
    let cookies = cookies.map(|line| line.to_str().unwrap()).collect();
    (reply.status, reply.header("location"), cookies, &reply.body)
}

/// Everything that the service has stored or sent.
struct Effects<'a> {
    app: &'a TestApp,
    columns: BTreeMap<String, Vec<String>>,
}

impl Effects<'_> {
    /// A line for each row and each mail, which begins with its kind.
    async fn now(&self) -> String {
        let site = &self.app.site;
        self.app.pass(Duration::ZERO).await;
        site.outbox_drained().await;
        "mail\n".repeat(site.provider.requests().len())
            + &site.database.dump_of(&self.columns).await
    }
}

/// By how many lines each kind has grown. The sweep takes two kinds at its own pace.
fn growth<'a>(before: &'a str, after: &'a str) -> BTreeMap<&'a str, i64> {
    let mut growth = BTreeMap::new();
    for (lines, step) in [(before, -1), (after, 1)] {
        for kind in lines.lines().filter_map(|line| line.split(' ').next()) {
            *growth.entry(kind).or_default() += step;
        }
    }
    growth.retain(|kind, change| *change != 0 && !["counters", "form_submissions"].contains(kind));
    growth
}

#[tokio::test]
async fn every_form_has_one_effect_and_one_result_whether_sent_in_turn_or_at_once() {
    let usual = TestApp::start().await;
    let challenging = usual.second_node(&ALTCHA).await;
    let effects = Effects {
        app: &usual,
        columns: usual.site.database.columns().await,
    };
    let operator = tokio::sync::OnceCell::new();
    for page in all_pages() {
        for action in &page.actions {
            let form = format!("{} {}", page.path, action.name);
            println!("{form}");
            let prepare = async || {
                let (browser, filled) =
                    ready_to_send(&usual, &challenging, &operator, page.path, action.name).await;
                (browser.copy(), browser, filled, effects.now().await)
            };

            // The copy is the browser that has hung up on the first answer, and so has the old cookies.
            let (copy, browser, filled, before) = prepare().await;
            let first = filled.send(&browser).await;
            let is_sent_away = first.header("location").contains("sign-in?next");
            assert!(first.status < 400 && !is_sent_away, "{form}: {first:?}");
            let once = effects.now().await;
            for again in [&copy, &browser] {
                assert_eq!(
                    as_seen(&filled.send(again).await),
                    as_seen(&first),
                    "{form}"
                );
            }
            assert_eq!(effects.now().await, once, "{form}");
            let effect = growth(&before, &once);

            let (copy, browser, filled, before) = prepare().await;
            let (one, other) = tokio::join!(filled.send(&browser), filled.send(&copy));
            assert_eq!(as_seen(&one), as_seen(&other), "{form}");
            assert_eq!(one.status, first.status, "{form}");
            assert_eq!(growth(&before, &effects.now().await), effect, "{form}");
        }
    }
}

async fn new_app_password(app: &TestApp) -> (Browser, forms::Filled, String) {
    let browser = Browser::signed_in(app, &app.sign_up().await).await;
    let filled = browser
        .fill(paths::APP_PASSWORDS, "create", &[("name", "a bot")])
        .await;
    let secret = filled.send(&browser).await.literals().remove(0);
    (browser, filled, secret)
}

#[tokio::test]
async fn another_node_gives_the_first_answer_which_is_stored_encrypted() {
    let app = TestApp::start().await;
    let (browser, filled, secret) = new_app_password(&app).await;
    let other = app.second_node(&[]).await;
    assert!(filled.send(&browser.copy_at(&other)).await.shows(&secret));
    let dump = app.site.database.dump().await;
    assert!(dump.contains("form_submissions ") && !dump.contains(&secret));
}

#[tokio::test]
async fn a_week_later_a_reload_neither_shows_the_secret_nor_makes_another() {
    let app = TestApp::start().await;
    let (browser, filled, secret) = new_app_password(&app).await;
    browser.press(paths::APP_PASSWORDS, "revoke", &[]).await;
    for time in [5 * MINUTE, 7 * DAY] {
        app.pass(time).await;
        let reloaded = filled.send(&browser).await;
        assert!(reloaded.shows("done already") && !reloaded.shows(&secret));
        assert_eq!(
            app.count("form_submissions").await + app.count("app_passwords").await,
            0
        );
    }
}

#[tokio::test]
async fn once_its_user_has_signed_out_a_browser_cannot_get_the_secret_again() {
    let app = TestApp::start().await;
    let (browser, filled, secret) = new_app_password(&app).await;
    let with_old_cookies = browser.copy();
    browser.press(paths::ACCOUNT, "sign-out", &[]).await;
    for browser in [browser, with_old_cookies, Browser::new(&app)] {
        assert!(!filled.send(&browser).await.shows(&secret));
    }
}

#[tokio::test]
async fn a_form_from_a_page_that_was_opened_again_does_its_work_again() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::new(&app);
    for _ in 0..2 {
        let typed = [("identifier", &*user.handle), ("password", PASSWORD)];
        browser.press(paths::SIGN_IN, "password", &typed).await;
        assert_eq!(browser.open(paths::ACCOUNT).await.status, 200);
        browser.press(paths::ACCOUNT, "sign-out", &[]).await;
        assert_eq!(browser.open(paths::ACCOUNT).await.status, 303);
    }
}

#[tokio::test]
async fn a_refusal_that_has_replaced_the_cookie_does_not_sign_a_second_tap_out() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let typed = [("password", PASSWORD), ("new_password", "password123")];
    let filled = browser.fill(paths::PASSWORD, "change", &typed).await;
    filled.send(&browser.copy()).await;
    assert!(filled.send(&browser).await.shows("most common"));
    assert_eq!(browser.open(paths::PASSWORD).await.status, 200);
}

#[tokio::test]
async fn a_form_that_was_refused_can_be_sent_again() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    app.app_password(&user, "a bot", false).await;
    let filled = browser
        .fill(paths::APP_PASSWORDS, "create", &[("name", "a bot")])
        .await;
    assert_eq!(filled.send(&browser).await.status, 409);
    browser.press(paths::APP_PASSWORDS, "revoke", &[]).await;
    assert_eq!(filled.send(&browser).await.status, 200);
}

#[tokio::test]
async fn a_form_whose_server_crashed_under_it_is_taken_up_after_a_minute() {
    let app = TestApp::start().await;
    let submissions = app.accounts.submissions();
    let is_first = async || {
        let turn = submissions.take_turn("the same content").await.unwrap();
        matches!(turn, pds_accounts::foundation::submissions::Turn::First(_))
    };
    assert!(is_first().await);
    let (is_taken_up, ()) = tokio::join!(is_first(), async { app.clock.advance(MINUTE) });
    assert!(is_taken_up);
}
