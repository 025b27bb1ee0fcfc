//! Stand-ins for DNS and a PLC directory. The interop tests use the real directory.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Mutex;

use pds_identity::{Dns, DnsAnswer};
use serde_json::json;

use super::mock_http::{Answer, MockHttp, Request};

/// Knows only what the test has told it.
#[derive(Default)]
pub struct FakeDns(Mutex<HashMap<String, Vec<String>>>);

impl FakeDns {
    pub fn set(&self, name: &str, records: &[&str]) {
        self.0.lock().unwrap().insert(
            name.to_owned(),
            records.iter().map(ToString::to_string).collect(),
        );
    }
}

impl Dns for FakeDns {
    fn addresses<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, IpAddr> {
        Box::pin(async {
            self.txt(name)
                .await
                .iter()
                .map(|address| address.parse().unwrap())
                .collect()
        })
    }

    fn txt<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, String> {
        Box::pin(async move {
            self.0
                .lock()
                .unwrap()
                .get(name)
                .cloned()
                .unwrap_or_default()
        })
    }
}

/// A directory that believes whatever it is sent.
pub fn directory() -> impl FnMut(&Request) -> Answer + Send {
    let mut last = HashMap::new();
    move |request| {
        let did = request.path.split('/').nth(1).unwrap().to_owned();
        if request.verb == "POST" {
            last.insert(did.clone(), request.json());
        }
        last.get(&did)
            .map_or(Answer::json(404, json!({})), |operation| {
                Answer::json(200, operation.clone())
            })
    }
}

pub async fn start_directory() -> MockHttp {
    MockHttp::start(directory()).await
}
