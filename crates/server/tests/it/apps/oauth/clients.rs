use super::prelude::*;
use crate::support::mock_http::{Answer, MockHttp};

pub const ID: &str = "https://app.example.com/client.json";

pub fn metadata(changes: Value) -> Value {
    let public = json!({
        "client_id": ID,
        "client_name": "Trustworthy Bank",
        "logo_uri": "https://app.example.com/logo.png",
        "grant_types": ["authorization_code", "refresh_token"],
        "response_types": ["code"],
        "scope": "atproto transition:email",
        "redirect_uris": ["https://app.example.com/back"],
        "dpop_bound_access_tokens": true,
    });
    changed(public, &changes)
}

fn key_set(keys: &[&Key]) -> Value {
    json!({
        "keys": keys.iter().map(|key| changed(key.jwk().to_json(), &json!({
            "kid": key.jwk().thumbprint(),
        }))).collect::<Vec<_>>(),
    })
}

pub fn confidential(keys: &[&Key]) -> Answer {
    Answer::json(
        200,
        metadata(json!({ "token_endpoint_auth_method": "private_key_jwt", "jwks": key_set(keys) })),
    )
}

pub async fn app_and_site() -> (TestApp, MockHttp) {
    let site = MockHttp::listen(true, |_| Answer::json(200, metadata(json!({})))).await;
    (
        TestApp::with(&[(
            "PDS_FETCH_HOSTS",
            &format!("app.example.com={}", site.address()),
        )])
        .await,
        site,
    )
}

pub fn web_client(app: &TestApp) -> OAuthClient<'_> {
    OAuthClient {
        id: ID.into(),
        redirect_uri: "https://app.example.com/back".into(),
        ..OAuthClient::development(app, "")
    }
}

#[tokio::test]
async fn a_client_id_must_be_a_plain_public_https_url_or_bare_localhost() {
    let (app, site) = app_and_site().await;
    let ids = "http://app.example.com/c https://app.example.com:8443/c https://app.example.com:443/c https://app.example.com/c#x \
               https://u@app.example.com/c https://app.example.com/a/../c https://127.0.0.1/c http://127.0.0.1 http://localhost:80 \
               http://localhost:8080 http://localhost/path app";
    for id in ids.split(' ') {
        OAuthClient {
            id: id.into(),
            ..web_client(&app)
        }
        .push(json!({}))
        .await
        .0
        .refused("invalid_client");
    }
    app.site.dns.set("inside.example.com", &["127.0.0.1"]);
    for id in [
        "https://inside.example.com/c",
        "http://localhost?redirect_uri=https://app.example.com/back",
        "http://localhost?scope=atproto&scope=atproto",
    ] {
        OAuthClient {
            id: id.into(),
            ..web_client(&app)
        }
        .push(json!({}))
        .await
        .0
        .refused("invalid_client_metadata");
    }
    assert!(site.requests().is_empty());
}

#[tokio::test]
async fn metadata_that_breaks_a_rule_is_refused() {
    let (app, site) = app_and_site().await;
    let good = metadata(json!({}));
    let keys = key_set(&[&Key::new()]);
    let native = |uri: &str| json!({ "application_type": "native", "redirect_uris": [uri] });
    let documents = [
        json!({ "client_id": "https://app.example.com/other.json" }),
        json!({ "application_type": "desktop" }),
        json!({ "grant_types": ["refresh_token"] }),
        json!({ "response_types": ["token"] }),
        json!({ "scope": "transition:generic" }),
        json!({ "dpop_bound_access_tokens": false }),
        json!({ "dpop_bound_access_tokens": null }),
        json!({ "client_uri": "https://other.example.com" }),
        json!({ "redirect_uris": [] }),
        json!({ "redirect_uris": ["http://app.example.com/back"] }),
        json!({ "redirect_uris": ["http://127.0.0.1/back"] }),
        json!({ "redirect_uris": ["https://app.example.com/back#x"] }),
        json!({ "redirect_uris": ["com.example.app:/back"] }),
        native("com.example.other:/back"),
        native("com.example.app://back"),
        native("com.example.app:back"),
        json!({ "token_endpoint_auth_method": "client_secret_post" }),
        json!({ "token_endpoint_auth_signing_alg": "none" }),
        json!({ "token_endpoint_auth_method": "private_key_jwt" }),
        json!({ "token_endpoint_auth_method": "private_key_jwt", "jwks": { "keys": [] } }),
        json!({ "token_endpoint_auth_method": "private_key_jwt", "jwks": keys, "jwks_uri": ID }),
        json!({
            "token_endpoint_auth_method": "private_key_jwt",
            "jwks_uri": "http://app.example.com/keys",
        }),
    ];
    let badly_served = [
        Answer::json(201, good.clone()),
        Answer::text(302, "").header("location", "/moved"),
        Answer::text(200, &good).header("content-type", "text/plain"),
    ];
    for answer in documents
        .map(|changes| Answer::json(200, metadata(changes)))
        .into_iter()
        .chain(badly_served)
    {
        site.answer_with(answer);
        web_client(&app)
            .push(json!({}))
            .await
            .0
            .refused("invalid_client_metadata");
    }
    site.answer_with(Answer::json(200, metadata(native("com.example.app:/back"))));
    OAuthClient {
        redirect_uri: "com.example.app:/back".into(),
        ..web_client(&app)
    }
    .sign_in(&app.sign_up().await, "atproto")
    .await;
}

#[tokio::test]
async fn consent_shows_the_url_and_never_a_claimed_name_and_metadata_is_cached() {
    let (app, site) = app_and_site().await;
    site.answer_with(Answer::json(
        200,
        metadata(json!({ "grant_types": ["authorization_code"] })),
    ));
    let client = web_client(&app);
    let user = app.sign_up().await;
    let consent = Browser::signed_in(&app, &user)
        .await
        .open(&client.begin(json!({})).await.0)
        .await;
    assert!(
        consent.html().contains(ID)
            && !consent.html().contains("Trustworthy")
            && !consent.html().contains("logo.png")
    );
    assert!(client.sign_in(&user, "atproto").await["refresh_token"].is_null());
    assert_eq!(site.requests().len(), 1);
}

#[tokio::test]
async fn a_confidential_client_must_send_a_fresh_assertion_by_one_of_its_keys() {
    let (app, site) = app_and_site().await;
    let key = Key::new();
    let documents = (
        metadata(json!({
            "token_endpoint_auth_method": "private_key_jwt",
            "jwks_uri": "https://app.example.com/keys",
        })),
        key_set(&[&key]),
    );
    site.answer_by(move |request| {
        Answer::json(
            200,
            if request.path == "/keys" {
                documents.1.clone()
            } else {
                documents.0.clone()
            },
        )
    });
    let client = OAuthClient {
        client_key: Some(key),
        ..web_client(&app)
    };
    let now = app.accounts.now().seconds();
    let asserting = |assertion_changes| OAuthClient {
        assertion_changes,
        ..client.clone()
    };
    let spoiled = [
        json!({ "iat": null }),
        json!({ "jti": null }),
        json!({ "aud": "https://other.example.com" }),
        json!({ "iss": "other" }),
        json!({ "sub": "other" }),
        json!({ "iat": now - 300 }),
        json!({ "iat": now + 61 }),
        json!({ "exp": now - 61 }),
    ];
    for impostor in spoiled
        .map(asserting)
        .into_iter()
        .chain([None, Some(Key::new())].map(|client_key| OAuthClient {
            client_key,
            ..client.clone()
        }))
    {
        impostor.push(json!({})).await.0.refused("invalid_client");
    }
    client
        .push(json!({ "client_assertion_type": "urn:other" }))
        .await
        .0
        .refused("invalid_client");
    for iat in [now - 59, now + 1] {
        asserting(json!({ "iat": iat })).begin(json!({})).await;
    }

    let repeating = asserting(json!({ "jti": "once" }));
    OAuthClient {
        proof_changes: json!({ "nonce": null }),
        ..repeating.clone()
    }
    .push(json!({}))
    .await
    .0
    .refused("use_dpop_nonce");
    repeating.begin(json!({})).await;
    repeating.push(json!({})).await.0.refused("invalid_client");
}

#[tokio::test]
async fn a_confidential_session_is_long_bound_to_its_key_and_ends_when_that_is_withdrawn() {
    let (app, site) = app_and_site().await;
    let old = Key::new();
    let new = Key::new();
    site.answer_with(confidential(&[&old, &new]));
    let client = OAuthClient {
        client_key: Some(old.clone()),
        ..web_client(&app)
    };
    let mut tokens = client.sign_in(&app.sign_up().await, "atproto").await;
    let idle = client.sign_in(&app.sign_up().await, "atproto").await;
    OAuthClient {
        client_key: Some(new.clone()),
        ..client.clone()
    }
    .refresh(&tokens)
    .await
    .refused("invalid_grant");
    OAuthClient {
        client_key: None,
        ..client.clone()
    }
    .refresh(&tokens)
    .await
    .refused("invalid_client");
    OAuthClient {
        client_key: None,
        ..client.clone()
    }
    .post("revoke", json!({ "token": tokens["refresh_token"] }))
    .await
    .refused("invalid_client");
    for _ in 0..2 {
        app.pass(179 * DAY).await;
        tokens = client.refresh(&tokens).await.ok();
    }
    client.refresh(&idle).await.refused("invalid_grant");

    site.answer_with(confidential(&[&new]));
    app.pass(5 * MINUTE).await;
    client.refresh(&tokens).await.refused("invalid_grant");
    assert_eq!(app.count("oauth_grants").await, 0);
}

#[tokio::test]
async fn a_refused_redirect_uri_is_named_with_the_rule_that_it_breaks() {
    let (app, site) = app_and_site().await;
    for (kind, uri, rule) in [
        ("native", "com.example.app://back/", "exactly one slash"),
        (
            "native",
            "example.app:/back",
            "reversed, as its scheme: com.example.app",
        ),
        ("native", "http://localhost/back", "only on 127.0.0.1"),
        ("web", "com.example.app:/back", "must be https"),
        (
            "web",
            "https://app.example.com/back#x",
            "without a fragment",
        ),
    ] {
        let changes = json!({ "application_type": kind, "redirect_uris": [uri] });
        site.answer_with(Answer::json(200, metadata(changes)));
        let (reply, _) = web_client(&app).push(json!({})).await;
        let said = reply.body.text("error_description");
        assert!(said.contains(uri) && said.contains(rule), "{said}");
    }
}
