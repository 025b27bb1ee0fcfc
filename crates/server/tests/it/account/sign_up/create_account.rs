use pds_types::Did;

use crate::support::*;

#[tokio::test]
async fn a_new_account_has_a_plc_identity_that_points_here() {
    let app = TestApp::with(&[("PDS_PUBLIC_URL", "https://pds.example.com/")]).await;
    let session = app
        .try_sign_up(json!({ "handle": " @Fresh.Test", "email": "Fresh@Example.com " }))
        .await
        .session();
    let user = User::from(session.clone());
    let document = &session.body["didDoc"];
    assert_eq!(
        (&*user.handle, &*user.email),
        ("fresh.test", "fresh@example.com")
    );
    assert_eq!(
        document["service"][0]["serviceEndpoint"],
        "https://pds.example.com"
    );
    assert_eq!(document["alsoKnownAs"], json!(["at://fresh.test"]));

    let genesis = app
        .site
        .database
        .select("operation", "plc_operations")
        .await
        .remove(0);
    let genesis: pds_identity::plc::Operation = serde_json::from_str(&genesis).unwrap();
    assert_eq!(genesis.did().unwrap(), user.did.parse::<Did>().unwrap());
    assert_eq!(
        app.get("identity.resolveHandle?handle=FRESH.test", "")
            .await
            .ok()["did"],
        user.did
    );
    assert_eq!(
        app.with_header("host", "fresh.test:443")
            .get("/.well-known/atproto-did", "")
            .await
            .ok(),
        user.did
    );
    app.get("identity.resolveHandle?handle=nobody.test", "")
        .await
        .fails(400, "HandleNotFound");
    app.with_header("host", "nobody.test")
        .get("/.well-known/atproto-did", "")
        .await
        .fails(404, "HandleNotFound");
}

#[tokio::test]
async fn a_refused_sign_up_names_the_fault_and_stores_nothing() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let before = app.site.database.dump().await;
    for (fields, status, error) in [
        (json!({ "handle": "no_good.test" }), 400, "InvalidHandle"),
        (json!({ "handle": "ab.test" }), 400, "InvalidHandle"),
        (
            json!({ "handle": format!("{}.test", "a".repeat(19)) }),
            400,
            "InvalidHandle",
        ),
        (json!({ "handle": "one.two.test" }), 400, "InvalidHandle"),
        (
            json!({ "handle": "name.example.com" }),
            400,
            "UnsupportedDomain",
        ),
        (json!({ "handle": "WWW.test" }), 400, "HandleNotAvailable"),
        (
            json!({ "handle": user.handle.to_uppercase() }),
            400,
            "HandleNotAvailable",
        ),
        (
            json!({ "email": user.email.to_uppercase() }),
            409,
            "EmailNotAvailable",
        ),
        (
            json!({ "email": "a@example.com, b@example.com" }),
            400,
            "InvalidRequest",
        ),
        (json!({ "email": null }), 400, "InvalidRequest"),
        (json!({ "password": "ééééééé" }), 400, "InvalidPassword"),
        (
            json!({ "password": "x".repeat(257) }),
            400,
            "InvalidPassword",
        ),
    ] {
        app.try_sign_up(fields).await.fails(status, error);
    }
    assert_eq!(app.site.database.dump().await, before);
    app.try_sign_up(
        json!({ "handle": format!("{}.test", "a".repeat(18)), "password": "é".repeat(256) }),
    )
    .await
    .ok();
}

#[tokio::test]
async fn of_racing_sign_ups_for_one_name_one_wins() {
    let app = TestApp::start().await;
    for (fields, error) in [
        (json!({ "handle": "wanted.test" }), "HandleNotAvailable"),
        (json!({ "email": "w@example.com" }), "EmailNotAvailable"),
    ] {
        let replies = join_all((0..4).map(|_| app.try_sign_up(fields.clone()))).await;
        let mut errors: Vec<_> = replies.iter().map(Reply::error).collect();
        errors.sort();
        assert_eq!(errors, ["", error, error, error]);
    }
    assert_eq!(app.count("accounts").await, 2);
}

#[tokio::test]
async fn a_public_host_wants_an_invite_and_says_so() {
    let app = TestApp::with(&[
        ("PDS_HOSTNAME", "pds.example.com"),
        ("PDS_CONTACT_EMAIL_ADDRESS", "help@example.com"),
    ])
    .await;
    let about = app.get("describeServer", "").await.ok();
    assert_eq!(about["inviteCodeRequired"], true);
    assert_eq!(about["availableUserDomains"], json!([".pds.example.com"]));
    assert_eq!(about["contact"]["email"], "help@example.com");
    assert_eq!(
        app.get("/.well-known/did.json", "").await.ok()["id"],
        "did:web:pds.example.com"
    );
    for code in [Value::Null, "made-up".into()] {
        app.try_sign_up(json!({ "handle": "name.pds.example.com", "inviteCode": code }))
            .await
            .fails(400, "InvalidInviteCode");
    }
}

#[tokio::test]
async fn the_database_holds_no_password_token_or_code() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", false).await;
    app.site
        .provider
        .answer_with(mock_http::Answer::text(500, ""));
    let mail = app.ask("requestPasswordReset", &user).await;
    let stored = app.site.database.dump().await.to_lowercase();
    assert!(stored.contains(&user.did) && stored.contains("outbox "));
    for secret in [
        PASSWORD,
        &app_password,
        &user.access,
        &user.refresh,
        &mail.code(),
        &mail.code().replace('-', ""),
        &mail.token(),
    ] {
        assert!(!stored.contains(&secret.to_lowercase()), "{secret}");
    }
}
