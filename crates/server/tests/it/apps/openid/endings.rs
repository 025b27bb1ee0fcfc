//! What ends a login, other than the app.

use super::signed_in;
use crate::support::openid::*;
use crate::support::*;

#[tokio::test]
async fn a_login_is_listed_under_its_apps_name_and_can_be_ended_there() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "<wiki>").await;
    let (user, browser) = signed_in(&app).await;
    let granted = client.tokens(&browser, json!({})).await;
    let page = browser.open("/account/sessions").await;
    assert!(page.shows("wiki") && !page.shows("<wiki>"));
    let listed = app
        .get("local.pdsauth.session.list", &user.access)
        .await
        .ok();
    let login = listed["sessions"]
        .as_array()
        .unwrap()
        .iter()
        .find(|session| session["kind"] == "openid")
        .unwrap();
    assert_eq!(login["appName"], "<wiki>");
    app.post(
        "local.pdsauth.session.revoke",
        &user.access,
        json!({ "id": login["id"] }),
    )
    .await
    .ok();
    client.assert_ended(&granted).await;
}

#[tokio::test]
async fn a_reset_a_takedown_deletion_or_removal_ends_logins_and_waiting_codes_on_every_node() {
    let app = TestApp::start().await;
    let other_node = app.second_node(&[]).await;
    let client = RelyingParty::create(&app, "wiki --group staff").await;
    let elsewhere = RelyingParty {
        app: &other_node,
        ..client.clone()
    };
    for ending in ["reset", "takedown", "removal", "deletion"] {
        let (user, browser) = signed_in(&app).await;
        let group = async |verb| {
            app.site
                .cli(&format!("group {verb} staff {}", user.did))
                .await
                .ok()
        };
        group("add").await;
        let granted = client.tokens(&browser, json!({})).await;
        let waiting = client.authorize(&browser, json!({})).await;
        elsewhere.userinfo(&granted).await.ok();
        match ending {
            "reset" => {
                let code = app.ask("requestPasswordReset", &user).await.code();
                app.reset_password(&code, PASSWORD).await.ok();
            }
            "takedown" => {
                for applied in [true, false] {
                    app.set_takedown(&user, json!({ "applied": applied }))
                        .await
                        .ok();
                }
            }
            "removal" => {
                group("remove").await;
                group("add").await;
            }
            _ => app.delete(&user).await,
        }
        elsewhere.assert_ended(&granted).await;
        elsewhere
            .redeem(&waiting, json!({}))
            .await
            .refused("invalid_grant");
    }
    assert_eq!(app.count("group_members").await, 3);
}

#[tokio::test]
async fn leaving_a_group_spares_the_logins_that_another_still_admits() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki --group staff --group guests").await;
    let (user, browser) = signed_in(&app).await;
    for command in ["add staff", "add guests"] {
        app.site
            .cli(&format!("group {command} {}", user.handle))
            .await
            .ok();
    }
    let granted = client
        .tokens(&browser, json!({ "scope": "openid groups" }))
        .await;
    app.site
        .cli(&format!("group remove staff {}", user.email))
        .await
        .ok();
    assert_eq!(
        client.userinfo(&granted).await.ok()["groups"],
        json!(["guests"])
    );
}

#[tokio::test]
async fn a_deactivation_pauses_a_login_and_thirty_idle_days_end_it() {
    let app = TestApp::start().await;
    let client = RelyingParty::create(&app, "wiki").await;
    let (user, browser) = signed_in(&app).await;
    let mut granted = client.tokens(&browser, json!({})).await;
    app.call("deactivateAccount", &user.access).await.ok();
    client.assert_ended(&granted).await;
    assert!(
        client
            .authorize(&browser, json!({}))
            .await
            .url
            .starts_with("/account/status")
    );
    app.call("activateAccount", &user.access).await.ok();
    for _ in 0..2 {
        app.pass(29 * DAY).await;
        granted = client.refresh(&granted).await.ok();
    }
    app.pass(30 * DAY).await;
    client.assert_ended(&granted).await;
    assert_eq!(app.count("openid_logins").await, 0);
}
