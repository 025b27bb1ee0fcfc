//! App passwords that can do one thing. The interop tests put a real PDS behind them.

use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::*;

const POST_ONLY: &str = "repo:app.bsky.feed.post?action=create blob:image/*";

#[tokio::test]
async fn a_host_is_given_the_scope_across_refreshes_and_the_bot_is_not_sent_to_it() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let first = app.scoped_session(&user, POST_ONLY).await;
    let second = app.call("refreshSession", &first.refresh).await.session();
    for session in [first, second] {
        assert_eq!(
            tokens::claims(&session.access)["scope"],
            "local.pdsauth.appPassScoped"
        );
        for answer in [session.body, app.whoami(&session.access).await] {
            assert!(answer.get("didDoc").is_none() && answer.get("email").is_none());
        }
        app.post("repo.createRecord", &session.access, json!({}))
            .await
            .ok();
        let inner = host.seen("createRecord").headers["authorization"].clone();
        assert_eq!(
            tokens::claims(inner.strip_prefix("DPoP ").unwrap())["scope"],
            format!("atproto rpc:app.bsky.actor.getProfile?aud=* {POST_ONLY}")
        );
    }
}

#[tokio::test]
async fn our_own_methods_go_by_the_scope() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let scope = "account:email identity:handle rpc:app.bsky.feed.getTimeline?aud=*";
    let access = app.scoped_session(&user, scope).await.access;
    assert_eq!(app.whoami(&access).await["email"], user.email);
    app.post(
        "identity.updateHandle",
        &access,
        json!({ "handle": "renamed.test" }),
    )
    .await
    .ok();

    let service_token = "getServiceAuth?aud=did:web:view";
    app.get(
        &format!("{service_token}&lxm=app.bsky.feed.getTimeline"),
        &access,
    )
    .await
    .ok();
    for method in [
        "",
        "&lxm=app.bsky.actor.getProfile",
        "&lxm=chat.bsky.convo.getLog",
        "&lxm=com.atproto.repo.uploadBlob",
        "&lxm=com.atproto.server.createAccount",
    ] {
        app.get(&format!("{service_token}{method}"), &access)
            .await
            .fails(403, "ScopeMissingError");
    }
    app.get("app.bsky.actor.getPreferences", &access)
        .await
        .fails(403, "ScopeMissingError");
    app.post(
        "app.bsky.actor.putPreferences",
        &access,
        json!({ "preferences": [] }),
    )
    .await
    .fails(403, "ScopeMissingError");
    let database = json!({ "namespaceSlug": "acme", "databaseSlug": "open" });
    assert_eq!(
        app.post("/v1/sessions", &access, database).await.status,
        403
    );
}

#[tokio::test]
async fn a_scope_is_taken_whole_or_refused() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let create = async |scope: Value| {
        let input = json!({ "name": "a bot", "privileged": true, "scope": scope });
        app.post("createAppPassword", &user.access, input).await
    };
    let too_long: String = (0..400)
        .map(|n| format!("repo:com.example.thing{n} "))
        .collect();
    for scope in [
        "",
        " ",
        "blob:image/* repo:post",
        "identity:*",
        "account:repo?action=manage",
        "include:com.example.set",
        &too_long,
    ] {
        assert!(
            create(scope.into())
                .await
                .fails(400, "InvalidRequest")
                .starts_with("scope ")
        );
    }
    create(json!([POST_ONLY]))
        .await
        .fails(400, "InvalidRequest");

    create(POST_ONLY.into()).await.ok();
    let listed = &app.get("listAppPasswords", &user.access).await.ok()["passwords"][0];
    assert_eq!(listed["scope"], POST_ONLY);
    assert_eq!(listed["privileged"], false);
}

#[tokio::test]
async fn the_page_makes_presets_and_lists_them_by_name() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    let page = "/account/app-passwords";
    let create = async |fields: &[(&str, &str)]| {
        browser
            .submit(page, &[&[("do", "create")], fields].concat())
            .await
            .status
    };
    assert_eq!(create(&[("name", "reader"), ("preset", "read")]).await, 200);
    assert_eq!(
        create(&[("name", "poster"), ("preset", "post"), ("privileged", "on")]).await,
        200
    );
    assert_eq!(
        create(&[
            ("name", "liker"),
            ("preset", "usual"),
            ("scope", "repo:app.bsky.feed.like")
        ])
        .await,
        200
    );
    assert_eq!(
        create(&[("name", "wrong"), ("preset", "usual"), ("scope", "likes")]).await,
        400
    );
    assert_eq!(
        create(&[("name", "wrong"), ("preset", "unknown")]).await,
        400
    );

    let list = browser.open(page).await;
    for shown in ["Read only", "Post only", "repo:app.bsky.feed.like"] {
        assert!(list.shows(&format!("<small>{shown}</small>")), "{shown}");
    }
    assert_eq!(app.count("app_passwords WHERE privileged").await, 1);
}

#[tokio::test]
async fn an_upload_of_any_type_reaches_the_host_whole_and_named_as_what_it_is() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let access = app
        .scoped_session(&app.sign_up().await, POST_ONLY)
        .await
        .access;
    let png = |length| [b"\x89PNG\r\n\x1a\n", &vec![7; length][..]].concat();
    let bytes = "application/octet-stream";
    let for_bytes = app
        .scoped_session(&app.sign_up().await, &format!("blob:{bytes}"))
        .await
        .access;
    for (access, label, file, named) in [
        (&access, "*/*", png(10), "image/png"),
        (&access, "*/*", png(1 << 20), "image/png"),
        (&access, bytes, png(10), "image/png"),
        (&access, "text/plain", b"WEBVTT\n\n".to_vec(), "text/vtt"),
        (&access, "image/jpeg", png(10), "image/jpeg"),
        (&access, "*/*", vec![7], "*/*"),
        (&access, "*/*", Vec::new(), "*/*"),
        (&for_bytes, bytes, png(10), bytes),
    ] {
        let upload = app.request(reqwest::Method::POST, "repo.uploadBlob", access);
        Reply::of(upload.header("content-type", label).body(file.clone()))
            .await
            .ok();
        let seen = host.seen("uploadBlob");
        assert_eq!(seen.headers["content-type"], named);
        assert!(seen.body == file);
    }
}

#[tokio::test]
async fn a_password_from_an_earlier_preset_keeps_its_scope_and_its_name() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let access = app
        .scoped_session(&user, &format!("{POST_ONLY} blob:video/*"))
        .await
        .access;
    let page = Browser::signed_in(&app, &user)
        .await
        .open("/account/app-passwords")
        .await;
    assert!(page.shows("Post only. A new one would allow"));
    let asked = "getServiceAuth?aud=did:web:pds.test&lxm=com.atproto.repo.uploadBlob";
    app.get(asked, &access)
        .await
        .fails(403, "ScopeMissingError");
}
