use super::prelude::*;
use crate::support::mock_http::Answer;
use crate::support::publisher::Publisher;

const SCOPE: &str = "atproto include:com.example.authNotes";

fn publish(publisher: &Publisher, collections: &[String]) {
    let permissions = Vec::from_iter(
        collections
            .iter()
            .map(|name| json!({ "type": "permission", "resource": "repo", "collection": [name] })),
    );
    let set = json!({ "type": "permission-set", "title": "Take <b>notes</b>", "title:lang": { "ja": "メモを取る" }, "permissions": permissions });
    publisher.publish(json!({ "com.example.authNotes": set }));
}

#[tokio::test]
async fn a_grant_follows_its_set_at_refresh_and_outlasts_its_publisher_on_every_node() {
    let (publisher, app) = Publisher::and_app().await;
    publish(&publisher, &["com.example.note".into()]);
    let client = OAuthClient::development(&app, SCOPE);
    let tokens = client.sign_in(&app.sign_up().await, SCOPE).await;
    assert_eq!(tokens["scope"], "repo:com.example.note atproto");

    publish(&publisher, &["com.example.list".into()]);
    app.clock.advance(29 * MINUTE);
    let tokens = client.refresh(&tokens).await.ok();
    assert_eq!(tokens["scope"], "repo:com.example.note atproto");
    app.clock.advance(2 * MINUTE);
    let tokens = client.refresh(&tokens).await.ok();
    assert_eq!(tokens["scope"], "repo:com.example.list atproto");

    publisher.0.answer_with(Answer::HangUp);
    app.clock.advance(DAY);
    let node = app.second_node(&[]).await;
    let client = OAuthClient {
        app: &node,
        ..client
    };
    assert_eq!(
        client.refresh(&tokens).await.ok()["scope"],
        "repo:com.example.list atproto"
    );
    client.begin(json!({ "scope": SCOPE })).await;
    app.clock.advance(90 * DAY);
    client
        .push(json!({ "scope": SCOPE }))
        .await
        .0
        .refused("invalid_scope");
}

#[tokio::test]
async fn a_large_set_is_one_line_of_consent_and_a_reference_in_the_token() {
    let (publisher, app) = Publisher::and_app().await;
    let collections = Vec::from_iter((0..300).map(|n| format!("com.example.collection{n}")));
    publish(&publisher, &collections);
    let client = OAuthClient::development(&app, SCOPE);
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    for (language, title) in [
        ("en", "<summary><span><strong>Take &#60;b&#62;notes"),
        ("ja", "<summary><span><strong>メモを取る"),
    ] {
        let (url, _) = client
            .begin(json!({ "scope": SCOPE, "ui_locales": language }))
            .await;
        assert!(browser.open(&url).await.shows(title), "{language}");
    }

    let tokens = client.sign_in(&user, SCOPE).await;
    assert!(tokens.text("scope").len() > 8000);
    assert!(tokens.text("access_token").len() < 1000);
    client.whoami(&tokens).await.ok();
    let reference = crate::support::tokens::claims(&tokens.text("access_token")).text("scope");
    let dereference = async |scope: &str| {
        app.get(
            &format!("com.atproto.temp.dereferenceScope?scope={scope}"),
            "",
        )
        .await
    };
    assert_eq!(dereference(&reference).await.ok()["scope"], tokens["scope"]);
    dereference("ref:unknown")
        .await
        .fails(400, "InvalidScopeReference");

    // The last of these tokens is issued five minutes before a day has passed.
    let mut tokens = tokens;
    for wait in [HOUR, 23 * HOUR - 5 * MINUTE] {
        app.pass(wait).await;
        tokens = client.refresh(&tokens).await.ok();
        app.pass(MINUTE).await;
    }
    app.pass(10 * MINUTE).await;
    client.whoami(&tokens).await.ok();
}
