use super::signed_in;
use crate::pages::operator_page::operator;
use crate::support::browser::Browser;
use crate::support::openid::*;
use crate::support::*;

const OTHER: &str = "http://127.0.0.1/back";

async fn update(app: &TestApp, flags: &str) -> Value {
    let command = format!("client update wiki {flags} --json --yes");
    app.site.cli(&command).await.ok().parse().unwrap()
}

#[tokio::test]
async fn an_update_changes_what_it_names_and_keeps_the_id_the_secret_and_the_logins() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki --algorithm ES256 --client-id web").await;
    let (user, browser) = signed_in(&app).await;
    app.site
        .cli(&format!("group add staff {}", user.did))
        .await
        .ok();
    let granted = client.tokens(&browser, json!({})).await;
    let strangers = client.tokens(&signed_in(&app).await.1, json!({})).await;

    let now = update(
        &app,
        &format!("--redirect-uri {CALLBACK},{OTHER} --group admins,staff"),
    )
    .await;
    assert_eq!(now["redirect_uris"], json!([CALLBACK, OTHER]));
    assert_eq!(
        (&now["client_id"], &now["algorithm"]),
        (&json!("web"), &json!("ES256"))
    );
    assert!(now.get("client_secret").is_none());
    client.refresh(&granted).await.ok();
    let on_a_port = json!({ "redirect_uri": "http://127.0.0.1:51004/back" });
    client
        .redeem(
            &client.authorize(&browser, on_a_port.clone()).await,
            on_a_port,
        )
        .await
        .ok();

    assert_eq!(update(&app, "--no-group").await["groups"], json!([]));
    client.assert_ended(&strangers).await;
}

#[tokio::test]
async fn what_the_earlier_settings_let_through_does_not_finish_under_the_new() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    for flags in [&format!("--redirect-uri {OTHER}"), "--public"] {
        update(&app, &format!("--redirect-uri {CALLBACK}")).await;
        let with_a_code = client.authorize(&browser, json!({})).await;
        let slow_browser = Browser::new(&app);
        let signing_in = client.authorize(&slow_browser, json!({})).await;
        update(&app, flags).await;
        assert_eq!(
            signing_in.sign_in(&slow_browser, &user).await.reply.status,
            400
        );
        let secret = if flags == "--public" {
            String::new()
        } else {
            client.secret.clone()
        };
        let now = RelyingParty {
            secret,
            ..client.clone()
        };
        now.redeem(&with_a_code, json!({}))
            .await
            .refused("invalid_grant");
    }
    let secret = update(&app, "--confidential").await.text("client_secret");
    RelyingParty { secret, ..client }
        .tokens(&browser, json!({}))
        .await;
}

#[tokio::test]
async fn an_app_may_bring_its_id_and_secret_but_not_anothers_id_or_name() {
    let app = TestApp::start().await;
    let secret = "built-into-every-copy".to_owned();
    let create = |arguments: &str| format!("client create {arguments} --redirect-uri {CALLBACK}");
    app.site
        .cli_with_input(&create("wiki --client-id web --ask-for-secret"), &secret)
        .await
        .ok();
    let client = RelyingParty {
        app: &app,
        id: "web".into(),
        secret,
    };
    client.tokens(&signed_in(&app).await.1, json!({})).await;
    for (arguments, words) in [
        ("forge --client-id web", "has that client_id"),
        ("forge --client-id wiki", "no other app"),
        ("web", "no other app"),
        ("forge --client-id a:b", "1 to 128"),
        ("forge --backchannel-logout-uri oc://out", "http or https"),
    ] {
        app.site.cli(&create(arguments)).await.fails_saying(words);
    }
}

#[tokio::test]
async fn the_operators_page_changes_an_app() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki --access-tokens jwt").await;
    let browser = operator(&app).await.2;
    let page = format!("/admin/apps?id={}", client.id);
    assert!(
        browser
            .open(&page)
            .await
            .shows(&format!("value=\"{CALLBACK}\""))
    );
    let shown = browser.open(&page).await;
    let fields = [
        ("do", "save"),
        ("as_shown", shown.hidden("as_shown")),
        ("name", "wiki"),
        ("redirect_uris", &format!("{CALLBACK}, {OTHER}")),
        ("algorithm", "RS256"),
        ("jwt", "on"),
    ];
    assert_eq!(browser.submit(&page, &fields).await.status, 303);
    assert_eq!(
        update(&app, "--name Wiki").await["redirect_uris"],
        json!([CALLBACK, OTHER])
    );
    let access = client
        .tokens(&browser, json!({}))
        .await
        .text("access_token");
    assert_eq!(tokens::header(&access)["typ"], "at+jwt");

    let stale = browser.submit(&page, &fields).await;
    assert!(
        browser
            .open(stale.header("location"))
            .await
            .shows("Nothing was saved")
    );
    assert!(app.site.cli("client list").await.ok().contains("Wiki"));
}
