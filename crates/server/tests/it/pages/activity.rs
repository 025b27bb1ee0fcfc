use pds_types::paths;

use crate::apps::oauth::clients::{app_and_site, web_client};
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::*;

/// The title and the details of each row, newest first.
fn rows(page: &Reply) -> Vec<Vec<String>> {
    let html = scraper::Html::parse_document(page.html());
    let select = |selector| scraper::Selector::parse(selector).unwrap();
    let (row, part) = (select(".rows li"), select("strong, small"));
    let texts = |row: scraper::ElementRef| {
        row.select(&part)
            .map(|part| part.text().collect())
            .collect()
    };
    html.select(&row).map(texts).collect()
}

#[tokio::test]
async fn an_entry_names_what_it_concerns_and_has_no_english_in_another_language() {
    let (app, _site) = app_and_site().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "new@example.com" }),
    )
    .await
    .ok();
    let password = app.app_password(&user, "Bot.1", false).await;
    let bot = app.login(&user.did, &password).await.session();
    app.call("deleteSession", &bot.refresh).await.ok();
    Authenticator::registered(&app, &user)
        .await
        .log_in(&app)
        .await
        .ok();
    let client = web_client(&app);
    let tokens = client.sign_in(&user, "atproto").await;
    client
        .post("revoke", json!({ "token": tokens["refresh_token"] }))
        .await
        .ok();
    app.clock.advance(SECOND);
    client.sign_in(&user, "atproto").await;
    app.clock.advance(SECOND);
    app.login(&user.did, &password).await.ok();
    browser.press(paths::SESSIONS, "revoke", &[]).await;
    browser
        .press(
            paths::SESSIONS,
            "revoke-others",
            &[("revoke_app_passwords", "on")],
        )
        .await;

    let english = rows(&browser.open(paths::ACTIVITY).await);
    for expected in [
        ["Email address changed", "new@example.com"],
        ["Signed in", "App password “Bot.1”"],
        ["Signed out", "App password “Bot.1”"],
        ["Sessions ended", "App password “Bot.1”"],
        ["Signed in", "Passkey “Phone”"],
        ["App allowed", "app.example.com"],
        ["App’s access ended", "app.example.com"],
        ["App password revoked", "All of them"],
    ] {
        assert!(
            english.iter().any(|row| row[..2] == expected),
            "{expected:?} in {english:?}"
        );
    }

    let in_japanese = browser.copy_at(&app.with_header("accept-language", "ja"));
    let japanese = rows(&in_japanese.open(paths::ACTIVITY).await);
    assert_eq!(japanese.concat().len(), english.concat().len());
    let names = [
        "new@example.com",
        "app.example.com",
        "Bot.1",
        "Phone",
        "127.0.0.1",
    ];
    for text in japanese.concat() {
        assert!(!text.is_ascii() || names.contains(&&*text), "{text}");
    }
}

#[tokio::test]
async fn deleting_an_account_erases_the_addresses_in_its_activity() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    assert_eq!(app.count("audit_log WHERE subject IS NOT NULL").await, 1);
    app.delete(&user).await;
    assert_eq!(app.count("audit_log WHERE subject IS NOT NULL").await, 0);
}
