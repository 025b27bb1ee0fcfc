use super::prelude::*;

#[tokio::test]
async fn a_code_needs_its_client_verifier_and_redirect_and_a_second_use_ends_the_session() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, SCOPES);
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    let approved = client
        .approved(
            &browser,
            json!({ "scope": "openid atproto repo:not-an-nsid transition:email" }),
        )
        .await;
    for (changes, error) in [
        (json!({ "code_verifier": "x".repeat(43) }), "invalid_grant"),
        (json!({ "code_verifier": null }), "invalid_request"),
        (
            json!({ "redirect_uri": "http://127.0.0.1:5555/" }),
            "invalid_grant",
        ),
        (json!({ "client_id": "http://localhost" }), "invalid_grant"),
        (json!({ "code": "cod-guess" }), "invalid_grant"),
        (
            json!({ "grant_type": "password" }),
            "unsupported_grant_type",
        ),
    ] {
        client.redeem(&approved, changes).await.refused(error);
    }
    let answer = client.redeem(&approved, json!({})).await;
    assert_eq!(answer.header("cache-control"), "no-store");
    let tokens = answer.ok();
    assert_eq!(
        ["token_type", "scope", "sub"].map(|name| tokens.text(name)),
        ["DPoP", "atproto transition:email", &user.did]
    );
    let stored = app.site.database.dump().await;
    assert!(!stored.contains(&approved.code) && !stored.contains(&tokens.text("refresh_token")));

    client
        .redeem(&approved, json!({}))
        .await
        .refused("invalid_grant");
    client.refresh(&tokens).await.refused("invalid_grant");
    assert!(
        client
            .whoami(&tokens)
            .await
            .header("www-authenticate")
            .starts_with(r#"DPoP error="invalid_token""#)
    );

    let late = client.approved(&browser, json!({})).await;
    app.clock.advance(5 * MINUTE);
    client
        .redeem(&late, json!({}))
        .await
        .refused("invalid_grant");
}

#[tokio::test]
async fn a_refresh_token_works_once_and_a_public_session_lasts_two_weeks_in_all() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let first = client.sign_in(&app.sign_up().await, "atproto").await;
    assert_eq!(first["expires_in"], 900);
    app.pass(15 * MINUTE).await;
    client.whoami(&first).await.fails(401, "ExpiredToken");
    OAuthClient {
        id: "http://localhost".into(),
        ..client.clone()
    }
    .refresh(&first)
    .await
    .refused("invalid_grant");
    let mut won: Vec<_> = join_all((0..6).map(|_| client.refresh(&first)))
        .await
        .into_iter()
        .filter(|reply| reply.status == 200)
        .collect();
    assert_eq!(won.len(), 1);
    app.pass(13 * DAY).await;
    let last = client.refresh(&won.remove(0).ok()).await.ok();
    app.pass(DAY).await;
    client.refresh(&last).await.refused("invalid_grant");
    assert_eq!(app.count("oauth_grants").await, 0);
}

#[tokio::test]
async fn a_grant_is_listed_under_its_client_and_ends_with_whatever_ends_sessions() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    for ending in [
        "refresh_token",
        "access_token",
        "owner",
        "reset",
        "takedown",
        "deletion",
    ] {
        let user = app.sign_up().await;
        let tokens = client.sign_in(&user, "atproto").await;
        let unredeemed = client
            .approved(&Browser::signed_in(&app, &user).await, json!({}))
            .await;
        OAuthClient {
            id: "http://localhost".into(),
            ..client.clone()
        }
        .post("revoke", json!({ "token": tokens["refresh_token"] }))
        .await
        .ok();
        client
            .post(
                "revoke",
                json!({ "token": format!("{}0", tokens.text("refresh_token")) }),
            )
            .await
            .ok();
        client.whoami(&tokens).await.ok();
        match ending {
            "owner" => {
                let sessions = app
                    .get("local.pdsauth.session.list", &user.access)
                    .await
                    .ok()["sessions"]
                    .take();
                let grant =
                    sessions.as_array().unwrap().iter().find(|row| {
                        row["clientId"] == client.id && row["lastRefreshedAt"].is_string()
                    });
                app.post(
                    "local.pdsauth.session.revoke",
                    &user.access,
                    json!({ "id": grant.unwrap()["id"] }),
                )
                .await
                .ok();
            }
            "reset" => drop(
                app.reset_password(
                    &app.ask("requestPasswordReset", &user).await.code(),
                    PASSWORD,
                )
                .await
                .ok(),
            ),
            "takedown" => drop(
                app.set_takedown(&user, json!({ "applied": true }))
                    .await
                    .ok(),
            ),
            "deletion" => app.delete(&user).await,
            token => drop(
                client
                    .post("revoke", json!({ "token": tokens[token] }))
                    .await
                    .ok(),
            ),
        }
        client.refresh(&tokens).await.refused("invalid_grant");
        assert_ne!(client.whoami(&tokens).await.status, 200);
        assert_eq!(
            client.redeem(&unredeemed, json!({})).await.status == 400,
            ["reset", "takedown", "deletion"].contains(&ending)
        );
    }
}

#[tokio::test]
async fn a_token_shows_and_signs_only_what_its_scope_allows() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, SCOPES);
    let user = app.sign_up().await;
    for (scope, sees_email, signs) in [
        ("atproto", false, ""),
        ("atproto transition:email rpc:a.b.c?aud=*", true, "a.b.c"),
        ("atproto transition:generic", false, "a.b.c a.b.d"),
    ] {
        let access = client.sign_in(&user, scope).await.text("access_token");
        let get = async |target: &str| {
            Reply::of(client.xrpc(
                Method::GET,
                &format!("com.atproto.server.{target}"),
                &access,
            ))
            .await
        };
        for method in ["getSession", "checkAccountStatus"] {
            assert_eq!(
                get(method).await.ok().to_string().contains("email"),
                sees_email,
                "{method} with {scope}"
            );
        }
        for method in [
            "a.b.c",
            "a.b.d",
            "chat.bsky.convo.listConvos",
            "com.atproto.server.createAccount",
        ] {
            let status = get(&format!(
                "getServiceAuth?aud=did:web:feeds.example.com&lxm={method}"
            ))
            .await
            .status;
            assert_eq!(
                status,
                if signs.contains(method) { 200 } else { 403 },
                "{method} with {scope}"
            );
        }
    }
}

#[tokio::test]
async fn a_refresh_whose_answer_was_lost_can_be_repeated_within_the_grace_by_the_same_key() {
    let app = TestApp::with(&[("PDS_REFRESH_GRACE_SECONDS", "60")]).await;
    let client = OAuthClient::development(&app, "atproto");
    let first = client.sign_in(&app.sign_up().await, "atproto").await;
    let lost = client.refresh(&first).await.ok();
    app.clock.advance(59 * SECOND);
    let thief = OAuthClient {
        dpop: Some(Key::new()),
        ..client.clone()
    };
    assert_eq!(thief.refresh(&first).await.status, 400);
    let repeated = client.refresh(&first).await.ok();
    assert_eq!(repeated["refresh_token"], lost["refresh_token"]);
    app.clock.advance(SECOND);
    client.refresh(&first).await.refused("invalid_grant");
    client.refresh(&repeated).await.ok();
}

#[tokio::test]
async fn a_made_up_refresh_token_is_no_replay() {
    let app = TestApp::with(&[("PDS_REFRESH_REUSE", "revoke")]).await;
    let client = OAuthClient::development(&app, SCOPES);
    let first = client.sign_in(&app.sign_up().await, "atproto").await;
    let session = tokens::claims(&first.text("access_token")).text("sid");
    let made_up = json!({ "refresh_token": format!("ref-{session}-{}", "0".repeat(64)) });
    client.refresh(&made_up).await.refused("invalid_grant");

    let second = client.refresh(&first).await.ok();
    client.refresh(&first).await.refused("invalid_grant");
    client.refresh(&second).await.refused("invalid_grant");
}
