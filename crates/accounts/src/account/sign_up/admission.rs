//! What lets a sign-up in: an invite, the hourly budget, or nothing at all.

use pds_store as store;
use pds_store::accounts::NewAccount;
use pds_types::{AccountStatus, text};
use secrecy::{ExposeSecret, SecretString};

use super::{budget, invites};
use crate::foundation::context::Context;
use crate::foundation::error::InviteRefusal;
use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Error, RequestContext, Result};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Admission {
    /// By the digest of its code.
    Invite(String),
    Budget,
    Free,
}

impl Admission {
    /// An open server overlooks a bad code for as long as it needs none. The invite of the account that
    /// is `replaced` will have regained its use.
    pub async fn check(
        context: &Context,
        requester: &RequestContext,
        code: Option<SecretString>,
        replaced: Option<&Account>,
    ) -> Result<Self> {
        let (is_invite_required, budget) = (
            context.config.invite_required,
            context.config.sign_up.budget,
        );
        if requester.actor == Actor::Operator || (!is_invite_required && budget.is_none()) {
            return Ok(Self::Free);
        }
        let code = code.filter(|code| !text::normalize(code.expose_secret()).is_empty());
        let digest = code.map(|code| invites::digest(&context.keys, code.expose_secret()));
        let given_back = replaced
            .filter(|account| account.status != AccountStatus::Deleted)
            .and_then(|account| account.invite_id);
        let now = context.now();
        let verdict = context.store.read(move |db| {
            let refusal = match digest {
                Some(digest) => match invites::find_refusal(db, &digest, given_back)? {
                    None => return Ok(Ok(Self::Invite(digest))),
                    Some(refusal) => refusal,
                },
                None if is_invite_required => InviteRefusal::Missing,
                None => InviteRefusal::BudgetSpent,
            };
            let is_open = !is_invite_required && budget::spent_until(db, budget, now)?.is_none();
            Ok(is_open.then_some(Self::Budget).ok_or(refusal))
        });
        verdict.await?.map_err(Error::InvalidInviteCode)
    }

    pub fn spend(&self, tx: &mut Transaction, row: &mut NewAccount) -> Result<()> {
        match self {
            Self::Invite(digest) => {
                let claimed = store::invite_codes::claim(tx.db, digest)?;
                row.invite_id =
                    Some(claimed.ok_or(Error::InvalidInviteCode(InviteRefusal::UsedUp))?);
                Ok(())
            }
            Self::Budget => budget::spend(tx),
            Self::Free => Ok(()),
        }
    }
}
