use ipld_core::cid::{Cid, multihash::Multihash};
use ipld_core::ipld;
use ipld_core::ipld::Ipld;
use pds_crypto::{SigningKey, sha256};

use super::prelude::*;
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::start_directory;

const PUBLISHER: &str = "did:web:app.example.com";
const SET: &str = "com.example.authNotes";
const SCOPE: &str = "atproto include:com.example.authNotes";

fn cid(block: &Ipld) -> Cid {
    let hash = sha256(serde_ipld_dagcbor::to_vec(block).unwrap());
    Cid::new_v1(0x71, Multihash::wrap(0x12, &hash).unwrap())
}

/// A repository with this one record, as `getRecord` gives it.
fn signed_repository(key: &SigningKey, record: Ipld) -> Vec<u8> {
    let encoded = |block: &Ipld| serde_ipld_dagcbor::to_vec(block).unwrap();
    let path = Ipld::Bytes(format!("com.atproto.lexicon.schema/{SET}").into());
    let root = ipld!({ "l": null, "e": [{ "p": 0, "k": path, "v": cid(&record), "t": null }] });
    let signature = key.sign(&encoded(&ipld!({ "did": PUBLISHER, "data": cid(&root) })));
    let commit = ipld!({ "did": PUBLISHER, "data": cid(&root), "sig": Ipld::Bytes(signature) });
    let header = encoded(&ipld!({ "roots": [cid(&commit)] }));
    let blocks =
        [commit, root, record].map(|block| [cid(&block).to_bytes(), encoded(&block)].concat());
    let measured = |part: Vec<u8>| {
        [
            unsigned_varint::encode::usize(part.len(), &mut Default::default()),
            &part,
        ]
        .concat()
    };
    [header]
        .into_iter()
        .chain(blocks)
        .flat_map(measured)
        .collect()
}

fn publish(site: &MockHttp, key: &SigningKey, collections: &[String]) {
    let permissions = Vec::from_iter(
        collections
            .iter()
            .map(|name| json!({ "type": "permission", "resource": "repo", "collection": [name] })),
    );
    let set = json!({ "type": "permission-set", "title": "Take <b>notes</b>", "title:lang": { "ja": "メモを取る" }, "permissions": permissions });
    let record = json!({ "id": SET, "defs": { "main": set } });
    let repository = signed_repository(key, ipld_core::serde::to_ipld(record).unwrap());
    let document = json!({
        "id": PUBLISHER,
        "verificationMethod": [{
            "id": "#atproto",
            "type": "Multikey",
            "publicKeyMultibase": key.public_key().to_string().trim_start_matches("did:key:"),
        }],
        "service": [{ "id": "#atproto_pds", "type": "AtprotoPersonalDataServer", "serviceEndpoint": "https://app.example.com" }],
    });
    site.answer_by(move |request| match request.path.ends_with("did.json") {
        true => Answer::json(200, document.clone()),
        false => Answer::bytes(200, repository.clone()),
    });
}

async fn app_and_publisher() -> (TestApp, MockHttp) {
    let site = MockHttp::listen(true, |_| Answer::HangUp).await;
    let app = TestApp::with(&[
        (
            "PDS_FETCH_HOSTS",
            &format!("app.example.com={}", site.address()),
        ),
        ("PDS_DID_PLC_URL", &start_directory().await.url),
        ("PDS_LEXICON_AUTHORITY_DID", PUBLISHER),
    ])
    .await;
    (app, site)
}

#[tokio::test]
async fn a_grant_follows_its_set_at_refresh_and_outlasts_its_publisher_on_every_node() {
    let (app, site) = app_and_publisher().await;
    let key = SigningKey::generate();
    publish(&site, &key, &["com.example.note".into()]);
    let client = OAuthClient::development(&app, SCOPE);
    let tokens = client.sign_in(&app.sign_up().await, SCOPE).await;
    assert_eq!(tokens["scope"], "repo:com.example.note atproto");

    publish(&site, &key, &["com.example.list".into()]);
    app.clock.advance(29 * MINUTE);
    let tokens = client.refresh(&tokens).await.ok();
    assert_eq!(tokens["scope"], "repo:com.example.note atproto");
    app.clock.advance(2 * MINUTE);
    let tokens = client.refresh(&tokens).await.ok();
    assert_eq!(tokens["scope"], "repo:com.example.list atproto");

    site.answer_with(Answer::HangUp);
    app.clock.advance(DAY);
    let node = app.second_node(&[]).await;
    let client = OAuthClient {
        app: &node,
        ..client
    };
    assert_eq!(
        client.refresh(&tokens).await.ok()["scope"],
        "repo:com.example.list atproto"
    );
    client.begin(json!({ "scope": SCOPE })).await;
    app.clock.advance(90 * DAY);
    client
        .push(json!({ "scope": SCOPE }))
        .await
        .0
        .refused("invalid_scope");
}

#[tokio::test]
async fn a_large_set_is_one_line_of_consent_and_a_reference_in_the_token() {
    let (app, site) = app_and_publisher().await;
    let collections = Vec::from_iter((0..300).map(|n| format!("com.example.collection{n}")));
    publish(&site, &SigningKey::generate(), &collections);
    let client = OAuthClient::development(&app, SCOPE);
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    for (language, title) in [
        ("en", "<summary><strong>Take &#60;b&#62;notes"),
        ("ja", "<summary><strong>メモを取る"),
    ] {
        let (url, _) = client
            .begin(json!({ "scope": SCOPE, "ui_locales": language }))
            .await;
        assert!(browser.open(&url).await.shows(title), "{language}");
    }

    let tokens = client.sign_in(&user, SCOPE).await;
    assert!(tokens.text("scope").len() > 8000);
    assert!(tokens.text("access_token").len() < 1000);
    client.whoami(&tokens).await.ok();
    let reference = crate::support::tokens::claims(&tokens.text("access_token")).text("scope");
    let dereference = async |scope: &str| {
        app.get(
            &format!("com.atproto.temp.dereferenceScope?scope={scope}"),
            "",
        )
        .await
    };
    assert_eq!(dereference(&reference).await.ok()["scope"], tokens["scope"]);
    dereference("ref:unknown")
        .await
        .fails(400, "InvalidScopeReference");

    // The last of these tokens is issued five minutes before a day has passed.
    let mut tokens = tokens;
    for wait in [HOUR, 23 * HOUR - 5 * MINUTE] {
        app.pass(wait).await;
        tokens = client.refresh(&tokens).await.ok();
        app.pass(MINUTE).await;
    }
    app.pass(10 * MINUTE).await;
    client.whoami(&tokens).await.ok();
}
