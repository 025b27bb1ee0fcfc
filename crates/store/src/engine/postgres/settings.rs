//! What a connection string's parameters mean, and connecting by them.

use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use tokio_postgres::Config;
use tokio_postgres::config::SslMode;

use super::parameters::{self, Parameters};
use super::tls::{self, Trust};
use crate::engine::pg_connection::PgConnection;
use crate::engine::{AnyConnection, Db};
use crate::{Result, StoreError};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);

/// These ask for what we do anyway, or for something that makes no difference to us.
const HARMLESS: [(&str, &[&str]); 7] = [
    ("client_encoding", &["utf8", "utf-8", "auto"]),
    ("gssencmode", &["disable", "prefer"]),
    ("load_balance_hosts", &["disable", "random"]),
    ("schema", &["public"]),
    ("sslcompression", &["0", "1"]),
    ("sslsni", &["1"]),
    ("target_session_attrs", &["any", "read-write", "primary"]),
];

#[derive(Clone)]
struct Server {
    host: String,
    address: Option<IpAddr>,
    port: u16,
}

impl Server {
    fn is_socket(&self) -> bool {
        self.host.starts_with('/')
    }

    fn is_local(&self) -> bool {
        match self.address {
            Some(address) => address.is_loopback(),
            None => self.is_socket() || pds_types::is_loopback_host(&self.host),
        }
    }
}

#[derive(Clone)]
pub struct PostgresSettings {
    /// Without the servers, which we try one by one: the driver waits for ever on a silent one.
    config: Config,
    servers: Vec<Server>,
    /// The one to try first.
    last_good: Arc<AtomicUsize>,
    /// To try in turn.
    tls_modes: &'static [SslMode],
    trust: Trust,
    identity: Option<(String, String)>,
    connect_timeout: Duration,
    /// A pooler may then give each transaction to another server connection.
    pub(super) is_pooled: bool,
    pub pool_size: usize,
}

impl PostgresSettings {
    /// `variable` gives `PGPASSWORD` and the like. An error names a parameter, and never a value.
    pub fn parse(text: &str, variable: impl Fn(&str) -> Option<String>) -> Result<Self, String> {
        let mut given = parameters::parse(text, variable)?;
        let servers = take_servers(&mut given)?;
        let (tls_modes, trust) = take_tls(&mut given, servers.iter().all(Server::is_local))?;
        let identity = match (given.remove("sslcert"), given.remove("sslkey")) {
            (certificate, key) if certificate.is_some() == key.is_some() => certificate.zip(key),
            _ => return Err("must have both sslcert and sslkey, or neither".into()),
        };
        let seconds = given
            .remove("connect_timeout")
            .map(|text| text.parse::<u16>())
            .transpose();
        let seconds = seconds
            .map_err(|_| unsupported("connect_timeout"))?
            .filter(|&seconds| seconds > 0);
        Ok(Self {
            servers,
            last_good: Arc::default(),
            tls_modes,
            trust,
            identity,
            connect_timeout: seconds.map_or(CONNECT_TIMEOUT, |seconds| {
                Duration::from_secs(seconds.into())
            }),
            is_pooled: given
                .remove("pgbouncer")
                .is_some_and(|value| value == "true"),
            config: driver_config(given)?,
            pool_size: 10,
        })
    }

    pub fn name(&self) -> String {
        let servers = self
            .servers
            .iter()
            .map(|server| format!("{}:{}", server.host, server.port));
        format!(
            "{}/{}",
            Vec::from_iter(servers).join(","),
            self.config.get_dbname().unwrap_or_default()
        )
    }

    /// Whether someone on the network could pose as the server.
    pub fn is_unverified(&self) -> bool {
        let may_be_plain = self.tls_modes != [SslMode::Require];
        (may_be_plain || matches!(self.trust, Trust::Anyone))
            && !self.servers.iter().all(Server::is_local)
    }

    /// To a server that takes writes. Failing that, one that only reads is better than none.
    pub(crate) fn connect(&self) -> Result<Db> {
        let first = self.last_good.load(Ordering::Relaxed);
        let mut best = Err(StoreError::unavailable("no server is named"));
        for (place, server) in self
            .servers
            .iter()
            .enumerate()
            .cycle()
            .skip(first)
            .take(self.servers.len())
        {
            match self.connect_to(server) {
                Ok(connection) if !connection.is_read_only => {
                    self.last_good.store(place, Ordering::Relaxed);
                    best = Ok(connection);
                    break;
                }
                outcome if best.is_err() => best = outcome,
                _ => {}
            }
        }
        best.map(|connection| Db(AnyConnection::Postgres(connection)))
    }

    fn connect_to(&self, server: &Server) -> Result<PgConnection> {
        let mut config = self.config.clone();
        config.host(&server.host).port(server.port);
        if let Some(address) = server.address {
            config.hostaddr(address);
        }
        let modes = if server.is_socket() {
            &[SslMode::Disable]
        } else {
            self.tls_modes
        };
        let tls = tls::config(&self.trust, self.identity.as_ref())?;
        PgConnection::connect(config, modes, tls, self.connect_timeout, self.is_pooled)
    }
}

fn unsupported(name: &str) -> String {
    format!("has the parameter {name}, which cannot be honoured as it is given")
}

fn take_servers(given: &mut Parameters) -> Result<Vec<Server>, String> {
    let mut list = |name| {
        Vec::from_iter(
            given
                .remove(name)
                .iter()
                .flat_map(|list| list.split(','))
                .map(str::to_owned),
        )
    };
    let (hosts, addresses, ports) = (list("host"), list("hostaddr"), list("port"));
    let count = hosts.len().max(addresses.len()).max(1);
    if ports.len() > 1 && ports.len() != count {
        return Err("must have one port, or one for each host".into());
    }
    let server = |place: usize| {
        let entry = |list: &[String]| list.get(place).filter(|text| !text.is_empty()).cloned();
        let address = entry(&addresses).map(|text| text.parse()).transpose();
        let port = ports
            .get(place)
            .or(ports.first())
            .filter(|text| !text.is_empty());
        Ok(Server {
            host: entry(&hosts)
                .or(entry(&addresses))
                .unwrap_or("/var/run/postgresql".into()),
            address: address.map_err(|_| unsupported("hostaddr"))?,
            port: port
                .map_or(Ok(5432), |text| text.parse())
                .map_err(|_| unsupported("port"))?,
        })
    };
    (0..count).map(server).collect()
}

fn take_tls(given: &mut Parameters, is_local: bool) -> Result<(&'static [SslMode], Trust), String> {
    let roots = given.remove("sslrootcert");
    let is_system = roots.as_deref() == Some("system");
    let usual = match (is_system, is_local) {
        (true, _) => "verify-full",
        (_, true) => "allow",
        _ => "prefer",
    };
    let mode = given.remove("sslmode").unwrap_or(usual.into());
    let modes: &[SslMode] = match mode.as_str() {
        "disable" => return Ok((&[SslMode::Disable], Trust::Anyone)),
        "allow" => &[SslMode::Disable, SslMode::Require],
        "prefer" => &[SslMode::Prefer],
        "require" | "verify-ca" | "verify-full" => &[SslMode::Require],
        _ => return Err(unsupported("sslmode")),
    };
    let trust = match roots.filter(|_| !is_system) {
        Some(file) if mode == "verify-full" => Trust::AuthorityAndName(file),
        Some(file) => Trust::Authority(file),
        // A public authority vouches for anyone, so without the name it would prove nothing.
        None if is_system || mode.starts_with("verify") => Trust::System,
        None => Trust::Anyone,
    };
    Ok((modes, trust))
}

/// What is left is the driver's to understand.
fn driver_config(mut given: Parameters) -> Result<Config, String> {
    // `supa` is a label that Supabase adds.
    given.retain(|name, value| {
        let is_it = |(known, values): &(&str, &[&str])| {
            known == name && values.contains(&&*value.to_lowercase())
        };
        name != "supa" && !HARMLESS.iter().any(is_it)
    });
    let name = given
        .remove("fallback_application_name")
        .unwrap_or("pds-auth".into());
    given.entry("application_name".into()).or_insert(name);
    given.entry("keepalives_idle".into()).or_insert("30".into());

    let mut pairs = String::new();
    for (name, value) in given {
        let drivers_name = if name == "keepalives_count" {
            "keepalives_retries"
        } else {
            &name
        };
        let pair = format!(
            "{drivers_name}='{}' ",
            value.replace('\\', r"\\").replace('\'', r"\'")
        );
        if name == "target_session_attrs" || pair.parse::<Config>().is_err() {
            return Err(unsupported(&name));
        }
        pairs.push_str(&pair);
    }
    pairs.parse().map_err(|_| "is malformed".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(query: &str) -> Result<PostgresSettings, String> {
        PostgresSettings::parse(
            &format!("postgres://me:hush@db.example.com/x?{query}"),
            |_| None,
        )
    }

    #[test]
    fn only_a_checked_certificate_counts_as_verified() {
        for (query, is_unverified) in [
            ("", true),
            ("sslmode=prefer&sslrootcert=ca.pem", true),
            (
                "sslmode=require&channel_binding=require&supa=base-pooler.x",
                true,
            ),
            ("sslmode=require&sslrootcert=ca.pem", false),
            ("sslmode=verify-full", false),
            ("sslrootcert=system", false),
            ("host=/run/postgresql", false),
        ] {
            assert_eq!(
                parse(query).unwrap().is_unverified(),
                is_unverified,
                "{query}"
            );
        }
    }

    #[test]
    fn a_parameter_that_cannot_be_honoured_is_named_without_its_value() {
        for name in [
            "sslmode",
            "sslcert",
            "schema",
            "port",
            "gssencmode",
            "target_session_attrs",
            "service",
        ] {
            let said = parse(&format!("{name}=hush")).err().unwrap();
            assert!(said.contains(name) && !said.contains("hush"), "{said}");
        }
    }
}
