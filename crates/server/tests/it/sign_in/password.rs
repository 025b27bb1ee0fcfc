use crate::foundation::limits::{admitted, impossible};
use crate::support::*;

#[tokio::test]
async fn a_name_may_be_pasted_but_a_password_is_never_altered() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    for name in [
        format!("\u{202a}@{}\u{202c}", user.handle),
        format!(" {}\n", user.email),
        user.did.clone(),
    ] {
        assert_eq!(
            app.login(&name.to_uppercase(), PASSWORD).await.ok()["did"],
            user.did
        );
    }
    for password in [
        format!("{PASSWORD} "),
        PASSWORD.to_uppercase(),
        "x".repeat(513),
    ] {
        app.login(&user.handle, &password)
            .await
            .fails(401, "AuthenticationRequired");
    }
    // HMAC would take this for the password itself.
    app.login(&user.handle, &format!("{PASSWORD}\0"))
        .await
        .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn an_unknown_name_and_a_wrong_password_get_one_answer() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    for name in [
        &user.handle,
        "nobody.test",
        "nobody@example.com",
        "not a name",
        "",
    ] {
        assert_eq!(
            app.login(name, "wrong")
                .await
                .fails(401, "AuthenticationRequired"),
            "Invalid identifier or password"
        );
    }
    app.login(&user.handle, PASSWORD)
        .await
        .fails(403, "AccountTakedown");
}

#[tokio::test]
async fn an_imported_hash_is_replaced_at_login_even_when_logins_race() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.site.database.execute("UPDATE accounts SET password_hash = 'pbkdf2_sha256$1000$c2FsdHNhbHQ=$B08KoWnk3DBDXtsFBGzV5tsANFba7cNYeVWxLQH4Mwc='").await;
    app.login(&user.handle, PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    for reply in join_all((0..3).map(|_| app.login(&user.handle, "hunter22"))).await {
        reply.ok();
    }
    assert_eq!(
        app.count("accounts WHERE password_hash LIKE 'scrypt:v1:32768:8:1:%'")
            .await,
        1
    );
    app.login(&user.handle, "hunter22").await.ok();
}

#[tokio::test]
async fn a_bare_first_label_logs_in_where_there_is_one_domain_and_shares_its_limit() {
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    app.try_sign_up(json!({ "handle": "bare.test" })).await.ok();
    for name in ["bare", " @Bare\u{202c}"] {
        assert_eq!(app.login(name, PASSWORD).await.ok()["handle"], "bare.test");
    }
    let two_domains = app
        .second_node(&[("PDS_SERVICE_HANDLE_DOMAINS", ".test,.example.com")])
        .await;
    two_domains
        .login("bare", PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    let guess = async |n: usize| app.login(["bare", "bare.test"][n % 2], &impossible()).await;
    assert_eq!(admitted(30, guess).await, 28);
}

#[tokio::test]
async fn a_password_never_expires() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.pass(3650 * DAY).await;
    app.login(&user.handle, PASSWORD).await.ok();
}
