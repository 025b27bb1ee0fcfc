//! Copies a running PDS's files. One that has not changed is a hard link to the previous snapshot's.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result, ensure};
use pds_store::reference_pds::copying;
use pds_store::upgrade::with_suffix;

/// A backup must not fill the disk under the server.
const LEFT_FREE: u64 = 256 << 20;
/// A file's times are coarse, so one that has just changed could change again unseen.
const SETTLED_AFTER: Duration = Duration::from_secs(2);
const SIDE_FILES: [&str; 3] = ["-wal", "-shm", "-journal"];

pub struct Copier<'a> {
    pub root: &'a Path,
    pub previous: &'a Path,
}

impl Copier<'_> {
    /// A file or a folder. `to` is within the snapshot.
    pub fn copy(&self, from: &Path, to: &Path) -> Result<()> {
        let copied = match from.is_dir() {
            true => self.copy_folder(from, to),
            false => self
                .copy_file(from, to)
                .with_context(|| format!("could not copy {}", from.display())),
        };
        match from.metadata() {
            // Its account has been deleted meanwhile.
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            _ => copied,
        }
    }

    pub fn check_room_for(&self, file: &Path) -> Result<()> {
        let disk = rustix::fs::statvfs(self.root)?;
        ensure!(
            disk.f_bavail.saturating_mul(disk.f_frsize) > file.metadata()?.len() + LEFT_FREE,
            "the disk would have under {} MB free; make room, or keep fewer snapshots",
            LEFT_FREE >> 20
        );
        Ok(())
    }

    fn copy_folder(&self, from: &Path, to: &Path) -> Result<()> {
        fs::create_dir(self.root.join(to))?;
        for entry in fs::read_dir(from)? {
            let name = entry?.file_name();
            if !SIDE_FILES
                .iter()
                .any(|end| name.to_string_lossy().ends_with(end))
            {
                self.copy(&from.join(&name), &to.join(&name))?;
            }
        }
        Ok(())
    }

    /// A copy is dated by the change that it has caught up with.
    fn copy_file(&self, from: &Path, to: &Path) -> Result<()> {
        let (target, earlier) = (self.root.join(to), self.previous.join(to));
        let changed_at = last_change(from)?;
        let is_unchanged = earlier.metadata().and_then(|it| it.modified()).ok() == Some(changed_at);
        if is_unchanged && fs::hard_link(&earlier, &target).is_ok() {
            return Ok(());
        }
        self.check_room_for(from)?;
        let is_settled = changed_at.elapsed().is_ok_and(|age| age > SETTLED_AFTER);
        match to
            .extension()
            .is_some_and(|extension| extension == "sqlite")
        {
            true => copying::copy(from, &target)?,
            false => drop(fs::copy(from, &target)?),
        }
        if is_settled {
            File::open(&target)?.set_modified(changed_at)?;
        }
        Ok(())
    }
}

/// By the inode's time, which no tool that puts a file back can fake.
fn last_change(file: &Path) -> Result<SystemTime> {
    let time_of = |it: fs::Metadata| {
        SystemTime::UNIX_EPOCH + Duration::new(it.ctime() as u64, it.ctime_nsec() as u32)
    };
    let log = with_suffix(file, "-wal")
        .metadata()
        .ok()
        .filter(|log| log.len() > 0);
    Ok(time_of(file.metadata()?).max(log.map_or(SystemTime::UNIX_EPOCH, time_of)))
}
