use std::os::unix::fs::PermissionsExt;

use crate::support::*;

fn parse(stdout: String) -> Value {
    serde_json::from_str(&stdout).unwrap()
}

#[tokio::test]
async fn account_commands_work_before_and_beside_a_running_server() {
    let site = Site::new(&[("PDS_INVITE_REQUIRED", "true")]).await;
    let made = parse(
        site.cli_with_input(
            "account create admin a@example.com --json",
            " padded password \r\n",
        )
        .await
        .ok(),
    );
    assert_eq!(made["handle"], "admin.test");
    let server = site.serve().await;
    let access = server
        .login("admin.test", " padded password ")
        .await
        .session()
        .access;

    for destructive in [
        "delete",
        "takedown",
        "revoke-sessions",
        "reset-password",
        "release-handle",
    ] {
        site.cli_with_input(&format!("account {destructive} admin.test"), "y\n")
            .await
            .fails_saying("--yes");
    }
    server.whoami(&access).await;
    assert_eq!(
        parse(
            site.cli("account revoke-sessions a@example.com --yes --json")
                .await
                .ok()
        )["ended"],
        1
    );
    server
        .get("getSession", &access)
        .await
        .fails(400, "ExpiredToken");

    site.cli_with_input("account reset-password admin.test --yes", PASSWORD)
        .await
        .ok();
    for (command, error) in [
        ("suspend --days 3", "AccountSuspended"),
        ("takedown --ref spam", "AccountTakedown"),
        ("restore", ""),
    ] {
        site.cli(&format!("account {command} admin.test --yes"))
            .await
            .ok();
        assert_eq!(server.login("admin.test", PASSWORD).await.error(), error);
    }
    site.cli("account release-handle admin.test --yes")
        .await
        .fails_saying("deleted");
    site.cli("account delete admin.test --yes").await.ok();
    site.cli("account release-handle admin.test --yes")
        .await
        .ok();
    site.cli_with_input("account create admin b@example.com", PASSWORD)
        .await
        .ok();
    let statuses: Vec<_> = parse(site.cli("account list --json").await.ok())
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row.text("status"))
        .collect();
    assert_eq!(statuses, ["deleted", "active"]);
    site.cli("account show nobody.test")
        .await
        .fails_saying("no account nobody.test");
}

#[tokio::test]
async fn invites_are_managed_and_the_audit_table_keeps_text_as_text() {
    let site = Site::new(&[("PDS_INVITE_REQUIRED", "true")]).await;
    let server = site.serve().await;
    let code = site
        .cli("invite create --uses 2")
        .await
        .ok()
        .trim()
        .to_owned();
    let agent = reqwest::header::HeaderValue::from_bytes("evil\u{9b}31m\tagent\u{202e}".as_bytes())
        .unwrap();
    let mut rude = Api::clone(&server);
    rude.extra_headers.insert("user-agent", agent);
    let did = rude
        .try_sign_up(json!({ "inviteCode": code }))
        .await
        .ok()
        .text("did");
    site.cli(&format!("invite disable {code} --yes")).await.ok();
    let listed = site.cli("invite list").await.ok();
    assert_eq!(
        listed
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>(),
        [
            &code,
            "1",
            "2",
            "true",
            "admin",
            &format!("http://localhost:3000/account/sign-up?invite={code}")
        ]
    );
    let table = site.cli(&format!("audit {did}")).await.ok();
    assert!(
        table.is_ascii() && table.contains("account-created") && table.contains("evil 31m agent"),
        "{table}"
    );
    assert_eq!(
        parse(site.cli("audit --json --limit 1").await.ok())[0]["actor"],
        "operator"
    );
    assert!(
        site.cli("completions bash")
            .await
            .ok()
            .contains("revoke-sessions")
    );
}

#[tokio::test]
async fn init_writes_a_private_file_that_serves_and_is_never_overwritten() {
    let directory = tempfile::tempdir().unwrap();
    let run = async |arguments: &[&str]| {
        Output::of(Process::command(directory.path()).args(arguments), "").await
    };
    run(&["init", "pds.example.com"]).await.ok();
    run(&["init", "pds.example.com", "--yes"])
        .await
        .fails_saying("exists");
    let file = directory.path().join(".env");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(
        std::fs::read_to_string(file)
            .unwrap()
            .contains("\nPDS_REFRESH_GRACE_SECONDS=7200\n")
    );
    assert!(
        run(&["doctor"])
            .await
            .ok()
            .contains("will be made at first start")
    );
    assert!(!directory.path().join("data").exists());

    let mut server = Process::serve(&mut Process::command(directory.path())).await;
    assert_eq!(
        server.get("describeServer", "").await.ok()["did"],
        "did:web:pds.example.com"
    );
    let port = server.url.rsplit(':').next().unwrap().to_owned();
    let health = async || {
        Output::of(
            Process::command(directory.path())
                .arg("health")
                .env("PDS_PORT", &port),
            "",
        )
        .await
        .success
    };
    assert!(health().await);
    server.terminate().await;
    assert!(!health().await);
}

#[tokio::test]
async fn doctor_names_each_fault_with_its_remedy() {
    let site = Site::new(&[]).await;
    site.cli("invite create").await.ok();
    site.cli("doctor").await.ok();
    let broken = mock_http::MockHttp::start(|_| mock_http::Answer::HangUp).await;
    let mut command = site.command();
    command
        .args(["doctor", "--json"])
        .env("PDS_ENCRYPTION_KEY", "11".repeat(32))
        .env("PDS_PROT", "1");
    let output = Output::of(
        command
            .env("PDS_EMAIL_HTTP_URL", &broken.url)
            .env("PDS_DID_PLC_URL", &broken.url),
        "",
    )
    .await;
    let findings = parse(output.fails_saying("checks failed: 3").stdout);
    for (check, remedy) in [
        ("settings", "PDS_PORT"),
        ("database", "restore the original"),
        ("mail", "connection broke"),
        ("directory", "PDS_DID_PLC_URL"),
    ] {
        assert!(
            findings
                .as_array()
                .unwrap()
                .iter()
                .any(|row| row["check"] == check && row.text("detail").contains(remedy)),
            "{findings}"
        );
    }
}

#[tokio::test]
async fn a_refused_handle_is_explained_in_plain_words() {
    let site = Site::new(&[]).await;
    let hash = pds_crypto::PasswordHash::dummy();
    let file = format!(
        "email,password_hash,handle\na@example.com,{},a_b",
        hash.as_stored()
    );
    std::fs::write(site.directory.path().join("users.csv"), file).unwrap();
    for command in [
        "import users users.csv",
        "account create a_b.test a@example.com",
    ] {
        site.cli_with_input(command, PASSWORD)
            .await
            .fails_saying("only letters, digits and inner hyphens");
    }
}

#[tokio::test]
async fn a_host_elsewhere_is_not_added_from_a_folder_without_settings() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut command = Process::command(folder.path());
    command.args(["host", "add", "https://repo.example.com"]);
    command.args(["--did", "did:web:repo.example.com"]);
    Output::of(&mut command, "its admin password\n")
        .await
        .fails_saying("there is no database");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[tokio::test]
async fn a_new_front_door_is_not_set_up_over_accounts_of_another_rotation_key() {
    let app = TestApp::start().await;
    app.sign_up().await;
    let mut command = app.site.command();
    command.args(["adopt", "--new", "--upstream", "http://localhost:1"]);
    command.envs([
        ("PDS_HOSTNAME", "pds.example.com"),
        ("PDS_DID_PLC_URL", "http://localhost:1"),
        (
            "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX",
            &"7b".repeat(32),
        ),
    ]);
    Output::of(&mut command, "")
        .await
        .fails_saying("restore the original");
}
