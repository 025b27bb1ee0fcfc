//! The interop tests have a real app lose its session by this.

use super::{id_claims, signed_in};
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::openid::*;
use crate::support::*;

async fn listener(status: u16) -> MockHttp {
    MockHttp::start(move |_| Answer::text(status, "")).await
}

async fn next_token(listener: &MockHttp) -> String {
    let request = eventually("a logout", async || listener.take(|_| true)).await;
    let body = String::from_utf8(request.body).unwrap();
    body.strip_prefix("logout_token=").unwrap().to_owned()
}

async fn wait_for_rows(app: &TestApp, condition: &str, count: usize) {
    let rows = format!("backchannel_logouts WHERE {condition}");
    eventually(&rows, async || {
        (app.count(&rows).await == count).then_some(())
    })
    .await;
}

#[tokio::test]
async fn the_app_is_told_however_a_login_ends() {
    let (app, wiki) = (TestApp::start().await, listener(200).await);
    let flags = format!(
        "wiki --group staff --backchannel-logout-uri {}/out",
        wiki.url
    );
    let client = RelyingParty::create(&app, &flags).await;
    for ending in [
        "sign-out",
        "reset",
        "takedown",
        "deletion",
        "removal",
        "age",
        "narrowing",
        "no app",
    ] {
        let (user, browser) = signed_in(&app).await;
        let cli = async |command: &str| drop(app.site.cli(command).await.ok());
        cli("client update wiki --group staff --yes").await;
        cli(&format!("group add staff {}", user.did)).await;
        let granted = client.tokens(&browser, json!({})).await;
        // The app never learns of this one.
        client.authorize(&browser, json!({})).await;
        assert_eq!(
            app.count("backchannel_logouts WHERE live_login_id IS NOT NULL")
                .await,
            1
        );
        match ending {
            "sign-out" => drop(browser.submit("/account", &[]).await),
            "reset" => {
                let code = app.ask("requestPasswordReset", &user).await.code();
                app.reset_password(&code, PASSWORD).await.ok();
            }
            "takedown" => cli(&format!("account takedown {} --yes", user.did)).await,
            "deletion" => app.delete(&user).await,
            "removal" => cli(&format!("group remove staff {}", user.did)).await,
            "age" => app.pass(31 * DAY).await,
            "narrowing" => cli("client update wiki --group admins --yes").await,
            _ => cli("client delete wiki --yes").await,
        }
        let token = next_token(&wiki).await;
        let (told, login) = (tokens::claims(&token), id_claims(&granted));
        for claim in ["iss", "aud", "sub", "sid"] {
            assert_eq!(told[claim], login[claim], "{ending}");
        }
        assert_eq!(tokens::header(&token)["typ"], "logout+jwt");
        assert_eq!(
            told["events"],
            json!({ "http://schemas.openid.net/event/backchannel-logout": {} })
        );
        wait_for_rows(&app, "TRUE", 0).await;
    }
}

#[tokio::test]
async fn a_logout_outlasts_a_restart_and_follows_a_corrected_address() {
    let (app, down, up) = (
        TestApp::start().await,
        listener(503).await,
        listener(204).await,
    );
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    client.tokens(&browser, json!({})).await;
    let address = |listener: &MockHttp| {
        format!(
            "client update wiki --backchannel-logout-uri {}",
            listener.url
        )
    };
    app.site.cli(&address(&down)).await.ok();
    browser.submit("/account", &[]).await;
    let first = next_token(&down).await;
    wait_for_rows(&app, "last_error IS NOT NULL", 1).await;
    assert!(
        app.site
            .cli("doctor")
            .await
            .stdout
            .contains("has not taken a back-channel logout (HTTP 503")
    );

    let restarted = app.second_node(&[]).await;
    app.stop().await;
    restarted.pass(HOUR).await;
    let second = next_token(&down).await;
    assert!(tokens::claims(&second)["exp"].as_i64() > tokens::claims(&first)["exp"].as_i64());
    restarted.site.cli(&address(&up)).await.ok();
    next_token(&up).await;
    wait_for_rows(&restarted, "TRUE", 0).await;
}

#[tokio::test]
async fn an_app_that_goes_on_refusing_is_given_up() {
    let (app, wiki) = (TestApp::start().await, listener(400).await);
    let client =
        RelyingParty::create(&app, &format!("wiki --backchannel-logout-uri {}", wiki.url)).await;
    let (_, browser) = signed_in(&app).await;
    client.tokens(&browser, json!({})).await;
    browser.submit("/account", &[]).await;
    wait_for_rows(&app, "last_error IS NOT NULL", 1).await;
    app.site
        .database
        .execute("UPDATE backchannel_logouts SET attempts = 99")
        .await;
    app.pass(MINUTE).await;
    wait_for_rows(&app, "TRUE", 0).await;
}

#[tokio::test]
async fn an_app_that_hangs_holds_up_no_other() {
    let (app, wiki) = (TestApp::start().await, listener(200).await);
    let stuck = MockHttp::start(|_| Answer::Hang).await;
    for (name, listener) in [("stuck", &stuck), ("wiki", &wiki)] {
        let client = RelyingParty::create(
            &app,
            &format!("{name} --backchannel-logout-uri {}", listener.url),
        )
        .await;
        let (_, browser) = signed_in(&app).await;
        client.tokens(&browser, json!({})).await;
        browser.submit("/account", &[]).await;
        next_token(listener).await;
    }
    assert_eq!(
        app.count("backchannel_logouts WHERE last_error IS NOT NULL")
            .await,
        0
    );
}

#[tokio::test]
async fn a_restore_tells_the_app_of_the_logins_that_its_backup_lacks_and_of_no_other() {
    let (app, wiki) = (TestApp::start().await, listener(200).await);
    let client =
        RelyingParty::create(&app, &format!("wiki --backchannel-logout-uri {}", wiki.url)).await;
    let (_, browser) = signed_in(&app).await;
    let kept = client.tokens(&browser, json!({})).await;
    app.site.cli("backup one.sqlite").await.ok();
    let lost = client.tokens(&browser, json!({})).await;
    app.site.cli("restore one.sqlite --yes").await.ok();
    assert_eq!(
        tokens::claims(&next_token(&wiki).await)["sid"],
        id_claims(&lost)["sid"]
    );
    wait_for_rows(&app, "live_login_id IS NOT NULL", 1).await;
    client.userinfo(&kept).await.ok();
}
