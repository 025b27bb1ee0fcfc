//! Where a client may have its users sent back to.

use url::Url;

pub fn is_loopback(url: &Url) -> bool {
    url.scheme() == "http" && matches!(url.host_str(), Some("127.0.0.1" | "[::1]"))
}

/// Whether a client of this kind may declare `uri`.
pub fn is_allowed(uri: &str, client_id: &Url, native: bool) -> bool {
    let Ok(url) = Url::parse(uri) else {
        return false;
    };
    let is_plain = uri.bytes().all(|byte| byte.is_ascii_graphic())
        && url.fragment().is_none()
        && url.username().is_empty()
        && url.password().is_none();
    let names_default_port = url.port().is_none()
        && uri
            .split(['/', '?'])
            .nth(2)
            .is_some_and(|authority| authority.ends_with(":443"));
    let own_scheme = client_id
        .host_str()
        .unwrap_or_default()
        .rsplit('.')
        .collect::<Vec<_>>()
        .join(".");
    is_plain
        && match url.scheme() {
            "https" => {
                uri.starts_with("https://")
                    && !names_default_port
                    && (!native || url.origin() == client_id.origin())
            }
            "http" => native && is_loopback(&url),
            // With a dot in it, it cannot be one that browsers act on themselves, such as
            // `javascript`.
            scheme => {
                native
                    && scheme == own_scheme
                    && scheme.contains('.')
                    && !url.has_authority()
                    && url.path().starts_with('/')
            }
        }
}

/// Exactly, except that a native app listens on whichever loopback port is free (RFC 8252, 7.3).
pub fn matches(declared: &str, requested: &str) -> bool {
    let without_port = |uri: &str| {
        let mut url = Url::parse(uri)
            .ok()
            .filter(|url| is_loopback(url) && uri.bytes().all(|byte| byte.is_ascii_graphic()))?;
        url.set_port(None).ok().map(|()| url)
    };
    declared == requested
        || without_port(declared).is_some_and(|declared| Some(declared) == without_port(requested))
}
