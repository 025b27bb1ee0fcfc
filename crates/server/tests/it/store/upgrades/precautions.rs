//! What keeps an upgrade from being a surprise, or final.

use pds_store::upgrade::{self, Schema};
use pds_store::{Location, Store};

use super::written_by_release;
use crate::support::*;

fn database_of(site: &Site) -> Location {
    site.settings(&[]).unwrap().database
}

fn is_older(database: &Location) -> bool {
    matches!(upgrade::schema_of(database).unwrap(), Schema::Older(_))
}

/// Has the database open as a server does, until it is dropped.
async fn older_server(site: &Site) -> impl Sized + use<> {
    let server = Store::open(&database_of(site)).unwrap();
    server
        .read(|db| pds_store::meta::get(db, "any"))
        .await
        .unwrap();
    let undo_the_last = "DELETE FROM __diesel_schema_migrations WHERE version = (SELECT max(version) FROM __diesel_schema_migrations)";
    site.database.execute(undo_the_last).await;
    server
}

#[tokio::test]
async fn no_command_migrates_under_an_older_server() {
    let site = Site::new(&[]).await;
    site.cli("invite create").await.ok();
    site.cli("backup first.sqlite").await.ok();
    let _server = older_server(&site).await;
    for command in [
        "account list",
        "invite create",
        "doctor",
        "host list",
        "restore first.sqlite --yes",
    ] {
        site.cli(command)
            .await
            .fails_saying("an older release of pds-auth is using");
    }
    assert!(is_older(&database_of(&site)));
}

#[tokio::test]
async fn a_backup_of_an_older_database_leaves_it_so_and_restores() {
    let (site, _) = written_by_release("2").await;
    let accounts = site.database.count("accounts").await;
    site.cli("backup old.sqlite").await.ok();
    assert!(is_older(&database_of(&site)));
    let elsewhere = Site::new(&[]).await;
    let file = site.directory.path().join("old.sqlite");
    elsewhere
        .cli(&format!("restore {} --yes", file.display()))
        .await
        .ok();
    assert_eq!(elsewhere.database.count("accounts").await, accounts);
}

#[tokio::test]
async fn a_sqlite_database_is_copied_before_it_is_migrated_and_three_copies_are_kept() {
    let (site, _) = written_by_release("2").await;
    let Location::Sqlite(file) = database_of(&site) else {
        return;
    };
    let copy = |version| upgrade::with_suffix(&file, &format!(".before-upgrade-{version}"));
    for version in ["0003", "0010", "0020"] {
        std::fs::write(copy(version), "").unwrap();
    }
    for _ in 0..2 {
        site.cli("migrate").await.ok();
        assert_eq!(
            upgrade::copies_of(&file).unwrap(),
            ["0010", "0020", "0028"].map(copy)
        );
    }
    assert!(is_older(&Location::Sqlite(copy("0028"))));
}
