//! Adopting a PDS whose database has more than that of 0.5.35.

use crate::support::stock_pds::{ALICE, OLD_PASSWORD, StockPds};
use crate::support::*;

const EMAIL_FACTORS: &str = "INSERT INTO kysely_migration VALUES ('008');
    CREATE TABLE account_email_auth_factor (did PRIMARY KEY, emailAuthFactorEnabledAt NOT NULL);";
const CONFIRM: &str = "UPDATE account SET emailConfirmedAt = '2025-01-01T00:00:00.000Z';";
const TURN_ON: &str =
    "INSERT INTO account_email_auth_factor SELECT did, '2026-01-01T00:00:00.000Z' FROM account;";
const TURN_OFF: &str = "DELETE FROM account_email_auth_factor";
const HERE: &str = "accounts WHERE email_factor";
const THERE: &str = "did FROM account_email_auth_factor";

async fn log_in(app: &TestApp, code: Option<&str>) -> Reply {
    let input = json!({ "identifier": ALICE, "password": OLD_PASSWORD, "authFactorToken": code });
    app.post("createSession", "", input).await
}

#[tokio::test]
async fn the_email_factor_comes_along_and_follows_what_changes_at_the_pds() {
    let pds = StockPds::new().await;
    pds.sql(&[EMAIL_FACTORS, TURN_ON].concat());
    pds.adopt("--yes")
        .await
        .fails_saying("its address is not confirmed");
    pds.sql(CONFIRM);
    let app = pds.door().await;
    log_in(&app, None)
        .await
        .fails(401, "AuthFactorTokenRequired");
    assert_eq!(pds.unadopt().await.ok().trim(), "[]");
    assert_eq!(
        pds.select("emailAuthFactorEnabledAt FROM account_email_auth_factor"),
        ["2026-01-01T00:00:00.000Z"]
    );

    for (change, is_on) in [
        ("UPDATE account SET email = 'new@example.com'", 1),
        (TURN_OFF, 0),
        (TURN_ON, 1),
    ] {
        pds.sql(change);
        pds.adopt("--yes").await.ok();
        assert_eq!(pds.site.database.count(HERE).await, is_on, "{change}");
    }
}

#[tokio::test]
async fn what_is_changed_here_outlasts_another_adopt_and_goes_back() {
    let pds = StockPds::new().await;
    pds.sql(CONFIRM);
    pds.adopt("--yes").await.ok();
    let database = &pds.site.database;
    database
        .execute("UPDATE accounts SET email_factor = true")
        .await;
    assert!(
        pds.unadopt()
            .await
            .ok()
            .contains("no longer has a second factor")
    );

    // The table comes with an update.
    pds.sql(EMAIL_FACTORS);
    for (is_on, rows) in [(true, vec![ALICE]), (false, vec![])] {
        pds.adopt("--yes").await.ok();
        database
            .execute(&format!("UPDATE accounts SET email_factor = {is_on}"))
            .await;
        pds.adopt("--yes").await.ok();
        assert_eq!(pds.unadopt().await.ok().trim(), "[]");
        assert_eq!(pds.select(THERE), rows);
    }
}

#[tokio::test]
async fn an_unknown_migration_is_named_and_refused_in_both_directions_unless_allowed() {
    let pds = StockPds::new().await;
    pds.sql("INSERT INTO kysely_migration VALUES ('008'), ('009'), ('010'), ('011')");
    for flags in ["--yes", "--dry-run"] {
        pds.adopt(flags)
            .await
            .fails_saying("does not know: 008, 011.");
    }
    assert_eq!(pds.site.directory.path().read_dir().unwrap().count(), 0);
    pds.adopt("--yes --allow-unknown-migrations").await.ok();
    pds.unadopt().await.fails_saying("does not know: 008, 011.");
    pds.unadopt_with("--allow-unknown-migrations").await.ok();
}

#[tokio::test]
async fn adopt_says_that_the_factors_of_a_gatekeeper_stay_behind() {
    let pds = StockPds::new().await;
    assert!(!pds.adopt("--dry-run").await.stderr.contains("gatekeeper"));
    let compose = pds.database().with_file_name("compose.yaml");
    std::fs::write(compose, "services:\n  gatekeeper:\n").unwrap();
    assert!(
        pds.adopt("--dry-run")
            .await
            .stderr
            .contains("do not come along")
    );
}
