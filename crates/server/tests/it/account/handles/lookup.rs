use crate::support::mock_http::{Answer, MockHttp};
use crate::support::*;

#[tokio::test]
async fn an_account_here_resolves_without_a_directory_until_it_is_deleted() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let document = app.whoami(&user.access).await["didDoc"].take();
    let by_did = format!("identity.resolveDid?did={}", user.did);
    let identity = async |name: &str| {
        let target = format!("identity.resolveIdentity?identifier={name}");
        app.get(&target, "").await
    };
    assert_eq!(app.get(&by_did, "").await.ok()["didDoc"], document);
    for name in [&user.did, &user.handle] {
        assert_eq!(
            identity(name).await.ok(),
            json!({ "did": user.did, "handle": user.handle, "didDoc": document })
        );
    }
    identity("nobody.test").await.fails(400, "HandleNotFound");
    identity(&user.email).await.fails(400, "InvalidRequest");
    app.delete(&user).await;
    app.get(&by_did, "").await.fails(400, "DidNotFound");
}

#[tokio::test]
async fn a_published_document_counts_and_its_handle_only_if_that_names_it_back() {
    const DID: &str = "did:plc:aaaaaaaaaaaaaaaaaaaaaaaa";
    let document = json!({ "id": DID, "alsoKnownAs": ["at://far.example.com"] });
    let plc = MockHttp::start(|_| Answer::HangUp).await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let target = format!("identity.resolveIdentity?identifier={DID}");
    app.get(&target, "").await.fails(502, "UpstreamFailure");

    plc.answer_with(Answer::json(200, document.clone()));
    for (owner, handle) in [
        ("did:plc:other", "handle.invalid"),
        (DID, "far.example.com"),
    ] {
        let record = format!("did={owner}");
        app.site.dns.set("_atproto.far.example.com", &[&record]);
        assert_eq!(
            app.get(&target, "").await.ok(),
            json!({ "did": DID, "handle": handle, "didDoc": document })
        );
    }
}
