//! What codes and tokens are good for.

use pds_crypto::jwk::s256;

use super::{id_claims, signed_in};
use crate::foundation::limits::{admitted, limited};
use crate::support::oauth::OAuthClient;
use crate::support::openid::*;
use crate::support::*;

#[tokio::test]
async fn a_code_needs_its_client_its_address_and_five_minutes() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let other = RelyingParty::create(&app, "forge").await;
    let (_, browser) = signed_in(&app).await;
    let answer = client.authorize(&browser, json!({})).await;
    for secret in ["", "wrong", "%00", &other.secret] {
        let impostor = RelyingParty {
            secret: secret.to_owned(),
            ..client.clone()
        };
        let refusal = impostor.redeem(&answer, json!({})).await;
        refusal.fails_with(401, "invalid_client");
        assert!(refusal.header("www-authenticate").starts_with("Basic"));
    }
    other
        .redeem(&answer, json!({}))
        .await
        .refused("invalid_grant");
    for (changes, error) in [
        (
            json!({ "redirect_uri": "https://app.example.com/other" }),
            "invalid_grant",
        ),
        (json!({ "redirect_uri": null }), "invalid_request"),
        (json!({ "code_verifier": "v".repeat(43) }), "invalid_grant"),
        (
            json!({ "grant_type": "password" }),
            "unsupported_grant_type",
        ),
    ] {
        client.redeem(&answer, changes).await.refused(error);
    }
    client
        .redeem(&answer, json!({ "code_verifier": "" }))
        .await
        .ok();

    let answer = client.authorize(&browser, json!({})).await;
    app.pass(5 * MINUTE).await;
    client
        .redeem(&answer, json!({}))
        .await
        .refused("invalid_grant");
}

#[tokio::test]
async fn a_public_client_must_use_pkce() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "phone --public").await;
    assert_eq!(client.secret, "");
    let (_, browser) = signed_in(&app).await;
    let verifier = "v".repeat(43);
    let challenge = |method: &str| json!({ "code_challenge": s256(&verifier), "code_challenge_method": method });
    for changes in [json!({}), challenge("plain"), challenge("")] {
        assert_eq!(
            client.authorize(&browser, changes).await.error(),
            "invalid_request"
        );
    }
    let answer = client.authorize(&browser, challenge("S256")).await;
    for changes in [json!({}), json!({ "code_verifier": "w".repeat(43) })] {
        client
            .redeem(&answer, changes)
            .await
            .refused("invalid_grant");
    }
    let granted = client
        .redeem(&answer, json!({ "code_verifier": verifier }))
        .await
        .ok();
    client
        .post("introspect", json!({ "token": granted["access_token"] }))
        .await
        .fails_with(401, "invalid_client");
    client.refresh(&granted).await.ok();
}

#[tokio::test]
async fn of_racing_uses_of_a_code_or_a_refresh_token_one_wins() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    let winners = |replies: Vec<Reply>| replies.iter().filter(|reply| reply.status == 200).count();
    let answer = client.authorize(&browser, json!({})).await;
    assert_eq!(
        winners(join_all((0..8).map(|_| client.redeem(&answer, json!({})))).await),
        1
    );
    let granted = client.tokens(&browser, json!({})).await;
    assert_eq!(
        winners(join_all((0..8).map(|_| client.refresh(&granted))).await),
        1
    );
    client.userinfo(&granted).await.ok();
}

#[tokio::test]
async fn the_grace_period_and_the_rule_for_replays_apply() {
    let app = TestApp::with(&[
        ("PDS_REFRESH_GRACE_SECONDS", "60"),
        ("PDS_REFRESH_REUSE", "revoke"),
    ])
    .await;
    let client = RelyingParty::create(&app, "wiki").await;
    let first = client.tokens(&signed_in(&app).await.1, json!({})).await;
    let second = client.refresh(&first).await.ok();
    assert_eq!(
        client.refresh(&first).await.ok()["refresh_token"],
        second["refresh_token"]
    );
    app.pass(MINUTE).await;
    client.refresh(&first).await.refused("invalid_grant");
    client.assert_ended(&second).await;
}

#[tokio::test]
async fn only_a_token_that_was_once_issued_counts_as_a_replay_however_old_it_is() {
    let app = TestApp::with(&[("PDS_REFRESH_REUSE", "revoke")]).await;
    let client = RelyingParty::create(&app, "wiki").await;
    let first = client.tokens(&signed_in(&app).await.1, json!({})).await;
    let mut latest = first.clone();
    for _ in 0..40 {
        latest = client.refresh(&latest).await.ok();
    }
    let issued = first.text("refresh_token");
    let made_up = format!("ref-{}-{}", id_claims(&first).text("sid"), "0".repeat(64));
    let with_anothers_tag = format!("{made_up}.{}", issued.split_once('.').unwrap().1);
    for token in [made_up, with_anothers_tag] {
        let reply = client.refresh(&json!({ "refresh_token": token })).await;
        reply.refused("invalid_grant");
    }
    client.userinfo(&latest).await.ok();
    let replays = "audit_log WHERE action = 'refresh-replayed'";
    assert_eq!(app.count(replays).await, 0);

    client.refresh(&first).await.refused("invalid_grant");
    client.assert_ended(&latest).await;
}

#[tokio::test]
async fn a_refresh_may_narrow_the_scope_and_never_widen_it() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let granted = client
        .tokens(&browser, json!({ "scope": "openid email" }))
        .await;
    let with_scope = async |scope: &str| {
        let grant = json!({ "grant_type": "refresh_token", "refresh_token": granted["refresh_token"], "scope": scope });
        client.post("token", grant).await
    };
    with_scope("openid groups").await.refused("invalid_scope");
    let narrow = with_scope("openid").await.ok();
    assert_eq!(
        client.userinfo(&narrow).await.ok(),
        json!({ "sub": user.did })
    );
    assert_eq!(client.refresh(&narrow).await.ok()["scope"], "openid email");
}

#[tokio::test]
async fn email_verified_follows_the_account() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let granted = client
        .tokens(&browser, json!({ "scope": "openid email" }))
        .await;
    let code = app.ask("requestEmailConfirmation", &user).await.code();
    app.post("confirmEmail", &user.access, json!({ "token": code }))
        .await
        .ok();
    assert_eq!(client.userinfo(&granted).await.ok()["email_verified"], true);

    let code = app.ask("requestEmailUpdate", &user).await.code();
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "claimed@example.com", "token": code }),
    )
    .await
    .ok();
    let expected =
        json!({ "sub": user.did, "email": "claimed@example.com", "email_verified": false });
    assert_eq!(client.userinfo(&granted).await.ok(), expected);
}

#[tokio::test]
async fn a_client_introspects_and_revokes_only_its_own_tokens() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let other = RelyingParty::create(&app, "forge").await;
    let (user, browser) = signed_in(&app).await;
    let inactive = json!({ "active": false });
    for kind in ["access_token", "refresh_token"] {
        let granted = client.tokens(&browser, json!({})).await;
        let about = || json!({ "token": granted[kind] });
        assert_eq!(other.post("introspect", about()).await.ok(), inactive);
        other.post("revoke", about()).await.ok();
        let found = client.post("introspect", about()).await.ok();
        assert_eq!(found["active"], true);
        assert_eq!(
            [found.text("sub"), found.text("client_id")],
            [&*user.did, &client.id]
        );

        client.post("revoke", about()).await.ok();
        assert_eq!(client.post("introspect", about()).await.ok(), inactive);
        client.assert_ended(&granted).await;
    }
    let replaced = client.tokens(&browser, json!({})).await;
    client.refresh(&replaced).await.ok();
    for token in [
        &replaced.text("refresh_token"),
        &replaced.text("id_token"),
        &user.access,
        "ref-a-b",
    ] {
        assert_eq!(
            client
                .post("introspect", json!({ "token": token }))
                .await
                .ok(),
            inactive
        );
    }
}

#[tokio::test]
async fn its_tokens_are_good_for_nothing_else_and_no_other_is_good_here() {
    let app = TestApp::start().await;
    app.site
        .cli("database create acme/open --accounts")
        .await
        .ok();
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let ours = client
        .tokens(&browser, json!({ "scope": "openid email profile" }))
        .await;
    let atproto = OAuthClient::development(&app, "atproto");
    let theirs = atproto.sign_in(&user, "atproto").await;
    let database = json!({ "namespaceSlug": "acme", "databaseSlug": "open" });

    for kind in ["access_token", "refresh_token", "id_token"] {
        let token = ours.text(kind);
        for target in ["getSession", "/v1/sessions/current"] {
            app.get(target, &token).await.fails(401, "InvalidToken");
        }
        app.call("refreshSession", &token)
            .await
            .fails(401, "InvalidToken");
        assert!(matches!(
            app.post("/v1/sessions", &token, database.clone())
                .await
                .status,
            401 | 403
        ));
        assert_eq!(
            atproto
                .whoami(&json!({ "access_token": token }))
                .await
                .status,
            401
        );
        atproto
            .refresh(&json!({ "refresh_token": token }))
            .await
            .refused("invalid_grant");
    }
    let database_token =
        app.post("/v1/sessions", &user.access, database).await.ok()["data"].text("token");
    for token in [
        user.access.clone(),
        user.refresh.clone(),
        database_token,
        browser.cookie("pds_session"),
        theirs.text("access_token"),
        theirs.text("refresh_token"),
        ours.text("id_token"),
    ] {
        client
            .assert_ended(&json!({ "access_token": token, "refresh_token": token }))
            .await;
    }
    app.get("/oidc/userinfo", &ours.text("refresh_token"))
        .await
        .fails_with(401, "invalid_token");
    client.refresh(&ours).await.ok();
    atproto.refresh(&theirs).await.ok();
}

#[tokio::test]
async fn an_approved_database_opens_to_the_login_until_that_ends() {
    let app = TestApp::start().await;
    for name in ["open --accounts", "other --accounts", "closed"] {
        app.site
            .cli(&format!("database create acme/{name}"))
            .await
            .ok();
    }
    let client = RelyingParty::create(&app, "tasks").await;
    let (user, browser) = signed_in(&app).await;
    let closed = client
        .authorize(&browser, json!({ "scope": "openid database:acme/closed" }))
        .await;
    assert_eq!(closed.error(), "invalid_scope");
    let silently = || json!({ "scope": "openid database:acme/open", "prompt": "none" });
    assert_eq!(
        client.authorize(&browser, silently()).await.error(),
        "consent_required"
    );
    let consent = client
        .authorize(&browser, json!({ "scope": "openid database:acme/open" }))
        .await;
    assert!(consent.reply.shows("acme/open"));
    assert_eq!(
        consent.submit(&browser, &[("do", "deny")]).await.error(),
        "access_denied"
    );
    let answer = consent
        .submit(&browser, &[("do", "allow"), ("did", &user.did)])
        .await;
    client.redeem(&answer, json!({})).await.ok();

    let granted = client.tokens(&browser, silently()).await;
    let session = async |database: &str| {
        let input = json!({ "namespaceSlug": "acme", "databaseSlug": database });
        app.post("/v1/sessions", &granted.text("access_token"), input)
            .await
    };
    session("other").await.fails(403, "ScopeMissingError");
    let token = session("open").await.ok()["data"].text("token");
    let claims = app.get("/v1/sessions/current", &token).await.ok()["data"].take();
    assert_eq!(
        (claims.text("sub"), claims.get("email")),
        (user.did.clone(), None)
    );
    client
        .post("revoke", json!({ "token": granted["access_token"] }))
        .await
        .ok();
    app.get("/v1/sessions/current", &token)
        .await
        .fails(401, "ExpiredToken");
    session("open").await.fails(401, "InvalidToken");
}

#[tokio::test]
async fn made_up_codes_do_not_use_up_the_limit_of_an_apps_real_users() {
    let app = limited().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    let answer = client.authorize(&browser, json!({})).await;
    let made_up = async |_| client.post("revoke", json!({ "token": "made up" })).await;
    assert!(admitted(3001, made_up).await <= 3000);
    let granted = client.redeem(&answer, json!({})).await.ok();
    client
        .userinfo(&client.refresh(&granted).await.ok())
        .await
        .ok();
}
