//! Who gets through the authorization endpoint, and as whom.

use super::{id_claims, signed_in};
use crate::support::browser::Browser;
use crate::support::openid::*;
use crate::support::*;

#[tokio::test]
async fn a_client_with_groups_admits_only_their_members() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki --group staff").await;
    let (user, browser) = signed_in(&app).await;
    app.site
        .cli(&format!("group add staffers {}", user.handle))
        .await
        .ok();
    assert_eq!(
        client
            .authorize(&browser, json!({ "prompt": "none" }))
            .await
            .error(),
        "access_denied"
    );
    let refused = client.authorize(&browser, json!({})).await;
    assert!(refused.reply.shows("No access to this app"));
    let forced = refused
        .submit(&browser, &[("do", "allow"), ("did", &user.did)])
        .await;
    assert_eq!(
        (forced.reply.status, app.count("openid_logins").await),
        (400, 0)
    );
    assert_eq!(
        refused.submit(&browser, &[("do", "deny")]).await.error(),
        "access_denied"
    );

    app.site
        .cli(&format!("group add Staff {}", user.handle))
        .await
        .ok();
    client
        .redeem(&browser.visit(&refused.url).await, json!({}))
        .await
        .ok();
}

#[tokio::test]
async fn the_second_factor_is_asked_and_an_app_password_will_not_do() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "some bot", true).await;
    let (_, codes) = crate::credentials::second_factors::enrol(&app, &user).await;
    let browser = Browser::new(&app);
    let asked = client
        .authorize(&browser, json!({ "ui_locales": "de" }))
        .await;
    assert!(asked.reply.shows("Anmelden"));
    let by_app_password = asked
        .submit(
            &browser,
            &[("identifier", &user.handle), ("password", &app_password)],
        )
        .await;
    assert_eq!(by_app_password.reply.status, 401);
    let second_step = asked.sign_in(&browser, &user).await;
    let fields = [
        ("do", "code"),
        ("ticket", second_step.reply.hidden("ticket")),
        ("token", &codes[0]),
    ];
    client
        .redeem(&second_step.submit(&browser, &fields).await, json!({}))
        .await
        .ok();
}

#[tokio::test]
async fn an_account_that_is_held_unconfirmed_enters_no_app() {
    let app = TestApp::with(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")]).await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    assert!(
        client
            .authorize(&browser, json!({}))
            .await
            .url
            .starts_with("/account/confirm-email")
    );
    assert_eq!(
        client
            .authorize(&browser, json!({ "prompt": "none" }))
            .await
            .error(),
        "login_required"
    );
}

#[tokio::test]
async fn with_several_accounts_the_user_or_a_hint_chooses() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (first, browser) = signed_in(&app).await;
    let first_token = client.tokens(&browser, json!({})).await["id_token"].take();
    assert!(
        client
            .authorize(&browser, json!({ "prompt": "select_account" }))
            .await
            .asks_to_sign_in()
    );
    let second = app.sign_up().await;
    let for_second = client
        .authorize(&browser, json!({ "login_hint": second.handle }))
        .await;
    for_second.sign_in(&browser, &second).await;

    let subject = async |changes| id_claims(&client.tokens(&browser, changes).await).text("sub");
    assert_eq!(
        subject(json!({ "id_token_hint": first_token })).await,
        first.did
    );
    assert_eq!(
        subject(json!({ "login_hint": second.email })).await,
        second.did
    );
    assert_eq!(
        client
            .authorize(&browser, json!({ "prompt": "none" }))
            .await
            .error(),
        "account_selection_required"
    );
    let choice = client
        .authorize(&browser, json!({ "max_age": "600" }))
        .await;
    assert!(choice.reply.shows(&first.handle));
    let answer = choice
        .submit(&browser, &[("do", "switch"), ("did", &first.did)])
        .await;
    assert_eq!(
        id_claims(&client.redeem(&answer, json!({})).await.ok())["sub"],
        first.did
    );

    let only_second = Browser::signed_in(&app, &second).await;
    let silent = client
        .authorize(
            &only_second,
            json!({ "id_token_hint": first_token, "prompt": "none" }),
        )
        .await;
    assert_eq!(silent.error(), "login_required");
    let asked = client
        .authorize(&only_second, json!({ "id_token_hint": first_token }))
        .await;
    assert_eq!(asked.sign_in(&only_second, &second).await.reply.status, 200);
}

#[tokio::test]
async fn a_request_cannot_be_altered_and_waits_an_hour() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    let consent = client
        .authorize(&browser, json!({ "prompt": "consent" }))
        .await;
    let altered = consent.url.replace("request=", "request=AAAA");
    assert!(browser.open(&altered).await.shows("has expired"));
    app.pass(HOUR).await;
    assert!(browser.open(&consent.url).await.shows("has expired"));
}

#[tokio::test]
async fn the_answer_can_travel_in_a_fragment_or_a_form() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    let in_fragment = client
        .authorize(&browser, json!({ "response_mode": "fragment" }))
        .await;
    assert!(
        in_fragment
            .reply
            .header("location")
            .starts_with(&format!("{CALLBACK}#code="))
    );
    let in_form = client
        .authorize(&browser, json!({ "response_mode": "form_post" }))
        .await
        .reply;
    assert!(in_form.shows(&format!("action=\"{CALLBACK}\"")) && !in_form.shows("csrf"));
    client
        .redeem(&in_fragment, json!({ "code": in_form.hidden("code") }))
        .await
        .ok();
}
