use pds_crypto::jwk::s256;
use pds_web::page::link;

use super::clients::{ID, app_and_site, confidential, metadata, web_client};
use super::prelude::*;
use crate::support::mock_http::Answer;

async fn silent_answer(client: &OAuthClient<'_>, browser: &Browser, changes: Value) -> String {
    let (url, _) = client
        .begin(changed(json!({ "prompt": "none" }), &changes))
        .await;
    let answer = browser.open(&url).await;
    match answer.redirected_with("code").is_empty() {
        true => answer.redirected_with("error"),
        false => "code".into(),
    }
}

#[tokio::test]
async fn a_confidential_client_is_let_in_silently_only_as_far_and_as_long_as_it_was_allowed() {
    let (app, site) = app_and_site().await;
    let key = Key::new();
    site.answer_with(confidential(&[&key]));
    let client = OAuthClient {
        client_key: Some(key),
        ..web_client(&app)
    };
    let (user, other) = (app.sign_up().await, app.sign_up().await);
    let browser = Browser::new(&app);
    let answer = async |changes| silent_answer(&client, &browser, changes).await;
    assert_eq!(answer(json!({})).await, "login_required");
    browser.sign_in(&user, &[]).await;
    assert_eq!(answer(json!({})).await, "consent_required");
    let tokens = client.sign_in(&user, "atproto").await;
    assert_eq!(answer(json!({})).await, "code");
    assert_eq!(
        answer(json!({ "scope": "atproto transition:email" })).await,
        "consent_required"
    );
    assert_eq!(
        answer(json!({ "login_hint": other.did })).await,
        "login_required"
    );

    browser.sign_in(&other, &[]).await;
    assert_eq!(answer(json!({})).await, "account_selection_required");
    assert_eq!(
        answer(json!({ "login_hint": other.did })).await,
        "consent_required"
    );
    assert_eq!(answer(json!({ "login_hint": user.did })).await, "code");
    client
        .post("revoke", json!({ "token": tokens["refresh_token"] }))
        .await
        .ok();
    assert_eq!(
        answer(json!({ "login_hint": user.did })).await,
        "consent_required"
    );
}

#[tokio::test]
async fn only_a_trusted_public_client_shows_its_name_and_logo_and_is_remembered() {
    let (app, _site) = app_and_site().await;
    let trusting = app.second_node(&[("PDS_OAUTH_TRUSTED_CLIENTS", ID)]).await;
    let user = app.sign_up().await;
    web_client(&app).sign_in(&user, "atproto").await;
    for (node, is_trusted) in [(&app, false), (&trusting, true)] {
        let client = web_client(node);
        let browser = Browser::signed_in(node, &user).await;
        let page = browser.open(&client.begin(json!({})).await.0).await;
        assert_eq!(page.shows("Trustworthy Bank"), is_trusted);
        assert_eq!(page.shows("logo.png"), is_trusted);
        assert_eq!(
            page.header("content-security-policy")
                .contains("app.example.com"),
            is_trusted
        );
        assert_eq!(
            silent_answer(&client, &browser, json!({})).await == "code",
            is_trusted
        );
    }
}

#[tokio::test]
async fn the_user_can_keep_the_email_address_back() {
    let app = TestApp::start().await;
    let scope = "atproto transition:email account:email?action=manage";
    let client = OAuthClient::development(&app, scope);
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let (url, verifier) = client.begin(json!({ "scope": scope })).await;
    let page = browser.open(&url).await;
    let fields = [
        ("do", "allow"),
        ("did", page.hidden("did")),
        ("share_email_offered", "on"),
    ];
    let code = browser.submit(&url, &fields).await.redirected_with("code");
    let tokens = client
        .redeem(&Approved { code, verifier }, json!({}))
        .await
        .ok();
    let tokens = client.refresh(&tokens).await.ok();
    assert_eq!(tokens["scope"], "atproto");
    assert!(client.whoami(&tokens).await.ok()["email"].is_null());
}

#[tokio::test]
async fn each_step_can_be_cancelled_and_a_mailed_reset_leads_back_to_the_app() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::new(&app);
    let (consent, _) = client.begin(json!({})).await;
    let step = |path| link(path, &[("next", &consent)]);
    for path in [
        "/account/sign-in",
        "/account/sign-up",
        "/account/forgot-password",
        "/account/reset-password",
    ] {
        assert!(browser.open(&step(path)).await.shows(">Cancel<"), "{path}");
    }

    browser
        .submit(&step("/account/forgot-password"), &[("email", &user.email)])
        .await;
    let mail = app.site.mail(&user.email, "Reset your").await;
    assert!(browser.open(&mail.path()).await.shows(">Cancel<"));
    let password = "seven quiet lanterns";
    let reset = browser
        .submit(
            &mail.path(),
            &[("token", &mail.token()), ("new_password", password)],
        )
        .await;
    let signed_in = browser
        .submit(
            reset.header("location"),
            &[("identifier", &user.did), ("password", password)],
        )
        .await;
    assert_eq!(signed_in.header("location"), consent);

    let cancelled = Browser::new(&app).submit(&consent, &[("do", "deny")]).await;
    assert_eq!(cancelled.redirected_with("error"), "access_denied");
}

#[tokio::test]
async fn a_request_that_was_not_pushed_is_checked_as_one_that_was() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let challenge = s256("a verifier");
    let open = async |redirect_uri: &str| {
        let query = [
            ("client_id", &*client.id),
            ("response_type", "code"),
            ("scope", "atproto"),
            ("redirect_uri", redirect_uri),
            ("code_challenge", &challenge),
            ("code_challenge_method", "S256"),
        ];
        browser.open(&link("/oauth/authorize", &query)).await
    };
    assert!(
        open("https://elsewhere.example.com/")
            .await
            .shows("cannot accept")
    );
    let taken = open(&client.redirect_uri).await;
    assert!(browser.open(taken.header("location")).await.shows("Allow"));
}

#[tokio::test]
async fn each_scope_reads_as_what_it_lets_the_app_do() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let posts = "repo:app.bsky.feed.post repo:app.bsky.graph.follow?action=create";
    for (scope, title, has_a_warning) in [
        ("transition:generic", "Post and act as you", true),
        (
            "account:email?action=manage",
            "Change your email address",
            true,
        ),
        (posts, "Write posts and follows<", false),
        (
            &format!("{posts} repo:com.example.note"),
            "Write posts, follows and 1 other kind of public data<",
            false,
        ),
    ] {
        let scope = format!("atproto {scope}");
        let (url, _) = OAuthClient::development(&app, &scope)
            .begin(json!({ "scope": scope }))
            .await;
        let page = browser.open(&url).await;
        assert!(page.shows(title), "{scope}");
        assert_eq!(page.shows("Take care"), has_a_warning, "{scope}");
    }
}

#[tokio::test]
async fn the_apps_terms_and_privacy_policy_are_linked_if_they_are_web_pages() {
    let (app, site) = app_and_site().await;
    let links =
        json!({ "tos_uri": "https://app.example.com/terms", "policy_uri": "javascript:alert(1)" });
    site.answer_with(Answer::json(200, metadata(links)));
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let page = browser
        .open(&web_client(&app).begin(json!({})).await.0)
        .await;
    assert!(page.shows("href=\"https://app.example.com/terms\"") && !page.shows("javascript:"));
}
