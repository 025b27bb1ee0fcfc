//! A connection string in either of libpq's forms, as names and values.

use std::collections::BTreeMap;

use percent_encoding::percent_decode_str;

pub type Parameters = BTreeMap<String, String>;

const MALFORMED: &str = "must be postgres://USER:PASSWORD@HOST/DATABASE with special characters percent-encoded, \
    NAME=VALUE pairs, or sqlite://PATH";

/// Each variable gives what the string leaves out.
const VARIABLES: [(&str, &str); 14] = [
    ("PGHOST", "host"),
    ("PGHOSTADDR", "hostaddr"),
    ("PGPORT", "port"),
    ("PGDATABASE", "dbname"),
    ("PGUSER", "user"),
    ("PGPASSWORD", "password"),
    ("PGOPTIONS", "options"),
    ("PGAPPNAME", "application_name"),
    ("PGSSLMODE", "sslmode"),
    ("PGSSLROOTCERT", "sslrootcert"),
    ("PGSSLCERT", "sslcert"),
    ("PGSSLKEY", "sslkey"),
    ("PGCHANNELBINDING", "channel_binding"),
    ("PGCONNECT_TIMEOUT", "connect_timeout"),
];

pub fn parse(
    text: &str,
    variable: impl Fn(&str) -> Option<String>,
) -> Result<Parameters, &'static str> {
    let after_scheme = text
        .strip_prefix("postgres://")
        .or(text.strip_prefix("postgresql://"));
    let mut parameters = after_scheme
        .map_or_else(|| from_pairs(text), from_url)
        .ok_or(MALFORMED)?;
    // Errors repeat names, so a piece of a password that was not encoded must not pass for one.
    if !parameters.keys().all(|name| {
        name.bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte == b'_')
    }) {
        return Err(MALFORMED);
    }
    parameters.retain(|_, value| !value.is_empty());
    for (variable_name, name) in VARIABLES {
        if let Some(value) = variable(variable_name).filter(|value| !value.is_empty()) {
            parameters.entry(name.to_owned()).or_insert(value);
        }
    }
    Ok(parameters)
}

/// It may list several hosts, so it is no URL that a library would take.
fn from_url(text: &str) -> Option<Parameters> {
    let at = text
        .find(['@', '/'])
        .filter(|&at| text[at..].starts_with('@'));
    let (login, rest) = at.map_or(("", text), |at| (&text[..at], &text[at + 1..]));
    let (user, password) = login.split_once(':').unwrap_or((login, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    if rest.contains('@') {
        return None;
    }
    let (addresses, database) = rest.split_once('/').unwrap_or((rest, ""));
    let (hosts, ports): (Vec<_>, Vec<_>) = addresses.split(',').map(host_and_port).unzip();
    let (hosts, ports) = (hosts.join(","), ports.join(","));
    let named = [
        ("user", user),
        ("password", password),
        ("host", &hosts),
        ("port", &ports),
        ("dbname", database),
    ];
    let in_query = query
        .split('&')
        .filter(|pair| !pair.is_empty())
        .map(|pair| pair.split_once('='));
    let decode = |text: &str| Some(percent_decode_str(text).decode_utf8().ok()?.into_owned());
    named
        .into_iter()
        .map(Some)
        .chain(in_query)
        .map(|pair| Some((decode(pair?.0)?, decode(pair?.1)?)))
        .collect()
}

fn host_and_port(address: &str) -> (&str, &str) {
    match address
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
    {
        Some((host, port)) => (host, port.trim_start_matches(':')),
        None => address.split_once(':').unwrap_or((address, "")),
    }
}

/// `host=db password='a \' b'`
fn from_pairs(text: &str) -> Option<Parameters> {
    let mut parameters = Parameters::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (name, after) = rest.split_once('=')?;
        let after = after.trim_start();
        let quoted = after.strip_prefix('\'');
        let mut characters = quoted.unwrap_or(after).chars();
        let mut value = String::new();
        loop {
            match (characters.next(), quoted.is_some()) {
                (Some('\\'), _) => value.push(characters.next()?),
                (None, true) => return None,
                (Some('\''), true) | (None, false) => break,
                (Some(space), false) if space.is_whitespace() => break,
                (Some(character), _) => value.push(character),
            }
        }
        parameters.insert(name.trim().to_owned(), value);
        rest = characters.as_str().trim_start();
    }
    Some(parameters)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_and_the_variables_come_to_the_same() {
        let variable = |name: &str| {
            ["PGUSER", "PGDATABASE"]
                .contains(&name)
                .then(|| "me".to_owned())
        };
        let url = parse(
            "postgresql://:a%20'%3Fb@[::1]:1,%2Frun/db?sslmode=require",
            variable,
        )
        .unwrap();
        let pairs = parse(
            r"host=::1,/run port = 1, password='a \'?b' dbname=db sslmode=require",
            variable,
        )
        .unwrap();
        assert_eq!(url, pairs);
        assert_eq!([&url["user"], &url["dbname"]], ["me", "db"]);
        for bad in [
            "mysql://db?a=b",
            "db",
            "password='open",
            "postgres://me:a/b@db",
            "postgres://db?flag",
        ] {
            assert!(parse(bad, variable).is_err(), "{bad}");
        }
    }
}
