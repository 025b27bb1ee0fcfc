//! Mail waits here, encrypted, from the commit that causes it until a backend has taken it.

use std::time::Duration;

use pds_crypto::random;
use pds_mail::{Letter, Message, Retry};
use pds_store::outbox::{self, QueuedMail};
use pds_types::{DAY, Email};
use secrecy::ExposeSecret;
use tokio::task::JoinSet;

use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result, backoff};

/// Longer than any send, so that only a crash lets another sender take a claimed mail.
const LEASE: Duration = Duration::from_secs(40);

const NOTICE_LIFE: Duration = DAY;
const SENDS_AT_ONCE: usize = 16;
/// Retries, and mail that other processes queued, are noticed within this time.
const POLL: Duration = Duration::from_secs(1);

fn seal_context(id: &str) -> String {
    format!("mail {id}")
}

impl Transaction<'_, '_> {
    /// Queues a mail without a code to the account's address.
    pub fn notify(&mut self, account: &Account, letter: &Letter) -> Result<()> {
        let Some(to) = &account.email else {
            return Ok(());
        };
        let mail = self.compose(account, to, letter)?;
        self.queue(&mail)
    }

    pub fn compose(&self, account: &Account, to: &Email, letter: &Letter) -> Result<QueuedMail> {
        let message = self
            .service
            .config
            .letterhead
            .compose(letter, to, &account.shown_handle())
            .map_err(Error::internal)?;
        let (id, plain) = (
            random::id(),
            serde_json::to_vec(&message).map_err(Error::internal)?,
        );
        Ok(QueuedMail {
            sealed_message: self.service.keys.vault.seal(&seal_context(&id), &plain)?,
            id,
            account_id: account.id,
            purpose: None,
            attempts: 0,
            due_at: self.now,
            expires_at: self.now + NOTICE_LIFE,
        })
    }

    /// Leaves the mail to the background sender.
    pub fn queue(&mut self, mail: &QueuedMail) -> Result<()> {
        self.effects.queued_mail = true;
        Ok(outbox::insert(self.db, mail)?)
    }

    /// Queues the mail as claimed already, for a caller that will pass it to [`Outbox::attempt`].
    pub fn queue_claimed(&mut self, mail: QueuedMail) -> Result<QueuedMail> {
        let mail = QueuedMail {
            attempts: 1,
            due_at: self.now + LEASE,
            ..mail
        };
        outbox::insert(self.db, &mail)?;
        Ok(mail)
    }
}

use_cases!(Outbox, outbox);

impl Outbox<'_> {
    pub async fn depth(self) -> Result<i64> {
        Ok(self.store.read_many(outbox::depth).await?)
    }

    /// Sends mail as it falls due, until `stop`, and then finishes the sends that are under way.
    pub async fn run(self, stop: impl Future<Output = ()>) {
        let (mut sending, mut stop) = (JoinSet::new(), std::pin::pin!(stop));
        loop {
            match self.claim_due(SENDS_AT_ONCE - sending.len()).await {
                Ok(claimed) => claimed.into_iter().for_each(|mail| {
                    let service = self.0.clone();
                    // `attempt` has logged any failure.
                    sending.spawn(async move { drop(service.outbox().attempt(mail).await) });
                }),
                Err(error) => tracing::error!(%error, "could not read the outbox"),
            }
            tokio::select! {
                () = &mut stop => break,
                () = self.mail_queued.notified() => {}
                () = tokio::time::sleep(POLL) => {}
                Some(_) = sending.join_next() => {}
            }
        }
        sending.join_all().await;
    }

    async fn claim_due(self, most: usize) -> Result<Vec<QueuedMail>> {
        let now = self.now();
        let mut claimed = Vec::new();
        for id in self
            .store
            .read(move |db| outbox::due(db, now, most as i64))
            .await?
        {
            claimed.extend(
                self.store
                    .write(move |tx| outbox::claim(tx, &id, now, now + LEASE))
                    .await?,
            );
        }
        Ok(claimed)
    }

    /// Sends a claimed mail, outside any transaction, and then erases it or schedules its retry.
    pub(crate) async fn attempt(self, mail: QueuedMail) -> Result<()> {
        let sent = self.send(&mail).await;
        let retry_at = match sent {
            Ok(()) | Err(Retry::Never) => None,
            Err(Retry::After(asked)) => Some(self.now() + asked.max(backoff(mail.attempts)))
                .filter(|&at| at < mail.expires_at),
        };
        let settled = self.store.write(move |tx| match retry_at {
            Some(at) => outbox::reschedule(tx, &mail.id, at),
            None => outbox::delete(tx, &mail.id),
        });
        if let Err(error) = settled.await {
            tracing::error!(%error, "could not update the outbox, so a mail may be sent twice");
        }
        sent.map_err(|_| Error::MailFailed)
    }

    async fn send(self, mail: &QueuedMail) -> Result<(), Retry> {
        if mail.expires_at <= self.now() {
            tracing::error!(mail = mail.id, "a mail expired before it could be sent");
            return Err(Retry::Never);
        }
        let plain = self
            .keys
            .vault
            .open(&seal_context(&mail.id), &mail.sealed_message)
            .ok();
        let Some(message) =
            plain.and_then(|plain| serde_json::from_slice::<Message>(plain.expose_secret()).ok())
        else {
            tracing::error!(mail = mail.id, "a queued mail could not be decrypted");
            return Err(Retry::Never);
        };
        self.mailer.send(&mail.id, &message).await.map_err(|error| {
            let will_retry = error.retry != Retry::Never;
            tracing::error!(
                mail = mail.id,
                attempt = mail.attempts,
                will_retry,
                "could not send mail: {error}"
            );
            error.retry
        })
    }
}
