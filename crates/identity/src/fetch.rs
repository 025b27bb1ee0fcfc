//! The one client for URLs that a user can influence.
//!
//! It speaks only https, and only to public addresses. The check is made on the very addresses that
//! the connection then uses, so a name that resolves differently the second time gains nothing.

use std::collections::HashMap;
use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Duration;

use ipnet::IpNet;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use reqwest::header::{CONTENT_TYPE, HeaderMap, LOCATION};
use reqwest::{Client, StatusCode};
use serde::de::DeserializeOwned;
use url::{Host, Url};

use crate::Dns;
use crate::http::{FetchError, client_builder, read_capped};

const MAX_REDIRECTS: usize = 3;
const MAX_BODY: usize = 256 * 1024;

/// The special-purpose ranges of IANA's registries. IPv6 outside `2000::/3` is covered by the last
/// three.
const NOT_PUBLIC: &str = "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 \
    192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 \
    2001::/23 2001:db8::/32 2002::/16 3fff::/20 ::/3 4000::/2 8000::/1";

fn is_public(address: IpAddr) -> bool {
    static RANGES: LazyLock<Vec<IpNet>> =
        LazyLock::new(|| NOT_PUBLIC.split(' ').flat_map(str::parse).collect());
    !RANGES.iter().any(|range| range.contains(&address))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Redirects {
    Follow,
    Refuse,
}

#[derive(Clone)]
pub struct FetchSettings {
    pub dns: Arc<dyn Dns>,
    /// Names that the operator has tied to an address. These alone may be private.
    pub pinned: HashMap<String, SocketAddr>,
    /// A certificate authority to trust beside the system's, as PEM.
    pub extra_root: Option<Vec<u8>>,
    /// For the whole of a fetch, redirects included.
    pub timeout: Duration,
}

#[derive(Clone, Copy)]
pub enum Probe {
    Get,
    /// Of an empty JSON object.
    Post,
}

struct Names {
    settings: Arc<FetchSettings>,
    is_public_only: bool,
}

impl Resolve for Names {
    fn resolve(&self, name: Name) -> Resolving {
        let (settings, is_public_only) = (Arc::clone(&self.settings), self.is_public_only);
        Box::pin(async move {
            if let Some(&pinned) = settings.pinned.get(name.as_str()) {
                return Ok(Box::new(std::iter::once(pinned)) as Addrs);
            }
            let addresses = settings.dns.addresses(name.as_str()).await;
            if is_public_only && !addresses.iter().copied().all(is_public) {
                return Err(FetchError::Forbidden.into());
            }
            Ok(Box::new(
                addresses
                    .into_iter()
                    .map(|address| SocketAddr::new(address, 0)),
            ))
        })
    }
}

/// A 200 answer.
#[derive(Debug)]
pub struct Fetched {
    /// In lower case, without parameters.
    pub media_type: String,
    pub body: Vec<u8>,
}

impl Fetched {
    pub fn json<T: DeserializeOwned>(&self) -> Result<T, FetchError> {
        serde_json::from_slice(&self.body).map_err(|_| FetchError::Malformed)
    }
}

pub struct Fetcher {
    pub(crate) settings: Arc<FetchSettings>,
    client: OnceLock<Option<Client>>,
}

impl Fetcher {
    pub fn new(settings: FetchSettings) -> Self {
        Self {
            settings: Arc::new(settings),
            client: OnceLock::new(),
        }
    }

    pub async fn get(&self, url: &str, redirects: Redirects) -> Result<Fetched, FetchError> {
        let url = Url::parse(url).map_err(|_| FetchError::Forbidden)?;
        let hops = if redirects == Redirects::Follow {
            MAX_REDIRECTS
        } else {
            0
        };
        tokio::time::timeout(self.settings.timeout, self.follow(url, hops))
            .await
            .unwrap_or(Err(FetchError::TooSlow))
    }

    /// For our own public URL, which from here may well lead to a private address.
    pub async fn probe_own(&self, probe: Probe, url: &str) -> Result<(u16, HeaderMap), FetchError> {
        let client = self
            .build_client(false)
            .map_err(|_| FetchError::Unreachable)?;
        let request = match probe {
            Probe::Get => client.get(url),
            Probe::Post => client.post(url).json(&serde_json::json!({})),
        };
        let answer = request.timeout(self.settings.timeout).send().await;
        let answer = answer.map_err(|_| FetchError::Unreachable)?;
        Ok((answer.status().as_u16(), answer.headers().clone()))
    }

    /// For an https URL of our own choosing.
    pub(crate) async fn post_form(
        &self,
        url: &'static str,
        fields: &[(&str, &str)],
    ) -> Result<Vec<u8>, FetchError> {
        let request = self
            .client()?
            .post(url)
            .form(fields)
            .timeout(self.settings.timeout);
        let response = request.send().await.map_err(|_| FetchError::Unreachable)?;
        match response.status() {
            StatusCode::OK => read_capped(response, MAX_BODY).await,
            status => Err(FetchError::Status(status.as_u16())),
        }
    }

    async fn follow(&self, mut url: Url, mut hops: usize) -> Result<Fetched, FetchError> {
        loop {
            // An address written into the URL would never reach the resolver, so only names are
            // taken.
            let is_named = matches!(url.host(), Some(Host::Domain(_)));
            if url.scheme() != "https"
                || !is_named
                || !url.username().is_empty()
                || url.password().is_some()
            {
                return Err(FetchError::Forbidden);
            }
            let response = self
                .client()?
                .get(url.clone())
                .send()
                .await
                .map_err(|error| {
                    let mut causes =
                        std::iter::successors(std::error::Error::source(&error), |&cause| {
                            cause.source()
                        });
                    causes
                        .find_map(|cause| cause.downcast_ref().copied())
                        .unwrap_or(FetchError::Unreachable)
                })?;
            let header = |name| {
                response
                    .headers()
                    .get(name)
                    .and_then(|value| value.to_str().ok())
            };
            match (response.status(), header(LOCATION)) {
                (StatusCode::OK, _) => {
                    let media_type = header(CONTENT_TYPE).and_then(|value| value.split(';').next());
                    let media_type = media_type.unwrap_or_default().trim().to_lowercase();
                    return Ok(Fetched {
                        media_type,
                        body: read_capped(response, MAX_BODY).await?,
                    });
                }
                (status, Some(next)) if status.is_redirection() && hops > 0 => {
                    url = url.join(next).map_err(|_| FetchError::Forbidden)?;
                    hops -= 1;
                }
                (status, _) => return Err(FetchError::Status(status.as_u16())),
            }
        }
    }

    fn build_client(&self, is_public_only: bool) -> reqwest::Result<Client> {
        let extra_root = self.settings.extra_root.as_deref().unwrap_or_default();
        // A proxy would resolve the name itself. Idle connections to strangers' servers are not
        // worth keeping.
        client_builder()
            .no_proxy()
            .pool_max_idle_per_host(0)
            .tls_certs_merge(reqwest::Certificate::from_pem_bundle(extra_root)?)
            .dns_resolver(Names {
                settings: Arc::clone(&self.settings),
                is_public_only,
            })
            .build()
    }

    fn client(&self) -> Result<&Client, FetchError> {
        let client = self.client.get_or_init(|| {
            self.build_client(true)
                .inspect_err(|error| tracing::error!(%error, "no HTTP client"))
                .ok()
        });
        client.as_ref().ok_or(FetchError::Unreachable)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_globally_routed_addresses_are_public() {
        assert!(
            NOT_PUBLIC
                .split(' ')
                .all(|range| range.parse::<IpNet>().is_ok())
        );
        let private = "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.2 169.254.1.1 172.31.0.1 192.168.0.1 255.255.255.255 \
                       :: ::1 ::ffff:127.0.0.1 64:ff9b::a00:1 2002:a00:1:: fd00::1 fe80::1 ff02::1";
        assert_eq!(
            private
                .split(' ')
                .find(|address| is_public(address.parse().unwrap())),
            None
        );
        assert!(
            ["100.128.0.1", "172.32.0.1", "2600::1"]
                .iter()
                .all(|address| is_public(address.parse().unwrap()))
        );
    }
}
