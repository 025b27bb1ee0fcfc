use super::prelude::*;
use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::publisher::{PUBLISHER, Publisher};
use crate::support::tokens::claims;

fn publish(publisher: &Publisher, collections: &[&str]) {
    let permit =
        |space_type| json!({ "type": "permission", "resource": "space", "spaceType": space_type });
    let novel = json!({ "type": "permission", "resource": "teleport" });
    publisher.publish(json!({
        "com.example.board": { "type": "space", "title": "Notice <i>boards", "collections": collections },
        "com.example.authBoards": {
            "type": "permission-set",
            "permissions": [permit("com.example.board"), permit("org.other.diary"), novel],
        },
    }));
}

fn board(authority_name: &str, user: &User, collection: &str) -> String {
    format!(
        "space:com.example.board?{authority_name}={}&collection={collection}",
        user.did
    )
}

#[tokio::test]
async fn a_space_scope_is_written_out_at_each_refresh_and_outlasts_its_publisher() {
    for asked in ["space:com.example.board", "include:com.example.authBoards"] {
        let (publisher, app) = Publisher::and_app().await;
        publish(&publisher, &["com.example.thread"]);
        let (user, scope) = (app.sign_up().await, format!("{asked} atproto"));
        let client = OAuthClient::development(&app, &scope);
        let check = |tokens: &Value, collection| {
            let [usual, variant] =
                ["authority", "spaceDid"].map(|name| board(name, &user, collection));
            assert_eq!(tokens["scope"], format!("{usual} atproto"));
            assert_eq!(
                claims(&tokens.text("access_token"))["scope"],
                format!("{usual} {variant} atproto")
            );
        };
        let mut tokens = client.sign_in(&user, &scope).await;
        check(&tokens, "com.example.thread");
        tokens = client.refresh(&tokens).await.ok();
        check(&tokens, "com.example.thread");

        publish(&publisher, &["org.other.reply"]);
        for _ in ["while it answers", "while it is down"] {
            app.clock.advance(HOUR);
            tokens = client.refresh(&tokens).await.ok();
            check(&tokens, "org.other.reply");
            publisher.0.answer_with(Answer::HangUp);
        }
    }
}

#[tokio::test]
async fn a_lexicon_is_needed_only_where_no_collection_is_named() {
    let (publisher, app) = Publisher::and_app().await;
    publish(&publisher, &["com.example.thread"]);
    let many = Vec::from_iter((0..33).map(|n| format!("space:*?skey={n}"))).join(" ");
    for refused in [
        "space:com.example.unpublished",
        "space:com.example.authBoards",
        "include:com.example.board",
        &many,
    ] {
        let scope = format!("atproto {refused}");
        let client = OAuthClient::development(&app, &scope);
        client
            .push(json!({ "scope": scope }))
            .await
            .0
            .refused("invalid_scope");
    }
    let scope = "atproto space:com.example.unpublished?authority=*&collection=a.b.c space:com.example.board?authority=*&collection=a.b.c";
    let tokens = OAuthClient::development(&app, scope)
        .sign_in(&app.sign_up().await, scope)
        .await;
    assert_eq!(tokens["scope"], scope);
}

#[tokio::test]
async fn consent_says_whose_data_it_is_and_what_may_be_done_with_it() {
    let (publisher, app) = Publisher::and_app().await;
    publish(&publisher, &["com.example.thread"]);
    let (user, friend) = (app.sign_up().await, app.sign_up().await);
    let browser = Browser::signed_in(&app, &user).await;
    let of = |did: &str| format!("space:com.example.board?authority={did}&action=read_self");
    for (asked, texts, warns) in [
        (
            "space:com.example.board?manage=delete".to_owned(),
            vec![
                "Use your private data: Notice &#60;i&#62;boards",
                "com.example.thread: create, change, delete",
                "what others wrote",
                "Delete such spaces",
            ],
            true,
        ),
        (
            of(&friend.did),
            vec![&format!("@{} shares", friend.handle), "only what you wrote"],
            false,
        ),
        // It states a handle that does not resolve to it.
        (of(PUBLISHER), vec![&format!("{PUBLISHER} shares")], false),
        (of("*"), vec!["anyone shares"], true),
        (
            "include:com.example.authBoards".to_owned(),
            vec!["Use your private data: Notice"],
            false,
        ),
    ] {
        let scope = format!("atproto {asked}");
        let (url, _) = OAuthClient::development(&app, &scope)
            .begin(json!({ "scope": scope }))
            .await;
        let page = browser.open(&url).await;
        assert!(
            texts.iter().all(|text| page.shows(text)),
            "{asked}: {}",
            page.html()
        );
        assert_eq!(page.shows("Take care"), warns, "{asked}");
    }
}

#[tokio::test]
async fn all_private_data_is_granted_only_with_a_tick() {
    let app = TestApp::with(&[]).await;
    let user = app.sign_up().await;
    let (browser, scope) = (
        Browser::signed_in(&app, &user).await,
        "atproto space:*?authority=*",
    );
    let (url, _) = OAuthClient::development(&app, scope)
        .begin(json!({ "scope": scope }))
        .await;
    assert!(browser.open(&url).await.shows("all of your private data"));
    let allow = [("do", "allow"), ("did", &user.did), ("all_spaces", "on")];
    assert!(
        browser
            .submit(&url, &allow[..2])
            .await
            .shows("tick the box")
    );
    assert!(
        !browser
            .submit(&url, &allow)
            .await
            .redirected_with("code")
            .is_empty()
    );
}

#[tokio::test]
async fn doctor_names_the_scopes_that_were_left_out() {
    let (publisher, app) = Publisher::and_app().await;
    publish(&publisher, &[]);
    let scope = "atproto novel:thing include:com.example.authBoards";
    let tokens = OAuthClient::development(&app, scope)
        .sign_in(&app.sign_up().await, scope)
        .await;
    assert!(!tokens.text("scope").contains("novel"));
    let said = app.site.cli("doctor").await.stdout;
    assert!(
        said.contains("novel:thing") && said.contains("teleport (in com.example.authBoards)"),
        "{said}"
    );
}

#[tokio::test]
async fn an_app_password_keeps_the_collections_that_were_declared_when_it_was_made() {
    let (publisher, site) = Publisher::and_site().await;
    let host = FakeHost::add(&site, "one").await;
    let app = TestApp::on(site.into(), |_| {}).await;
    publish(&publisher, &["com.example.thread"]);
    let user = app.sign_up().await;
    let bot = app.scoped_session(&user, "space:com.example.board").await;
    publish(&publisher, &["org.other.reply"]);
    app.post("com.atproto.space.createRecord", &bot.access, json!({}))
        .await
        .ok();
    let inner = host.seen("space.createRecord");
    let scope = claims(
        inner.headers["authorization"]
            .strip_prefix("DPoP ")
            .unwrap(),
    )
    .text("scope");
    let [usual, variant] =
        ["authority", "spaceDid"].map(|name| board(name, &user, "com.example.thread"));
    assert!(scope.ends_with(&format!(" {usual} {variant}")), "{scope}");

    let input = json!({ "name": "other bot", "scope": "space:com.example.unpublished" });
    app.post("createAppPassword", &user.access, input)
        .await
        .fails(400, "InvalidRequest");
}
