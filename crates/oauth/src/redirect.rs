//! Where a client may have its users sent back to.

use url::Url;

/// Not by the name `localhost`, which may resolve elsewhere (RFC 8252, 8.3).
pub fn is_loopback(url: &Url) -> bool {
    url.scheme() == "http" && matches!(url.host_str(), Some("127.0.0.1" | "[::1]"))
}

/// The rule that keeps a client of this kind from declaring `uri`, if one does.
pub fn find_broken_rule(uri: &str, client_id: &Url, native: bool) -> Option<String> {
    let Ok(url) = Url::parse(uri) else {
        return Some("must be an absolute URL".to_owned());
    };
    let is_plain = uri.bytes().all(|byte| byte.is_ascii_graphic())
        && url.fragment().is_none()
        && url.username().is_empty()
        && url.password().is_none();
    let rule = match url.scheme() {
        _ if !is_plain => "must be ASCII, without a fragment, a user name or a password",
        "https" if !uri.starts_with("https://") => "must begin with https://",
        "https" => return None,
        _ if !native => "must be https, unless the application_type is native",
        "http" if is_loopback(&url) => return None,
        "http" => "may be http only on 127.0.0.1 or [::1]",
        _ => return find_broken_app_scheme_rule(&url, client_id),
    };
    Some(rule.to_owned())
}

fn find_broken_app_scheme_rule(url: &Url, client_id: &Url) -> Option<String> {
    let host = client_id.host_str().unwrap_or_default();
    let own_scheme = host.rsplit('.').collect::<Vec<_>>().join(".");
    // With a dot in it, it cannot be one that browsers act on themselves, such as `javascript`.
    if url.scheme() != own_scheme || !own_scheme.contains('.') {
        return Some(format!(
            "must have the host of client_id, reversed, as its scheme: {own_scheme}"
        ));
    }
    if url.has_authority() || !url.path().starts_with('/') {
        return Some(format!(
            "must have exactly one slash after its scheme, as in {own_scheme}:/callback"
        ));
    }
    None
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
