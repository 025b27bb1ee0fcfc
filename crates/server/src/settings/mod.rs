//! Settings, read from `PDS_*` variables into plain values.

mod branding;
pub mod env_file;
pub mod mail;
mod reference_names;
pub mod secrets;
pub mod service;
mod sign_up;
mod vars;

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use ipnet::IpNet;
use pds_accounts::{Config, Keys};
use pds_identity::{FetchSettings, SystemDns, is_loopback};
use pds_mail::Mailer;
use pds_middleware::AddressSettings;
use pds_store::Location;
use pds_types::Invalid;
use secrecy::ExposeSecret;
use tracing::Level;
use url::Url;

pub use vars::{KNOWN, Vars, origin};

#[derive(Clone)]
pub struct Settings {
    pub listen: SocketAddr,
    pub metrics: Option<SocketAddr>,
    pub has_access_log: bool,
    /// The settings are those of the PDS behind us too.
    pub is_front_door: bool,
    pub database: Location,
    pub accounts: Config,
    pub keys: Keys,
    pub mailer: Mailer,
    pub clients: AddressSettings,
    pub fetch: FetchSettings,
    /// The PDS's, if we share its settings.
    pub node_options: Option<String>,
    /// The operator has opened sign-up. It is open by default only on localhost.
    has_opened_sign_up: bool,
}

impl Settings {
    /// Reads the settings. For SQLite, first makes the data directory and any secrets that are
    /// missing.
    pub fn prepare(mut vars: Vars) -> Result<Self> {
        if let Location::Sqlite(file) = database(&vars)? {
            secrets::provide(&data_directory(&vars), &file, &mut vars)?;
        }
        Self::read(&vars)
    }

    /// Reads the settings and the secrets that are on file, and creates nothing.
    pub fn recall(mut vars: Vars) -> Result<Self> {
        secrets::recall(&data_directory(&vars), &mut vars)?;
        Self::read(&vars)
    }

    fn read(vars: &Vars) -> Result<Self> {
        let mut settings = Self {
            listen: listen(vars)?,
            metrics: vars.parse_as(
                "PDS_METRICS_ADDRESS",
                "must be an address and port, such as 127.0.0.1:9100",
            )?,
            has_access_log: vars.flag("PDS_ACCESS_LOG")?.unwrap_or(false),
            is_front_door: service::port_as_front_door(vars).is_some(),
            database: database(vars)?,
            accounts: service::read(vars)?,
            mailer: mail::read(vars)?,
            clients: clients(vars)?,
            fetch: fetch(vars)?,
            keys: secrets::read(vars)?,
            has_opened_sign_up: vars.flag("PDS_INVITE_REQUIRED")? == Some(false),
            node_options: vars.text(vars::NODE_OPTIONS).map(str::to_owned),
        };
        if matches!(settings.mailer, Mailer::Console) {
            settings.accounts.dormant_after = None;
        }
        Ok(settings)
    }

    /// Where a server at `url` reaches our port, if that is on this machine too.
    pub fn loopback_url_for(&self, url: &str) -> Option<String> {
        let is_here = Url::parse(url).is_ok_and(|url| is_loopback(&url));
        is_here.then(|| format!("http://{}", reachable(self.listen)))
    }

    /// What is allowed, but unlikely to be meant.
    pub fn warnings(&self) -> impl Iterator<Item = &'static str> {
        let console =
            matches!(self.mailer, Mailer::Console) && self.accounts.hostname != "localhost";
        let weak_admin = is_weak(self.keys.admin_password.expose_secret());
        let unverified =
            matches!(&self.database, Location::Postgres(postgres) if postgres.is_unverified());
        let warnings = [
            (
                unverified,
                "PostgreSQL's certificate is not checked, so someone on the way could pose as it; \
                 add sslmode=verify-full to PDS_DATABASE_URL",
            ),
            (
                console,
                "mail goes to the console: users get none, and their codes appear in this log; \
                 set PDS_EMAIL_BACKEND",
            ),
            (
                self.has_opened_sign_up && self.accounts.sign_up.budget.is_none(),
                "sign-up is open without a limit, and a wave of bots could get everyone here throttled \
                 by the relay; set PDS_SIGN_UP_BUDGET, such as to 20 an hour",
            ),
            (
                weak_admin,
                "PDS_ADMIN_PASSWORD is short or common, and it opens every account; `openssl rand \
                 -hex 32` makes a good one",
            ),
        ];
        warnings
            .into_iter()
            .filter_map(|(applies, warning)| applies.then_some(warning))
    }
}

fn is_weak(admin_password: &str) -> bool {
    match admin_password.chars().count() {
        ..16 => true,
        16..32 => pds_crypto::is_common_password(admin_password),
        // As long as a generated one. Not reading the list keeps it out of an idle server's memory.
        _ => false,
    }
}

pub fn listen(vars: &Vars) -> Result<SocketAddr> {
    let address = vars.parse_as(
        "PDS_LISTEN_ADDRESS",
        "must be an IP address, such as 0.0.0.0",
    )?;
    Ok(SocketAddr::new(
        address.unwrap_or(IpAddr::V4(Ipv4Addr::LOCALHOST)),
        service::port(vars)?,
    ))
}

/// An address at which this machine reaches a server that listens on `address`.
pub fn reachable(mut address: SocketAddr) -> SocketAddr {
    match address.ip() {
        IpAddr::V4(ip) if ip.is_unspecified() => address.set_ip(Ipv4Addr::LOCALHOST.into()),
        IpAddr::V6(ip) if ip.is_unspecified() => address.set_ip(Ipv6Addr::LOCALHOST.into()),
        _ => {}
    }
    address
}

/// For a PDS whose container has its data under another path than this machine does.
pub const OWN_DATA_DIRECTORY: &str = "PDS_AUTH_DATA_DIRECTORY";

pub fn data_directory(vars: &Vars) -> PathBuf {
    let given = vars
        .text(OWN_DATA_DIRECTORY)
        .or(vars.text("PDS_DATA_DIRECTORY"));
    given.unwrap_or("./data").into()
}

pub fn uses_sendmail(vars: &Vars) -> Result<bool> {
    Ok(matches!(mail::read(vars)?, Mailer::Sendmail(..)))
}

pub fn database(vars: &Vars) -> Result<Location> {
    let mut location = vars
        .with("PDS_DATABASE_URL", str::parse::<Location>)?
        .unwrap_or(Location::Sqlite(
            data_directory(vars).join("pds-auth.sqlite"),
        ));
    if let (Location::Postgres(postgres), Some(size)) = (
        &mut location,
        vars.number("PDS_DATABASE_POOL_SIZE", 1..=500)?,
    ) {
        postgres.pool_size = size as usize;
    }
    Ok(location)
}

/// The full path of the SQLite file that the settings name, if it does not exist.
pub fn missing_database(vars: &Vars) -> Result<Option<PathBuf>> {
    match database(vars)? {
        Location::Sqlite(file) if !file.try_exists().unwrap_or(true) => {
            Ok(Some(std::path::absolute(file)?))
        }
        _ => Ok(None),
    }
}

fn clients(vars: &Vars) -> Result<AddressSettings> {
    let networks = |list: &str| {
        let network = |text: &str| {
            text.parse::<IpNet>()
                .or_else(|_| text.parse::<IpAddr>().map(IpNet::from))
        };
        let networks = vars::items(list)
            .filter(|&item| item != "none")
            .map(network)
            .collect::<Result<Vec<_>, _>>();
        networks.map_err(|_| Invalid("must be IP addresses or CIDR ranges, separated by commas"))
    };
    Ok(AddressSettings {
        trusted_proxies: vars
            .with("PDS_TRUSTED_PROXIES", networks)?
            .map_or_else(|| networks("127.0.0.0/8,::1"), Ok)?,
        bypass_ips: vars
            .with("PDS_RATE_LIMIT_BYPASS_IPS", networks)?
            .unwrap_or_default(),
        general_limit: vars.number("PDS_RATE_LIMIT_REQUESTS", 1..=u32::MAX)?,
        bypass_key: vars.secret("PDS_RATE_LIMIT_BYPASS_KEY"),
    })
}

fn fetch(vars: &Vars) -> Result<FetchSettings> {
    let pin = |item: &str| {
        item.split_once('=')
            .and_then(|(name, address)| Some((name.to_lowercase(), address.parse().ok()?)))
    };
    let pins = |list: &str| {
        vars::items(list)
            .map(pin)
            .collect::<Option<_>>()
            .ok_or("must be a list of NAME=ADDRESS:PORT")
    };
    Ok(FetchSettings {
        dns: Arc::new(SystemDns::default()),
        pinned: vars.with("PDS_FETCH_HOSTS", pins)?.unwrap_or_default(),
        extra_root: vars.file("PDS_FETCH_CA_FILE")?,
        timeout: Duration::from_secs(10),
    })
}

#[derive(Debug, Clone, Copy)]
pub struct LogSettings {
    pub level: Level,
    pub json: bool,
}

impl LogSettings {
    pub fn read(vars: &Vars) -> Result<Self> {
        Ok(Self {
            level: vars
                .parse_as("PDS_LOG_LEVEL", "must be error, warn, info or debug")?
                .unwrap_or(Level::INFO),
            json: vars
                .choice("PDS_LOG_FORMAT", &[("text", false), ("json", true)])?
                .unwrap_or(false),
        })
    }
}
