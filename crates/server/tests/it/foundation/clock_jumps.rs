//! A clock that is wrong for a while costs nothing that outlasts it.

use crate::support::*;

const YEARS_AHEAD: Duration = DAY.saturating_mul(400);

#[tokio::test]
async fn a_clock_that_is_far_ahead_for_hours_sweeps_deletes_and_lifts_nothing() {
    let app = TestApp::start().await;
    let (user, leaving, suspended) = (
        app.sign_up().await,
        app.sign_up().await,
        app.sign_up().await,
    );
    let input = json!({ "deleteAfter": app.time_in(30 * DAY) });
    app.post("deactivateAccount", &leaving.access, input)
        .await
        .ok();
    let suspension = json!({ "applied": true, "until": app.time_in(7 * DAY) });
    app.set_takedown(&suspended, suspension).await.ok();
    let state = async || {
        let accounts = app.site.database.select(
            "status || coalesce(delete_after, 0)",
            "accounts ORDER BY id",
        );
        (
            accounts.await,
            app.count("sessions").await,
            app.count("audit_log").await,
        )
    };
    let before = state().await;

    app.clock.set(app.accounts.now() + YEARS_AHEAD);
    for time in [5 * SECOND, 23 * HOUR] {
        app.pass(time).await;
        assert_eq!(state().await, before);
    }
    assert!(
        app.site
            .cli("doctor")
            .await
            .stdout
            .contains("the clock is well ahead")
    );
    app.clock.set(app.accounts.now() - YEARS_AHEAD);
    app.pass(SECOND).await;
    app.call("refreshSession", &user.refresh).await.ok();
}

#[tokio::test]
async fn a_jump_is_believed_after_as_long_as_it_was_or_a_day_also_across_restarts() {
    for (jump, patience) in [(3 * HOUR, 3 * HOUR), (YEARS_AHEAD, DAY)] {
        let app = TestApp::start().await;
        app.sign_up().await;
        let (site, clock) = (app.site.clone(), app.clock.clone());
        app.stop().await;
        clock.set(pds_types::Clock::now(&*clock) + jump);

        let app = TestApp::on_clock(site.clone(), clock.clone()).await;
        app.pass(patience / 2).await;
        app.stop().await;
        let app = TestApp::on_clock(site, clock).await;
        let is_believed = async || {
            let beat = app
                .site
                .database
                .select("value", "meta WHERE name = 'heartbeat'");
            beat.await[0].contains(&format!(r#""steady":"{}""#, app.accounts.now()))
        };
        app.pass(patience / 2 - 2 * MINUTE).await;
        assert!(!is_believed().await);
        app.pass(2 * MINUTE).await;
        assert!(is_believed().await);
        assert_eq!(app.count("sessions").await, usize::from(jump < 60 * DAY));
    }
}

#[tokio::test]
async fn a_limit_that_was_reached_while_the_clock_was_ahead_does_not_last_until_then() {
    let app = TestApp::with(&[
        ("PDS_RATE_LIMITS_ENABLED", "true"),
        ("PDS_RATE_LIMIT_REQUESTS", "20"),
    ])
    .await;
    let ask = async || {
        let input = json!({ "email": "nobody@example.com" });
        app.post("requestPasswordReset", "", input).await.status
    };
    app.clock.set(app.accounts.now() + YEARS_AHEAD);
    for _ in 0..20 {
        ask().await;
    }
    assert_eq!(ask().await, 429);
    app.clock.set(app.accounts.now() - YEARS_AHEAD);
    assert_eq!(ask().await, 200);
}
