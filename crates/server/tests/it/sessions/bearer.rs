use crate::support::*;

#[tokio::test]
async fn tokens_have_the_documented_claims_and_lives() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    for (jwt, typ, scope, life) in [
        (&user.access, "at+jwt", "com.atproto.access", 2 * HOUR),
        (
            &user.refresh,
            "refresh+jwt",
            "com.atproto.refresh",
            60 * DAY,
        ),
    ] {
        let claims = tokens::claims(jwt);
        assert_eq!(tokens::header(jwt), json!({ "typ": typ, "alg": "HS256" }));
        assert_eq!(
            ["iss", "aud", "sub", "scope"].map(|name| claims.text(name)),
            ["did:web:localhost", "did:web:localhost", &user.did, scope]
        );
        assert_eq!(
            claims["exp"].as_u64().unwrap() - claims["iat"].as_u64().unwrap(),
            life.as_secs()
        );
    }
    app.pass(2 * HOUR - SECOND).await;
    app.whoami(&user.access).await;
    app.pass(SECOND).await;
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn each_rotation_starts_a_new_life_in_the_one_row_and_an_idle_session_is_swept() {
    let app = TestApp::start().await;
    let mut refresh = app.sign_up().await.refresh;
    for _ in 0..3 {
        app.pass(59 * DAY).await;
        refresh = app.call("refreshSession", &refresh).await.session().refresh;
        assert_eq!(app.count("refresh_tokens").await, 1);
    }
    app.pass(60 * DAY).await;
    app.call("refreshSession", &refresh)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(
        (
            app.count("sessions").await,
            app.count("refresh_tokens").await
        ),
        (0, 0)
    );
}

#[tokio::test]
async fn of_racing_refreshes_one_wins_and_the_session_lives() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let replies = join_all((0..16).map(|_| app.call("refreshSession", &user.refresh))).await;
    let (mut won, lost): (Vec<_>, Vec<_>) =
        replies.into_iter().partition(|reply| reply.status == 200);
    assert_eq!(won.len(), 1);
    lost.iter()
        .for_each(|reply| drop(reply.fails(400, "ExpiredToken")));
    assert_eq!(
        app.count("audit_log WHERE action = 'refresh-replayed'")
            .await,
        15
    );
    app.call("refreshSession", &won.remove(0).session().refresh)
        .await
        .ok();
}

#[tokio::test]
async fn a_replay_ends_the_session_when_the_operator_asks() {
    let app = TestApp::with(&[("PDS_REFRESH_REUSE", "revoke")]).await;
    let user = app.sign_up().await;
    let next = app.call("refreshSession", &user.refresh).await.session();
    app.call("refreshSession", &user.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &next.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.get("getSession", &next.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn the_activity_page_says_that_a_replay_ended_its_session_only_if_it_did() {
    for (reuse, ends_it) in [("log", false), ("revoke", true)] {
        let app = TestApp::with(&[("PDS_REFRESH_REUSE", reuse)]).await;
        let user = app.sign_up().await;
        for _ in 0..2 {
            app.call("refreshSession", &user.refresh).await;
        }
        let browser = browser::Browser::signed_in(&app, &user).await;
        let page = browser.open("/account/activity").await;
        assert!(page.shows("A used token was sent again"));
        assert_eq!(page.shows("was ended"), ends_it);
    }
}

#[tokio::test]
async fn within_the_grace_period_stale_tokens_converge_on_the_current_one() {
    let app = TestApp::with(&[("PDS_REFRESH_GRACE_SECONDS", "60")]).await;
    let user = app.sign_up().await;
    let refresh = async |token: &str| app.call("refreshSession", token).await.session().refresh;
    let raced = join_all((0..8).map(|_| refresh(&user.refresh))).await;
    assert!(raced.iter().all(|token| *token == raced[0]));
    app.pass(30 * SECOND).await;
    let newest = refresh(&raced[0]).await;
    assert_eq!(refresh(&user.refresh).await, newest);
    app.clock.advance(30 * SECOND);
    app.call("refreshSession", &user.refresh)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(refresh(&raced[0]).await, newest);
    app.pass(30 * SECOND).await;
    assert_eq!(app.count("refresh_tokens").await, 1);
}

#[tokio::test]
async fn a_tab_that_has_slept_through_many_rotations_still_converges() {
    let app = TestApp::with(&[("PDS_REFRESH_GRACE_SECONDS", "7200")]).await;
    let mut chain = vec![app.sign_up().await.refresh];
    for n in 0..40 {
        app.clock.advance(SECOND);
        chain.push(
            app.call("refreshSession", &chain[n])
                .await
                .session()
                .refresh,
        );
    }
    app.pass(2 * HOUR - MINUTE).await;
    for stale in &chain[..40] {
        assert_eq!(
            app.call("refreshSession", stale).await.session().refresh,
            chain[40]
        );
    }
    assert_eq!(app.count("refresh_tokens").await, 1);
    app.pass(MINUTE).await;
    for stale in &chain[..40] {
        app.call("refreshSession", stale)
            .await
            .fails(400, "ExpiredToken");
    }
}

#[tokio::test]
async fn logging_out_ends_that_session_at_once_on_every_node() {
    let app = TestApp::start().await;
    let other_node = app.second_node(&[]).await;
    let user = app.sign_up().await;
    let other_session = app.login(&user.handle, PASSWORD).await.session();
    other_node.whoami(&user.access).await;
    app.call(
        "deleteSession",
        &tokens::altered(&user.refresh, json!({ "exp": 1 })),
    )
    .await
    .ok();
    other_node
        .get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
    other_node.whoami(&other_session.access).await;
}

#[tokio::test]
async fn the_previous_secret_verifies_and_never_signs() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let rotated = app
        .second_node(&[
            ("PDS_JWT_SECRET", "a new secret, long enough"),
            ("PDS_JWT_SECRET_PREVIOUS", tokens::SECRET),
        ])
        .await;
    rotated.whoami(&user.access).await;
    let next = rotated
        .call("refreshSession", &user.refresh)
        .await
        .session();
    app.get("getSession", &next.access)
        .await
        .fails(401, "InvalidToken");
}

#[tokio::test]
async fn a_token_is_never_wider_than_its_session() {
    let app = TestApp::start().await;
    let tool = app.app_session(&app.sign_up().await, false).await;
    let widened = tokens::altered(&tool.access, json!({ "scope": "com.atproto.access" }));
    app.call("deactivateAccount", &widened)
        .await
        .fails(403, "InvalidToken");
}

#[tokio::test]
async fn a_session_deleted_by_hand_in_the_database_stops_refreshing() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let database = &app.site.database;
    let as_in_the_shell = if database.is_postgres() {
        ""
    } else {
        "PRAGMA foreign_keys = OFF;"
    };
    database
        .execute(&format!("{as_in_the_shell} DELETE FROM sessions"))
        .await;
    app.call("refreshSession", &user.refresh)
        .await
        .fails(400, "ExpiredToken");
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn no_kind_of_session_outlasts_the_longest_life_however_often_it_is_used() {
    let app = TestApp::with(&[("PDS_SESSION_MAX_DAYS", "10")]).await;
    let user = app.sign_up().await;
    let browser = browser::Browser::signed_in(&app, &user).await;
    let client = oauth::OAuthClient::development(&app, "atproto");
    let grant = client.sign_in(&user, "atproto").await;

    app.pass(10 * DAY - SECOND).await;
    let session = app.call("refreshSession", &user.refresh).await.session();
    let grant = client.refresh(&grant).await.ok();
    assert_eq!(browser.open("/account").await.status, 200);

    app.pass(SECOND).await;
    app.get("getSession", &session.access)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &session.refresh)
        .await
        .fails(400, "ExpiredToken");
    client.refresh(&grant).await.refused("invalid_grant");
    assert_eq!(browser.open("/account").await.status, 303);
}
