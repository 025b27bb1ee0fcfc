//! Checks each thing that the service depends on, and says how to mend what is wrong.

mod findings;
mod hosts;
mod public_path;
mod spaces;

use std::collections::BTreeMap;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};
use pds_accounts::Accounts;
use pds_accounts::foundation::unknowns::Unknown;
use pds_crypto::random;
use pds_mail::Mailer;
use pds_store::{Location, StoreError, backup};
use pds_types::SystemClock;

use self::findings::Findings;
use self::hosts::NodeOptions;
use super::door;
use super::terminal::Terminal;
use crate::server;
use crate::settings::{self, LogSettings, Settings, Vars, env_file, secrets, service};

pub async fn run(file: Option<&Path>, terminal: Terminal) -> Result<()> {
    let mut findings = Findings::default();
    let vars = env_file::with_environment(file);
    let is_shared_with_a_pds = vars
        .as_ref()
        .is_ok_and(|vars| service::port_as_front_door(vars).is_some());
    if let Some(problem) = file
        .filter(|_| is_shared_with_a_pds)
        .and_then(env_file::differences_from_compose)
    {
        findings.note("settings", "warning", problem);
    }
    if let Err(error) = examine(vars, &mut findings).await {
        findings.note("settings", "failed", error);
    }
    let failed = findings
        .0
        .iter()
        .filter(|finding| finding["result"] == "failed")
        .count();
    terminal.table(&["check", "result", "detail"], findings.0)?;
    ensure!(failed == 0, "checks failed: {failed}");
    Ok(())
}

/// Fails only if the settings cannot be read, as nothing else can be checked then.
async fn examine(vars: Result<Vars>, findings: &mut Findings) -> Result<()> {
    let mut vars = vars?;
    LogSettings::read(&vars)?;
    vars.unknown_names()
        .for_each(|warning| findings.note("settings", "warning", warning));
    let is_new = settings::missing_database(&vars)?.is_some();
    door::check_may_make_database(&vars)?;
    let has_door_settings = service::port_as_front_door(&vars).is_some();
    let secrets_file = settings::data_directory(&vars).join(secrets::FILE_NAME);
    if is_new {
        // Stand-ins for any that the first start will make, since the doctor creates nothing.
        vars.fill_from(
            secrets::NAMES
                .into_iter()
                .map(|name| (name, random::hex_secret()))
                .collect(),
        );
    }
    let settings = Settings::recall(vars)?;
    findings.note(
        "settings",
        "ok",
        format!("serving {}", settings.accounts.public_url),
    );
    settings
        .warnings()
        .for_each(|warning| findings.note("settings", "warning", warning));

    findings.judge(
        "secrets",
        match secrets_file.metadata() {
            Ok(file) if file.permissions().mode() & 0o077 != 0 => Err(format!(
                "others can read them; run chmod 600 {}",
                secrets_file.display()
            )),
            _ if is_new => Ok("any that are not set will be made at first start".to_owned()),
            _ => Ok("all are set and well formed".to_owned()),
        },
    );
    if is_new {
        findings.note(
            "database",
            "ok",
            format!("{} will be made at first start", settings.database),
        );
    } else {
        let opened = open_database(&settings).await;
        let outcome = opened.as_ref().map(|_| {
            format!(
                "{} is up to date, and the encryption key fits",
                settings.database
            )
        });
        findings.judge("database", outcome.map_err(|error| format!("{error:#}")));
        if let Ok(accounts) = opened {
            if !accounts.rotation_key_fits().await? {
                findings.note("secrets", "failed", secrets::WRONG_ROTATION_KEY);
            }
            if let Some(doubt) = accounts.maintenance().doubt_about_the_clock().await? {
                findings.note("clock", "warning", doubt);
            }
            check_backups(&accounts, findings).await?;
            check_unknowns(&accounts, findings).await?;
            check_logouts(&accounts, findings).await?;
            let node_options = match has_door_settings {
                true => NodeOptions::Known(settings.node_options.as_deref()),
                false => NodeOptions::Unknown,
            };
            match door::check_may_serve(&accounts, has_door_settings).await {
                Ok(()) => hosts::examine(&accounts, node_options, findings).await?,
                Err(refusal) => findings.note("door", "failed", refusal),
            }
            spaces::examine(&accounts, findings).await?;
        }
    }

    let mailer = &settings.mailer;
    findings.judge(
        "mail",
        match (mailer.check().await, mailer) {
            (Err(error), _) => Err(format!("{mailer}: {error}")),
            (Ok(()), Mailer::Console) => Ok("written to the log".to_owned()),
            (Ok(()), _) => Ok(format!(
                "{mailer} answers; `pds-auth mail test ADDRESS` tries a real mail"
            )),
        },
    );
    findings.judge(
        "directory",
        match &settings.accounts.directory {
            None => {
                Ok("none: identities are not published until PDS_DID_PLC_URL is set".to_owned())
            }
            Some(directory) => directory
                .check()
                .await
                .map(|()| "it answers".to_owned())
                .map_err(|error| format!("{error}; check PDS_DID_PLC_URL")),
        },
    );
    Ok(())
}

async fn check_backups(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    const OVERDUE_HOURS: u64 = 48;
    let (result, detail) = match accounts.backup_age().await?.map(|age| age.as_secs() / 3600) {
        // The whole machine may be backed up in some other way.
        None => (
            "ok",
            "none has been made with `pds-auth snapshot` or `backup`".to_owned(),
        ),
        Some(hours @ ..OVERDUE_HOURS) => ("ok", format!("the last is {hours} hours old")),
        Some(hours) => (
            "warning",
            format!(
                "the last is {} days old; see `journalctl -u pds-auth-backup`",
                hours / 24
            ),
        ),
    };
    findings.note("backup", result, detail);
    Ok(())
}

async fn check_unknowns(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    for (kind, what) in [
        (
            Unknown::Method,
            "apps have called account methods that we lack, and got 501",
        ),
        (
            Unknown::Scope,
            "apps have asked for scopes that we do not know, and gone without",
        ),
    ] {
        let names = accounts.unknowns().list(kind).await?.join(", ");
        if !names.is_empty() {
            let detail = format!("{what}: {names}. A newer pds-auth may have them");
            findings.note("apps", "warning", detail);
        }
    }
    Ok(())
}

async fn check_logouts(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    let failing = accounts.openid_backchannel().failing().await?.into_iter();
    let errors = failing.filter_map(|logout| Some((logout.uri, logout.last_error?)));
    for (uri, error) in BTreeMap::from_iter(errors) {
        let detail = format!(
            "{uri} has not taken a back-channel logout ({error}), so users may still be signed in \
             there. The running server tries again"
        );
        findings.note("apps", "warning", detail);
    }
    Ok(())
}

async fn open_database(settings: &Settings) -> Result<Accounts> {
    let advice = "check PDS_DATABASE_URL or PDS_DATA_DIRECTORY, and that this user may use it";
    if let Location::Sqlite(file) = &settings.database {
        let damage = backup::damage_in(file).map_err(|error| anyhow!("{error}; {advice}"))?;
        ensure!(
            damage.is_empty(),
            "it is damaged ({}); stop the server, and `pds-auth restore` a backup",
            damage.join("; ")
        );
    }
    server::open(settings, Arc::new(SystemClock))
        .await
        .map_err(|error| match error.is::<StoreError>() {
            true => anyhow!("{error:#}; {advice}"),
            false => error,
        })
}
