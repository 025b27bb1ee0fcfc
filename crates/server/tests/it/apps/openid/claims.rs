//! What an app learns of a user, and in which tokens.

use super::{id_claims, signed_in};
use crate::pages::operator_page::operator;
use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::openid::*;
use crate::support::*;

#[tokio::test]
async fn name_and_picture_come_from_the_profile_and_outlast_its_host() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let with_profile = async |answer: Answer| {
        host.behave(move |request| request.path.contains("getRecord").then(|| answer.clone()));
        app.pass(MINUTE).await;
        let granted = client
            .tokens(&browser, json!({ "scope": "openid profile" }))
            .await;
        let (claims, info) = (id_claims(&granted), client.userinfo(&granted).await.ok());
        assert_eq!(
            (&claims["name"], &claims["picture"]),
            (&info["name"], &info["picture"])
        );
        (
            claims.text("name"),
            claims["picture"].as_str().map(str::to_owned),
        )
    };
    let record = |name: Value, cid| {
        Answer::json(
            200,
            json!({ "value": { "displayName": name, "avatar": { "ref": { "$link": cid } } } }),
        )
    };
    let found = with_profile(record(json!(" Demo\u{202e}\nUser"), "bafkreia")).await;
    assert_eq!(found.0, "Demo User");
    assert!(found.1.as_ref().unwrap().ends_with("&cid=bafkreia"));
    assert_eq!(with_profile(Answer::HangUp).await, found);
    for nothing in [
        record(json!(7), "\"><script>"),
        Answer::json(400, json!({ "error": "RecordNotFound" })),
    ] {
        assert_eq!(with_profile(nothing).await, (user.handle.clone(), None));
    }
    assert!(
        id_claims(&client.tokens(&browser, json!({})).await)
            .get("name")
            .is_none()
    );
}

#[tokio::test]
async fn a_jwt_access_token_is_good_where_an_opaque_one_is_and_no_other_token_passes_for_it() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "files --access-tokens jwt").await;
    let (user, browser) = signed_in(&app).await;
    let granted = client
        .tokens(&browser, json!({ "scope": "openid email" }))
        .await;
    let access = granted.text("access_token");
    let claims = tokens::claims(&access);
    assert_eq!(tokens::header(&access)["typ"], "at+jwt");
    for (claim, value) in [
        ("aud", &*client.id),
        ("client_id", &client.id),
        ("scope", "openid email"),
        ("email", &user.email),
    ] {
        assert_eq!(claims[claim], value);
    }
    assert_eq!(client.userinfo(&granted).await.ok()["sub"], user.did);
    assert_eq!(
        client
            .post("introspect", json!({ "token": access }))
            .await
            .ok()["exp"],
        claims["exp"]
    );

    let widened = tokens::altered(&access, json!({ "scope": "openid groups" }));
    for other in [widened, granted.text("id_token")] {
        app.get("/oidc/userinfo", &other)
            .await
            .fails_with(401, "invalid_token");
    }
    app.get("getSession", &access)
        .await
        .fails(401, "InvalidToken");
    assert_eq!(
        client
            .authorize(&browser, json!({ "id_token_hint": access }))
            .await
            .error(),
        "invalid_request"
    );

    app.pass(15 * MINUTE).await;
    client
        .userinfo(&granted)
        .await
        .fails_with(401, "invalid_token");
    let granted = client.refresh(&granted).await.ok();
    client
        .post("revoke", json!({ "token": granted["access_token"] }))
        .await
        .ok();
    client.assert_ended(&granted).await;
}

#[tokio::test]
async fn webfinger_names_the_issuer_for_anyone() {
    let app = TestApp::start().await;
    let links = async |query: &str| {
        let reply = app
            .get(
                &format!("/.well-known/webfinger?resource=acct:a@example.com{query}"),
                "",
            )
            .await;
        assert_eq!(reply.header("content-type"), "application/jrd+json");
        reply.ok()["links"].take()
    };
    let rel = "http://openid.net/specs/connect/1.0/issuer";
    let issuer = json!([{ "rel": rel, "href": app.accounts.config().openid_issuer() }]);
    assert_eq!(links("").await, issuer);
    assert_eq!(links(&format!("&rel=other&rel={rel}")).await, issuer);
    assert_eq!(links("&rel=other").await, json!([]));
    assert_eq!(app.get("/.well-known/webfinger", "").await.status, 400);
}

#[tokio::test]
async fn an_operator_vouches_for_the_very_address_that_they_have_checked() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let page = operator(&app).await.2;
    for is_by_command in [true, false] {
        let (user, browser) = signed_in(&app).await;
        let granted = client
            .tokens(&browser, json!({ "scope": "openid email" }))
            .await;
        for (email, is_verified) in [("other@example.com", false), (&user.email, true)] {
            if is_by_command {
                app.site
                    .cli(&format!("account confirm-email {} {email}", user.did))
                    .await;
            } else {
                let fields = [("do", "confirm-email"), ("email", email), ("sure", "on")];
                page.submit(&format!("/admin/account?did={}", user.did), &fields)
                    .await;
            }
            assert_eq!(
                client.userinfo(&granted).await.ok()["email_verified"],
                is_verified
            );
        }
    }
    let create = "account create made made@example.com --confirmed --json";
    let made: Value = app
        .site
        .cli_with_input(create, PASSWORD)
        .await
        .ok()
        .parse()
        .unwrap();
    assert_eq!(made["emailConfirmed"], true);
}
