use super::prelude::*;

#[tokio::test]
async fn a_proof_must_fit_its_request_at_the_public_url_with_room_for_a_wrong_clock() {
    let app = TestApp::with(&[("PDS_PUBLIC_URL", "https://pds.example.com")]).await;
    let client = OAuthClient::development(&app, "atproto");
    let now = app.accounts.now().seconds();
    let proving = |proof_changes| OAuthClient {
        proof_changes,
        ..client.clone()
    };
    let internal = format!("{}/oauth/par", app.url);
    for changes in [
        json!({ "htu": internal }),
        json!({ "htu": "https://pds.example.com/oauth/token" }),
        json!({ "htm": "GET" }),
        json!({ "jti": null }),
        json!({ "iat": null }),
        json!({ "iat": now - 302 }),
        json!({ "iat": now + 302 }),
        json!({ "nbf": now + 302 }),
        json!({ "exp": now - 302 }),
    ] {
        proving(changes)
            .push(json!({}))
            .await
            .0
            .refused("invalid_dpop_proof");
    }
    for changes in [
        json!({ "htu": "https://PDS.example.com:443/oauth/par?x=1#y" }),
        json!({ "iat": now + 1 }),
        json!({ "iat": now as f64 + 30.5 }),
    ] {
        proving(changes).begin(json!({})).await;
    }

    let key = Key::new();
    let good = client.proof("POST", "/oauth/token", None).unwrap();
    let with_header = |changes| {
        key.sign(
            changed(
                json!({ "typ": "dpop+jwt", "jwk": key.jwk().to_json() }),
                &changes,
            ),
            tokens::claims(&good),
        )
    };
    let private = changed(key.jwk().to_json(), &json!({ "d": "AAAA" }));
    let spoiled = [
        json!({ "typ": "JWT" }),
        json!({ "alg": "HS256" }),
        json!({ "jwk": null }),
        json!({ "jwk": private }),
        json!({ "jwk": Key::new().jwk().to_json() }),
    ];
    for proofs in spoiled
        .map(|changes| vec![with_header(changes)])
        .into_iter()
        .chain([vec![], vec![good.clone(), good.clone()]])
    {
        let request = app.request(Method::POST, "/oauth/token", "").form(&[
            ("client_id", "http://localhost"),
            ("grant_type", "refresh_token"),
        ]);
        Reply::of(
            proofs
                .into_iter()
                .fold(request, |request, proof| request.header("dpop", proof)),
        )
        .await
        .refused("invalid_dpop_proof");
    }
}

#[tokio::test]
async fn nonces_are_required_rotate_hold_across_nodes_and_reach_browsers() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let other_node = app
        .second_node(&[("PDS_PUBLIC_URL", &app.accounts.config().public_url)])
        .await;
    let tokens = client.sign_in(&app.sign_up().await, "atproto").await;
    let with_nonce = |app, nonce: Value| OAuthClient {
        app,
        proof_changes: json!({ "nonce": nonce }),
        ..client.clone()
    };

    let at_token = with_nonce(&app, Value::Null).refresh(&tokens).await;
    let at_resource = with_nonce(&app, "stale".into()).whoami(&tokens).await;
    at_token.refused("use_dpop_nonce");
    at_resource.fails(401, "use_dpop_nonce");
    assert!(
        at_resource
            .header("www-authenticate")
            .starts_with(r#"DPoP error="use_dpop_nonce""#)
    );
    for challenge in [&at_token, &at_resource] {
        assert!(["DPoP-Nonce", "WWW-Authenticate"].iter().all(|name| {
            challenge
                .header("access-control-expose-headers")
                .contains(name)
        }));
    }

    // The refresh token was not spent by drawing the challenge.
    let informed = with_nonce(&other_node, at_token.header("dpop-nonce").into());
    app.pass(MINUTE).await;
    let refreshed = informed.refresh(&tokens).await;
    assert_ne!(refreshed.header("dpop-nonce"), "");
    let tokens = refreshed.ok();
    app.pass(4 * MINUTE).await;
    informed.refresh(&tokens).await.refused("use_dpop_nonce");

    let once = |app| OAuthClient {
        app,
        proof_changes: json!({ "jti": "once" }),
        ..client.clone()
    };
    once(&app).whoami(&tokens).await.ok();
    once(&other_node)
        .whoami(&tokens)
        .await
        .fails(401, "invalid_dpop_proof");
}

#[tokio::test]
async fn codes_and_tokens_serve_only_the_holder_of_the_key() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let thief = OAuthClient {
        dpop: Some(Key::new()),
        ..client.clone()
    };
    let keyless = OAuthClient {
        dpop: None,
        ..client.clone()
    };
    let named = json!({ "dpop_jkt": client.dpop.as_ref().unwrap().jwk().thumbprint() });
    for bound in [
        client.approved(&browser, json!({})).await,
        keyless.approved(&browser, named).await,
    ] {
        thief
            .redeem(&bound, json!({}))
            .await
            .refused("invalid_grant");
    }

    // A request that was pushed without a proof is bound when its code is redeemed.
    let unbound = keyless.approved(&browser, json!({})).await;
    keyless
        .redeem(&unbound, json!({}))
        .await
        .refused("invalid_dpop_proof");
    let tokens = client.redeem(&unbound, json!({})).await.ok();
    thief.refresh(&tokens).await.refused("invalid_grant");
    thief.whoami(&tokens).await.fails(401, "InvalidToken");
    keyless
        .whoami(&tokens)
        .await
        .fails(401, "invalid_dpop_proof");
    for ath in [Value::Null, "of another token".into()] {
        OAuthClient {
            proof_changes: json!({ "ath": ath }),
            ..client.clone()
        }
        .whoami(&tokens)
        .await
        .fails(401, "invalid_dpop_proof");
    }
    app.get("getSession", &tokens.text("access_token"))
        .await
        .fails(401, "InvalidToken");
    client.whoami(&tokens).await.ok();
}
