//! Checks each thing that the service depends on, and says how to mend what is wrong.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};
use pds_accounts::Accounts;
use pds_crypto::random;
use pds_store::{Location, StoreError, backup};
use pds_types::{Findings, SystemClock, Verdict};
use serde_json::json;

use super::door;
use super::terminal::Terminal;
use crate::settings::{self, LogSettings, Settings, Vars, env_file, secrets, service};
use crate::{checks, server};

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
        findings.note("settings", Verdict::Warning, problem);
    }
    if let Err(error) = examine(vars, &mut findings).await {
        findings.note("settings", Verdict::Failed, error);
    }
    let failed = findings
        .0
        .iter()
        .filter(|finding| finding.result == Verdict::Failed)
        .count();
    terminal.table(
        &["check", "result", "detail"],
        findings.0.iter().map(|it| json!(it)).collect(),
    )?;
    ensure!(failed == 0, "checks failed: {failed}");
    Ok(())
}

/// Fails only if the settings cannot be read, as nothing else can be checked then.
async fn examine(vars: Result<Vars>, findings: &mut Findings) -> Result<()> {
    let mut vars = vars?;
    LogSettings::read(&vars)?;
    vars.unknown_names()
        .for_each(|warning| findings.note("settings", Verdict::Warning, warning));
    let is_new = settings::missing_database(&vars)?.is_some();
    door::check_may_make_database(&vars)?;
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
    checks::of_settings(&settings, findings);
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
            Verdict::Ok,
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
            checks::of_stored_state(&accounts, findings).await?;
            match door::check_may_serve(&accounts, settings.is_front_door).await {
                Ok(()) => checks::of_hosts(&settings, &accounts, findings).await?,
                Err(refusal) => findings.note("door", Verdict::Failed, refusal),
            }
        }
    }

    checks::of_other_services(&settings, findings).await;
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
