//! Tokens that an account signs for another service.

use pds_crypto::PublicKey;
use pds_crypto::jwt::Jwt;

use crate::support::*;

#[tokio::test]
async fn service_tokens_are_signed_by_the_account_and_never_manage_it() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let plain = app.app_session(&user, false).await.access;
    let privileged = app.app_session(&user, true).await.access;
    let ask = async |access: &str, rest: &str| {
        app.get(
            &format!("getServiceAuth?aud=did:web:feeds.example.com%23feed&{rest}"),
            access,
        )
        .await
    };
    let token = ask(&plain, "lxm=app.bsky.feed.getFeedSkeleton")
        .await
        .ok()
        .text("token");
    let key =
        app.whoami(&plain).await["didDoc"]["verificationMethod"][0].text("publicKeyMultibase");
    assert!(
        Jwt::parse(&token)
            .unwrap()
            .is_signed_by(&format!("did:key:{key}").parse::<PublicKey>().unwrap())
    );
    assert_eq!(
        tokens::claims(&token)["aud"],
        "did:web:feeds.example.com#feed"
    );

    ask(&plain, "lxm=Chat.bsky.convo.listConvos")
        .await
        .fails(403, "InvalidToken");
    ask(&privileged, "lxm=chat.bsky.convo.listConvos")
        .await
        .ok();
    ask(&privileged, "lxm=com.atproto.server.createAccount")
        .await
        .fails(403, "InvalidToken");
    for method in [
        "com.atproto.server.createAppPassword",
        "COM.atproto.identity.updateHandle",
        "local.pdsauth.totp.disable",
    ] {
        ask(&user.access, &format!("lxm={method}"))
            .await
            .fails(400, "InvalidRequest");
    }
    let now = app.accounts.now().seconds();
    for rest in [
        format!("exp={}", now + 61),
        format!("lxm=a.b.c&exp={}", now + 3601),
        format!("lxm=a.b.c&exp={now}"),
    ] {
        ask(&plain, &rest).await.fails(400, "BadExpiration");
    }
}
