//! Invite codes. They are stored encrypted, as admins and their owners may list them again.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::mail_token;
use pds_store::invite_codes::Invite;
use pds_store::{self as store, Db};
use pds_types::{Did, Timestamp, paths, text};
use secrecy::ExposeSecret;
use serde::Serialize;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::error::InviteRefusal;
use crate::foundation::paging;
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Config, Error, Keys, RequestContext, Result};

/// The owner and maker of codes that belong to no account.
const ADMIN: &str = "admin";
const MOST_AT_ONCE: usize = 1000;
/// An account earns no more while it has this many unused.
const MOST_EARNED_UNUSED: usize = 5;

/// An invite as `com.atproto.server.defs#inviteCode` has it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct InviteView {
    #[serde(skip)]
    pub id: i64,
    /// Also by accounts that are gone.
    #[serde(skip)]
    pub used: i64,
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

pub struct Invites<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Invites<'_> {
    /// Makes `count` codes for each owner, or for the admin if there are none. Returns them by
    /// owner.
    pub async fn create(
        &self,
        admin: &RequestContext,
        owners: Vec<Did>,
        count: i64,
        uses: i64,
    ) -> Result<Vec<(String, Vec<String>)>> {
        let mut owners: Vec<_> = owners.iter().map(Did::to_string).collect();
        if owners.is_empty() {
            owners.push(ADMIN.to_owned());
        }
        let count = usize::try_from(count).unwrap_or(0);
        if !(1..=MOST_AT_ONCE / owners.len()).contains(&count) {
            return Err(Error::InvalidRequest(format!(
                "codeCount must come to between 1 and {MOST_AT_ONCE} codes"
            )));
        }
        if uses < 1 {
            return Err(Error::invalid_request("useCount must be at least 1"));
        }
        self.context
            .transaction(admin, move |tx| {
                let detail = format!("{} with {uses} uses each", count * owners.len());
                audit::record(tx, None, Action::InvitesCreated, &detail)?;
                let mut made = Vec::new();
                for owner in owners {
                    let codes = add(tx, &owner, ADMIN, count, uses)?;
                    made.push((owner, codes));
                }
                Ok(made)
            })
            .await
    }

    /// Disables the given codes, and all that the given accounts hold. Returns how many there were.
    pub async fn disable(
        &self,
        admin: &RequestContext,
        codes: &[String],
        owners: Vec<Did>,
    ) -> Result<usize> {
        let keys = &self.context.keys;
        let digests: Vec<_> = codes.iter().map(|code| digest(keys, code)).collect();
        let owners: Vec<_> = owners.iter().map(Did::to_string).collect();
        self.context
            .transaction(admin, move |tx| {
                let count = store::invite_codes::disable(tx.db, &digests, &owners)?;
                audit::record(tx, None, Action::InvitesDisabled, &count.to_string())?;
                Ok(count)
            })
            .await
    }

    /// Stops or resumes an account's earning of codes. Those that it has stay good.
    pub async fn set_earning(
        &self,
        admin: &RequestContext,
        account: &Account,
        earning: bool,
        note: Option<String>,
    ) -> Result<()> {
        self.context
            .transaction_on(admin, account, move |tx, mut account| {
                account.invites_disabled = !earning;
                account.invite_note = note.map(|note| text::printable(&note, 500));
                tx.save_account(&account)?;
                let detail = if earning { "on" } else { "off" };
                audit::record(tx, account.id, Action::InviteEarningChanged, detail)
            })
            .await
    }

    /// A page of all codes, and the cursor of the next.
    pub async fn page(
        &self,
        by_usage: bool,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<InviteView>, Option<String>)> {
        let after = cursor.map(parse_cursor).transpose()?;
        let rows = self
            .context
            .store
            .read_many(move |db| store::invite_codes::page(db, by_usage, after, limit))
            .await?;
        let next =
            paging::last_if_full(&rows, limit).map(|(id, invite)| format!("{}:{id}", invite.used));
        Ok((self.views(rows).await?, next))
    }

    pub async fn id_of(&self, code: &str) -> Result<Option<i64>> {
        let digests = [digest(&self.context.keys, code)];
        let found = self
            .context
            .store
            .read(move |db| store::invite_codes::find(db, &digests));
        Ok(found.await?.pop().map(|(id, _)| id))
    }

    pub async fn held_by(&self, account: &Account) -> Result<Vec<InviteView>> {
        let did = account.did.to_string();
        let rows = self
            .context
            .store
            .read_many(move |db| store::invite_codes::of(db, &did))
            .await?;
        self.views(rows).await
    }

    pub async fn used_by(&self, account: &Account) -> Result<Option<InviteView>> {
        let Some(id) = account.invite_id else {
            return Ok(None);
        };
        let invite = self
            .context
            .store
            .read(move |db| store::invite_codes::get(db, id))
            .await?;
        let Some(invite) = invite else {
            return Ok(None);
        };
        Ok(self.views(vec![(id, invite)]).await?.pop())
    }

    /// Makes the codes that the caller has earned by `PDS_INVITE_INTERVAL`.
    pub async fn collect_earned(&self, caller: &Caller) -> Result<()> {
        let config = &self.context.config;
        let Some((interval, epoch)) = config.invite_schedule.filter(|_| config.invite_required)
        else {
            return Ok(());
        };
        caller
            .transaction(self.context, move |tx, account| {
                if !account.invites_disabled {
                    let owed = count_owed(tx, &account, interval, epoch)?;
                    add(tx, account.did.as_str(), account.did.as_str(), owed, 1)?;
                }
                Ok(())
            })
            .await
    }

    async fn views(&self, rows: Vec<(i64, Invite)>) -> Result<Vec<InviteView>> {
        let ids: Vec<_> = rows.iter().map(|(id, _)| *id).collect();
        let uses: Vec<_> = self
            .context
            .store
            .read_many(move |db| {
                ids.into_iter()
                    .map(|id| store::invite_codes::uses(db, id))
                    .collect()
            })
            .await?;
        rows.into_iter()
            .zip(uses)
            .map(|((id, row), uses)| view(&self.context.keys, id, row, uses))
            .collect()
    }
}

pub fn sign_up_link(config: &Config, code: &str) -> String {
    let code = String::from_iter(url::form_urlencoded::byte_serialize(code.as_bytes()));
    format!("{}{}?invite={code}", config.public_url, paths::SIGN_UP)
}

/// Why the code admits nobody, if it does not. `given_back` is a code that is about to regain a use.
pub(super) fn find_refusal(
    db: &mut Db,
    digest: &str,
    given_back: Option<i64>,
) -> store::Result<Option<InviteRefusal>> {
    let Some((id, mut invite)) = store::invite_codes::find(db, &[digest.to_owned()])?.pop() else {
        return Ok(Some(InviteRefusal::Unknown));
    };
    if given_back == Some(id) {
        invite.used -= 1;
    }
    let owner = match invite.for_account.parse::<Did>() {
        Ok(did) => store::accounts::find(db, &did.into())?,
        Err(_) => None,
    };
    if invite.disabled || owner.is_some_and(|owner| owner.status.is_restricted()) {
        return Ok(Some(InviteRefusal::Disabled));
    }
    Ok((!invite.is_usable()).then_some(InviteRefusal::UsedUp))
}

pub(crate) fn digest(keys: &Keys, typed: &str) -> String {
    keys.vault.digest("invite", &text::normalize(typed))
}

/// The code's digest, and the code encrypted.
pub(crate) fn seal(keys: &Keys, code: &str) -> Result<(String, String)> {
    let digest = digest(keys, code);
    let sealed = keys.vault.seal(&digest, code.as_bytes())?;
    Ok((digest, sealed))
}

fn add(
    tx: &mut Transaction,
    owner: &str,
    maker: &str,
    count: usize,
    uses: i64,
) -> Result<Vec<String>> {
    // Without dots, so that chat apps do not turn the code into a link.
    let prefix = tx.config.hostname.replace('.', "-");
    let mut codes = Vec::new();
    for _ in 0..count {
        let random = mail_token::short_code().expose_secret().to_lowercase();
        let code = format!("{prefix}-{random}");
        let (code_digest, sealed_code) = seal(tx.keys, &code)?;
        let row = Invite {
            code_digest,
            sealed_code,
            available: uses,
            used: 0,
            disabled: false,
            for_account: owner.to_owned(),
            created_by: maker.to_owned(),
            created_at: tx.now,
        };
        store::invite_codes::insert(tx.db, &row)?;
        codes.push(code);
    }
    Ok(codes)
}

fn count_owed(
    tx: &mut Transaction,
    account: &Account,
    interval: Duration,
    epoch: Timestamp,
) -> Result<usize> {
    let did = account.did.as_str();
    let mut made_since_epoch = 0;
    let mut unused = 0;
    for (_, invite) in store::invite_codes::of(tx.db, did)? {
        if invite.created_by == did {
            made_since_epoch += usize::from(invite.created_at >= epoch);
            unused += usize::from(invite.is_usable());
        }
    }
    let earning_for = tx.now.since(account.created_at.max(epoch));
    let earned = (earning_for.as_millis() / interval.as_millis().max(1)) as usize;
    let room = MOST_EARNED_UNUSED.saturating_sub(unused);
    Ok(earned.saturating_sub(made_since_epoch).min(room))
}

fn view(keys: &Keys, id: i64, row: Invite, uses: Vec<(Did, Timestamp)>) -> Result<InviteView> {
    let code = keys.vault.open_text(&row.code_digest, &row.sealed_code)?;
    Ok(InviteView {
        id,
        used: row.used,
        code: code.expose_secret().to_owned(),
        available: row.available,
        disabled: row.disabled,
        for_account: row.for_account,
        created_by: row.created_by,
        created_at: row.created_at,
        uses: uses
            .into_iter()
            .map(|(used_by, used_at)| InviteUse { used_by, used_at })
            .collect(),
    })
}

/// A code's uses and its id.
fn parse_cursor(cursor: &str) -> Result<(i64, i64)> {
    let (used, id) = cursor.split_once(':').ok_or_else(Error::bad_cursor)?;
    used.parse()
        .ok()
        .zip(id.parse().ok())
        .ok_or_else(Error::bad_cursor)
}
