use crate::support::*;

pub async fn status(app: &TestApp, user: &User) -> String {
    let reported = app
        .get(&format!("sync.getRepoStatus?did={}", user.did), "")
        .await
        .ok();
    assert_eq!(reported["active"], reported["status"].is_null());
    reported["status"].as_str().unwrap_or("active").to_owned()
}

#[tokio::test]
async fn deactivation_keeps_sessions_and_repeats_quietly() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    for (method, expected) in [
        ("deactivateAccount", "deactivated"),
        ("activateAccount", "active"),
    ] {
        for _ in 0..2 {
            app.call(method, &user.access).await.ok();
        }
        assert_eq!(status(&app, &user).await, expected);
        assert_eq!(
            app.get("checkAccountStatus", &user.access).await.ok()["status"],
            expected
        );
        assert_eq!(
            app.login(&user.did, PASSWORD).await.ok()["active"],
            expected == "active"
        );
    }
    assert_eq!(
        (
            app.count("events").await,
            app.count("audit_log WHERE action = 'status-changed'").await
        ),
        (4, 2)
    );
    app.get("sync.getRepoStatus?did=did:plc:nobody", "")
        .await
        .fails(400, "RepoNotFound");
}

#[tokio::test]
async fn a_suspension_ends_by_itself_and_restores_the_earlier_status() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.call("deactivateAccount", &user.access).await.ok();
    app.set_takedown(
        &user,
        json!({ "applied": true, "until": app.time_in(Duration::ZERO) }),
    )
    .await
    .fails(400, "InvalidRequest");
    let takedown = json!({ "applied": true, "ref": "case 7", "until": app.time_in(HOUR) });
    app.set_takedown(&user, takedown.clone()).await.ok();
    let subject = app
        .get(&format!("admin.getSubjectStatus?did={}", user.did), ADMIN)
        .await
        .ok();
    assert_eq!(
        (&subject["takedown"], &subject["deactivated"]["applied"]),
        (&takedown, &json!(true))
    );
    app.login(&user.did, PASSWORD)
        .await
        .fails(403, "AccountSuspended");
    app.pass(HOUR).await;
    assert_eq!(status(&app, &user).await, "deactivated");
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn a_takendown_session_needs_the_main_password_and_ends_with_the_takedown() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", true).await;
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    let login = async |password: &str| {
        app.post(
            "createSession",
            "",
            json!({ "identifier": user.did, "password": password, "allowTakendown": true }),
        )
        .await
    };
    login(&app_password).await.fails(403, "AccountTakedown");
    let session = login(PASSWORD).await.session();
    assert_eq!(
        tokens::claims(&session.access)["scope"],
        "com.atproto.takendown"
    );
    app.call("deactivateAccount", &session.access).await.ok();
    assert_eq!(status(&app, &user).await, "takendown");
    app.set_takedown(&user, json!({ "applied": false }))
        .await
        .ok();
    app.call("refreshSession", &session.refresh)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn deletion_needs_every_proof_erases_the_person_and_keeps_the_handle() {
    let app = TestApp::start().await;
    let other = app.sign_up().await;
    let user = app.at("198.51.100.7").sign_up().await;
    let app_password = app.app_password(&user, "a tool", true).await;
    let code = app.ask("requestAccountDelete", &user).await.code();
    let delete = async |did: &str, password: &str, token: &str| {
        app.at("198.51.100.7")
            .post(
                "deleteAccount",
                &user.access,
                json!({ "did": did, "password": password, "token": token }),
            )
            .await
    };
    delete(&other.did, PASSWORD, &code)
        .await
        .fails(400, "InvalidRequest");
    delete(&user.did, &app_password, &code)
        .await
        .fails(401, "AuthenticationRequired");
    delete(&user.did, PASSWORD, "AAAAA-AAAAA")
        .await
        .fails(400, "InvalidToken");
    delete(&user.did, PASSWORD, &code).await.ok();
    app.site.mail(&user.email, "was deleted").await;
    app.site.outbox_drained().await;

    let stored = app.site.database.dump().await;
    assert!(
        !stored.contains(&user.email)
            && !stored.contains("198.51.100.7")
            && !stored.contains("a tool"),
        "{stored}"
    );
    assert_eq!(
        (
            stored.matches("scrypt:").count(),
            app.count("plc_operations").await
        ),
        (1, 2)
    );
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.set_takedown(&user, json!({ "applied": false }))
        .await
        .fails(403, "AccountDeleted");
    app.try_sign_up(json!({ "handle": user.handle }))
        .await
        .fails(400, "HandleNotAvailable");
    app.try_sign_up(json!({ "email": user.email })).await.ok();
}
