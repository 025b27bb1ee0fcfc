use crate::support::*;

async fn sign_up(app: &TestApp, password: &str) -> Reply {
    app.try_sign_up(json!({
        "handle": "marigold.test",
        "email": "night.owl@example.com",
        "password": password,
    }))
    .await
}

#[tokio::test]
async fn common_passwords_and_obvious_names_are_refused_wherever_a_password_is_set() {
    let app = TestApp::with(&[("PDS_SERVICE_NAME", "Example Social")]).await;
    let weak = [
        ("password", "most common"),
        ("PassWord123", "most common"),
        ("!QAZ2wsx", "most common"),
        ("marigold.test", "handle"),
        ("Marigold2026!", "handle"),
        ("night.owl@example.com", "email address"),
        ("Night Owl 7", "email address"),
        ("example-social", "name of this service"),
        ("localhost1", "name of this service"),
        ("Bluesky2026", "name of this service"),
    ];
    for (password, reason) in weak {
        assert!(
            sign_up(&app, password)
                .await
                .fails(400, "InvalidPassword")
                .contains(reason),
            "{password}"
        );
    }
    let user: User = sign_up(&app, PASSWORD).await.session().into();
    let token = app.ask("requestPasswordReset", &user).await.token();
    for (password, reason) in weak {
        let input = json!({
            "token": token, "did": user.did, "password": password, "currentPassword": PASSWORD, "newPassword": password,
        });
        for (method, auth) in [
            ("resetPassword", ""),
            ("local.pdsauth.account.changePassword", &user.access),
            ("admin.updateAccountPassword", ADMIN),
        ] {
            let refusal = app
                .post(method, auth, input.clone())
                .await
                .fails(400, "InvalidPassword");
            assert!(refusal.contains(reason), "{method} {password}");
        }
    }
    app.reset_password(&token, "marigold grows by the door")
        .await
        .ok();
}

#[tokio::test]
async fn a_test_rig_can_turn_the_blocklist_off_and_its_passwords_log_in_anywhere() {
    let app = TestApp::start().await;
    let rig = app
        .second_node(&[("PDS_PASSWORD_BLOCKLIST", "false")])
        .await;
    sign_up(&rig, "1234567").await.fails(400, "InvalidPassword");
    sign_up(&rig, "password").await.ok();
    app.login("marigold.test", "password").await.ok();
}

#[tokio::test]
async fn a_password_may_be_long_and_of_any_characters_and_must_be_given_exactly() {
    let app = TestApp::start().await;
    for password in [
        "onlylowerletters".repeat(16),
        "80417265093".into(),
        " Ünïcode 合言葉 🔑 ".into(),
    ] {
        let did = app
            .try_sign_up(json!({ "password": password }))
            .await
            .ok()
            .text("did");
        app.login(&did, &password).await.ok();
        let shortened: String = password
            .chars()
            .take(password.chars().count() - 1)
            .collect();
        for altered in [
            shortened,
            format!("{password} "),
            password.to_uppercase(),
            password.trim().to_owned(),
        ] {
            assert_eq!(
                app.login(&did, &altered).await.status == 200,
                altered == password
            );
        }
    }
}

#[tokio::test]
async fn a_weak_admin_password_draws_a_warning_at_start_up_and_from_the_doctor() {
    for (password, is_weak) in [
        ("hunter2hunter2", true),
        ("qwertyuiopasdfghjkl", true),
        ("test admin password", false),
    ] {
        let site = Site::new(&[("PDS_ADMIN_PASSWORD", password)]).await;
        let mut server = site.serve().await;
        server.get("/xrpc/_health", "").await.ok();
        server.terminate().await;
        for said in [server.log(), site.cli("doctor").await.stdout] {
            assert_eq!(
                said.contains("PDS_ADMIN_PASSWORD is short or common"),
                is_weak,
                "{said}"
            );
            assert!(!said.contains(password));
        }
    }
}
