//! Checking the PDS's part of a snapshot, and putting it back.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pds_crypto::SigningKey;
use pds_store::backup;
use pds_store::reference_pds::copying;
use pds_store::upgrade::{folder_of, with_suffix};
use pds_types::{Clock, SystemClock, text};

use super::flush;
use crate::cli::backup::move_database;
use crate::import::reference_pds::{PdsFiles, folder_of_actor};

/// Reads every database and key. Returns how many repositories there are.
pub fn check(saved: &PdsFiles) -> Result<usize> {
    check_database(&saved.database)?;
    check_database(&saved.sequencer)?;
    let mut count = 0;
    for did in copying::dids_in(&saved.database)? {
        let folder = folder_of_actor(&saved.actors, &did);
        if !folder.exists() {
            let did = text::printable(&did, 300);
            tracing::warn!(
                "the snapshot has no repository for {did}, which may have been deleted while it was made"
            );
            continue;
        }
        check_database(&folder.join("store.sqlite"))?;
        let key = fs::read(folder.join("key")).unwrap_or_default();
        ensure!(
            SigningKey::from_bytes(&key).is_ok(),
            "{} has no usable key",
            folder.display()
        );
        count += 1;
    }
    Ok(count)
}

fn check_database(file: &Path) -> Result<()> {
    ensure!(
        file.metadata().is_ok_and(|it| it.len() > 0),
        "{} is missing or empty",
        file.display()
    );
    let damage = backup::damage_in(file)?;
    ensure!(
        damage.is_empty(),
        "{} is damaged: {}",
        file.display(),
        damage.join("; ")
    );
    Ok(())
}

/// All is copied before anything is replaced. What was there is kept, under the returned suffix.
pub fn put_back(saved: &PdsFiles, live: &PdsFiles) -> Result<String> {
    let staged = |place: &Path| with_suffix(place, ".restoring");
    let parts: [(&PathBuf, &PathBuf); 3] = [
        (&saved.actors, &live.actors),
        (&saved.sequencer, &live.sequencer),
        (&saved.database, &live.database),
    ];
    for (from, to) in parts {
        if staged(to).is_dir() {
            fs::remove_dir_all(staged(to))?;
        }
        fs::create_dir_all(folder_of(to))?;
        let owner = folder_of(to).metadata()?;
        copy_all(from, &staged(to), &owner)
            .with_context(|| format!("could not copy {}", from.display()))?;
    }
    copying::number_events_past(&staged(&live.sequencer), &live.sequencer)?;

    let suffix = format!(".before-restore-{}", SystemClock.now().millis());
    for (_, to) in parts {
        flush(folder_of(to))?;
        move_database(to, &with_suffix(to, &suffix))?;
        move_database(&staged(to), to)?;
        flush(folder_of(to))?;
    }
    Ok(suffix)
}

/// A PDS that does not run as root must still own its files.
fn copy_all(from: &Path, to: &Path, owner: &fs::Metadata) -> std::io::Result<()> {
    use std::os::unix::fs::{MetadataExt, chown};

    if from.is_dir() {
        fs::create_dir(to)?;
        for entry in fs::read_dir(from)? {
            let name = entry?.file_name();
            copy_all(&from.join(&name), &to.join(&name), owner)?;
        }
    } else if from.exists() {
        fs::copy(from, to)?;
    }
    // Only root may, and only root need.
    let _ = chown(to, Some(owner.uid()), Some(owner.gid()));
    Ok(())
}
