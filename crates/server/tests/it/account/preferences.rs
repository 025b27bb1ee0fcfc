use reqwest::Method;

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const GET: &str = "app.bsky.actor.getPreferences";

fn preference(name: &str, fields: Value) -> Value {
    oauth::changed(
        fields,
        &json!({ "$type": format!("app.bsky.actor.defs#{name}") }),
    )
}

async fn put(app: &TestApp, access: &str, preferences: Value) -> Reply {
    let input = json!({ "preferences": preferences });
    app.post("app.bsky.actor.putPreferences", access, input)
        .await
}

async fn get(app: &TestApp, access: &str) -> Value {
    app.get(GET, access).await.ok()["preferences"].take()
}

#[tokio::test]
async fn preferences_are_replaced_as_a_whole_and_erased_with_the_account() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let other = app.sign_up().await;
    let adult = preference("adultContentPref", json!({ "enabled": true }));
    let labelers = preference("labelersPref", json!({ "labelers": [] }));
    for preferences in [json!([adult, labelers]), json!([labelers])] {
        put(&app, &user.access, preferences.clone()).await.ok();
        assert_eq!(get(&app, &user.access).await, preferences);
    }
    for bad in [
        json!([{}]),
        json!([7]),
        json!([{ "$type": "com.example.pref" }]),
    ] {
        put(&app, &user.access, bad)
            .await
            .fails(400, "InvalidRequest");
    }
    assert_eq!(get(&app, &user.access).await, json!([labelers]));
    assert_eq!(get(&app, &other.access).await, json!([]));
    app.delete(&user).await;
    assert_eq!(app.count("preferences").await, 0);
}

#[tokio::test]
async fn an_app_learns_the_age_but_can_neither_see_nor_change_the_birth_date() {
    let app = TestApp::at_time(
        Site::new(&[]).await,
        "2030-06-15T12:00:00Z".parse().unwrap(),
    )
    .await;
    let user = app.sign_up().await;
    let tool = app.app_session(&user, true).await.access;
    for (date, is_adult) in [
        ("2012-06-16", false),
        ("2012-06-15", true),
        ("1950-12-31", true),
    ] {
        let birth = preference(
            "personalDetailsPref",
            json!({ "birthDate": format!("{date}T00:00:00Z") }),
        );
        let limits = json!({ "isOverAge13": true, "isOverAge16": true, "isOverAge18": is_adult });
        let age = preference("declaredAgePref", limits);
        put(&app, &user.access, json!([birth])).await.ok();
        assert_eq!(get(&app, &tool).await, json!([age]));
        put(&app, &tool, json!([birth]))
            .await
            .fails(400, "InvalidRequest");
        put(&app, &tool, json!([age])).await.ok();
        assert_eq!(get(&app, &user.access).await, json!([birth, age]));
    }
    for (scope, status) in [("atproto", 403), ("atproto transition:generic", 200)] {
        let client = OAuthClient::development(&app, scope);
        let token = client.sign_in(&user, scope).await.text("access_token");
        assert_eq!(
            Reply::of(client.xrpc(Method::GET, GET, &token))
                .await
                .status,
            status
        );
    }
}

#[tokio::test]
async fn a_profile_has_only_public_names_and_a_host_answers_for_its_own_accounts() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let profile = async |actor: &str, auth| {
        app.get(&format!("app.bsky.actor.getProfile?actor={actor}"), auth)
            .await
    };
    let names = json!({ "did": user.did, "handle": user.handle });
    assert_eq!(profile(&user.handle, "").await.ok(), names);
    profile(&user.email, "").await.fails(400, "InvalidRequest");
    app.call("deactivateAccount", &user.access).await.ok();
    profile(&user.did, "").await.fails(400, "InvalidRequest");
    assert_eq!(profile(&user.did, &user.access).await.ok(), names);

    let host = FakeHost::add(&app.site, "one").await;
    let hosted = app.sign_up().await;
    host.behave(|_| Some(Answer::text(418, "")));
    assert_eq!(profile(&user.did, &hosted.access).await.status, 418);
    assert_eq!(app.get(GET, &hosted.access).await.status, 418);
    assert_eq!(get(&app, &user.access).await, json!([]));
}
