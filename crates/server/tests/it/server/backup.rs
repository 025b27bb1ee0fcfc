use crate::support::*;

/// Under PostgreSQL this goes from there to SQLite and back.
#[tokio::test]
async fn a_backup_taken_while_serving_restores_whole_into_either_database() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let app_password = app.app_password(&user, "a tool", true).await;
    app.with_header("user-agent", r#"it's "odd" \ ; --"#)
        .login(&user.did, PASSWORD)
        .await
        .ok();
    app.post("createInviteCode", ADMIN, json!({ "useCount": 1 }))
        .await
        .ok();
    let reset = app.ask("requestPasswordReset", &user).await;
    app.site.outbox_drained().await;

    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    assert!(
        app.site
            .cli(&format!("backup {}", file("first")))
            .await
            .ok()
            .contains("PDS_ENCRYPTION_KEY")
    );
    app.site
        .cli(&format!("backup {}", file("first")))
        .await
        .fails_saying("--yes");
    let sqlite = Site::new(&[("PDS_DATABASE_URL", "")]).await;
    sqlite.cli(&format!("restore {}", file("first"))).await.ok();
    sqlite.cli(&format!("backup {}", file("second"))).await.ok();
    sqlite
        .cli("backup pds-auth.sqlite --yes")
        .await
        .fails_saying("not an earlier backup");
    let last = std::sync::Arc::new(Site::new(&[]).await);
    last.cli(&format!("restore {}", file("second"))).await.ok();

    let rows = async |site: &Site| {
        site.database
            .dump()
            .await
            .lines()
            .filter(|row| !row.starts_with("__diesel") && !row.contains("heartbeat"))
            // The second backup is the later one.
            .map(|row| match row.starts_with("meta backed_up_at ") {
                true => "meta backed_up_at",
                false => row,
            })
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(rows(&last).await, rows(&app.site).await);
    let restored = TestApp::on(last, |_| {}).await;
    restored.call("refreshSession", &user.refresh).await.ok();
    restored.login(&user.handle, &app_password).await.ok();
    restored
        .reset_password(&reset.token(), "after the restore")
        .await
        .ok();
    restored.sign_up().await;
}

#[tokio::test]
async fn a_restore_that_is_refused_changes_nothing() {
    let app = TestApp::start().await;
    app.sign_up().await;
    app.site.cli("backup good").await.ok();
    let later = app.sign_up().await;
    let good = std::fs::read(app.site.directory.path().join("good")).unwrap();
    for (name, bytes) in [
        ("cut", &good[..good.len() / 2]),
        ("empty", &[]),
        ("text", b"not a database at all"),
    ] {
        std::fs::write(app.site.directory.path().join(name), bytes).unwrap();
        app.site
            .cli(&format!("restore {name} --yes"))
            .await
            .fails_saying("not a usable backup");
    }
    app.site
        .cli("restore good")
        .await
        .fails_saying("has 2 accounts");
    let other_key = Output::of(
        app.site
            .command()
            .env("PDS_ENCRYPTION_KEY", "11".repeat(32))
            .args(["restore", "good", "--yes"]),
        "",
    )
    .await;
    other_key.fails_saying("PDS_ENCRYPTION_KEY");
    app.whoami(&later.access).await;
    app.site.cli("restore good --yes").await.ok();
    app.get("getSession", &later.access)
        .await
        .fails(401, "InvalidToken");
}

const ON_SQLITE: [(&str, &str); 1] = [("PDS_DATABASE_URL", "")];

#[tokio::test]
async fn only_an_earlier_backup_is_ever_replaced() {
    let app = TestApp::start().await;
    let settings = app.site.directory.path().join("settings");
    std::fs::write(&settings, "PDS_HOSTNAME=example.com").unwrap();
    app.site
        .cli("backup settings --yes")
        .await
        .fails_saying("not an earlier backup");
    assert_eq!(
        std::fs::read(settings).unwrap(),
        b"PDS_HOSTNAME=example.com"
    );
    for _ in 0..2 {
        app.site.cli("backup nightly?#1 --yes").await.ok();
    }
}

#[tokio::test]
async fn a_damaged_database_is_named_set_aside_and_restored() {
    for first_bad_byte in [0, 8192] {
        let site = Site::new(&ON_SQLITE).await;
        let mut server = site.serve().await;
        let user = server.sign_up().await;
        site.cli("backup good").await.ok();
        assert!(server.terminate().await.success());

        let file = site.directory.path().join("pds-auth.sqlite");
        let mut bytes = std::fs::read(&file).unwrap();
        // A clean stop leaves nothing in the log alone.
        assert!(String::from_utf8_lossy(&bytes).contains(&user.email));
        bytes[first_bad_byte..].fill(b'x');
        std::fs::write(&file, &bytes).unwrap();
        let said = site.cli("doctor").await.stdout;
        assert!(
            said.contains("it is damaged") && !said.contains("PDS_DATA_DIRECTORY"),
            "{said}"
        );
        site.cli("restore good").await.fails_saying("--yes");
        site.cli("restore good --yes --end-sessions").await.ok();

        let mut files = site.directory.path().read_dir().unwrap();
        assert!(files.any(|entry| std::fs::read(entry.unwrap().path()).unwrap() == bytes));
        let server = site.serve().await;
        server.login(&user.did, PASSWORD).await.ok();
        server
            .get("getSession", &user.access)
            .await
            .fails(400, "ExpiredToken");
    }
}

#[tokio::test]
async fn a_copy_of_the_main_file_has_what_a_command_did_with_or_without_a_server() {
    let site = Site::new(&ON_SQLITE).await;
    let mut server = None;
    for turn in 0..8 {
        if turn == 4 {
            server = Some(site.serve().await);
        }
        let name = format!("notes/database-{turn}");
        site.cli(&format!("database create {name}")).await.ok();
        let copy = std::fs::read(site.directory.path().join("pds-auth.sqlite")).unwrap();
        assert!(
            String::from_utf8_lossy(&copy).contains(&name[6..]),
            "{name}"
        );
    }
    drop(server);
}
