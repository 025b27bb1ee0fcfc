use crate::support::browser::Browser;
use crate::support::*;

async fn list(app: &TestApp, access: &str) -> Vec<Value> {
    serde_json::from_value(
        app.get("local.pdsauth.session.list", access).await.ok()["sessions"].take(),
    )
    .unwrap()
}

#[tokio::test]
async fn an_owner_sees_every_kind_of_session_and_ends_them() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let stranger = app.sign_up().await;
    app.pass(MINUTE).await;
    let password = app.app_password(&user, "a tool", false).await;
    let tool = app
        .at("198.51.100.7")
        .login(&user.did, &password)
        .await
        .session();
    app.pass(MINUTE).await;
    app.call("refreshSession", &tool.refresh).await.ok();
    let browser = Browser::signed_in(&app, &user).await;

    let sessions = list(&app, &user.access).await;
    assert_eq!(
        sessions
            .iter()
            .map(|row| (row.text("kind"), row["current"] == true))
            .collect::<Vec<_>>(),
        [
            ("browser".into(), false),
            ("bearer".into(), false),
            ("bearer".into(), true)
        ]
    );
    assert_eq!(
        ["appPassword", "address", "userAgent", "lastRefreshedAt"]
            .map(|field| sessions[1].text(field)),
        [
            "a tool",
            "198.51.100.7",
            "tests/1.0",
            &app.time_in(Duration::ZERO)
        ]
    );
    let cursor = app
        .get("local.pdsauth.session.list?limit=2", &user.access)
        .await
        .ok()
        .text("cursor");
    assert_eq!(
        app.get(
            &format!("local.pdsauth.session.list?cursor={cursor}"),
            &user.access
        )
        .await
        .ok()["sessions"],
        json!([sessions[2]])
    );

    app.post(
        "local.pdsauth.session.revoke",
        &stranger.access,
        json!({ "id": sessions[1]["id"] }),
    )
    .await
    .ok();
    app.whoami(&tool.access).await;
    app.post(
        "local.pdsauth.session.revoke",
        &user.access,
        json!({ "id": sessions[1]["id"] }),
    )
    .await
    .ok();
    app.get("getSession", &tool.access)
        .await
        .fails(400, "ExpiredToken");
    app.post(
        "local.pdsauth.session.revokeAll",
        &user.access,
        json!({ "keepCurrent": true }),
    )
    .await
    .ok();
    assert_eq!(
        (
            browser.open("/account").await.status,
            list(&app, &user.access).await.len()
        ),
        (303, 1)
    );
    app.call("local.pdsauth.session.revokeAll", &user.access)
        .await
        .ok();
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn changing_the_password_needs_the_current_one_and_ends_the_other_sessions() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let other = app.login(&user.did, PASSWORD).await.session();
    let reset = app.ask("requestPasswordReset", &user).await;
    let change = async |current: &str, new: &str| {
        app.post(
            "local.pdsauth.account.changePassword",
            &user.access,
            json!({ "currentPassword": current, "newPassword": new }),
        )
        .await
    };
    change("wrong", "a new password")
        .await
        .fails(401, "AuthenticationRequired");
    change(PASSWORD, "short")
        .await
        .fails(400, "InvalidPassword");
    change(PASSWORD, "a new password").await.ok();
    app.whoami(&user.access).await;
    app.get("getSession", &other.access)
        .await
        .fails(400, "ExpiredToken");
    app.reset_password(&reset.token(), "from an old mail")
        .await
        .fails(400, "InvalidToken");
    app.login(&user.did, "a new password").await.ok();
}

#[tokio::test]
async fn proving_the_password_lends_no_recent_login_to_a_copy_of_the_access_token() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.pass(15 * MINUTE).await;
    app.post(
        "local.pdsauth.totp.begin",
        &user.access,
        json!({ "password": PASSWORD }),
    )
    .await
    .ok();
    app.post(
        "requestEmailUpdate",
        &user.access,
        json!({ "email": "thief@example.com" }),
    )
    .await
    .fails(403, "ReauthenticationRequired");
}

#[tokio::test]
async fn an_owner_pages_through_their_own_events_without_seeing_where_admins_are() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let _stranger = app.sign_up().await;
    app.login(&user.did, PASSWORD).await.ok();
    app.post(
        "admin.updateAccountHandle",
        ADMIN,
        json!({ "did": user.did, "handle": "given.test" }),
    )
    .await
    .ok();
    let first = app
        .get("local.pdsauth.account.listEvents?limit=2", &user.access)
        .await
        .ok();
    assert_eq!(
        first["events"][0],
        json!({
            "time": app.time_in(Duration::ZERO),
            "action": "handle-changed",
            "actor": "admin",
            "detail": "given.test",
        })
    );
    assert_eq!(first["events"][1]["address"], "127.0.0.1");
    let rest = app
        .get(
            &format!(
                "local.pdsauth.account.listEvents?cursor={}",
                first.text("cursor")
            ),
            &user.access,
        )
        .await
        .ok();
    assert!(rest["events"].as_array().unwrap().len() == 1 && rest["cursor"].is_null());
}
