//! Start-up, logs and shutdown of the real binary.

use std::os::unix::fs::PermissionsExt;

use crate::support::*;

#[tokio::test]
async fn with_no_settings_it_sets_itself_up_stops_cleanly_and_remembers() {
    let directory = tempfile::tempdir().unwrap();
    let mut server = Process::serve(&mut Process::command(directory.path())).await;
    let user = server.sign_up().await;
    let mut reader = stream::Reader::open(&server, "").await;
    assert!(
        ["url=http://localhost", "pds-auth.sqlite", "mail=console"]
            .iter()
            .all(|part| server.log().contains(part))
    );
    assert!(server.terminate().await.success());
    assert_eq!(reader.next().await, None);
    for (path, mode) in [
        ("data", 0o700),
        ("data/secrets.env", 0o600),
        ("data/pds-auth.sqlite", 0o600),
    ] {
        assert_eq!(
            directory
                .path()
                .join(path)
                .metadata()
                .unwrap()
                .permissions()
                .mode()
                & 0o777,
            mode,
            "{path}"
        );
    }
    Process::serve(&mut Process::command(directory.path()))
        .await
        .whoami(&user.access)
        .await;

    std::fs::remove_file(directory.path().join("data/secrets.env")).unwrap();
    Output::of(Process::command(directory.path()).env("PDS_PORT", "0"), "")
        .await
        .fails_saying("restore ./data/secrets.env");
}

#[tokio::test]
async fn json_logs_at_debug_level_hold_no_secret() {
    let site = Site::new(&[("PDS_LOG_FORMAT", "json"), ("PDS_LOG_LEVEL", "debug")]).await;
    let mut server = site.serve().await;
    let user = server.sign_up().await;
    let app_password = server.app_password(&user, "a tool", false).await;
    server
        .login(&user.handle, "a wrong password")
        .await
        .fails(401, "AuthenticationRequired");
    site.provider.answer_with(mock_http::Answer::json(
        401,
        json!({ "message": "provider-key is no good" }),
    ));
    server
        .call("requestEmailConfirmation", &user.access)
        .await
        .fails(502, "UpstreamFailure");
    let mail = site.mail(&user.email, "Confirm").await;
    server
        .get(
            &format!("/account/confirm-email?token={}", mail.token()),
            "",
        )
        .await;
    server.terminate().await;

    let log = server.log();
    let lines: Vec<Value> = log
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(
        lines.iter().any(
            |line| line["level"] == "ERROR" && line.text("message").contains("refused the key")
        )
    );
    let secrets = [
        PASSWORD,
        "a wrong password",
        "provider-key",
        tokens::SECRET,
        &app_password,
        &user.access,
        &mail.code(),
        &mail.token(),
    ];
    assert_eq!(secrets.iter().find(|secret| log.contains(**secret)), None);
}

#[tokio::test]
async fn servers_that_start_together_migrate_safely() {
    let site = Site::new(&[]).await;
    let nodes = join_all((0..4).map(|_| site.serve())).await;
    let user = nodes[0].sign_up().await;
    for node in &nodes {
        node.whoami(&user.access).await;
    }
}

#[tokio::test]
async fn a_wrong_key_or_a_newer_database_stops_start_up() {
    let site = Site::new(&[("PDS_PORT", "0")]).await;
    site.serve().await.kill().await;
    Output::of(
        site.command().env("PDS_ENCRYPTION_KEY", "11".repeat(32)),
        "",
    )
    .await
    .fails_saying("PDS_ENCRYPTION_KEY");
    site.database
        .execute("INSERT INTO __diesel_schema_migrations (version) VALUES ('9999')")
        .await;
    site.cli("serve").await.fails_saying("newer release");
}

#[tokio::test]
async fn the_environment_overrides_the_env_file_and_the_console_on_a_public_host_is_warned_of() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(
        directory.path().join(".env"),
        "PDS_HOSTNAME=pds.example.com\nPDS_INVITE_REQUIRED=true\n",
    )
    .unwrap();
    let server = Process::serve(
        Process::command(directory.path())
            .env("PDS_INVITE_REQUIRED", "false")
            .env("PDS_HOSTNAME", ""),
    )
    .await;
    let user: User = server
        .try_sign_up(json!({ "handle": "name.pds.example.com" }))
        .await
        .session()
        .into();
    server
        .call("requestEmailConfirmation", &user.access)
        .await
        .ok();
    let log = server.log();
    assert!(log.contains("WARN mail goes to the console"), "{log}");
    let body = log.split(&"-".repeat(72)).nth(1).unwrap();
    let code = body
        .lines()
        .map(str::trim)
        .find(|line| line.len() == 11)
        .unwrap();
    server
        .post("confirmEmail", &user.access, json!({ "token": code }))
        .await
        .ok();
}

#[tokio::test]
async fn a_new_service_has_no_account_and_an_admin_password_of_its_own() {
    let mut passwords = Vec::new();
    for _ in 0..2 {
        let directory = tempfile::tempdir().unwrap();
        let server = Process::serve(&mut Process::command(directory.path())).await;
        let secrets = std::fs::read_to_string(directory.path().join("data/secrets.env")).unwrap();
        let password = secrets
            .lines()
            .find_map(|line| line.strip_prefix("PDS_ADMIN_PASSWORD="))
            .unwrap();
        let search = server.request(reqwest::Method::GET, "admin.searchAccounts", "");
        let found = Reply::of(search.basic_auth("admin", Some(password)))
            .await
            .ok();
        assert_eq!(found["accounts"], json!([]));
        passwords.push(password.to_owned());
    }
    assert_ne!(passwords[0], passwords[1]);
}
