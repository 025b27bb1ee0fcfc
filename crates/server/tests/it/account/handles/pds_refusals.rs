//! The interop tests ask a real PDS, through the preload.

use crate::support::mock_http::Answer;
use crate::support::stock_pds::{ALICE, SERVICE, StockPds};
use crate::support::*;

fn set_preload(pds: &StockPds, is_loaded: bool) {
    pds.host.behave(move |request| {
        if request.path.ends_with("describeServer") {
            let about = json!({ "did": SERVICE, "availableUserDomains": [".test"] });
            return Some(Answer::json(200, about));
        }
        let (_, question) = request.path.split_once("?refuses&").filter(|_| is_loaded)?;
        let (rule, name) = question.split_once('=')?;
        let refused = [
            ("reserved", "famous"),
            ("offensive", "rude.test"),
            ("throwaway", "brief.example"),
        ];
        let verdict = refused.contains(&(rule, name)).to_string();
        Some(Answer::json(200, json!({})).header(&format!("refuses-{rule}"), &verdict))
    });
}

async fn sign_up(app: &TestApp, label: &str, domain: &str) -> Reply {
    let input = json!({ "handle": format!("{label}.test"), "email": format!("{label}@{domain}"), "password": PASSWORD });
    app.post("createAccount", "", input).await
}

#[tokio::test]
async fn what_the_pds_refuses_is_refused_to_users_wherever_they_choose_a_name() {
    let pds = StockPds::new().await;
    let (access, _) = pds.log_in("one", None);
    let app = pds.door().await;
    set_preload(&pds, true);
    for (label, error) in [("famous", "HandleNotAvailable"), ("rude", "InvalidHandle")] {
        sign_up(&app, label, "example.com").await.fails(400, error);
        let input = json!({ "handle": format!("{label}.test") });
        app.post("identity.updateHandle", &access, input)
            .await
            .fails(400, error);
    }
    sign_up(&app, "bobby", "Brief.Example")
        .await
        .fails(400, "InvalidRequest");
    let bobby = sign_up(&app, "bobby", "example.com")
        .await
        .ok()
        .text("accessJwt");
    for method in ["updateEmail", "requestEmailUpdate"] {
        let input = json!({ "email": "bobby@brief.example" });
        assert!(
            app.post(method, &bobby, input)
                .await
                .fails(400, "InvalidRequest")
                .contains("domain")
        );
    }
    let said = pds.site.cli("doctor").await.stdout;
    assert!(
        said.contains("is in order") && !said.contains("does not tell us"),
        "{said}"
    );

    let input = json!({ "account": ALICE, "email": "alice@brief.example" });
    app.post("admin.updateAccountEmail", ADMIN, input)
        .await
        .ok();
}

#[tokio::test]
async fn a_common_list_stands_in_only_for_a_pds_that_does_not_tell() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    set_preload(&pds, false);
    sign_up(&app, "payment", "example.com")
        .await
        .fails(400, "HandleNotAvailable");
    let said = pds.site.cli("doctor").await.stdout;
    assert!(
        said.contains("which names are reserved or offensive or throwaway"),
        "{said}"
    );
    set_preload(&pds, true);
    sign_up(&app, "payment", "example.com").await.ok();
}

#[tokio::test]
async fn no_name_is_given_out_unasked_while_the_pds_is_down() {
    let pds = StockPds::new().await;
    let (access, _) = pds.log_in("one", None);
    let app = pds.door().await;
    pds.host.behave(|_| Some(Answer::text(503, "")));
    for (method, input) in [
        ("identity.updateHandle", json!({ "handle": "rude.test" })),
        ("updateEmail", json!({ "email": "alice@brief.example" })),
    ] {
        app.post(method, &access, input)
            .await
            .fails(502, "UpstreamFailure");
    }
}
