//! Nothing that a client writes in `X-Forwarded-For` changes who it is taken for.
#![no_main]

use std::net::IpAddr;

use actix_web::http::header::{HeaderMap, HeaderValue, X_FORWARDED_FOR};
use pds_middleware::client_address;

libfuzzer_sys::fuzz_target!(|forged: &[u8]| {
    let proxies = ["10.0.0.0/8".parse().unwrap()];
    let client: IpAddr = "198.51.100.1".parse().unwrap();
    let passed_on = [forged, b", 198.51.100.1"].concat();
    for (peer, line) in [(client, forged), ("10.0.0.2".parse().unwrap(), &passed_on)] {
        let mut headers = HeaderMap::new();
        if let Ok(line) = HeaderValue::from_bytes(line) {
            headers.insert(X_FORWARDED_FOR, line);
            assert_eq!(client_address(peer, &headers, &proxies), client);
        }
    }
});
