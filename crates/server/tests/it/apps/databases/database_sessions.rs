use pds_auth_guard::{Error, Verifier};

use crate::support::*;

/// Posts to `/v1/<route>` for the database `name`.
async fn post(app: &TestApp, route: &str, auth: &str, name: &str, mut input: Value) -> Reply {
    let (namespace, database) = name.split_once('/').unwrap();
    (input["namespaceSlug"], input["databaseSlug"]) = (namespace.into(), database.into());
    let reply = app.post(&format!("/v1/{route}"), auth, input).await;
    assert_eq!(reply.body["success"], reply.status == 200);
    reply
}

async fn cli(app: &TestApp, command: &str) -> String {
    app.site.cli(command).await.ok().trim().to_owned()
}

async fn vouch(app: &TestApp, api_token: &str, name: &str) -> String {
    post(
        app,
        "sessions",
        api_token,
        name,
        json!({ "userId": "user 1" }),
    )
    .await
    .ok()["data"]
        .text("token")
}

#[tokio::test]
async fn a_trusted_server_gets_tokens_only_within_its_scope_and_ranges() {
    let app = TestApp::start().await;
    for name in [
        "acme/orders --role app_user --ttl 7200",
        "acme/billing",
        "other/orders",
    ] {
        cli(&app, &format!("database create {name}")).await;
    }
    app.site
        .cli("database create acme/long --ttl 604801")
        .await
        .fails_saying("7 days");
    let whole = cli(&app, "api-token create acme").await;
    let narrow = cli(&app, "api-token create acme --database orders").await;
    let input = json!({ "userId": "user 1", "email": "u@example.com", "role": "postgres" });
    let data = post(&app, "sessions", &narrow, "acme/orders", input.clone())
        .await
        .ok()["data"]
        .take();
    let iat = app.accounts.now().seconds();
    let claims = json!({
        "iss": "did:web:localhost",
        "aud": "acme/orders",
        "sub": "user 1",
        "email": "u@example.com",
        "role": "app_user",
        "iat": iat,
        "exp": iat + 3600,
    });
    assert_eq!(
        app.get("/v1/sessions/current", &data.text("token"))
            .await
            .ok(),
        json!({ "success": true, "data": claims })
    );
    assert_eq!(
        data.text("expiresAt"),
        pds_types::Timestamp::from_seconds(iat + 3600).to_string()
    );
    assert_eq!(
        post(
            &app,
            "sessions",
            &whole,
            "acme/orders",
            json!({ "userId": "u", "expiresIn": 86400 })
        )
        .await
        .ok()["data"]["expiresIn"],
        7200
    );

    for (auth, name, status) in [
        ("", "acme/orders", 401),
        ("pdsauth_guess", "acme/orders", 401),
        (&narrow, "acme/billing", 403),
        (&whole, "other/orders", 403),
        (&whole, "acme/none", 404),
    ] {
        assert_eq!(
            post(&app, "sessions", auth, name, input.clone())
                .await
                .status,
            status,
            "{name}"
        );
    }
    for bad in [
        json!({}),
        json!({ "userId": "x".repeat(257) }),
        json!({ "userId": "u", "email": "x".repeat(321) }),
        json!({ "userId": "u", "expiresIn": 59 }),
        json!({ "userId": "u", "expiresIn": 86401 }),
    ] {
        post(&app, "sessions", &whole, "acme/orders", bad)
            .await
            .fails(400, "InvalidRequest");
    }
    let id = app
        .site
        .database
        .select("id", "api_tokens WHERE databases = 'orders'")
        .await
        .remove(0);
    assert_eq!(
        app.count(&format!(
            "audit_log WHERE detail = 'acme/orders by API token {id} for user 1'"
        ))
        .await,
        1
    );
    let key = cli(&app, "database key acme/orders").await;
    let stored = app.site.database.dump().await;
    assert!(
        !stored.contains(&narrow)
            && !stored.contains(&key)
            && cli(&app, "api-token list").await.contains(&id)
    );
    cli(&app, &format!("api-token revoke {id} --yes")).await;
    post(&app, "sessions", &narrow, "acme/orders", input)
        .await
        .fails(401, "InvalidToken");
}

#[tokio::test]
async fn a_token_is_good_for_one_database_until_it_expires_or_is_revoked() {
    let app = TestApp::start().await;
    for name in ["acme/orders", "acme/billing"] {
        cli(&app, &format!("database create {name}")).await;
    }
    let api_token = cli(&app, "api-token create acme").await;
    let user = app.sign_up().await;
    let token = vouch(&app, &api_token, "acme/orders").await;
    let for_billing = vouch(&app, &api_token, "acme/billing").await;
    let key = cli(&app, "database key acme/orders").await;
    let local = Verifier::with_key("acme/orders", &key).unwrap();
    let remote = Verifier::through_service("acme/orders", &app.url).unwrap();
    let mut renamed = tokens::claims(&token);
    renamed["aud"] = "acme/billing".into();
    let renamed = tokens::sign(&tokens::key(&key), "JWT", &renamed);
    let not_yet_valid = oauth::changed(tokens::claims(&token), &json!({ "nbf": i32::MAX }));
    let not_yet_valid = tokens::sign(&tokens::key(&key), "JWT", &not_yet_valid);
    app.get("getSession", &token)
        .await
        .fails(401, "InvalidToken");
    for wrong in [
        "",
        "nonsense",
        &user.access,
        &renamed,
        &tokens::altered(&token, json!({})),
    ] {
        assert_eq!(app.get("/v1/sessions/current", wrong).await.status, 401);
    }
    for verifier in [&local, &remote] {
        let session = verifier.verify(&token).await.unwrap();
        assert_eq!(
            (
                session.user_id(),
                session.user_email(),
                session.session_iat()
            ),
            ("user 1", None, app.accounts.now().seconds())
        );
        for wrong in [
            "",
            "a\nb",
            &user.access,
            &for_billing,
            &renamed,
            &not_yet_valid,
        ] {
            assert_eq!(
                verifier.verify(wrong).await.err(),
                Some(Error::Unauthorized)
            );
        }
    }

    // The clock stands still, so all of this happens within one second.
    let mut latest = token.clone();
    for _ in 0..2 {
        app.accounts
            .databases()
            .revoke_all(&"acme/orders".parse().unwrap())
            .await
            .unwrap();
        assert_eq!(
            remote.verify(&latest).await.err(),
            Some(Error::Unauthorized)
        );
        latest = vouch(&app, &api_token, "acme/orders").await;
        remote.verify(&latest).await.unwrap();
    }
    local.verify(&token).await.unwrap();
    cli(&app, "database rotate-key acme/orders --yes").await;
    app.get("/v1/sessions/current", &latest)
        .await
        .fails(401, "InvalidToken");
    assert_ne!(cli(&app, "database key acme/orders").await, key);
    app.pass(HOUR).await;
    app.get("/v1/sessions/current", &for_billing)
        .await
        .fails(401, "ExpiredToken");
    cli(&app, "database delete acme/billing --yes").await;
    assert!(!cli(&app, "database list").await.contains("billing"));
}

#[tokio::test]
async fn accounts_enter_an_open_database_under_the_usual_rules() {
    let app = TestApp::with(&[
        ("PDS_INVITE_REQUIRED", "true"),
        ("PDS_RATE_LIMITS_ENABLED", "true"),
    ])
    .await;
    cli(&app, "database create acme/open --accounts").await;
    cli(&app, "database create acme/closed").await;
    let mut input = json!({ "email": "new.user@example.com", "password": PASSWORD });
    post(&app, "signup", "", "acme/open", input.clone())
        .await
        .fails(400, "InvalidInviteCode");
    input["inviteCode"] = cli(&app, "invite create").await.into();
    post(&app, "signup", "", "acme/closed", input.clone())
        .await
        .fails(403, "Forbidden");
    let data = post(&app, "signup", "", "acme/open", input.clone())
        .await
        .ok()["data"]
        .take();
    let user: User = app
        .login("new.user@example.com", PASSWORD)
        .await
        .session()
        .into();
    assert!(user.handle.starts_with("user-"));
    assert_eq!(
        app.count("plc_operations WHERE operation LIKE '%new-user%'")
            .await,
        0
    );
    assert_eq!(
        (
            tokens::claims(&data.text("token")).text("sub"),
            &data["expiresIn"]
        ),
        (user.did.clone(), &json!(86400))
    );

    post(&app, "sessions", &user.access, "acme/open", json!({}))
        .await
        .ok();
    post(
        &app,
        "sessions",
        &user.access,
        "acme/open",
        json!({ "userId": "someone else" }),
    )
    .await
    .fails(400, "InvalidRequest");
    post(&app, "sessions", &user.access, "acme/closed", json!({}))
        .await
        .fails(403, "Forbidden");
    post(
        &app,
        "sessions",
        &app.app_session(&user, true).await.access,
        "acme/open",
        json!({}),
    )
    .await
    .fails(403, "InvalidToken");

    let (_, codes) = crate::credentials::second_factors::enrol(&app, &user).await;
    post(&app, "login", "", "acme/open", input.clone())
        .await
        .fails(401, "AuthFactorTokenRequired");
    app.call("deactivateAccount", &user.access).await.ok();
    input["authFactorToken"] = codes[0].clone().into();
    post(&app, "login", "", "acme/open", input.clone())
        .await
        .fails(403, "AccountDeactivated");
    app.call("activateAccount", &user.access).await.ok();
    post(&app, "login", "", "acme/open", input.clone())
        .await
        .ok();
    input["password"] = "x".repeat(513).into();
    let guesses =
        join_all((0..30).map(|_| post(&app, "login", "", "acme/open", input.clone()))).await;
    assert_eq!(
        guesses.iter().filter(|reply| reply.status == 429).count(),
        4
    );
}

#[tokio::test]
async fn an_accounts_token_is_refused_after_a_reset_a_takedown_or_deletion() {
    let app = TestApp::start().await;
    cli(&app, "database create acme/open --accounts").await;
    let api_token = cli(&app, "api-token create acme").await;
    let key = cli(&app, "database key acme/open").await;
    let local = || Verifier::with_key("acme/open", &key).unwrap();
    let online = local().with_online_check(&app.url).unwrap();
    for ending in ["reset", "takedown", "deletion"] {
        let user = app.sign_up().await;
        let own = post(&app, "sessions", &user.access, "acme/open", json!({}))
            .await
            .ok();
        let vouched = post(
            &app,
            "sessions",
            &api_token,
            "acme/open",
            json!({ "userId": user.did }),
        )
        .await
        .ok();
        let token = own["data"].text("token");
        online.verify(&token).await.unwrap();
        match ending {
            "reset" => {
                let code = app.ask("requestPasswordReset", &user).await.code();
                app.reset_password(&code, PASSWORD).await.ok();
            }
            "takedown" => drop(
                app.set_takedown(&user, json!({ "applied": true }))
                    .await
                    .ok(),
            ),
            _ => app.delete(&user).await,
        }
        app.get("/v1/sessions/current", &token)
            .await
            .fails(401, "ExpiredToken");
        assert_eq!(online.verify(&token).await.err(), Some(Error::Unauthorized));
        local().verify(&token).await.unwrap();
        // A trusted server's user is its own affair, whatever the id looks like.
        app.get("/v1/sessions/current", &vouched["data"].text("token"))
            .await
            .ok();
    }
}

#[tokio::test]
async fn a_trusted_server_adds_claims_but_never_a_reserved_one() {
    let app = TestApp::start().await;
    cli(&app, "database create acme/orders").await;
    let api_token = cli(&app, "api-token create acme").await;
    let ask = async |input| post(&app, "sessions", &api_token, "acme/orders", input).await;
    let input = json!({ "userId": u64::MAX, "claims": { "tenantId": 7, "teams": ["a"] } });
    let token = ask(input).await.ok()["data"].text("token");
    let claims = app.get("/v1/sessions/current", &token).await.ok()["data"].take();
    assert_eq!(claims, tokens::claims(&token));
    assert_eq!(claims["sub"], "18446744073709551615");
    assert_eq!(
        (&claims["tenantId"], &claims["teams"]),
        (&json!(7), &json!(["a"]))
    );

    for name in [
        "role",
        "ROLE",
        "sub",
        "Sub",
        "exp",
        "nbf",
        "ver",
        "sid",
        "email",
        "__proto__",
        "a.b",
        "",
    ] {
        ask(json!({ "userId": 1, "claims": { name: "postgres" } }))
            .await
            .fails(400, "InvalidRequest");
    }
    for claims in [
        json!([]),
        json!({ "a": 1, "A": 2 }),
        json!({ "a": "x".repeat(4096) }),
    ] {
        ask(json!({ "userId": 1, "claims": claims }))
            .await
            .fails(400, "InvalidRequest");
    }
    for id in [json!(1.5), json!(1e30), json!(true)] {
        ask(json!({ "userId": id }))
            .await
            .fails(400, "InvalidRequest");
    }
}

#[tokio::test]
async fn an_account_chooses_its_sessions_life_and_no_claims() {
    let app = TestApp::start().await;
    cli(&app, "database create acme/open --accounts --ttl 600").await;
    let input = |seconds: i64| json!({ "email": "a@example.com", "password": PASSWORD, "expiresIn": seconds });
    let life = async |route, auth: &str, seconds| {
        post(&app, route, auth, "acme/open", input(seconds))
            .await
            .ok()["data"]["expiresIn"]
            .take()
    };
    post(&app, "signup", "", "acme/open", input(59))
        .await
        .fails(400, "InvalidRequest");
    assert_eq!(life("signup", "", 120).await, 120);
    assert_eq!(life("login", "", 180).await, 180);
    assert_eq!(life("login", "", 7200).await, 600);
    let access = app.login("a@example.com", PASSWORD).await.session().access;
    assert_eq!(life("sessions", &access, 240).await, 240);
    post(
        &app,
        "sessions",
        &access,
        "acme/open",
        json!({ "claims": { "admin": true } }),
    )
    .await
    .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn a_repeated_sign_up_says_that_the_address_is_taken() {
    let app = TestApp::start().await;
    cli(&app, "database create acme/open --accounts").await;
    let sign_up = async |email: &str, handle: Option<&str>| {
        let input = json!({ "email": email, "password": PASSWORD, "handle": handle });
        post(&app, "signup", "", "acme/open", input).await
    };
    for (email, handle) in [("a@example.com", None), ("b@example.com", Some("chosen"))] {
        sign_up(email, handle).await.ok();
        sign_up(email, handle).await.fails(409, "EmailNotAvailable");
    }
    sign_up("c@example.com", Some("chosen"))
        .await
        .fails(400, "HandleNotAvailable");
}

#[tokio::test]
async fn an_asymmetric_databases_verifiers_cannot_make_tokens() {
    let app = TestApp::start().await;
    cli(&app, "database create acme/public --asymmetric").await;
    cli(&app, "database create acme/secret").await;
    let api_token = cli(&app, "api-token create acme").await;
    let published = async || app.get("/v1/jwks?database=acme/public", "").await.ok();
    let jwks = cli(&app, "database key acme/public").await;
    assert_eq!(published().await, jwks.parse::<Value>().unwrap());
    assert!(!jwks.contains("\"d\""));
    app.get("/v1/jwks?database=acme/secret", "")
        .await
        .fails(404, "NotFound");

    let token = vouch(&app, &api_token, "acme/public").await;
    assert_eq!(
        tokens::header(&token)["kid"],
        published().await["keys"][0]["kid"]
    );
    let forged = tokens::sign(&tokens::key(&jwks), "JWT", &tokens::claims(&token));
    let local = Verifier::with_jwks("acme/public", &jwks).unwrap();
    let remote = Verifier::through_service("acme/public", &app.url).unwrap();
    for verifier in [&local, &remote] {
        assert_eq!(verifier.verify(&token).await.unwrap().user_id(), "user 1");
        assert_eq!(
            verifier.verify(&forged).await.err(),
            Some(Error::Unauthorized)
        );
    }
    assert!(matches!(
        Verifier::with_key("acme/public", &jwks),
        Err(Error::Setup(_))
    ));

    cli(&app, "database rotate-key acme/public --yes").await;
    let renewed = Verifier::with_jwks("acme/public", &published().await.to_string()).unwrap();
    for verifier in [&renewed, &remote] {
        assert_eq!(
            verifier.verify(&token).await.err(),
            Some(Error::Unauthorized)
        );
    }
}

#[tokio::test]
async fn online_checks_are_limited_for_each_user_and_not_for_the_apps_server() {
    let app = crate::foundation::limits::limited().await;
    cli(&app, "database create acme/orders").await;
    let api_token = cli(&app, "api-token create acme").await;
    let busy = vouch(&app, &api_token, "acme/orders").await;
    let check = async |_| app.get("/v1/sessions/current", &busy).await;
    assert_eq!(crate::foundation::limits::admitted(3001, check).await, 3000);
    let other = post(
        &app,
        "sessions",
        &api_token,
        "acme/orders",
        json!({ "userId": 2 }),
    )
    .await
    .ok();
    app.get("/v1/sessions/current", &other["data"].text("token"))
        .await
        .ok();
}
