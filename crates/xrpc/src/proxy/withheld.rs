//! What never passes the door, and why. All else does, unchanged, so that whatever a PDS learns in
//! its next update works without one of ours.
//!
//! A name that ends in `-` is how several begin.

use pds_accounts::identity::service_auth::manages_accounts;
use percent_encoding::percent_decode_str;

/// These describe one connection, and each side of us has its own. So does whatever `Connection`
/// names.
const HOP_BY_HOP: &[&str] = &[
    "connection",
    "content-length",
    "keep-alive",
    "proxy-",
    "te",
    "trailer",
    "transfer-encoding",
    "upgrade",
];

const REQUEST_HEADERS: &[&str] = &[
    "expect",
    "host",
    // Credentials go in only as `credential.rs` has checked or replaced them.
    "authorization",
    "dpop",
    "x-ratelimit-bypass",
    // They sign a browser in to our pages.
    "cookie",
    // A PDS believes these claims about the client's address, since they come from us.
    "cf-connecting-ip",
    "forwarded",
    "true-client-ip",
    "x-client-ip",
    "x-entryway-",
    "x-forwarded-",
    "x-real-ip",
];

const ANSWER_HEADERS: &[&str] = &[
    // These would act on the whole origin, which is that of our pages.
    "alt-svc",
    "clear-site-data",
    "service-worker-allowed",
    "set-cookie",
    "strict-transport-security",
    // Apps must use our nonce, and we answer their preflights.
    "access-control-",
    "dpop-nonce",
];

/// Under these a PDS takes a user's token, its entryway's, or the admin's password.
const SCHEMES: [&str; 3] = ["Basic", "Bearer", "DPoP"];

/// With all that is below them.
const PATHS: &[&str] = &[
    // Another spelling of a method must not get round the rules for methods.
    "/xrpc",
    // The PDS's own sign-in and account pages, which know nothing of our sessions or factors.
    "/@atproto",
    "/account",
    "/oauth",
    "/.well-known/oauth-",
    // It would answer for itself, where we answer for both.
    "/.well-known/atproto-did",
    "/.well-known/change-password",
    "/tls-check",
];

/// These only look as if they managed an account.
const HARMLESS_METHODS: &[&str] = &[
    "com.atproto.identity.refreshIdentity",
    "com.atproto.server.reserveKemKey",
    "com.atproto.server.reserveSigningKey",
    "com.atproto.temp.checkHandleAvailability",
    "com.atproto.temp.fetchLabels",
];

/// `name` is in lower case, and `connection` is the value of that header.
pub fn is_request_header(name: &str, connection: &str) -> bool {
    is_among(REQUEST_HEADERS, name) || is_hop_by_hop(name, connection)
}

pub fn is_answer_header(name: &str, connection: &str) -> bool {
    is_among(ANSWER_HEADERS, name) || is_hop_by_hop(name, connection)
}

/// What is no scheme at all counts too, as a PDS might read it otherwise than we do.
pub fn is_scheme(scheme: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.+".contains(&byte);
    scheme.is_empty()
        || !scheme.bytes().all(is_plain)
        || SCHEMES
            .iter()
            .any(|known| known.eq_ignore_ascii_case(scheme))
}

/// So is a path that someone on the way could shorten into another.
pub fn is_path(path: &str) -> bool {
    let path = percent_decode_str(path).decode_utf8_lossy().to_lowercase();
    !path.starts_with('/')
        || path.contains("//")
        || path.contains('\\')
        || path.split('/').any(|part| part == "." || part == "..")
        || PATHS.iter().any(|entry| is_at_or_below(&path, entry))
}

/// Those are between a PDS and its entryway or operator.
pub fn is_internal_method(method: &str) -> bool {
    let (authority, _) = method.split_once('.').unwrap_or_default();
    authority.eq_ignore_ascii_case("internal")
}

/// For a method that we lack. A PDS would send it straight back to us, or act on the stale logins
/// that it still has.
pub fn is_account_method(method: &str) -> bool {
    let is_it = |name: &&str| name.eq_ignore_ascii_case(method);
    manages_accounts(method) && !HARMLESS_METHODS.iter().any(is_it)
}

fn is_at_or_below(path: &str, entry: &str) -> bool {
    path.strip_prefix(entry)
        .is_some_and(|rest| entry.ends_with('-') || rest.is_empty() || rest.starts_with('/'))
}

fn is_hop_by_hop(name: &str, connection: &str) -> bool {
    let is_it = |named: &str| named.trim().eq_ignore_ascii_case(name);
    is_among(HOP_BY_HOP, name) || connection.split(',').any(is_it)
}

fn is_among(list: &[&str], name: &str) -> bool {
    list.iter()
        .any(|entry| name == *entry || entry.ends_with('-') && name.starts_with(entry))
}
