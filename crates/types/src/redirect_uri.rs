//! Where an operator may have an OpenID client's users sent back to.

use url::Url;

const LONGEST: usize = 1000;

/// A browser acts on these itself, or hands them to something that is no app.
const BROWSERS_SCHEMES: &str = "about blob chrome chrome-extension content data edge file filesystem ftp \
    intent jar javascript mailto moz-extension resource vbscript view-source ws wss";

const LOOPBACK: [&str; 3] = ["http://127.0.0.1", "http://[::1]", "http://localhost"];

/// Plain http is the operator's to choose: many run their apps on a private network.
pub fn is_web_address(uri: &str) -> bool {
    is_valid(uri) && (uri.starts_with("https://") || uri.starts_with("http://"))
}

pub fn is_valid(uri: &str) -> bool {
    let Ok(url) = Url::parse(uri) else {
        return false;
    };
    let has_a_good_scheme = match url.scheme() {
        scheme @ ("http" | "https") => uri.starts_with(&format!("{scheme}://")),
        // Without a slash, it is a host and port that lack their scheme.
        scheme => !url.cannot_be_a_base() && !BROWSERS_SCHEMES.split(' ').any(|it| it == scheme),
    };
    has_a_good_scheme
        && !is_a_list(uri)
        && uri.len() <= LONGEST
        && uri
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && !b"#*".contains(&byte))
        && url.username().is_empty()
        && url.password().is_none()
}

/// The URIs in what an operator has typed. With a query, it is unclear where one ends, so that
/// stays whole and is then not valid.
pub fn split(typed: &str) -> Vec<String> {
    let words = typed.split_whitespace();
    let uris = words.flat_map(|word| match is_a_list(word) && !word.contains('?') {
        true => word.split(',').filter(|part| !part.is_empty()).collect(),
        false => vec![word],
    });
    uris.map(str::to_owned).collect()
}

fn is_a_list(text: &str) -> bool {
    text.split(',')
        .skip(1)
        .any(|part| part.is_empty() || part.contains(":/"))
}

/// Exactly, except that a native app listens on whichever loopback port is free (RFC 8252, 7.3).
pub fn matches(registered: &str, asked: &str) -> bool {
    registered == asked
        || without_port(registered).is_some_and(|own| Some(own) == without_port(asked))
}

/// What stands before and after the port, if it is on loopback.
fn without_port(uri: &str) -> Option<(&str, &str)> {
    let (start, rest) = LOOPBACK
        .iter()
        .find_map(|start| Some((*start, uri.strip_prefix(start)?)))?;
    let (port, rest) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
    let is_port = |digits: &str| !digits.starts_with('+') && digits.parse::<u16>().is_ok();
    (port.is_empty() || port.strip_prefix(':').is_some_and(is_port))
        .then(|| (start, rest.strip_prefix('/').unwrap_or(rest)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_port_of_a_loopback_uri_may_differ() {
        for (registered, asked, is_match) in [
            ("http://127.0.0.1/back", "http://127.0.0.1:51004/back", true),
            ("http://[::1]:1/back?a", "http://[::1]:2/back?a", true),
            ("http://localhost", "http://localhost:51004/", true),
            (
                "http://127.0.0.1/back",
                "http://127.0.0.1:51004/other",
                false,
            ),
            (
                "http://127.0.0.1/back",
                "http://localhost:51004/back",
                false,
            ),
            (
                "http://localhost/back",
                "http://localhost.example.com/back",
                false,
            ),
            (
                "http://localhost/back",
                "http://localhost:1@example.com/back",
                false,
            ),
            (
                "http://localhost/back",
                "http://localhost:99999/back",
                false,
            ),
            (
                "https://localhost/back",
                "https://localhost:8443/back",
                false,
            ),
        ] {
            assert_eq!(matches(registered, asked), is_match, "{asked}");
        }
    }

    #[test]
    fn an_app_may_have_any_scheme_but_a_browsers_own() {
        for uri in [
            "oc://ios.example.com",
            "app.immich:///back",
            "https://example.com/a,b",
        ] {
            assert!(is_valid(uri), "{uri}");
        }
        for uri in [
            "JavaScript://x/%0Aalert(1)",
            "data:/x",
            "file:///etc",
            "wiki:3000/back",
            "https:/example.com",
        ] {
            assert!(!is_valid(uri), "{uri}");
        }
    }

    #[test]
    fn a_list_with_commas_is_split_or_refused() {
        assert_eq!(
            split("https://a/1,2 oc://b,https://c, https://d"),
            ["https://a/1,2", "oc://b", "https://c", "https://d"]
        );
        assert!(!is_valid(&split("https://a/?next=1,https://b")[0]));
    }
}
