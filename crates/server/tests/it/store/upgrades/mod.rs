//! Data written under an earlier schema opens whole.

mod precautions;
mod release_1;
mod release_2;

use std::sync::Arc;

use pds_types::{Clock, SystemClock};

use crate::support::*;

/// A database that has had every migration before `first_missing`.
async fn site_before(first_missing: &str) -> Site {
    let site = Site::new(&[]).await;
    site.database
        .execute(diesel::migration::CREATE_MIGRATIONS_TABLE)
        .await;
    for (name, sql) in migrations(site.database.engine())
        .iter()
        .filter(|(name, _)| name.as_str() < first_missing)
    {
        let noted = format!(
            "INSERT INTO __diesel_schema_migrations (version) VALUES ('{}')",
            &name[..4]
        );
        site.database.execute(&format!("{sql}\n{noted}")).await;
    }
    site
}

#[tokio::test]
async fn sessions_keep_their_owner_scope_end_and_origin_through_0008() {
    let site = site_before("0008").await;
    let now = SystemClock.now();
    let ends = (now + 30 * MINUTE).millis();
    let far = (now + 600 * MINUTE).millis();
    site.database
        .execute(&format!(
            "INSERT INTO accounts (id, did, handle, status, signing_key, invites_disabled, created_at) VALUES
               (1, 'did:web:a.test', 'a.test', 'active', '', FALSE, 0), (2, 'did:web:b.test', 'b.test', 'active', '', FALSE, 0);
             INSERT INTO sessions VALUES
               ('main', 1, NULL, 'bearer', 'com.atproto.access', 0, 0, NULL, {far}, '192.0.2.1', 'old client'),
               ('tool', 2, NULL, 'bearer', 'com.atproto.appPass', 0, 0, {ends}, {ends}, NULL, NULL);
             INSERT INTO refresh_tokens VALUES
               ('main', 'current', 0, {far}, NULL), ('main', 'in grace', 0, {far}, {far}), ('tool', 'only', 0, {far}, NULL)"
        ))
        .await;
    let app = TestApp::on(Arc::new(site), |_| {}).await;
    let refresh = async |sub: &str, sid: &str, jti: &str| {
        let service = "did:web:localhost";
        let claims = json!({
            "scope": "com.atproto.refresh",
            "iss": service,
            "aud": service,
            "sub": sub,
            "iat": 0,
            "exp": far / 1000,
            "sid": sid,
            "jti": jti,
        });
        app.call(
            "refreshSession",
            &tokens::sign(&tokens::key(tokens::SECRET), "refresh+jwt", &claims),
        )
        .await
        .session()
    };

    let tool = tokens::claims(&refresh("did:web:b.test", "tool", "only").await.access);
    assert_eq!(
        (&tool["scope"], &tool["exp"]),
        (&json!("com.atproto.appPass"), &json!(ends / 1000))
    );
    assert_eq!(
        tokens::claims(&refresh("did:web:a.test", "main", "in grace").await.refresh)["jti"],
        "current"
    );
    let main = refresh("did:web:a.test", "main", "current").await;
    let listed = &app
        .get("local.pdsauth.session.list", &main.access)
        .await
        .ok()["sessions"][0];
    assert_eq!(
        (listed.text("address"), listed.text("userAgent")),
        ("192.0.2.1".into(), "old client".into())
    );

    app.call("deleteSession", &main.refresh).await.ok();
    assert_eq!(
        (
            app.count("refresh_tokens").await,
            app.count("session_origins").await
        ),
        (1, 1)
    );
}

#[tokio::test]
async fn a_queued_deletion_gains_its_key_and_a_takedown_its_time_through_0034_and_0036() {
    let site = site_before("0034").await;
    site.database
        .execute(
            "INSERT INTO hosts (did, url, sealed_admin_password, open, accounts, created_at)
               VALUES ('did:web:host.test', 'https://host.test', '', TRUE, 0, 0);
             INSERT INTO accounts (id, did, status, signing_key, invites_disabled, created_at) VALUES
               (1, 'did:web:a.test', 'deleted', 'condemned', FALSE, 0),
               (2, 'did:web:b.test', 'active', 'in use', FALSE, 0),
               (3, 'did:web:c.test', 'takendown', 'hidden', FALSE, 0);
             INSERT INTO host_tasks SELECT did, 'deletion', 'did:web:host.test', '', 0, 0 FROM accounts",
        )
        .await;
    let before = SystemClock.now() - SECOND;
    pds_store::Store::open(&site.settings(&[]).unwrap().database).unwrap();

    let keys = site
        .database
        .select("signing_key", "host_tasks WHERE signing_key IS NOT NULL");
    assert_eq!(keys.await, ["condemned"]);
    let timed = format!(
        "accounts WHERE status_changed_at >= {} ORDER BY id",
        before.millis()
    );
    assert_eq!(
        site.database.select("status", &timed).await,
        ["deleted", "takendown"]
    );
}

/// A database as the binary of a release left it, and what its users hold. See
/// `interop/record/release.mjs`.
async fn written_by_release(version: &str) -> (Site, Value) {
    let site = Site::new(&[]).await;
    let read = |extension| {
        let file = format!(
            "crates/server/tests/releases/{version}/{}.{extension}",
            site.database.engine()
        );
        std::fs::read_to_string(repository().join(file)).unwrap()
    };
    site.database.execute(&read("sql")).await;
    let held = read("json").parse().unwrap();
    (site, held)
}
