//! The interop tests restore a real PDS from one.

use std::path::Path;

use crate::support::*;

fn names_in(folder: &Path) -> Vec<String> {
    let names = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names = Vec::from_iter(names);
    names.sort();
    names
}

#[tokio::test]
async fn only_the_oldest_snapshots_are_deleted_and_a_cut_off_one_is_cleared_away() {
    let app = TestApp::start().await;
    let folder = app.site.directory.path().join("backups");
    for name in [
        ".partial/pds",
        "2001-01-01T00-00-00.000Z",
        "2999-01-01T00-00-00.000Z",
        "2001-notes",
    ] {
        std::fs::create_dir_all(folder.join(name)).unwrap();
    }
    let printed: Value = app
        .site
        .cli("snapshot backups --keep 2 --json")
        .await
        .ok()
        .parse()
        .unwrap();
    let newest = printed.text("snapshot").replace("backups/", "");
    assert_eq!(
        names_in(&folder),
        ["2001-notes", &newest, "2999-01-01T00-00-00.000Z", "latest"]
    );
    app.site.cli("snapshot backups --keep 1").await.ok();
    assert_eq!(names_in(&folder).len(), 3);
    assert_eq!(names_in(&folder.join("latest")), ["pds-auth.sqlite"]);
}

#[tokio::test]
async fn a_rehearsal_changes_nothing_and_fails_where_a_restore_would() {
    let app = TestApp::start().await;
    app.sign_up().await;
    app.site.cli("snapshot backups").await.ok();
    app.sign_up().await;
    assert!(
        app.site
            .cli("restore backups/latest --check")
            .await
            .ok()
            .contains("Accounts: 1.")
    );
    assert_eq!(app.count("accounts").await, 2);

    let mut with_another_key = app.site.command();
    with_another_key
        .env("PDS_ENCRYPTION_KEY", "11".repeat(32))
        .args(["restore", "backups/latest", "--check"]);
    Output::of(&mut with_another_key, "")
        .await
        .fails_saying("PDS_ENCRYPTION_KEY");
    app.site
        .cli("restore backups/latest --with-pds --yes")
        .await
        .fails_saying("no snapshot with a PDS");
    app.site.cli("restore backups/latest --yes").await.ok();
    assert_eq!(app.count("accounts").await, 1);
}

#[tokio::test]
async fn doctor_and_the_metrics_give_the_age_of_the_last_backup() {
    let site = Site::new(&[("PDS_METRICS_ADDRESS", "127.0.0.1:0")]).await;
    let server = site.serve().await;
    assert!(
        site.cli("doctor")
            .await
            .stdout
            .contains("none has been made")
    );
    assert!(!server.metrics().await.contains("pds_backup_age_seconds"));
    site.cli("backup one.sqlite").await.ok();
    assert!(
        site.cli("doctor")
            .await
            .stdout
            .contains("the last is under an hour old")
    );
    assert!(server.metrics().await.contains("\npds_backup_age_seconds "));
    site.database
        .execute("UPDATE meta SET value = '0' WHERE name = 'backed_up_at'")
        .await;
    assert!(site.cli("doctor").await.stdout.contains("days old; see"));
}
