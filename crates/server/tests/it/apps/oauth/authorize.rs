use super::prelude::*;

#[tokio::test]
async fn the_metadata_says_all_that_it_must_to_any_origin() {
    let app = TestApp::with(&[("PDS_PUBLIC_URL", "https://pds.example.com:443")]).await;
    let server = app.get("/.well-known/oauth-authorization-server", "").await;
    assert_eq!(
        (
            server.header("content-type"),
            server.header("access-control-allow-origin")
        ),
        ("application/json", "*")
    );
    let server = server.ok();
    assert_eq!(server["issuer"], "https://pds.example.com");
    for flag in [
        "authorization_response_iss_parameter_supported",
        "require_pushed_authorization_requests",
        "require_request_uri_registration",
        "client_id_metadata_document_supported",
    ] {
        assert_eq!(server[flag], true, "{flag}");
    }
    for (list, needed) in [
        ("response_types", "code"),
        ("grant_types", "authorization_code refresh_token"),
        ("code_challenge_methods", "S256"),
        ("token_endpoint_auth_methods", "none private_key_jwt"),
        ("token_endpoint_auth_signing_alg_values", "ES256"),
        ("dpop_signing_alg_values", "ES256"),
        ("scopes", "atproto transition:generic"),
    ] {
        assert!(
            needed
                .split(' ')
                .all(|value| server[format!("{list}_supported")]
                    .as_array()
                    .unwrap()
                    .contains(&value.into())),
            "{list}"
        );
    }
    for endpoint in ["pushed_authorization_request", "token", "revocation"] {
        let path = server
            .text(&format!("{endpoint}_endpoint"))
            .replace("https://pds.example.com", "");
        assert_eq!(
            Reply::of(app.request(Method::OPTIONS, &path, ""))
                .await
                .header("access-control-allow-origin"),
            "*"
        );
        assert_eq!(app.get(&path, "").await.status, 405);
    }
    assert_eq!(
        app.get("/.well-known/oauth-protected-resource", "")
            .await
            .ok()["authorization_servers"],
        json!(["https://pds.example.com"])
    );
    let key = app.get("/oauth/jwks", "").await.ok()["keys"][0].take();
    assert_eq!(
        pds_crypto::jwk::Jwk::from_json(&key).unwrap(),
        tokens::entryway_key().public_key().into()
    );
}

#[tokio::test]
async fn a_pushed_request_that_breaks_a_rule_is_refused() {
    let app = TestApp::start().await;
    let client =
        OAuthClient::development(&app, "atproto transition:email include:com.example.auth");
    for (changes, error) in [
        (json!({ "client_id": null }), "invalid_request"),
        (
            json!({ "response_type": "token" }),
            "unsupported_response_type",
        ),
        (json!({ "state": "x".repeat(8193) }), "invalid_request"),
        (json!({ "code_challenge": null }), "invalid_request"),
        (json!({ "code_challenge": "short" }), "invalid_request"),
        (
            json!({ "code_challenge_method": "plain" }),
            "invalid_request",
        ),
        (json!({ "code_challenge_method": null }), "invalid_request"),
        (
            json!({ "redirect_uri": "http://127.0.0.1:4444/other" }),
            "invalid_request",
        ),
        (
            json!({ "redirect_uri": "http://localhost:4444/" }),
            "invalid_request",
        ),
        (
            json!({ "redirect_uri": "https://evil.example.com/" }),
            "invalid_request",
        ),
        (json!({ "request_uri": "urn:x" }), "invalid_request"),
        (json!({ "scope": "transition:email" }), "invalid_scope"),
        (
            json!({ "scope": "atproto transition:generic" }),
            "invalid_scope",
        ),
        (
            json!({ "scope": "atproto include:com.example.auth" }),
            "invalid_scope",
        ),
        (
            json!({ "dpop_jkt": Key::new().jwk().thumbprint() }),
            "invalid_dpop_proof",
        ),
    ] {
        client.push(changes).await.0.refused(error);
    }
    assert_eq!(app.count("oauth_requests").await, 0);
}

#[tokio::test]
async fn a_challenge_can_be_pushed_again_but_redeemed_only_once_a_day() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let verifier = "v".repeat(43);
    let same_challenge =
        json!({ "code_challenge": pds_crypto::jwk::s256(&verifier), "state": null });
    let sign_in = async || {
        let code = client.approved(&browser, same_challenge.clone()).await.code;
        client
            .redeem(
                &Approved {
                    code,
                    verifier: verifier.clone(),
                },
                json!({}),
            )
            .await
    };
    client.begin(same_challenge.clone()).await;
    sign_in().await.ok();
    app.pass(DAY - SECOND).await;
    sign_in().await.refused("invalid_grant");
}

#[tokio::test]
async fn only_a_live_pushed_request_of_that_client_is_shown_and_errors_are_never_redirected() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let (answered, _) = client.begin(json!({})).await;
    let (expiring, _) = client.begin(json!({})).await;
    let denial = browser.submit(&answered, &[("do", "deny")]).await;
    assert_eq!(
        ["error", "state", "iss"].map(|name| denial.redirected_with(name)),
        [
            "access_denied",
            "some state",
            &app.accounts.config().public_url
        ]
    );
    let unpushed = "/oauth/authorize?client_id=http://localhost&response_type=code&redirect_uri=http://127.0.0.1/&scope=atproto";
    for url in [
        unpushed,
        &answered,
        &expiring.replace("localhost", "localhost%2F"),
    ] {
        assert_eq!(browser.open(url).await.status, 400, "{url}");
    }
    assert_eq!(
        Reply::of(
            browser
                .request(Method::POST, &expiring)
                .form(&[("do", "allow")])
        )
        .await
        .status,
        403
    );
    assert!(
        browser
            .open(&expiring)
            .await
            .header("content-security-policy")
            .contains("frame-ancestors 'none'")
    );
    let (unopened, _) = client.begin(json!({})).await;
    app.clock.advance(10 * MINUTE);
    assert_eq!(browser.open(&unopened).await.status, 400);
    assert_eq!(browser.open(&expiring).await.status, 200);
    app.clock.advance(HOUR);
    assert_eq!(browser.open(&expiring).await.status, 400);
}

#[tokio::test]
async fn a_login_hint_in_any_case_fills_the_form_and_admits_only_that_account() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let user = app.sign_up().await;
    let other = app.sign_up().await;
    let (url, _) = client
        .begin(json!({
            "login_hint": format!("@{}", user.handle.to_uppercase()),
            "response_mode": "fragment",
        }))
        .await;
    let to_sign_in = Browser::new(&app).open(&url).await;
    assert_eq!(to_sign_in.redirected_with("identifier"), user.handle);
    assert!(
        to_sign_in
            .redirected_with("next")
            .ends_with(url.split_once('&').unwrap().1)
    );

    let browser = Browser::signed_in(&app, &other).await;
    assert!(browser.open(&url).await.shows("but the app asks for"));
    assert_eq!(
        browser
            .submit(&url, &[("do", "allow"), ("did", &other.did)])
            .await
            .status,
        400
    );
    let switched = browser
        .submit(
            to_sign_in.header("location"),
            &[("identifier", &user.handle), ("password", PASSWORD)],
        )
        .await;
    assert_eq!(
        switched.header("location"),
        to_sign_in.redirected_with("next")
    );
    assert_eq!(
        browser
            .submit(&url, &[("do", "allow"), ("did", &other.did)])
            .await
            .status,
        400
    );
    assert!(
        browser
            .submit(&url, &[("do", "allow"), ("did", &user.did)])
            .await
            .header("location")
            .starts_with("http://127.0.0.1:4444/#code=")
    );
}

#[tokio::test]
async fn prompts_are_honoured_and_nothing_is_granted_silently() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    app.pass(SECOND).await;
    for (prompt, start) in [
        ("none", "http://127.0.0.1:4444/?error=consent_required"),
        ("login", "/account/sign-in?"),
        ("create", "/account/sign-up?"),
    ] {
        let (url, _) = client.begin(json!({ "prompt": prompt })).await;
        assert!(
            browser
                .open(&url)
                .await
                .header("location")
                .starts_with(start),
            "{prompt}"
        );
    }
}

#[tokio::test]
async fn consent_to_managing_the_account_needs_a_recent_login() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    for (permission, needs_password) in [
        (
            "transition:generic transition:email account:email account:status",
            false,
        ),
        ("identity:*", true),
        ("identity:handle", true),
        ("account:email?action=manage", true),
        ("account:status?action=manage", true),
        ("account:repo?action=manage", true),
    ] {
        app.pass(15 * MINUTE).await;
        let scope = format!("atproto {permission}");
        let (url, _) = OAuthClient::development(&app, &scope)
            .begin(json!({ "scope": scope }))
            .await;
        assert_eq!(
            browser.open(&url).await.html().contains("password_again"),
            needs_password,
            "{scope}"
        );
        let allow = async |more: &[(&str, &str)]| {
            browser
                .submit(
                    &url,
                    &[&[("do", "allow"), ("did", &*user.did)], more].concat(),
                )
                .await
        };
        let mut answer = allow(&[]).await;
        if needs_password {
            assert_eq!(
                (
                    answer.status,
                    allow(&[("password_again", "wrong")]).await.status
                ),
                (403, 401)
            );
            answer = allow(&[("password_again", PASSWORD)]).await;
        }
        assert_ne!(answer.redirected_with("code"), "");
    }
}
