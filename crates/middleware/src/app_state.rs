//! Who a request comes from, and whether they have sent too many.

use std::net::{IpAddr, SocketAddr};
use std::sync::Once;

use actix_web::http::header::{self, HeaderMap};
use actix_web::{HttpMessage, HttpRequest};
use ipnet::IpNet;
use pds_accounts::foundation::limits::LimitKey;
use pds_accounts::{Accounts, Actor, Error, RequestContext};
use pds_crypto::secrets_match;
use pds_i18n::Language;
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::watch;

use crate::limiter::{Counted, Limiter};
use crate::slots::Slots;

#[derive(Debug, Clone)]
pub struct AddressSettings {
    /// Only these may tell us a client's address.
    pub trusted_proxies: Vec<IpNet>,
    /// In place of the usual number of requests.
    pub general_limit: Option<u32>,
    pub bypass_ips: Vec<IpNet>,
    /// Sent as `X-RateLimit-Bypass`.
    pub bypass_key: Option<SecretString>,
}

/// The state that every guard shares. The app must hold one as `Data<AppState>`.
pub struct AppState {
    pub accounts: Accounts,
    pub calls_to_hosts: Slots,
    settings: AddressSettings,
    limiter: Limiter,
    untrusted_proxy_warning: Once,
    stopping: watch::Receiver<bool>,
}

fn is_among(networks: &[IpNet], address: IpAddr) -> bool {
    networks.iter().any(|network| network.contains(&address))
}

fn is_private(address: IpAddr) -> bool {
    match address {
        IpAddr::V4(address) => address.is_loopback() || address.is_private(),
        IpAddr::V6(address) => address.is_loopback() || address.is_unique_local(),
    }
}

/// The right-most hop that is not one of our proxies. Whatever stands to its left, the client may
/// have made up.
pub fn client_address(peer: IpAddr, headers: &HeaderMap, proxies: &[IpNet]) -> IpAddr {
    let mut client = peer.to_canonical();
    let lines = headers.get_all(header::X_FORWARDED_FOR);
    for hop in lines
        .rev()
        .flat_map(|line| line.as_bytes().rsplit(|&byte| byte == b','))
    {
        let hop = std::str::from_utf8(hop).unwrap_or_default().trim();
        match hop
            .parse::<IpAddr>()
            .or_else(|_| hop.parse::<SocketAddr>().map(|socket| socket.ip()))
        {
            Ok(address) if is_among(proxies, client) => client = address.to_canonical(),
            _ => break,
        }
    }
    client
}

fn best_language(request: &HttpRequest) -> Option<Language> {
    let header::AcceptLanguage(mut wanted) = request.get_header()?;
    wanted.retain(|choice| choice.quality > header::Quality::ZERO);
    wanted.sort_by_key(|choice| std::cmp::Reverse(choice.quality));
    wanted
        .iter()
        .find_map(|choice| Language::named(choice.item.item()?.primary_language()))
}

impl AppState {
    pub fn new(
        accounts: Accounts,
        settings: AddressSettings,
        most_calls_to_hosts: usize,
        stopping: watch::Receiver<bool>,
    ) -> Self {
        Self {
            accounts,
            calls_to_hosts: Slots::new(most_calls_to_hosts),
            limiter: Limiter::new(settings.general_limit),
            settings,
            untrusted_proxy_warning: Once::new(),
            stopping,
        }
    }

    pub fn of(request: &HttpRequest) -> Result<&Self, Error> {
        let state = request.app_data::<actix_web::web::Data<Self>>();
        state
            .map(|state| state.get_ref())
            .ok_or_else(|| Error::internal("the app has no state"))
    }

    /// Resolves when the server begins to stop, so that streams can say goodbye.
    pub fn stopping(&self) -> impl Future<Output = ()> + use<> {
        let mut stopping = self.stopping.clone();
        async move { drop(stopping.wait_for(|&stopping| stopping).await) }
    }

    pub(crate) fn is_from_trusted_proxy(&self, request: &HttpRequest) -> bool {
        let peer = request.peer_addr().map(|peer| peer.ip().to_canonical());
        peer.is_some_and(|peer| is_among(&self.settings.trusted_proxies, peer))
    }

    /// Whether it comes from nearby, and was not passed on for someone else.
    pub(crate) fn is_proxys_own(&self, request: &HttpRequest) -> bool {
        let peer = request.peer_addr().map(|peer| peer.ip().to_canonical());
        !request.headers().contains_key(header::X_FORWARDED_FOR)
            && peer.is_some_and(|peer| {
                is_private(peer) || is_among(&self.settings.trusted_proxies, peer)
            })
    }

    fn warn_if_from_untrusted_proxy(&self, request: &HttpRequest) {
        if request.headers().contains_key(header::X_FORWARDED_FOR)
            && let Some(peer) = request.peer_addr().map(|peer| peer.ip().to_canonical())
            && is_private(peer)
            && !is_among(&self.settings.trusted_proxies, peer)
        {
            self.untrusted_proxy_warning.call_once(|| {
                tracing::warn!("{peer} looks like your proxy, but is not in PDS_TRUSTED_PROXIES, so all its users share one rate limit");
            });
        }
    }

    pub fn requester(&self, request: &HttpRequest) -> RequestContext {
        self.warn_if_from_untrusted_proxy(request);
        let headers = request.headers();
        let settings = &self.settings;
        let address = request
            .peer_addr()
            .map(|peer| client_address(peer.ip(), headers, &settings.trusted_proxies));
        let has_key = |key: &SecretString| {
            headers
                .get("x-ratelimit-bypass")
                .is_some_and(|given| secrets_match(given, key.expose_secret()))
        };
        let limited = self.accounts.config().rate_limits
            && !address.is_some_and(|address| is_among(&settings.bypass_ips, address))
            && !settings.bypass_key.as_ref().is_some_and(has_key);
        let user_agent = headers
            .get(header::USER_AGENT)
            .map(|agent| String::from_utf8_lossy(agent.as_bytes()).into_owned());
        RequestContext {
            actor: Actor::User,
            address,
            user_agent,
            limited,
            language: best_language(request),
            operator: None,
        }
    }

    /// Counts a request against its credential if it proved one, and otherwise against its address.
    pub fn count(
        &self,
        requester: &RequestContext,
        credential: Option<LimitKey>,
    ) -> Result<(), Error> {
        if !requester.limited {
            return Ok(());
        }
        let client = credential.map_or_else(
            || Counted::Network(requester.network()),
            Counted::Credential,
        );
        self.limiter.charge(client, self.accounts.now())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_client_is_the_right_most_untrusted_hop() {
        let proxies = [
            "127.0.0.0/8".parse().unwrap(),
            "10.0.0.0/8".parse().unwrap(),
        ];
        for (peer, lines, client) in [
            ("192.0.2.1", &["198.51.100.1"][..], "192.0.2.1"),
            ("127.0.0.1", &[], "127.0.0.1"),
            (
                "127.0.0.1",
                &["203.0.113.9, 198.51.100.1, 10.0.0.2"],
                "198.51.100.1",
            ),
            (
                "::ffff:127.0.0.1",
                &["203.0.113.9", "[2001:db8::1]:443"],
                "2001:db8::1",
            ),
            ("127.0.0.1", &["é, 198.51.100.1"], "198.51.100.1"),
            ("127.0.0.1", &["203.0.113.9, unknown"], "127.0.0.1"),
        ] {
            let mut headers = HeaderMap::new();
            lines
                .iter()
                .for_each(|line| headers.append(header::X_FORWARDED_FOR, line.parse().unwrap()));
            assert_eq!(
                client_address(peer.parse().unwrap(), &headers, &proxies).to_string(),
                client
            );
        }
    }
}
