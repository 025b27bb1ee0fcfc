use pds_store::Store;
use pds_types::{Clock, SystemClock};

use super::written_by_release;
use crate::credentials::second_factors::{authenticator, login_with};
use crate::support::*;

#[tokio::test]
async fn every_value_that_release_1_stored_is_still_there() {
    let (site, _) = written_by_release("1").await;
    let mut columns = site.database.columns().await;
    columns.remove("__diesel_schema_migrations");
    columns
        .get_mut("accounts")
        .unwrap()
        .retain(|name| name != "delete_after");
    // Null in each of these rows. The test of 0008 has one that was in its grace.
    columns
        .get_mut("refresh_tokens")
        .unwrap()
        .retain(|name| name != "grace_until");
    let before = site.database.dump_of(&columns).await;
    assert!(before.contains("regular@example.com"));

    Store::open(&site.settings(&[]).unwrap().database).unwrap();
    assert_eq!(site.database.dump_of(&columns).await, before);
    assert_eq!(
        site.database.count("__diesel_schema_migrations").await,
        migrations("sqlite").len()
    );
}

#[tokio::test]
async fn a_token_that_was_in_its_grace_under_release_1_keeps_exactly_that() {
    let (site, held) = written_by_release("1").await;
    let written_at: pds_types::Timestamp = held.text("writtenAt").parse().unwrap();
    let current = held.text("refreshJwt");
    let session = tokens::claims(&current).text("sid");
    for (jti, left) in [("lapsing", MINUTE), ("lasting", HOUR)] {
        let until = (written_at + left).millis();
        let insert = format!(
            "INSERT INTO refresh_tokens SELECT session_id, '{jti}', issued_at, expires_at, {until}, account_id, scope, \
             session_ends_at FROM refresh_tokens WHERE session_id = '{session}' AND grace_until IS NULL"
        );
        site.database.execute(&insert).await;
    }
    let app = TestApp::at_time(site, written_at).await;
    let refresh = async |jti: &str| {
        app.call(
            "refreshSession",
            &tokens::altered(&current, json!({ "jti": jti })),
        )
        .await
    };
    let jti_of = |token: &str| tokens::claims(token).text("jti");
    assert_eq!(
        jti_of(&refresh("lapsing").await.session().refresh),
        jti_of(&current)
    );
    app.pass(MINUTE).await;
    refresh("lasting").await.ok();
    for jti in ["lapsing", "never issued"] {
        refresh(jti).await.fails(400, "ExpiredToken");
    }
}

#[tokio::test]
async fn every_credential_from_release_1_still_works() {
    let (site, held) = written_by_release("1").await;
    let app = TestApp::at_time(site, held.text("writtenAt").parse().unwrap()).await;
    app.pass(MINUTE).await;
    assert_eq!(
        app.whoami(&held.text("accessJwt")).await["emailConfirmed"],
        true
    );
    let user: User = app
        .call("refreshSession", &held.text("refreshJwt"))
        .await
        .session()
        .into();
    app.login("regular.test", &held.text("appPassword"))
        .await
        .ok();

    let recovery_code = held["recoveryCodes"][0].as_str().unwrap();
    login_with(&app, &user, recovery_code).await.ok();
    login_with(&app, &user, recovery_code)
        .await
        .fails(400, "InvalidToken");
    login_with(
        &app,
        &user,
        &authenticator(&held.text("totpSecret")).code_at(app.accounts.now()),
    )
    .await
    .ok();
    app.reset_password(&held.text("resetCode"), "seven quiet lanterns")
        .await
        .ok();
    assert_eq!(
        app.site.cli("database key example/tasks").await.ok().trim(),
        held.text("databaseKey")
    );
    app.try_sign_up(json!({ "handle": "departed.test" }))
        .await
        .fails(400, "HandleNotAvailable");
}

#[tokio::test]
async fn recovery_codes_from_release_1_come_back_after_an_intruder_has_renewed_them() {
    let (site, held) = written_by_release("1").await;
    let app = TestApp::at_time(site, held.text("writtenAt").parse().unwrap()).await;
    let user = app
        .call("refreshSession", &held.text("refreshJwt"))
        .await
        .session()
        .into();
    let codes: Vec<String> = serde_json::from_value(held["recoveryCodes"].clone()).unwrap();
    let renewed = crate::account::recovery::rollback::renew_codes(&app, &user, &codes).await;
    let link = app.site.mail(&user.email, "Two-factor").await.token();
    assert_eq!(
        crate::account::recovery::undo::undo(&app, &link, PASSWORD)
            .await
            .status,
        303
    );
    login_with(&app, &user, &renewed[0])
        .await
        .fails(400, "InvalidToken");
    login_with(&app, &user, &codes[2]).await.ok();
}

#[tokio::test]
async fn a_database_from_release_1_keeps_its_secret_and_an_account_can_join_a_group() {
    let (site, held) = written_by_release("1").await;
    let app = TestApp::at_time(site, held.text("writtenAt").parse().unwrap()).await;
    let input = json!({ "namespaceSlug": "example", "databaseSlug": "tasks", "userId": 1 });
    let api_token = app.site.cli("api-token create example").await.ok();
    let token = app.post("/v1/sessions", api_token.trim(), input).await.ok()["data"].text("token");
    assert!(
        pds_crypto::jwt::Jwt::parse(&token)
            .unwrap()
            .is_signed_by(&tokens::key(&held.text("databaseKey")))
    );

    app.site.cli("group add staff regular.test").await.ok();
    assert!(
        app.site
            .cli("group list")
            .await
            .ok()
            .contains("regular.test")
    );
}

#[tokio::test]
async fn a_deadline_from_release_1_is_announced_again_and_waits_thirty_days() {
    let (site, _) = written_by_release("1").await;
    let late = "accounts WHERE handle = 'leaving-late.test'";
    let late_deadline = site.database.select("delete_after", late).await;
    let app = TestApp::at_time(site, SystemClock.now()).await;
    let deleted = async || {
        app.count("accounts WHERE status = 'deleted' AND handle LIKE 'leaving%'")
            .await
    };

    // The database's clock has run on since ours was set.
    app.pass(10 * MINUTE).await;
    for address in ["leaving-soon@example.com", "leaving-late@example.com"] {
        app.site.mail(address, "will be deleted").await;
    }
    app.pass(23 * DAY).await;
    app.site
        .mail("leaving-soon@example.com", "will be deleted")
        .await;
    app.pass(7 * DAY - 10 * MINUTE).await;
    assert_eq!(deleted().await, 0);
    app.pass(10 * MINUTE).await;
    assert_eq!(deleted().await, 1);
    assert_eq!(
        app.site.database.select("delete_after", late).await,
        late_deadline
    );
}
