//! Database sessions for an app that never sees the password.

use reqwest::Method;

use crate::support::browser::Browser;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const SCOPE: &str = "atproto database:acme/open database:acme/closed transition:email";

async fn app_with_databases() -> TestApp {
    let app = TestApp::start().await;
    for database in ["open --accounts", "other --accounts", "closed"] {
        app.site
            .cli(&format!("database create acme/{database}"))
            .await
            .ok();
    }
    app
}

async fn session(client: &OAuthClient<'_>, tokens: &Value, database: &str) -> Reply {
    let token = tokens.text("access_token");
    let proof = client.proof("POST", "/v1/sessions", Some(&token)).unwrap();
    let request = client
        .app
        .request(Method::POST, "/v1/sessions", &format!("DPoP {token}"));
    let input = json!({ "namespaceSlug": "acme", "databaseSlug": database });
    Reply::of(request.header("dpop", proof).json(&input)).await
}

#[tokio::test]
async fn an_app_gets_and_renews_a_session_of_the_database_that_was_approved() {
    let app = app_with_databases().await;
    let user = app.sign_up().await;
    let client = OAuthClient::development(&app, SCOPE);
    let (url, _) = client.begin(json!({ "scope": SCOPE })).await;
    assert!(
        Browser::signed_in(&app, &user)
            .await
            .open(&url)
            .await
            .shows("acme/open")
    );

    let granted = client.sign_in(&user, SCOPE).await;
    let data = session(&client, &granted, "open").await.ok()["data"].take();
    assert_eq!(data["expiresIn"], 3600);
    assert_eq!(tokens::claims(&data.text("token"))["email"], *user.email);
    session(&client, &granted, "other")
        .await
        .fails(403, "ScopeMissingError");
    session(&client, &granted, "closed")
        .await
        .fails(403, "Forbidden");

    app.pass(HOUR).await;
    let granted = client.refresh(&granted).await.ok();
    let token = session(&client, &granted, "open").await.ok()["data"].text("token");
    assert_eq!(
        app.get("/v1/sessions/current", &token).await.ok()["data"]["sub"],
        *user.did
    );
    client
        .post("revoke", json!({ "token": granted["refresh_token"] }))
        .await
        .ok();
    app.get("/v1/sessions/current", &token)
        .await
        .fails(401, "ExpiredToken");
    assert_eq!(session(&client, &granted, "open").await.status, 401);
}

#[tokio::test]
async fn a_database_token_tells_an_app_no_address_that_was_withheld() {
    let app = app_with_databases().await;
    let client = OAuthClient::development(&app, SCOPE);
    let granted = client
        .sign_in(&app.sign_up().await, "atproto database:acme/open")
        .await;
    let token = session(&client, &granted, "open").await.ok()["data"].text("token");
    assert_eq!(tokens::claims(&token).get("email"), None);
}

#[tokio::test]
async fn no_app_password_opens_a_database() {
    let app = app_with_databases().await;
    let user = app.sign_up().await;
    let input = json!({ "name": "some bot", "scope": "database:acme/open" });
    app.post("createAppPassword", &user.access, input)
        .await
        .fails(400, "InvalidRequest");
    let scoped = app.scoped_session(&user, "transition:generic").await;
    let input = json!({ "namespaceSlug": "acme", "databaseSlug": "open" });
    app.post("/v1/sessions", &scoped.access, input)
        .await
        .fails(403, "ScopeMissingError");
}
