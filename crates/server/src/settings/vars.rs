//! Raw variables, and typed readers whose errors name the variable and never show its value.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Result, anyhow};
use pds_types::{Invalid, text};
use secrecy::SecretString;
use url::Url;

use super::reference_names;

pub const NODE_OPTIONS: &str = pds_accounts::hosts::preload::NAME;

pub const KNOWN: &[&str] = &[
    NODE_OPTIONS,
    "PDS_ACCESS_TTL_SECONDS",
    "PDS_ACCOUNT_DB_LOCATION",
    "PDS_ACTOR_STORE_DIRECTORY",
    "PDS_ADMIN_PASSWORD",
    "PDS_ALTCHA_MAX_TRIES",
    "PDS_AUDIT_RETENTION_DAYS",
    "PDS_AUTH_DATA_DIRECTORY",
    "PDS_BLOB_UPLOAD_LIMIT",
    "PDS_CONTACT_EMAIL_ADDRESS",
    "PDS_CRAWLERS",
    "PDS_DATABASE_POOL_SIZE",
    "PDS_DATABASE_URL",
    "PDS_DATA_DIRECTORY",
    "PDS_DID_PLC_URL",
    "PDS_DORMANT_DAYS",
    "PDS_EMAIL_BACKEND",
    "PDS_EMAIL_CA_FILE",
    "PDS_EMAIL_CONFIRMATION_REQUIRED",
    "PDS_EMAIL_DOMAINS_ALLOWED",
    "PDS_EMAIL_DOMAINS_ALLOWED_FILE",
    "PDS_EMAIL_DOMAINS_REFUSED",
    "PDS_EMAIL_DOMAINS_REFUSED_FILE",
    "PDS_EMAIL_FROM",
    "PDS_EMAIL_FROM_ADDRESS",
    "PDS_EMAIL_HTTP_FLAVOR",
    "PDS_EMAIL_HTTP_TOKEN",
    "PDS_EMAIL_HTTP_URL",
    "PDS_EMAIL_REPLY_TO",
    "PDS_EMAIL_SMTP_PASSWORD",
    "PDS_EMAIL_SMTP_URL",
    "PDS_EMAIL_SMTP_USERNAME",
    "PDS_ENCRYPTION_KEY",
    "PDS_ENCRYPTION_KEY_PREVIOUS",
    "PDS_ENTRYWAY_URL",
    "PDS_ERROR_COLOR",
    "PDS_FETCH_CA_FILE",
    "PDS_FETCH_HOSTS",
    "PDS_HASH_CONCURRENCY",
    "PDS_HCAPTCHA_SECRET_KEY",
    "PDS_HCAPTCHA_SITE_KEY",
    "PDS_HOME_URL",
    "PDS_HOSTNAME",
    "PDS_INFO_COLOR",
    "PDS_INVITE_EPOCH",
    "PDS_INVITE_INTERVAL",
    "PDS_INVITE_REQUIRED",
    "PDS_JWT_SECRET",
    "PDS_JWT_SECRET_PREVIOUS",
    "PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX",
    "PDS_LEXICON_AUTHORITY_DID",
    "PDS_LISTEN_ADDRESS",
    "PDS_LOGIN_NOTICES",
    "PDS_LOGO_URL",
    "PDS_ACCESS_LOG",
    "PDS_LOG_FORMAT",
    "PDS_LOG_LEVEL",
    "PDS_METRICS_ADDRESS",
    "PDS_MOD_SERVICE_DID",
    "PDS_OAUTH_TRUSTED_CLIENTS",
    "PDS_PASSKEY_APP_ORIGINS",
    "PDS_PASSWORD_BLOCKLIST",
    "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX",
    "PDS_PORT",
    "PDS_PRIMARY_COLOR",
    "PDS_PRIVACY_POLICY_URL",
    "PDS_PUBLIC_URL",
    "PDS_RATE_LIMITS_ENABLED",
    "PDS_RATE_LIMIT_BYPASS_IPS",
    "PDS_RATE_LIMIT_BYPASS_KEY",
    "PDS_RATE_LIMIT_REQUESTS",
    "PDS_RECOVERY_DID_KEY",
    "PDS_REFRESH_GRACE_SECONDS",
    "PDS_REFRESH_REUSE",
    "PDS_REFRESH_TTL_SECONDS",
    "PDS_SEQUENCER_DB_LOCATION",
    "PDS_RELAY_ACCOUNT_LIMIT",
    "PDS_SERVICE_DID",
    "PDS_SERVICE_HANDLE_DOMAINS",
    "PDS_SERVICE_NAME",
    "PDS_SESSION_MAX_DAYS",
    "PDS_SIGNUP_APP_URLS",
    "PDS_SIGNUP_CHALLENGE",
    "PDS_SIGN_UP_BUDGET",
    "PDS_SPACES_MIGRATION",
    "PDS_SPACES_MIGRATION_JITTER_WINDOW_MS",
    "PDS_SPACES_MIGRATION_PUBLISH_INTERVAL_MS",
    "PDS_SUCCESS_COLOR",
    "PDS_SUPPORT_URL",
    "PDS_TERMS_OF_SERVICE_URL",
    "PDS_TRUSTED_PROXIES",
    "PDS_WARNING_COLOR",
];

/// The variables that are set, of those that we read. An empty value counts as unset.
#[derive(Clone, Default)]
pub struct Vars(BTreeMap<String, String>);

pub fn is_ours_to_read(name: &str) -> bool {
    name.starts_with("PDS_") || name == NODE_OPTIONS
}

/// The parts of a comma-separated list.
pub fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',')
        .map(str::trim)
        .filter(|item| !item.is_empty())
}

/// A URL that is nothing but scheme, host and port, as text without a final slash.
pub fn origin(text: &str) -> Result<String, Invalid> {
    let url = Url::parse(text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https"));
    let origin = url.map(|url| (url.origin().ascii_serialization(), url));
    let bare = origin.filter(|(origin, url)| url.as_str().strip_suffix('/') == Some(origin));
    bare.map(|(origin, _)| origin).ok_or(Invalid(
        "must be a URL without a path, such as https://pds.example.com",
    ))
}

impl<Name: Into<String>, Value: Into<String>> FromIterator<(Name, Value)> for Vars {
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(pairs: I) -> Self {
        let all: BTreeMap<String, String> = pairs
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()))
            .collect();
        Self(
            all.into_iter()
                .filter(|(name, value)| is_ours_to_read(name) && !value.is_empty())
                .collect(),
        )
    }
}

impl Vars {
    /// Takes those of `others` that are not set here.
    pub fn fill_from(&mut self, others: Self) {
        for (name, value) in others.0 {
            self.0.entry(name).or_insert(value);
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn unknown_names(&self) -> impl Iterator<Item = String> {
        self.0
            .keys()
            .filter(|name| {
                !KNOWN.contains(&name.as_str()) && !reference_names::is_for_the_pds(name)
            })
            .map(|name| {
                if reference_names::is_without_effect(name) {
                    let name = text::printable(name, 80);
                    return format!(
                        "{name} is a setting of the reference PDS that has no effect on pds-auth"
                    );
                }
                let nearest = KNOWN
                    .iter()
                    .min_by_key(|known| strsim::damerau_levenshtein(known, name));
                let name = text::printable(name, 80);
                format!(
                    "{name} is not a setting of pds-auth and is ignored; the nearest is {}",
                    nearest.unwrap_or(&"")
                )
            })
    }

    fn raw(&self, name: &str) -> Option<&str> {
        debug_assert!(KNOWN.contains(&name), "{name} is missing from KNOWN");
        self.0.get(name).map(String::as_str)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.raw(name)
            .map(str::trim)
            .filter(|value| !value.is_empty())
    }

    /// Exactly as given, spaces and all.
    pub fn secret(&self, name: &str) -> Option<SecretString> {
        self.raw(name).map(Into::into)
    }

    pub fn with<T, E: Display>(
        &self,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>> {
        self.text(name)
            .map(parse)
            .transpose()
            .map_err(|problem| anyhow!("{name} {problem}"))
    }

    pub fn parse<T: FromStr<Err = Invalid>>(&self, name: &str) -> Result<Option<T>> {
        self.with(name, str::parse)
    }

    /// For types whose own errors might quote the value.
    pub fn parse_as<T: FromStr>(&self, name: &str, rule: &str) -> Result<Option<T>> {
        self.with(name, |value| value.parse().map_err(|_| rule))
    }

    pub fn number(&self, name: &str, range: RangeInclusive<u32>) -> Result<Option<u32>> {
        let rule = || {
            format!(
                "must be a whole number from {} to {}",
                range.start(),
                range.end()
            )
        };
        self.with(name, |value| {
            value
                .parse()
                .ok()
                .filter(|number| range.contains(number))
                .ok_or_else(rule)
        })
    }

    pub fn seconds(&self, name: &str, least: u32) -> Result<Option<Duration>> {
        const TEN_YEARS: u32 = 10 * 365 * 86400;
        Ok(self
            .number(name, least..=TEN_YEARS)?
            .map(|seconds| Duration::from_secs(seconds.into())))
    }

    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        self.with(name, |value| {
            let chosen = choices
                .iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(value))
                .map(|&(_, chosen)| chosen);
            chosen.ok_or_else(|| {
                format!(
                    "must be one of: {}",
                    choices
                        .iter()
                        .map(|(word, _)| *word)
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            })
        })
    }

    pub fn flag(&self, name: &str) -> Result<Option<bool>> {
        self.choice(
            name,
            &[("true", true), ("false", false), ("1", true), ("0", false)],
        )
    }

    /// The contents of the file that the variable names.
    pub fn file(&self, name: &str) -> Result<Option<Vec<u8>>> {
        self.with(name, |path| {
            std::fs::read(path).map_err(|error| format!("could not be read: {error}"))
        })
    }

    pub fn url(&self, name: &str) -> Result<Option<Url>> {
        let is_web = |url: &Url| matches!(url.scheme(), "http" | "https");
        self.with(name, |value| {
            Url::parse(value)
                .ok()
                .filter(is_web)
                .ok_or("must be an http:// or https:// URL")
        })
    }
}
