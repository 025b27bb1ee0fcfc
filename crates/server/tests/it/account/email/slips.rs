//! An operator's slips: the wrong folder, the wrong order, the wrong key.

use std::path::Path;

use crate::support::*;

async fn run_in(folder: &Path, arguments: &str) -> Output {
    Output::of(Process::command(folder).args(arguments.split(' ')), "").await
}

#[tokio::test]
async fn in_the_wrong_folder_a_command_refuses_or_says_where_it_made_a_database() {
    let folder = tempfile::tempdir().unwrap();
    for command in [
        "account list",
        "audit",
        "invite list",
        "host list",
        "session end-all --yes",
    ] {
        run_in(folder.path(), command)
            .await
            .fails_saying("there is no database at /");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    assert!(
        run_in(folder.path(), "invite create")
            .await
            .stderr
            .contains("new database at /")
    );
    assert!(
        !run_in(folder.path(), "invite create")
            .await
            .stderr
            .contains("new database")
    );
}

#[tokio::test]
async fn init_keeps_the_secrets_that_the_data_was_made_with_or_declines() {
    let folder = tempfile::tempdir().unwrap();
    let code = run_in(folder.path(), "invite create").await.ok();
    run_in(folder.path(), "init pds.example.com").await.ok();
    std::fs::remove_file(folder.path().join("data/secrets.env")).unwrap();
    assert!(
        run_in(folder.path(), "invite list")
            .await
            .ok()
            .contains(code.trim())
    );
    run_in(folder.path(), "init pds.example.com --env-file other")
        .await
        .fails_saying("would not fit");
}

#[tokio::test]
async fn a_wrong_rotation_key_is_named_and_signs_nothing() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let wrong = (
        "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX",
        &*"3d".repeat(32),
    );
    let doctor = Output::of(app.site.command().env(wrong.0, wrong.1).arg("doctor"), "").await;
    assert!(
        doctor.stdout.contains("is not the rotation key"),
        "{doctor:?}"
    );
    let node = app.second_node(&[wrong]).await;
    let refused = node
        .post(
            "com.atproto.identity.updateHandle",
            &user.access,
            json!({ "handle": "renamed.test" }),
        )
        .await;
    assert!(
        refused
            .fails(400, "InvalidRequest")
            .contains("rotation key")
    );
    assert_eq!(app.count("plc_operations").await, 1);

    app.site
        .cli(&format!("account set-handle {} renamed --yes", user.did))
        .await
        .ok();
    app.site
        .cli("account set-email renamed.test new@example.com --yes")
        .await
        .ok();
    assert_eq!(
        app.login("new@example.com", PASSWORD).await.ok()["handle"],
        "renamed.test"
    );
}

#[tokio::test]
async fn an_untrusted_proxy_is_named_once_and_strangers_cannot_use_up_its_certificate_checks() {
    let site = Site::new(&[
        ("PDS_TRUSTED_PROXIES", "10.9.8.7"),
        ("PDS_RATE_LIMITS_ENABLED", "true"),
    ])
    .await;
    let server = site.serve().await;
    let user = server.sign_up().await;
    let stranger = server.at("203.0.113.7");
    let mut refused = 0;
    for _ in 0..3100 {
        refused += usize::from(
            stranger
                .get("/tls-check?domain=nobody.test", "")
                .await
                .status
                == 429,
        );
    }
    assert!(refused > 0);
    server
        .get(&format!("/tls-check?domain={}", user.handle), "")
        .await
        .ok();
    assert_eq!(server.log().matches("PDS_TRUSTED_PROXIES").count(), 1);
}
