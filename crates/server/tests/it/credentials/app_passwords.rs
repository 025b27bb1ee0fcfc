use crate::support::*;

#[tokio::test]
async fn a_pasted_app_password_opens_a_session_that_stays_narrow() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    for (name, privileged, scope) in [
        ("My feed bot", false, "com.atproto.appPass"),
        ("chat.v2", true, "com.atproto.appPassPrivileged"),
    ] {
        let password = app.app_password(&user, name, privileged).await;
        assert_eq!(
            password.replace(
                |c| matches!(c, 'a'..='k' | 'm' | 'n' | 'p'..='z' | '2'..='9'),
                "x"
            ),
            "xxxx-xxxx-xxxx-xxxx"
        );
        let newest =
            async || app.get("listAppPasswords", &user.access).await.ok()["passwords"][0].take();
        assert_eq!(
            newest().await,
            json!({
                "name": name,
                "privileged": privileged,
                "createdAt": app.time_in(Duration::ZERO),
            })
        );
        let session = app
            .login(&user.email, &format!(" {}\n", password.to_uppercase()))
            .await
            .session();
        assert_eq!(
            tokens::claims(
                &app.call("refreshSession", &session.refresh)
                    .await
                    .session()
                    .access
            )["scope"],
            scope
        );
        assert_eq!(newest().await["lastUsedAt"], app.time_in(Duration::ZERO));
    }
}

#[tokio::test]
async fn revoking_ends_its_sessions_and_no_others() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let stranger = app.sign_up().await;
    let password = app.app_password(&user, "doomed", false).await;
    let doomed = app.login(&user.did, &password).await.session();
    let spared = app.app_session(&user, false).await;
    app.login(&stranger.did, &password)
        .await
        .fails(401, "AuthenticationRequired");
    app.post(
        "revokeAppPassword",
        &stranger.access,
        json!({ "name": "doomed" }),
    )
    .await
    .ok();
    app.whoami(&doomed.access).await;
    for _ in 0..2 {
        app.post(
            "revokeAppPassword",
            &user.access,
            json!({ "name": "doomed" }),
        )
        .await
        .ok();
    }
    app.get("getSession", &doomed.access)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &doomed.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.login(&user.did, &password)
        .await
        .fails(401, "AuthenticationRequired");
    app.whoami(&spared.access).await;
}

#[tokio::test]
async fn names_are_checked_and_an_account_has_at_most_a_hundred() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let create = async |name: &str| {
        app.post("createAppPassword", &user.access, json!({ "name": name }))
            .await
    };
    for name in ["abc", &"x".repeat(33), "a/b/c", " padded", "naïve"] {
        assert!(
            create(name)
                .await
                .fails(400, "InvalidRequest")
                .starts_with("name must")
        );
    }
    create("first").await.ok();
    create("first").await.fails(409, "AppPasswordNameExists");
    let rows: Vec<_> = (0..98)
        .map(|n| format!("(1, 'filler {n}', 'tag', 'hash', false, 0)"))
        .collect();
    let insert = "INSERT INTO app_passwords (account_id, name, tag, password_hash, privileged, created_at) VALUES";
    app.site
        .database
        .execute(&format!("{insert} {}", rows.join(", ")))
        .await;
    let replies = join_all(["last a", "last b", "last c"].map(create)).await;
    assert_eq!(
        replies.iter().filter(|reply| reply.status == 200).count(),
        1
    );
    assert_eq!(app.count("app_passwords").await, 100);
}

#[tokio::test]
async fn a_main_password_may_look_like_an_app_password() {
    let app = TestApp::start().await;
    let user: User = app
        .try_sign_up(json!({ "password": "ABCD-efgh-ijkm-npqr" }))
        .await
        .session()
        .into();
    app.app_password(&user, "a tool", false).await;
    let session = app.login(&user.did, "ABCD-efgh-ijkm-npqr").await.session();
    assert_eq!(
        tokens::claims(&session.access)["scope"],
        "com.atproto.access"
    );
    app.login(&user.did, "abcd-efgh-ijkm-npqr")
        .await
        .fails(401, "AuthenticationRequired");
}

#[tokio::test]
async fn an_expiry_ends_the_password_and_its_sessions() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let create = async |at: String| {
        app.post(
            "createAppPassword",
            &user.access,
            json!({ "name": "brief", "expiresAt": at }),
        )
        .await
    };
    create(app.time_in(Duration::ZERO))
        .await
        .fails(400, "InvalidRequest");
    let password = create(app.time_in(HOUR)).await.ok().text("password");
    let session = app.login(&user.did, &password).await.session();
    app.clock.advance(HOUR - SECOND);
    let session = app.call("refreshSession", &session.refresh).await.session();
    app.clock.advance(SECOND);
    app.get("getSession", &session.access)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &session.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.login(&user.did, &password)
        .await
        .fails(401, "AuthenticationRequired");
}
