//! What a PDS's folder may hold that would not come along with its accounts.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::import::reference_pds::{PdsFiles, ReferenceDirectory};

#[derive(clap::Args, Clone, Copy)]
pub struct Migrations {
    /// Go on although the PDS's database has migrations that this release does not know
    #[arg(long)]
    allow_unknown_migrations: bool,
}

impl Migrations {
    /// For a command that has never refused one.
    pub const ALLOWED: Self = Self {
        allow_unknown_migrations: true,
    };

    /// To hand on to another command.
    pub fn flag(self) -> Option<&'static str> {
        self.allow_unknown_migrations
            .then_some("--allow-unknown-migrations")
    }

    pub fn check(self, files: &PdsFiles) -> Result<()> {
        let unknown = ReferenceDirectory::open(files)?.unknown_migrations()?;
        if unknown.is_empty() {
            return Ok(());
        }
        let problem = format!(
            "the PDS's database has migrations that this release does not know: {}. What they \
             added, such as a new second factor, is not carried over",
            unknown.join(", ")
        );
        ensure!(
            self.allow_unknown_migrations,
            "{problem}. Nothing was changed. Update pds-auth, or pass --allow-unknown-migrations"
        );
        tracing::warn!("{problem}");
        Ok(())
    }
}

/// It is a proxy that gives a PDS a second factor, and keeps its own record of who has that on.
pub fn warn_of_gatekeeper(directory: &Path) {
    let mentions_it = |name: &&str| {
        let text = std::fs::read_to_string(directory.join(name)).unwrap_or_default();
        text.to_ascii_lowercase().contains("gatekeeper")
    };
    let sign = Some("pds_gatekeeper.sqlite").filter(|name| directory.join(name).exists());
    let settings = ["compose.yaml", "caddy/etc/caddy/Caddyfile", "pds.env"];
    if let Some(name) = sign.or_else(|| settings.into_iter().find(mentions_it)) {
        tracing::warn!(
            "pds-gatekeeper seems to be in front of this PDS, going by {name}. Its second factors \
             do not come along: tell their users to turn one on at /account. Then take its routes \
             out of your proxy, as it would check logins against the PDS's old passwords"
        );
    }
}
