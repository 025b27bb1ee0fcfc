use super::signed_in;
use crate::support::browser::Browser;
use crate::support::openid::*;
use crate::support::*;

async fn published(app: &TestApp) -> Vec<String> {
    let jwks = app.get("/oidc/jwks", "").await.ok();
    assert!(!jwks.to_string().contains("\"d\""));
    let for_rsa = jwks["keys"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|key| key["alg"] == "RS256");
    for_rsa.map(|key| key.text("kid")).collect()
}

async fn header(client: &RelyingParty<'_>, user: &User) -> Value {
    let granted = client
        .tokens(&Browser::signed_in(client.app, user).await, json!({}))
        .await;
    tokens::header(&granted.text("id_token"))
}

#[tokio::test]
async fn a_key_is_published_before_it_signs_and_after() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let user = app.sign_up().await;
    let first = header(&client, &user).await.text("kid");
    app.pass(87 * DAY).await;
    assert_eq!(published(&app).await, [&*first]);

    app.pass(DAY).await;
    let both = published(&app).await;
    assert_eq!((both.len(), &both[1]), (2, &first));
    assert_eq!(header(&client, &user).await["kid"], first);
    app.pass(2 * DAY).await;
    assert_eq!(header(&client, &user).await["kid"], both[0]);
    app.pass(29 * DAY).await;
    assert_eq!(published(&app).await, both);
    app.pass(DAY).await;
    assert_eq!(published(&app).await, [&*both[0]]);
}

#[tokio::test]
async fn nodes_that_race_for_the_first_key_agree_on_it() {
    let app = TestApp::start().await;
    let other_node = app.second_node(&[]).await;
    let seen = join_all([&app, &other_node, &app, &other_node].map(published)).await;
    assert!(seen.iter().all(|keys| *keys == seen[0] && keys.len() == 1));
}

#[tokio::test]
async fn an_operator_can_replace_the_keys_at_once_and_logins_go_on() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let granted = client.tokens(&signed_in(&app).await.1, json!({})).await;
    let before = published(&app).await;
    app.site.cli("key rotate-openid --yes").await.ok();
    let signer = tokens::header(&client.refresh(&granted).await.ok().text("id_token")).text("kid");
    assert!(published(&app).await == [&*signer] && before != [signer]);
}

#[tokio::test]
async fn a_client_may_have_es256() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki --algorithm ES256").await;
    assert_eq!(header(&client, &app.sign_up().await).await["alg"], "ES256");
}
