//! Keeps an empty or half-filled database from answering under a PDS's name. Relays would be told
//! that it has no repositories, and strangers could take its users' handles.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use pds_accounts::Accounts;
use pds_accounts::adoption::Unfinished;

use crate::import::reference_pds::PdsFiles;
use crate::settings::{self, Vars, secrets, service};

pub fn pds_files(directory: &Path, vars: &Vars) -> PdsFiles {
    let usual = PdsFiles::in_directory(directory);
    let moved = |name| vars.text(name).map(PathBuf::from);
    PdsFiles {
        database: moved("PDS_ACCOUNT_DB_LOCATION").unwrap_or(usual.database),
        sequencer: moved("PDS_SEQUENCER_DB_LOCATION").unwrap_or(usual.sequencer),
        actors: moved("PDS_ACTOR_STORE_DIRECTORY").unwrap_or(usual.actors),
    }
}

/// Call it before anything is created, as new secrets would be in a restore's way.
pub fn check_may_make_database(vars: &Vars) -> Result<()> {
    let Some(file) = settings::missing_database(vars)? else {
        return Ok(());
    };
    let directory = settings::data_directory(vars);
    ensure!(
        service::port_as_front_door(vars).is_none(),
        "these settings are a front door's, but {} is missing. Put back {} and `restore` a backup. \
         With no backup, `adopt` again, which loses all that was changed at the door",
        file.display(),
        directory.join(secrets::FILE_NAME).display(),
    );
    ensure!(
        !pds_files(&directory, vars).database.exists(),
        "these settings are those of the PDS in {}, but {} is missing. `restore` a backup if it \
         had one, and otherwise run `adopt` or `import reference-pds` first",
        directory.display(),
        file.display(),
    );
    Ok(())
}

pub async fn check_may_serve(accounts: &Accounts, has_door_settings: bool) -> Result<()> {
    if let Some(unfinished) = accounts.adoption().unfinished().await? {
        bail!(advice_for(unfinished));
    }
    ensure!(
        !has_door_settings || accounts.adoption().host().await?.is_some(),
        "these settings are a front door's, but the database has adopted no PDS; `restore` a \
         backup, or run `adopt`"
    );
    Ok(())
}

fn advice_for(unfinished: Unfinished) -> &'static str {
    match unfinished {
        Unfinished::Adopting => "`adopt` did not finish; stop the PDS and run `adopt` again",
        Unfinished::GivingBack => {
            "`unadopt` did not finish; run it again, or run `adopt` to keep the accounts here"
        }
        Unfinished::GivenBack => {
            "`unadopt` has given the accounts back to the PDS; stop that and run `adopt` to serve them again"
        }
    }
}
