//! An OAuth client's metadata, and where it may have users sent.
#![no_main]

use url::Url;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let client_id = Url::parse("https://app.example.com/client.json").unwrap();
    let document = serde_json::from_slice(bytes).unwrap_or_default();
    for uri in pds_oauth::redirect_uris_in(&document, &client_id).unwrap_or_default() {
        let url = Url::parse(&uri).unwrap();
        match url.scheme() {
            "http" => assert!(matches!(url.host_str(), Some("127.0.0.1" | "[::1]"))),
            scheme => assert!(["https", "com.example.app"].contains(&scheme)),
        }
        assert!(url.fragment().is_none() && uri.is_ascii());
    }
});
