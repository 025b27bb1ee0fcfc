use crate::credentials::second_factors::{enrol, login_with};
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::openid::RelyingParty;
use crate::support::*;

const KEY: &str = "PDS_ENCRYPTION_KEY";
const PREVIOUS: &str = "PDS_ENCRYPTION_KEY_PREVIOUS";

async fn run(app: &TestApp, keys: &[(&str, &str)], arguments: &str) -> Output {
    let mut command = app.site.command();
    Output::of(
        command
            .envs(keys.iter().copied())
            .args(arguments.split(' ')),
        "",
    )
    .await
}

#[tokio::test]
async fn the_encryption_key_can_be_changed_twice_while_serving_and_nothing_is_lost() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", false).await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let (totp, recovery_codes) = enrol(&app, &user).await;
    app.site.cli("invite create --count 250").await.ok();
    app.site.cli("database create acme/shop").await.ok();
    FakeHost::add(&app.site, "one").await;
    let client = RelyingParty::create(&app, "wiki").await;
    let granted = client.tokens(&browser, json!({})).await;
    let invites = app.site.cli("invite list").await.ok();
    let database_key = app.site.cli("database key acme/shop").await.ok();

    let keys = [app.site.vars[KEY].clone(), "4b".repeat(32), "5c".repeat(32)];
    for (old, new) in keys.iter().zip(&keys[1..]) {
        let both = [(KEY, &**new), (PREVIOUS, old)];
        let node = app.second_node(&both).await;
        node.login(&user.did, &app_password).await.ok();
        // Values may now be under either key, so neither is enough.
        for alone in [old, new] {
            run(&app, &[(KEY, alone)], "invite list")
                .await
                .fails_saying(PREVIOUS);
        }
        let done: Value =
            serde_json::from_str(&run(&app, &both, "key reencrypt --yes --json").await.ok())
                .unwrap();
        assert!(
            done["reencrypted"].as_u64() >= Some(254) && done["unreadable"] == 0,
            "{done}"
        );
        assert!(
            run(&app, &both, "key reencrypt --yes")
                .await
                .ok()
                .contains("again: 0.")
        );
        run(&app, &[(KEY, old)], "invite list")
            .await
            .fails_saying(KEY);
    }

    let last = [(KEY, &*keys[2])];
    assert_eq!(run(&app, &last, "invite list").await.ok(), invites);
    assert_eq!(
        run(&app, &last, "database key acme/shop").await.ok(),
        database_key
    );
    run(&app, &last, "backup after").await.ok();
    run(&app, &[], "restore after --yes")
        .await
        .fails_saying(KEY);
    run(&app, &last, "restore after --yes").await.ok();
    let node = app.second_node(&last).await;
    login_with(&node, &user, &totp.code_at(app.accounts.now()))
        .await
        .ok();
    login_with(&node, &user, &recovery_codes[0]).await.ok();
    node.get(
        "getServiceAuth?aud=did:web:feeds.example.com&lxm=a.b.c",
        &user.access,
    )
    .await
    .ok();
    let renewed = RelyingParty {
        app: &node,
        ..client
    }
    .refresh(&granted)
    .await
    .ok();
    let signer = |granted: &Value| tokens::header(&granted.text("id_token"));
    assert_eq!(signer(&renewed), signer(&granted));
    let [before, after] =
        [&app, &node].map(|node| node.accounts.oauth_authorization().public_key());
    assert_eq!(before, after);
}
