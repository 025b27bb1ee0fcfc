//! The settings that the use cases see.

use std::num::NonZeroU64;
use std::time::Duration;

use anyhow::{Result, ensure};
use pds_accounts::{Config, MigrationMode, MigrationPace, RefreshReuse, TokenLifetimes};
use pds_crypto::webauthn::RelyingParty;
use pds_identity::{Directory, Relay};
use pds_mail::Letterhead;
use pds_types::{DAY, HOUR, Handle, Invalid, MINUTE, Timestamp, text};
use url::Url;

use super::vars::{Vars, items, origin};
use super::{branding, sign_up};

/// With our port, what the PDS behind us knows us as.
pub const FRONT_DOOR_URL: &str = "http://127.0.0.1:";

/// In the env file of the PDS behind us, PDS_PORT is that PDS's, and `adopt` has put ours here.
pub fn port_as_front_door(vars: &Vars) -> Option<u16> {
    let url = vars.text("PDS_ENTRYWAY_URL")?;
    url.strip_prefix(FRONT_DOOR_URL)?.parse().ok()
}

pub fn port(vars: &Vars) -> Result<u16> {
    let port = vars.parse_as("PDS_PORT", "must be a port number, from 0 to 65535")?;
    Ok(port_as_front_door(vars).or(port).unwrap_or(3000))
}

pub fn hostname(text: &str) -> Result<String, Invalid> {
    let is_name = !text.is_empty()
        && text
            .split('.')
            .all(|label| Handle::exact(&format!("{label}.test")).is_ok());
    is_name
        .then(|| text.to_lowercase())
        .ok_or(Invalid("must be a bare host name, such as pds.example.com"))
}

fn handle_domains(list: &str) -> Result<Vec<String>, Invalid> {
    let is_suffix =
        |domain: &str| domain.starts_with('.') && Handle::exact(&format!("name{domain}")).is_ok();
    let domains: Vec<String> = items(list).map(str::to_lowercase).collect();
    let valid = !domains.is_empty() && domains.iter().all(|domain| is_suffix(domain));
    valid.then_some(domains).ok_or(Invalid(
        "must be domains that each start with a dot, such as .example.com",
    ))
}

fn app_origins(list: &str) -> Result<Vec<Url>, Invalid> {
    let parse = |item: &str| {
        Url::parse(item)
            .ok()
            .filter(|_| item.starts_with("android:apk-key-hash:"))
    };
    let origins: Option<Vec<Url>> = items(list).map(parse).collect();
    origins.ok_or(Invalid("must be a list of android:apk-key-hash:<hash>"))
}

/// By the PDS's own settings, which it does not act on behind an entryway.
fn spaces_migration(vars: &Vars) -> Result<MigrationPace> {
    let millis = |name, usual: u32| {
        let given = vars.number(name, 0..=u32::MAX)?;
        anyhow::Ok(Duration::from_millis(given.unwrap_or(usual).into()))
    };
    let modes = [
        ("enabled", MigrationMode::Enabled),
        ("disabled", MigrationMode::Disabled),
        ("complete", MigrationMode::Complete),
    ];
    Ok(MigrationPace {
        mode: vars
            .choice("PDS_SPACES_MIGRATION", &modes)?
            .unwrap_or(MigrationMode::Enabled),
        interval: millis("PDS_SPACES_MIGRATION_PUBLISH_INTERVAL_MS", 4500)?,
        jitter: millis("PDS_SPACES_MIGRATION_JITTER_WINDOW_MS", 86_400_000)?,
    })
}

/// The setting is the PDS's too, so a strange entry fails when it is asked and not at start-up.
fn relay(entry: &str) -> Relay {
    let scheme = if entry.contains("://") {
        ""
    } else {
        "https://"
    };
    Relay {
        url: format!("{scheme}{}", entry.trim_end_matches('/')),
    }
}

pub fn read(vars: &Vars) -> Result<Config> {
    let hostname = vars
        .with("PDS_HOSTNAME", hostname)?
        .unwrap_or_else(|| "localhost".to_owned());
    let local = hostname == "localhost";
    let (usual_url, usual_domain) = if local {
        (
            format!("http://localhost:{}", port(vars)?),
            ".test".to_owned(),
        )
    } else {
        (format!("https://{hostname}"), format!(".{hostname}"))
    };
    let domains = vars.with("PDS_SERVICE_HANDLE_DOMAINS", handle_domains)?;
    ensure!(
        domains.is_some() || handle_domains(&usual_domain).is_ok(),
        "PDS_SERVICE_HANDLE_DOMAINS is required, as handles cannot end in this PDS_HOSTNAME"
    );
    let invite_interval: Option<NonZeroU64> =
        vars.parse_as("PDS_INVITE_INTERVAL", "must be a number of milliseconds")?;
    let invite_epoch = vars
        .parse_as("PDS_INVITE_EPOCH", "must be milliseconds since 1970")?
        .unwrap_or(0);
    let lifetimes = |access, grace| {
        anyhow::Ok(TokenLifetimes {
            access: vars.seconds("PDS_ACCESS_TTL_SECONDS", 1)?.unwrap_or(access),
            refresh: vars
                .seconds("PDS_REFRESH_TTL_SECONDS", 1)?
                .unwrap_or(60 * DAY),
            grace: vars
                .seconds("PDS_REFRESH_GRACE_SECONDS", 0)?
                .unwrap_or(grace),
        })
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let reuse = [("log", RefreshReuse::Log), ("revoke", RefreshReuse::Revoke)];
    let public_url = vars.with("PDS_PUBLIC_URL", origin)?.unwrap_or(usual_url);
    let service_name = text::printable(vars.text("PDS_SERVICE_NAME").unwrap_or(&hostname), 100);
    let app_origins = vars
        .with("PDS_PASSKEY_APP_ORIGINS", app_origins)?
        .unwrap_or_default();
    Ok(Config {
        relying_party: RelyingParty::new(&public_url, &service_name, &app_origins),
        public_url: public_url.clone(),
        service_did: vars
            .parse("PDS_SERVICE_DID")?
            .map_or_else(|| format!("did:web:{hostname}").parse(), Ok)?,
        letterhead: Letterhead {
            service_name,
            public_url,
            contact_email: vars.parse("PDS_CONTACT_EMAIL_ADDRESS")?,
            branding: branding::read(vars)?,
        },
        privacy_policy_url: vars.url("PDS_PRIVACY_POLICY_URL")?.map(Into::into),
        terms_of_service_url: vars.url("PDS_TERMS_OF_SERVICE_URL")?.map(Into::into),
        trusted_clients: items(vars.text("PDS_OAUTH_TRUSTED_CLIENTS").unwrap_or_default())
            .map(str::to_owned)
            .collect(),
        handle_domains: domains.unwrap_or(vec![usual_domain]),
        invite_required: vars.flag("PDS_INVITE_REQUIRED")?.unwrap_or(!local),
        sign_up: sign_up::read(vars)?,
        email_domains: sign_up::email_domains(vars)?,
        invite_schedule: invite_interval.map(|interval| {
            (
                Duration::from_millis(interval.get()),
                Timestamp::from_millis(invite_epoch),
            )
        }),
        directory: vars.url("PDS_DID_PLC_URL")?.map(|url| Directory {
            url: url.as_str().trim_end_matches('/').to_owned(),
        }),
        relays: items(vars.text("PDS_CRAWLERS").unwrap_or_default())
            .map(relay)
            .collect(),
        relay_account_limit: vars
            .number("PDS_RELAY_ACCOUNT_LIMIT", 1..=u32::MAX)?
            .unwrap_or(100)
            .into(),
        spaces_migration: spaces_migration(vars)?,
        lexicon_authority: vars.parse("PDS_LEXICON_AUTHORITY_DID")?,
        moderation_service: vars.parse("PDS_MOD_SERVICE_DID")?,
        recovery_key: vars.parse("PDS_RECOVERY_DID_KEY")?,
        lifetimes: lifetimes(2 * HOUR, Duration::ZERO)?,
        // The Python SDK refreshes before every call once less than 15 minutes remain.
        hosted_lifetimes: lifetimes(30 * MINUTE, 2 * HOUR)?,
        longest_session: vars
            .number("PDS_SESSION_MAX_DAYS", 1..=36500)?
            .unwrap_or(730)
            * DAY,
        refresh_reuse: vars
            .choice("PDS_REFRESH_REUSE", &reuse)?
            .unwrap_or(RefreshReuse::Log),
        audit_retention: vars
            .number("PDS_AUDIT_RETENTION_DAYS", 1..=36500)?
            .unwrap_or(90)
            * DAY,
        hash_concurrency: vars
            .number("PDS_HASH_CONCURRENCY", 1..=1024)?
            .map_or(cores, |count| count as usize),
        password_blocklist: vars.flag("PDS_PASSWORD_BLOCKLIST")?.unwrap_or(true),
        login_notices: vars.flag("PDS_LOGIN_NOTICES")?.unwrap_or(true),
        dormant_after: vars
            .number("PDS_DORMANT_DAYS", 1..=36500)?
            .map(|days| days * DAY),
        rate_limits: vars.flag("PDS_RATE_LIMITS_ENABLED")?.unwrap_or(true),
        hostname,
    })
}
