//! Invite codes. They are stored encrypted, as admins and their owners may list them again.

use pds_crypto::mail_token;
use pds_store::Db;
use pds_store::invite_codes::{self, Invite};
use pds_types::{Did, Timestamp, text};
use secrecy::ExposeSecret;
use serde::Serialize;

use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::{Account, Accounts, Caller, Error, Origin, Result};

/// The owner and maker of codes that belong to no account.
pub const ADMIN: &str = "admin";
const MOST_AT_ONCE: usize = 1000;
/// An account earns no more while it has this many unused.
const MOST_EARNED_UNUSED: usize = 5;

/// An invite as `com.atproto.server.defs#inviteCode` has it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InviteView {
    pub code: String,
    pub available: i64,
    pub disabled: bool,
    pub for_account: String,
    pub created_by: String,
    pub created_at: Timestamp,
    pub uses: Vec<InviteUse>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InviteUse {
    pub used_by: Did,
    pub used_at: Timestamp,
}

use_cases!(Invites, invites);

impl Invites<'_> {
    pub(crate) fn digest(self, typed: &str) -> String {
        self.keys.vault.digest("invite", &text::normalize(typed))
    }

    /// An unused invite of the admin's.
    pub(crate) fn row(self, code: &str, available: i64) -> Result<Invite> {
        let code_digest = self.digest(code);
        Ok(Invite {
            sealed_code: self.keys.vault.seal(&code_digest, code.as_bytes())?,
            code_digest,
            available,
            used: 0,
            disabled: false,
            for_account: ADMIN.to_owned(),
            created_by: ADMIN.to_owned(),
            created_at: self.now(),
        })
    }

    /// Makes `count` codes for each owner, or for the admin if there are none. Returns them by owner.
    pub async fn create(
        self,
        admin: &Origin,
        owners: Vec<Did>,
        count: i64,
        uses: i64,
    ) -> Result<Vec<(String, Vec<String>)>> {
        let owners = if owners.is_empty() {
            vec![ADMIN.to_owned()]
        } else {
            owners.iter().map(Did::to_string).collect()
        };
        let count = usize::try_from(count)
            .ok()
            .filter(|count| (1..=MOST_AT_ONCE / owners.len()).contains(count));
        let count = count.ok_or_else(|| {
            Error::InvalidRequest(format!(
                "codeCount must come to between 1 and {MOST_AT_ONCE} codes"
            ))
        })?;
        if uses < 1 {
            return Err(Error::invalid_request("useCount must be at least 1"));
        }
        self.transaction(admin, move |tx| {
            tx.audit(
                None,
                Action::InvitesCreated,
                &format!("{} with {uses} uses each", count * owners.len()),
            )?;
            owners
                .into_iter()
                .map(|owner| Ok((owner.clone(), tx.add_invites(&owner, ADMIN, count, uses)?)))
                .collect()
        })
        .await
    }

    /// Disables the given codes, and all that the given accounts hold. Returns how many there were.
    pub async fn disable(
        self,
        admin: &Origin,
        codes: &[String],
        owners: Vec<Did>,
    ) -> Result<usize> {
        let digests: Vec<_> = codes.iter().map(|code| self.digest(code)).collect();
        let owners: Vec<_> = owners.iter().map(Did::to_string).collect();
        self.transaction(admin, move |tx| {
            let count = invite_codes::disable(tx.db, &digests, &owners)?;
            tx.audit(None, Action::InvitesDisabled, &count.to_string())?;
            Ok(count)
        })
        .await
    }

    /// Stops or resumes an account's earning of codes. Those that it has stay good.
    pub async fn set_earning(
        self,
        admin: &Origin,
        account: &Account,
        earning: bool,
        note: Option<String>,
    ) -> Result<()> {
        let id = account.id;
        self.transaction(admin, move |tx| {
            let note = note.map(|note| text::printable(&note, 500));
            let account = Account {
                invites_disabled: !earning,
                invite_note: note,
                ..tx.lock_undeleted_account(id)?
            };
            tx.save_account(&account)?;
            tx.audit(
                id,
                Action::InviteEarningChanged,
                if earning { "on" } else { "off" },
            )
        })
        .await
    }

    /// A page of all codes, and the cursor of the next if this one is full.
    pub async fn page(
        self,
        by_usage: bool,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<InviteView>, Option<String>)> {
        let parse = |cursor: &str| {
            cursor
                .split_once(':')
                .and_then(|(used, id)| used.parse().ok().zip(id.parse().ok()))
        };
        let after = cursor
            .map(|cursor| parse(cursor).ok_or_else(Error::bad_cursor))
            .transpose()?;
        let rows = self
            .store
            .read_many(move |db| invite_codes::page(db, by_usage, after, limit))
            .await?;
        let next = rows
            .get(limit as usize - 1)
            .map(|(id, invite)| format!("{}:{id}", invite.used));
        Ok((self.views(move |_| Ok(rows)).await?, next))
    }

    pub async fn held_by(self, account: &Account) -> Result<Vec<InviteView>> {
        let did = account.did.clone();
        self.views(move |db| invite_codes::of(db, did.as_str()))
            .await
    }

    pub async fn used_by(self, account: &Account) -> Result<Option<InviteView>> {
        let Some(id) = account.invite_id else {
            return Ok(None);
        };
        Ok(self
            .views(move |db| {
                Ok(invite_codes::get(db, id)?
                    .map(|invite| (id, invite))
                    .into_iter()
                    .collect())
            })
            .await?
            .pop())
    }

    /// Makes the codes that the caller has earned by `PDS_INVITE_INTERVAL`.
    pub async fn collect_earned(self, caller: &Caller) -> Result<()> {
        let Some((interval, epoch)) = self
            .config
            .invite_schedule
            .filter(|_| self.config.invite_required)
        else {
            return Ok(());
        };
        self.transaction_as(caller, move |tx, account| {
            let did = account.did.as_str();
            let mut earned = invite_codes::of(tx.db, did)?;
            earned.retain(|(_, invite)| invite.created_by == did);
            let due = (tx.now.since(account.created_at.max(epoch)).as_millis()
                / interval.as_millis().max(1)) as usize;
            let owed = due.saturating_sub(
                earned
                    .iter()
                    .filter(|(_, invite)| invite.created_at >= epoch)
                    .count(),
            );
            let room = MOST_EARNED_UNUSED.saturating_sub(
                earned
                    .iter()
                    .filter(|(_, invite)| invite.is_usable())
                    .count(),
            );
            tx.add_invites(
                did,
                did,
                if account.invites_disabled {
                    0
                } else {
                    owed.min(room)
                },
                1,
            )
            .map(drop)
        })
        .await
    }

    async fn views(
        self,
        rows: impl FnOnce(&mut Db) -> pds_store::Result<Vec<(i64, Invite)>> + Send + 'static,
    ) -> Result<Vec<InviteView>> {
        let with_uses = |db: &mut Db| {
            rows(db)?
                .into_iter()
                .map(|(id, row)| Ok((row, invite_codes::uses(db, id)?)))
                .collect()
        };
        let rows: Vec<_> = self.store.read_many(with_uses).await?;
        rows.into_iter()
            .map(|(row, uses)| view(&self, row, uses))
            .collect()
    }
}

fn view(service: &Accounts, row: Invite, uses: Vec<(Did, Timestamp)>) -> Result<InviteView> {
    let Invite {
        available,
        disabled,
        for_account,
        created_by,
        created_at,
        ..
    } = row;
    let code = String::from_utf8_lossy(
        service
            .keys
            .vault
            .open(&row.code_digest, &row.sealed_code)?
            .expose_secret(),
    )
    .into_owned();
    let uses = uses
        .into_iter()
        .map(|(used_by, used_at)| InviteUse { used_by, used_at })
        .collect();
    Ok(InviteView {
        code,
        available,
        disabled,
        for_account,
        created_by,
        created_at,
        uses,
    })
}

impl Transaction<'_, '_> {
    fn add_invites(
        &mut self,
        owner: &str,
        maker: &str,
        count: usize,
        uses: i64,
    ) -> Result<Vec<String>> {
        // Without dots, so that chat apps do not turn the code into a link.
        let prefix = self.service.config.hostname.replace('.', "-");
        let codes: Vec<_> = (0..count)
            .map(|_| {
                format!(
                    "{prefix}-{}",
                    mail_token::short_code().expose_secret().to_lowercase()
                )
            })
            .collect();
        for code in &codes {
            let row = Invite {
                for_account: owner.to_owned(),
                created_by: maker.to_owned(),
                ..self.service.invites().row(code, uses)?
            };
            invite_codes::insert(self.db, &row)?;
        }
        Ok(codes)
    }
}
