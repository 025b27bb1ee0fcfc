//! The guarded client, against an injected resolver and loopback listeners.

use std::sync::Arc;

use pds_identity::{FetchError, FetchSettings, Fetcher, Redirects};

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::FakeDns;
use crate::support::*;

/// `good.example.com` is pinned to the listener, and `inside.example.com` merely resolves to it.
fn fetcher(server: &MockHttp, timeout: Duration) -> Fetcher {
    let dns = FakeDns::default();
    dns.set("inside.example.com", &["127.0.0.1"]);
    dns.set("mapped.example.com", &["::ffff:127.0.0.1"]);
    let pinned = [(
        "good.example.com".to_owned(),
        server.address().parse().unwrap(),
    )]
    .into();
    Fetcher::new(FetchSettings {
        dns: Arc::new(dns),
        pinned,
        extra_root: Some(tls::AUTHORITY.root_pem.clone().into()),
        timeout,
    })
}

#[tokio::test]
async fn a_private_address_is_refused_however_it_is_named_or_reached() {
    let server = MockHttp::listen(true, |_| Answer::text(200, "secret")).await;
    let fetcher = fetcher(&server, MINUTE);
    let port = server.address().split(':').nth(1).unwrap();
    let hosts = [
        "inside.example.com",
        "mapped.example.com",
        "127.0.0.1",
        "2130706433",
        "0x7f.1",
        "[::1]",
        "user@good.example.com",
    ];
    let urls = hosts
        .map(|host| format!("https://{host}:{port}/"))
        .into_iter()
        .chain([format!("http://good.example.com:{port}/")]);
    for url in urls {
        assert_eq!(
            fetcher.get(&url, Redirects::Follow).await.err(),
            Some(FetchError::Forbidden),
            "{url}"
        );
        server.answer_with(Answer::text(302, "").header("location", &url));
        assert_eq!(
            fetcher
                .get("https://good.example.com/hop", Redirects::Follow)
                .await
                .err(),
            Some(FetchError::Forbidden),
            "{url}"
        );
    }
    assert!(
        server
            .requests()
            .iter()
            .all(|request| request.path == "/hop")
    );
}

#[tokio::test]
async fn time_size_and_redirects_are_capped() {
    let server = MockHttp::listen(true, |request| match request.path[1..].parse::<u32>() {
        Ok(0) => Answer::text(200, "arrived"),
        Ok(left) => Answer::text(302, "").header("location", &format!("/{}", left - 1)),
        Err(_) if request.path == "/large" => Answer::text(200, "x".repeat(256 * 1024 + 1)),
        Err(_) => Answer::Hang,
    })
    .await;
    let get = async |path, redirects, timeout| {
        fetcher(&server, timeout)
            .get(&format!("https://good.example.com/{path}"), redirects)
            .await
            .map(|fetched| fetched.body)
    };
    assert_eq!(
        get("3", Redirects::Follow, MINUTE).await,
        Ok(b"arrived".to_vec())
    );
    assert_eq!(
        get("4", Redirects::Follow, MINUTE).await,
        Err(FetchError::Status(302))
    );
    assert_eq!(
        get("1", Redirects::Refuse, MINUTE).await,
        Err(FetchError::Status(302))
    );
    assert_eq!(
        get("large", Redirects::Refuse, MINUTE).await,
        Err(FetchError::TooLarge)
    );
    assert_eq!(
        get("hang", Redirects::Refuse, SECOND / 4).await,
        Err(FetchError::TooSlow)
    );
}
