//! What callers who never sign in can make us, or the PDS behind us, keep.

use super::limits::{admitted, limited};
use crate::support::oauth::OAuthClient;
use crate::support::stock_pds::StockPds;
use crate::support::*;

#[tokio::test]
async fn pushed_requests_are_limited_by_their_size() {
    let app = limited().await;
    let client = OAuthClient {
        dpop: None,
        ..OAuthClient::development(&app, "atproto")
    };
    let large = json!({ "scope": "atproto", "state": "s".repeat(7400) });
    assert_eq!(
        admitted(520, async |_| client.push(large.clone()).await.0).await,
        4096 / 8
    );
}

#[tokio::test]
async fn beyond_the_room_for_all_requests_the_large_ones_go_first() {
    let app = TestApp::start().await;
    let client = OAuthClient::development(&app, "atproto");
    let (usual, _) = client.begin(json!({ "scope": "atproto" })).await;
    let (terms, end) = ("x".repeat(1 << 20), (app.accounts.now() + HOUR).millis());
    for n in 0..40 {
        app.site
            .database
            .execute(&format!(
                "INSERT INTO oauth_requests VALUES ('{n}', '{terms}', {end})"
            ))
            .await;
    }
    app.pass(SECOND).await;
    assert_eq!(app.count("oauth_requests").await, 1 + 31);
    assert!(browser::Browser::new(&app).open(&usual).await.status < 400);
}

#[tokio::test]
async fn beyond_the_room_for_daily_counts_of_logins_the_lowest_go_first() {
    let app = TestApp::start().await;
    let end = (app.accounts.now() + DAY).millis();
    let rows = format!(
        "WITH RECURSIVE numbers (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n < 200000)
         INSERT INTO counters SELECT 'shed:' || n, CASE WHEN n < 10 THEN 299 ELSE 1 END, {end} FROM numbers"
    );
    app.site.database.execute(&rows).await;
    app.pass(SECOND).await;
    assert!(app.count("counters").await <= 200_000);
    assert_eq!(app.count("counters WHERE hits = 299").await, 10);
}

#[tokio::test]
async fn keys_that_the_pds_would_keep_are_limited_for_an_address_and_in_all() {
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    let app = TestApp::on(pds.site.clone(), |settings| {
        settings.accounts.rate_limits = true
    })
    .await;
    let reserve = async |network: usize| {
        let api = app.at(&format!("198.51.{network}.1"));
        api.post("/xrpc/com.atproto.server.RESERVESigningKey", "", json!({}))
            .await
    };
    assert_eq!(admitted(12, async |_| reserve(0).await).await, 10);
    assert_eq!(admitted(200, async |n| reserve(1 + n).await).await, 190);
}
