//! What the OpenID Foundation's Basic OP plan checks. Each test names the plan's modules that it
//! stands for. `oidcc-idtoken-unsigned` applies only to providers that offer `alg: none`.

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::jwt::Jwt;
use reqwest::Method;

use super::{id_claims, signed_in};
use crate::support::browser::Browser;
use crate::support::oauth::changed;
use crate::support::openid::*;
use crate::support::*;

/// `oidcc-server`, `oidcc-idtoken-signature`
#[tokio::test]
async fn the_code_flow_ends_in_an_rs256_id_token_that_the_published_key_verifies() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let user = app.sign_up().await;
    let browser = Browser::new(&app);
    let provider = app
        .get("/oidc/.well-known/openid-configuration", "")
        .await
        .ok();
    let issuer = format!("{}/oidc", app.accounts.config().public_url);
    assert_eq!(provider["issuer"], issuer);

    let state = "a&b=c é+%20".repeat(12);
    let asked = client
        .authorize(&browser, json!({ "nonce": "n-1", "state": state }))
        .await;
    let answer = asked.sign_in(&browser, &user).await;
    assert!(
        answer
            .reply
            .header("location")
            .starts_with(&format!("{CALLBACK}?code="))
    );
    assert_eq!(answer.reply.redirected_with("state"), state);
    assert_eq!(answer.reply.redirected_with("iss"), issuer);

    let reply = client.redeem(&answer, json!({})).await;
    assert_eq!(reply.header("cache-control"), "no-store");
    let granted = reply.ok();
    assert_eq!(
        (&granted["token_type"], &granted["expires_in"]),
        (&json!("Bearer"), &json!(900))
    );
    let now = app.accounts.now().seconds();
    let expected = json!({
        "iss": issuer, "aud": client.id, "sub": user.did, "nonce": "n-1",
        "iat": now, "exp": now + 900, "auth_time": now,
    });
    assert_eq!(
        changed(id_claims(&granted), &json!({ "sid": null })),
        expected
    );

    let id_token = granted.text("id_token");
    let header = tokens::header(&id_token);
    assert_eq!(header["alg"], "RS256");
    let jwks = app
        .get(&provider.text("jwks_uri").replace(&issuer, "/oidc"), "")
        .await
        .ok();
    let key = jwks["keys"]
        .as_array()
        .unwrap()
        .iter()
        .find(|key| key["kid"] == header["kid"]);
    assert!(
        Jwt::parse(&id_token)
            .unwrap()
            .is_signed_by(&Jwk::from_json(key.unwrap()).unwrap())
    );
}

/// `oidcc-response-type-missing`, `oidcc-request-uri-unsigned-supported-correctly-or-rejected-as-unsupported`,
/// `oidcc-unsigned-request-object-supported-correctly-or-rejected-as-unsupported`,
/// `oidcc-prompt-none-not-logged-in`
#[tokio::test]
async fn a_request_that_cannot_be_met_goes_back_with_its_error_and_state() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    for (changes, error) in [
        (json!({ "response_type": null }), "invalid_request"),
        (
            json!({ "response_type": "id_token" }),
            "unsupported_response_type",
        ),
        (
            json!({ "request": "eyJhbGciOiJub25lIn0.e30." }),
            "request_not_supported",
        ),
        (
            json!({ "request_uri": "https://app.example.com/request" }),
            "request_uri_not_supported",
        ),
        (json!({ "prompt": "none" }), "login_required"),
        (json!({ "prompt": "none login" }), "invalid_request"),
        (json!({ "scope": "profile" }), "invalid_scope"),
        (json!({ "max_age": "-1" }), "invalid_request"),
        (json!({ "response_mode": "web_message" }), "invalid_request"),
        (json!({ "id_token_hint": "nonsense" }), "invalid_request"),
        (json!({ "nonce": "n".repeat(513) }), "invalid_request"),
    ] {
        let answer = client.authorize(&Browser::new(&app), changes.clone()).await;
        assert_eq!(answer.error(), error, "{changes}");
        assert_eq!(answer.reply.redirected_with("state"), "some state");
    }
}

/// `oidcc-ensure-registered-redirect-uri`, `oidcc-ensure-request-object-with-redirect-uri`
#[tokio::test]
async fn an_address_that_is_not_exactly_registered_gets_nothing() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    let near_misses = ["/", "?a=b", "/../callback", "#", "x"].map(|end| format!("{CALLBACK}{end}"));
    let others = [
        CALLBACK.replace("app.", "APP."),
        CALLBACK.replace(".com", ".com:443"),
        String::new(),
    ];
    for uri in near_misses.iter().chain(&others) {
        for request in [None, Some("eyJhbGciOiJub25lIn0.e30.")] {
            let shown = client
                .authorize(&browser, json!({ "redirect_uri": uri, "request": request }))
                .await;
            assert!(
                shown.reply.status == 400 && shown.reply.shows("redirect_uri"),
                "{uri}"
            );
        }
    }
    assert_eq!(
        client
            .authorize(&browser, json!({ "client_id": "nobody" }))
            .await
            .reply
            .status,
        400
    );
    assert_eq!(app.count("openid_logins").await, 0);
}

/// `oidcc-userinfo-get`, `oidcc-userinfo-post-header`, `oidcc-userinfo-post-body`
#[tokio::test]
async fn userinfo_takes_its_token_in_the_header_or_the_form() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let token = client
        .tokens(&browser, json!({}))
        .await
        .text("access_token");
    for request in [
        app.request(Method::GET, "/oidc/userinfo", &token),
        app.request(Method::POST, "/oidc/userinfo", &token),
        app.request(Method::POST, "/oidc/userinfo", "")
            .form(&[("access_token", &token)]),
    ] {
        assert_eq!(Reply::of(request).await.ok(), json!({ "sub": user.did }));
    }
    let in_query = app
        .get(&format!("/oidc/userinfo?access_token={token}"), "")
        .await;
    assert_eq!(
        (in_query.status, in_query.header("www-authenticate")),
        (401, "Bearer")
    );
}

/// `oidcc-scope-profile`, `-email`, `-address`, `-phone` and `-all`, `oidcc-alternate-happy-flow`
#[tokio::test]
async fn each_scope_gives_its_claims_and_no_others() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    app.site
        .cli(&format!("group add staff {}", user.handle))
        .await
        .ok();
    let profile = json!({ "name": user.handle, "preferred_username": user.handle });
    let email = json!({ "email": user.email, "email_verified": false });
    for (scope, claims) in [
        ("openid profile", profile.clone()),
        ("email openid", email.clone()),
        ("openid groups", json!({ "groups": ["staff"] })),
        ("openid address phone atproto", json!({})),
        (
            "phone address email profile openid",
            changed(profile, &email),
        ),
    ] {
        let granted = client.tokens(&browser, json!({ "scope": scope })).await;
        let claims = changed(claims, &json!({ "sub": user.did }));
        assert_eq!(client.userinfo(&granted).await.ok(), claims, "{scope}");
        assert_eq!(changed(id_claims(&granted), &claims), id_claims(&granted));
        assert!(!granted.text("scope").contains("phone"));
    }
}

/// `oidcc-ensure-request-without-nonce-succeeds-for-code-flow`, `oidcc-display-page`,
/// `oidcc-display-popup`, `oidcc-ensure-request-with-unknown-parameter-succeeds`,
/// `oidcc-login-hint`, `oidcc-ui-locales`, `oidcc-claims-locales`,
/// `oidcc-ensure-request-with-acr-values-succeeds`, `oidcc-claims-essential`
#[tokio::test]
async fn optional_parameters_do_no_harm() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let user = app.sign_up().await;
    for changes in [
        json!({ "state": null }),
        json!({ "display": "page" }),
        json!({ "display": "popup" }),
        json!({ "extra": "foobar" }),
        json!({ "login_hint": "someone@example.com" }),
        json!({ "ui_locales": "se", "claims_locales": "se" }),
        json!({ "acr_values": "1 2" }),
        json!({ "claims": r#"{"userinfo":{"name":{"essential":true}}}"# }),
    ] {
        let browser = Browser::new(&app);
        let answer = client
            .authorize(&browser, changes)
            .await
            .sign_in(&browser, &user)
            .await;
        let claims = id_claims(&client.redeem(&answer, json!({})).await.ok());
        assert_eq!(
            (claims.text("sub"), claims.get("nonce")),
            (user.did.clone(), None)
        );
    }
}

/// `oidcc-prompt-login`, `oidcc-max-age-1`
#[tokio::test]
async fn prompt_login_and_a_short_max_age_ask_for_the_password_again() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    for changes in [
        json!({ "prompt": "login" }),
        json!({ "max_age": "1" }),
        json!({ "max_age": "0" }),
    ] {
        app.pass(2 * SECOND).await;
        let asked = client.authorize(&browser, changes).await;
        let by_switching = asked
            .submit(&browser, &[("do", "switch"), ("did", &user.did)])
            .await;
        assert!(by_switching.asks_to_sign_in());
        let granted = client
            .redeem(&asked.sign_in(&browser, &user).await, json!({}))
            .await
            .ok();
        assert_eq!(
            id_claims(&granted)["auth_time"],
            app.accounts.now().seconds()
        );
    }
    app.pass(2 * SECOND).await;
    let silent = client
        .authorize(&browser, json!({ "prompt": "none", "max_age": "1" }))
        .await;
    assert_eq!(silent.error(), "login_required");
}

/// `oidcc-prompt-none-logged-in`, `oidcc-max-age-10000`, `oidcc-id-token-hint`
#[tokio::test]
async fn a_signed_in_user_passes_without_a_page_and_keeps_their_auth_time() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let first = client.tokens(&browser, json!({ "max_age": "15000" })).await;
    app.pass(HOUR).await;
    for changes in [
        json!({ "prompt": "none" }),
        json!({ "max_age": "10000" }),
        json!({ "max_age": u64::MAX.to_string() }),
        json!({ "prompt": "none", "id_token_hint": first["id_token"] }),
    ] {
        let claims = id_claims(&client.tokens(&browser, changes).await);
        assert_eq!(claims["sub"], user.did);
        assert_eq!(claims["auth_time"], id_claims(&first)["auth_time"]);
    }
}

/// `oidcc-codereuse`, `oidcc-codereuse-30seconds`
#[tokio::test]
async fn a_second_use_of_a_code_fails_and_ends_what_the_first_got() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (_, browser) = signed_in(&app).await;
    for wait in [Duration::ZERO, 30 * SECOND] {
        let answer = client.authorize(&browser, json!({})).await;
        let granted = client.redeem(&answer, json!({})).await.ok();
        app.pass(wait).await;
        client
            .redeem(&answer, json!({}))
            .await
            .refused("invalid_grant");
        client.assert_ended(&granted).await;
    }
}

/// `oidcc-ensure-post-request-succeeds`, `oidcc-server-client-secret-post`,
/// `oidcc-ensure-request-with-valid-pkce-succeeds`
#[tokio::test]
async fn a_client_may_post_its_request_and_its_secret_and_use_pkce() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let verifier = "v".repeat(43);
    let parameters = client
        .parameters(json!({ "code_challenge": s256(&verifier), "code_challenge_method": "S256" }));
    let posted = Reply::of(
        app.request(Method::POST, "/oidc/authorize", "")
            .form(&parameters),
    )
    .await;
    // The browser sent no cookies with it, and must not lose those that it has.
    assert!(!posted.headers.contains_key("set-cookie"));
    let answer = browser.visit(posted.header("location")).await;
    let form = json!({
        "grant_type": "authorization_code",
        "code": answer.reply.redirected_with("code"),
        "redirect_uri": CALLBACK,
        "code_verifier": verifier,
        "client_id": client.id,
        "client_secret": client.secret,
    });
    let granted = Reply::of(app.request(Method::POST, "/oidc/token", "").form(&form))
        .await
        .ok();
    assert_eq!(id_claims(&granted)["sub"], user.did);
}

/// `oidcc-refresh-token`
#[tokio::test]
async fn a_refresh_renews_every_token_for_the_same_login_and_only_for_its_client() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let other = RelyingParty::create(&app, "forge").await;
    let (user, browser) = signed_in(&app).await;
    let changes = json!({ "scope": "openid offline_access", "prompt": "consent", "nonce": "n-1" });
    let consent = client.authorize(&browser, changes).await;
    let answer = consent
        .submit(&browser, &[("do", "allow"), ("did", &user.did)])
        .await;
    let first = client.redeem(&answer, json!({})).await.ok();
    app.pass(HOUR).await;
    client
        .userinfo(&first)
        .await
        .fails_with(401, "invalid_token");
    other.refresh(&first).await.refused("invalid_grant");

    let second = client.refresh(&first).await.ok();
    client.userinfo(&second).await.ok();
    let now = app.accounts.now().seconds();
    let renewed = json!({ "iat": now, "exp": now + 900 });
    assert_eq!(id_claims(&second), changed(id_claims(&first), &renewed));
    assert_ne!(second["refresh_token"], first["refresh_token"]);
}
