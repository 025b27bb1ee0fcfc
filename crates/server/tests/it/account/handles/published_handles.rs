//! Handles that the outside world sees: in the directory, in DNS and over HTTPS.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::start_directory;
use crate::support::*;

#[tokio::test]
async fn a_handle_changes_everywhere_or_nowhere() {
    let plc = start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    let rival = app.sign_up().await;
    let rename = async |user: &User, handle: &str| {
        app.post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": handle }),
        )
        .await
    };
    rename(&user, &rival.handle)
        .await
        .fails(400, "HandleNotAvailable");
    rename(&user, "admin.test")
        .await
        .fails(400, "HandleNotAvailable");

    let (first, second) = tokio::join!(rename(&user, "wanted.test"), rename(&rival, "wanted.test"));
    assert_eq!(
        [first.error(), second.error()].concat(),
        "HandleNotAvailable"
    );
    for user in [&user, &rival] {
        let stated = plc
            .requests()
            .into_iter()
            .rfind(|request| request.verb == "POST" && request.path.ends_with(&user.did))
            .unwrap();
        assert_eq!(
            stated.json()["alsoKnownAs"],
            app.whoami(&user.access).await["didDoc"]["alsoKnownAs"]
        );
    }
    assert_eq!(
        stream::Reader::open(&app, "?cursor=4")
            .await
            .next()
            .await
            .unwrap()
            .1["handle"],
        "wanted.test"
    );
    app.get("/tls-check?domain=wanted.test", "").await.ok();
    app.get("/tls-check?domain=localhost", "").await.ok();
    app.get("/tls-check?domain=unknown.test", "")
        .await
        .fails(404, "NotFound");

    plc.answer_with(Answer::text(503, ""));
    rename(&user, "another.test")
        .await
        .fails(502, "UpstreamFailure");
    app.get("identity.resolveHandle?handle=another.test", "")
        .await
        .fails(400, "HandleNotFound");
}

#[tokio::test]
async fn an_account_is_taken_back_while_the_directory_is_down_and_its_handle_published_later() {
    let is_down = Arc::new(AtomicBool::new(false));
    let (outage, mut directory) = (Arc::clone(&is_down), network::directory());
    let plc = MockHttp::start(move |request| match outage.load(Ordering::SeqCst) {
        true => Answer::text(503, ""),
        false => directory(request),
    })
    .await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    let input = json!({ "handle": "defaced.test" });
    app.post("identity.updateHandle", &user.access, input)
        .await
        .ok();
    let link = app
        .site
        .mail(&user.email, "handle was changed")
        .await
        .token();

    is_down.store(true, Ordering::SeqCst);
    assert_eq!(
        crate::account::recovery::undo::undo(&app, &link, PASSWORD)
            .await
            .status,
        303
    );
    app.login(&user.handle, PASSWORD).await.ok();
    is_down.store(false, Ordering::SeqCst);
    app.pass(10 * MINUTE).await;
    eventually("the retry", async || {
        (app.count("handle_syncs").await == 0).then_some(())
    })
    .await;

    let stated = plc
        .requests()
        .into_iter()
        .rfind(|request| request.verb == "POST")
        .unwrap();
    assert_eq!(
        stated.json()["alsoKnownAs"][0],
        format!("at://{}", user.handle)
    );
    let mut stream = stream::Reader::open(&app, "?cursor=3").await;
    assert_eq!(stream.next().await.unwrap().1["handle"], user.handle);
}

#[tokio::test]
async fn an_own_domain_is_proved_by_dns_or_by_https_and_only_with_a_directory() {
    let plc = start_directory().await;
    let web = MockHttp::listen(true, |_| Answer::text(404, "")).await;
    let pin = format!("web.example.com={}", web.address());
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url), ("PDS_FETCH_HOSTS", &pin)]).await;
    let offline = app.second_node(&[("PDS_DID_PLC_URL", "")]).await;
    let user = app.sign_up().await;
    let claim = async |app: &TestApp, handle| {
        app.post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": handle }),
        )
        .await
    };
    let record = format!("did={}", user.did);
    for records in [
        &[][..],
        &["did=did:plc:another"],
        &[&record, "did=did:plc:another"],
    ] {
        app.site.dns.set("_atproto.dns.example.com", records);
        claim(&app, "dns.example.com")
            .await
            .fails(400, "InvalidRequest");
    }
    app.site
        .dns
        .set("_atproto.dns.example.com", &["v=spf1", &record]);
    assert_eq!(
        app.get("identity.resolveHandle?handle=dns.example.com", "")
            .await
            .ok()["did"],
        user.did
    );
    offline
        .get("identity.resolveHandle?handle=dns.example.com", "")
        .await
        .fails(400, "HandleNotFound");
    claim(&offline, "dns.example.com")
        .await
        .fails(400, "UnsupportedDomain");
    claim(&app, "dns.example.com").await.ok();

    claim(&app, "web.example.com")
        .await
        .fails(400, "InvalidRequest");
    web.answer_with(Answer::text(200, format!("{}\r\n", user.did)));
    claim(&app, "web.example.com").await.ok();
    assert_eq!(web.requests()[0].path, "/.well-known/atproto-did");
    app.login("web.example.com", PASSWORD).await.ok();
}
