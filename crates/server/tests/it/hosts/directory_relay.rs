//! A host's directory calls, which come through us. The interop tests send them from a real PDS.

use pds_crypto::SigningKey;
use pds_identity::plc::{Credentials, Operation};

use crate::support::mock_http::MockHttp;
use crate::support::network::start_directory;
use crate::support::*;

/// The proxy URL that `host add` prints for a host on loopback.
async fn proxy_url(app: &TestApp) -> String {
    let command = format!(
        "host add http://localhost:1 --did did:web:one.example.com --private-url {} --json",
        app.url
    );
    let printed = app.site.cli_with_input(&command, "one").await.ok();
    let settings: Value = serde_json::from_str(&printed).unwrap();
    settings.text("npm_config_http_proxy")
}

fn through(proxy: &str) -> reqwest::Client {
    let proxy = reqwest::Proxy::http(proxy).unwrap();
    reqwest::Client::builder().proxy(proxy).build().unwrap()
}

#[tokio::test]
async fn only_a_stand_in_is_held_back_from_the_directory() {
    let plc = start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let pds = through(&proxy_url(&app).await);
    let key = SigningKey::generate();
    let public = key.public_key().to_string();
    let handle = "a.test".parse().unwrap();
    let credentials = Credentials::new(vec![public.clone()], &public, &handle, "https://a.test");
    let genesis = Operation::sign(credentials.clone(), None, &key).unwrap();
    let later = Operation::sign(credentials, Some("cid".into()), &key).unwrap();
    let own = genesis.did().unwrap().as_str().replace(':', "%3A");
    let foreign = format!("did%3Aplc%3A{}", "b".repeat(24));

    for (did, operation, is_published) in [
        (own.as_str(), &genesis, true),
        (&foreign, &genesis, false),
        ("did%3Aweb%3Amover.example.com", &genesis, false),
        (&foreign, &later, true),
    ] {
        let request = pds.post(format!("{}/{did}", plc.url)).json(operation);
        Reply::of(request).await.ok();
        let published = plc.take(|request| request.verb == "POST");
        let published = published.map(|request| request.json());
        assert_eq!(published, is_published.then(|| json!(operation)), "{did}");
    }
    let read = |did: &str| Reply::of(pds.get(format!("{}/{did}/log/last", plc.url)));
    assert_eq!(read(&own).await.ok(), json!(genesis));
    assert_eq!(read(&foreign.replace('b', "c")).await.status, 404);
}

#[tokio::test]
async fn it_is_no_proxy_for_strangers_or_to_other_places() {
    let plc = start_directory().await;
    let other = start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let proxy = proxy_url(&app).await;
    let did = format!("did:plc:{}", "b".repeat(24));
    let get = |proxy: &str, to: &MockHttp, path: &str| {
        Reply::of(through(proxy).get(format!("{}/{path}", to.url)))
    };

    get(&proxy.replace("pds:", "pds:x"), &plc, &did)
        .await
        .fails(401, "AuthenticationRequired");
    get(&app.url, &plc, &did).await.fails(404, "NotFound");
    for (to, path) in [
        (&other, did.clone()),
        (&plc, "export".to_owned()),
        (&plc, format!("{did}/other")),
        (&plc, format!("{did}%252F..")),
    ] {
        assert_eq!(get(&proxy, to, &path).await.status, 403, "{path}");
    }
    assert_eq!(plc.requests().len() + other.requests().len(), 0);
}
