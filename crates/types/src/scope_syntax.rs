//! The form that every granular scope has: `resource:positional?name=value&name=value`.

use std::fmt;

use percent_encoding::percent_decode_str;

use crate::{Nsid, text_enum};

text_enum! {
    RecordAction { Create = "create", Update = "update", Delete = "delete" }
}

/// The parameters of a scope. Each is taken out as it is understood, and none may be left.
pub(crate) struct Parameters(pub Vec<(String, String)>);

impl Parameters {
    pub fn all(&mut self, name: &str) -> Vec<String> {
        let mut values: Vec<_> = self
            .0
            .extract_if(.., |(key, _)| key == name)
            .map(|(_, value)| value)
            .collect();
        values.sort();
        values.dedup();
        values
    }

    pub fn list(&mut self, name: &str, is_valid: fn(&str) -> bool) -> Option<Vec<String>> {
        Some(self.all(name))
            .filter(|values| !values.is_empty() && values.iter().all(|value| is_valid(value)))
    }

    /// The outer `None` means that there were several.
    pub fn at_most_one(&mut self, name: &str) -> Option<Option<String>> {
        let mut values = self.all(name);
        Some(values.pop()).filter(|_| values.is_empty())
    }

    /// Those of `known` that are named, in their order. `None` if another is named.
    pub fn among<T: Copy + fmt::Display>(&mut self, name: &str, known: &[T]) -> Option<Vec<T>> {
        let named = self.all(name);
        let found = known.iter().filter(|it| named.contains(&it.to_string()));
        Some(Vec::from_iter(found.copied())).filter(|found| found.len() == named.len())
    }
}

pub(crate) fn is_nsid_or_any(text: &str) -> bool {
    text == "*" || text.parse::<Nsid>().is_ok()
}

/// The resource and its decoded parameters, the positional one under its name.
pub(crate) fn parse(scope: &str) -> Option<(&str, Vec<(String, String)>)> {
    let decode = |text: &str| {
        percent_decode_str(text)
            .decode_utf8()
            .ok()
            .map(String::from)
    };
    let (head, query) = scope.split_once('?').unwrap_or((scope, ""));
    let pairs = query
        .split('&')
        .filter(|pair| !pair.is_empty())
        .map(|pair| {
            pair.split_once('=')
                .and_then(|(name, value)| decode(name).zip(decode(value)))
        });
    let mut parameters: Vec<_> = pairs.collect::<Option<_>>()?;
    let Some((resource, positional)) = head.split_once(':') else {
        return Some((head, parameters));
    };
    let name = match resource {
        "repo" => "collection",
        "rpc" => "lxm",
        "blob" => "accept",
        "include" => "nsid",
        "space" => "spaceType",
        _ => "attr",
    };
    parameters
        .iter()
        .all(|(key, _)| key != name)
        .then_some(())?;
    parameters.push((name.to_owned(), decode(positional)?));
    Some((resource, parameters))
}

/// `values` are those of the parameter `name`, which is positional if there is only one.
pub(crate) fn spell(
    resource: &str,
    name: &str,
    values: &[&str],
    more: Vec<(&str, &str)>,
) -> String {
    let encode = |value: &str| {
        value
            .replace('%', "%25")
            .replace('#', "%23")
            .replace('+', "%2B")
    };
    let (positional, listed) = match values {
        [only] => (format!(":{}", encode(only)), &[][..]),
        _ => (String::new(), values),
    };
    let pairs: Vec<_> = listed
        .iter()
        .map(|&value| (name, value))
        .chain(more)
        .map(|(name, value)| format!("{name}={}", encode(value)))
        .collect();
    let mark = if pairs.is_empty() { "" } else { "?" };
    format!("{resource}{positional}{mark}{}", pairs.join("&"))
}
