use super::{id_claims, signed_in};
use crate::support::browser::Browser;
use crate::support::openid::*;
use crate::support::*;

const BYE: &str = "https://app.example.com/bye?from=here";

async fn log_out(browser: &Browser, query: Value) -> Visit {
    browser.visit(&url_with("/oidc/logout", &query)).await
}

async fn is_signed_in(browser: &Browser) -> bool {
    browser.open("/account").await.status == 200
}

#[tokio::test]
async fn an_apps_logout_ends_what_began_in_that_browser_except_offline_access() {
    let app = TestApp::start().await;
    let client =
        RelyingParty::create(&app, &format!("wiki --post-logout-redirect-uri {BYE}")).await;
    let other = RelyingParty::create(&app, "forge").await;
    let (user, browser) = signed_in(&app).await;
    let offline = || json!({ "scope": "openid offline_access" });
    let own = client.tokens(&browser, offline()).await;
    let beside = other.tokens(&browser, json!({})).await;
    let lasting = other.tokens(&browser, offline()).await;
    let on_a_phone = other
        .tokens(&Browser::signed_in(&app, &user).await, json!({}))
        .await;
    app.pass(HOUR).await;

    let query = json!({ "id_token_hint": own["id_token"], "post_logout_redirect_uri": BYE, "state": "s 1" });
    for _ in 0..2 {
        assert_eq!(
            log_out(&browser, query.clone())
                .await
                .reply
                .header("location"),
            format!("{BYE}&state=s+1")
        );
    }
    assert!(!is_signed_in(&browser).await);
    client.assert_ended(&own).await;
    other.assert_ended(&beside).await;
    other.refresh(&lasting).await.ok();
    other.refresh(&on_a_phone).await.ok();
}

#[tokio::test]
async fn signing_out_of_the_account_pages_ends_logins_and_signing_in_again_does_not() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let granted = client.tokens(&browser, json!({})).await;
    browser.sign_in(&user, &[]).await;
    client.userinfo(&granted).await.ok();
    browser.submit("/account", &[]).await;
    client.assert_ended(&granted).await;
}

#[tokio::test]
async fn a_link_without_this_sign_ins_id_token_only_asks() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let earlier = client.tokens(&browser, json!({})).await.text("id_token");
    let strangers = client
        .tokens(&signed_in(&app).await.1, json!({}))
        .await
        .text("id_token");
    app.pass(MINUTE).await;
    browser.sign_in(&user, &[]).await;
    log_out(&browser, json!({ "id_token_hint": strangers })).await;
    assert!(is_signed_in(&browser).await);

    let forged = tokens::altered(
        &earlier,
        json!({ "auth_time": app.accounts.now().seconds() }),
    );
    for hint in ["", &forged, &earlier] {
        let query = json!({ "id_token_hint": hint, "client_id": client.id, "post_logout_redirect_uri": CALLBACK });
        let question = log_out(&browser, query).await;
        assert!(question.reply.shows(&user.handle) && is_signed_in(&browser).await);
        assert_eq!(
            question
                .submit(&browser, &[("did", &user.did)])
                .await
                .reply
                .header("location"),
            CALLBACK
        );
        assert!(!is_signed_in(&browser).await);
        browser.sign_in(&user, &[]).await;
    }
}

#[tokio::test]
async fn an_unregistered_address_is_never_visited_and_the_user_still_signs_out() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let hint = client.tokens(&browser, json!({})).await["id_token"].take();
    let shown = log_out(
        &browser,
        json!({ "id_token_hint": hint, "post_logout_redirect_uri": BYE }),
    )
    .await;
    assert!(shown.reply.shows("post_logout_redirect_uri") && !is_signed_in(&browser).await);

    browser.sign_in(&user, &[]).await;
    let question = log_out(&browser, json!({ "post_logout_redirect_uri": CALLBACK })).await;
    assert!(
        question
            .submit(&browser, &[("did", &user.did)])
            .await
            .asks_to_sign_in()
    );
}

#[tokio::test]
async fn logins_that_have_outlived_the_browsers_session_end_with_a_logout_too() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let other = RelyingParty::create(&app, "forge").await;
    for has_hint in [true, false] {
        let (user, browser) = signed_in(&app).await;
        let own = client.tokens(&browser, json!({})).await;
        let beside = other.tokens(&browser, json!({})).await;
        let on_a_phone = Browser::signed_in(&app, &user).await;
        let on_a_phone = other.tokens(&on_a_phone, json!({})).await;
        // The browser is closed, and opened again.
        let mut cookies = browser.cookies.lock().unwrap().clone();
        cookies.retain(|name, _| !name.contains("session"));
        *browser.cookies.lock().unwrap() = cookies;

        if has_hint {
            log_out(&browser, json!({ "id_token_hint": own["id_token"] })).await;
        } else {
            let question = log_out(&browser, json!({})).await;
            assert!(question.reply.shows(&user.handle));
            other.userinfo(&beside).await.ok();
            question.submit(&browser, &[("did", &user.did)]).await;
        }
        client.assert_ended(&own).await;
        other.assert_ended(&beside).await;
        other.refresh(&on_a_phone).await.ok();
    }
}

#[tokio::test]
async fn a_browser_that_has_lost_every_cookie_is_told_only_what_is_true() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let other = RelyingParty::create(&app, "forge").await;
    let (_, browser) = signed_in(&app).await;
    let own = client.tokens(&browser, json!({})).await;
    let beside = other.tokens(&browser, json!({})).await;
    browser.cookies.lock().unwrap().clear();

    let page = log_out(&browser, json!({ "client_id": client.id }))
        .await
        .reply;
    assert!(page.shows("No one is signed in") && !page.shows("You are signed out"));
    other.userinfo(&beside).await.ok();
    let page = log_out(&browser, json!({ "id_token_hint": own["id_token"] }))
        .await
        .reply;
    assert!(page.shows("You are signed out"));
    other.assert_ended(&beside).await;
}

#[tokio::test]
async fn with_two_accounts_the_user_says_which_signs_out_and_which_signs_in_next() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    for has_hint in [false, true] {
        let (leaving, browser) = signed_in(&app).await;
        let granted = client.tokens(&browser, json!({})).await;
        let staying = app.sign_up().await;
        browser.sign_in(&staying, &[]).await;

        let hint = if has_hint {
            granted.text("id_token")
        } else {
            String::new()
        };
        let mut visit = log_out(&browser, json!({ "id_token_hint": hint })).await;
        if !has_hint {
            assert!(visit.reply.shows(&leaving.handle) && visit.reply.shows(&staying.handle));
            visit = visit.submit(&browser, &[("did", &leaving.did)]).await;
        }
        assert!(visit.reply.shows("Another is still signed in"));
        client.assert_ended(&granted).await;
        assert!(browser.open("/account").await.shows(&staying.handle));

        let silently = client
            .authorize(&browser, json!({ "prompt": "none" }))
            .await;
        assert_eq!(silently.error(), "account_selection_required");
        let choice = client.authorize(&browser, json!({})).await;
        assert!(choice.asks_to_sign_in());
        let chosen = choice
            .submit(&browser, &[("do", "switch"), ("did", &staying.did)])
            .await;
        client.redeem(&chosen, json!({})).await.ok();
        assert_eq!(
            id_claims(&client.tokens(&browser, json!({})).await)["sub"],
            staying.did
        );

        browser.sign_in(&leaving, &[]).await;
        let question = log_out(&browser, json!({})).await;
        let after = question.submit(&browser, &[("do", "sign-out-all")]).await;
        assert!(after.reply.shows("You are signed out") && !is_signed_in(&browser).await);
    }
}

#[tokio::test]
async fn a_hint_whose_key_is_gone_still_leads_back_to_its_app_once_the_user_has_agreed() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let hint = client.tokens(&browser, json!({})).await["id_token"].take();
    app.site.cli("key rotate-openid --yes").await.ok();
    let question = log_out(
        &browser,
        json!({ "id_token_hint": hint, "post_logout_redirect_uri": CALLBACK }),
    )
    .await;
    assert!(is_signed_in(&browser).await);
    let answer = question.submit(&browser, &[("did", &user.did)]).await;
    assert_eq!(answer.reply.header("location"), CALLBACK);
}
