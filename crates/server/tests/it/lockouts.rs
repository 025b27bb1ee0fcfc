//! Nothing that an app, a thief or a guesser does keeps the owner out.

use reqwest::Method;

use crate::limits::{admitted, limited};
use crate::second_factors::login_with;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

#[tokio::test]
async fn apps_share_a_budget_for_mail_and_handle_changes_that_is_not_the_owners() {
    const SCOPE: &str = "atproto identity:*";
    let app = limited().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let tool = app.app_session(&user, true).await;
    let client = OAuthClient::development(&app, SCOPE);
    let grant = client.sign_in(&user, SCOPE).await.text("access_token");
    let input = json!({ "handle": user.handle });

    for (method, oauth_method, limit) in [
        ("com.atproto.server.requestAccountDelete", "com.atproto.identity.requestPlcOperationSignature", 5),
        ("com.atproto.identity.updateHandle", "com.atproto.identity.updateHandle", 10),
    ] {
        let by_apps = async |n| match n % 3 {
            0 => app.post(method, &tool.access, input.clone()).await,
            1 => {
                app.post(method, &host.service_token(&user.did, method, app.accounts.now()), input.clone())
                    .await
            }
            _ => Reply::of(client.xrpc(Method::POST, oauth_method, &grant).json(&input)).await,
        };
        assert_eq!(admitted(15, by_apps).await, limit, "{method}");
        assert_eq!(admitted(15, async |_| app.post(method, &user.access, input.clone()).await).await, limit);
    }
}

#[tokio::test]
async fn a_stolen_token_that_uses_up_the_mail_does_not_stop_sign_in_codes() {
    let app = limited().await;
    let user = app.confirmed_user().await;
    app.post("updateEmail", &user.access, json!({ "email": user.email, "emailAuthFactor": true })).await.ok();
    assert_eq!(admitted(6, async |_| app.call("requestAccountDelete", &user.access).await).await, 4);
    app.login(&user.did, PASSWORD).await.fails(401, "AuthFactorTokenRequired");
    login_with(&app, &user, &app.site.mail(&user.email, "sign-in code").await.code()).await.ok();
}

#[tokio::test]
async fn each_credential_has_its_own_general_limit_and_none_blocks_a_refresh() {
    let app = limited().await;
    let user = app.sign_up().await;
    let password = app.app_password(&user, "greedy", false).await;
    let greedy =
        [app.login(&user.did, &password).await.session(), app.login(&user.did, &password).await.session()];
    let other_tool = app.app_session(&user, false).await;
    assert_eq!(admitted(3010, async |n| app.get("getSession", &greedy[n % 2].access).await).await, 3000);
    app.whoami(&other_tool.access).await;
    app.call("refreshSession", &greedy[0].refresh).await.ok();

    // Two app passwords were made with it.
    assert_eq!(admitted(3010, async |_| app.get("getSession", &user.access).await).await, 2998);
    app.call("refreshSession", &user.refresh).await.ok();
    let client = OAuthClient::development(&app, "atproto");
    client.whoami(&client.sign_in(&user, "atproto").await).await.ok();
    Browser::signed_in(&app, &user).await.open("/account/sessions").await.ok();
    app.reset_password(&app.ask("requestPasswordReset", &user).await.code(), PASSWORD).await.ok();
    app.whoami(&app.login(&user.did, PASSWORD).await.session().access).await;
}
