//! Takes mail from the outbox to the backend, and retries what fails.

use std::sync::Arc;
use std::time::Duration;

use pds_mail::{Mailer, Retry};
use pds_store as store;
use pds_store::outbox::QueuedMail;
use tokio::task::JoinSet;

use super::context::Context;
use super::outbox::{self, LEASE};
use super::retry::backoff;
use crate::{Error, Result};

const SENDS_AT_ONCE: usize = 16;
/// Retries, and mail that other processes queued, are noticed within this time.
const POLL: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct MailSender {
    pub(crate) context: Arc<Context>,
    pub(crate) mailer: Arc<Mailer>,
}

impl MailSender {
    /// How many mails have yet to be sent.
    pub async fn backlog(&self) -> Result<i64> {
        Ok(self.context.store.read_many(store::outbox::depth).await?)
    }

    /// Sends mail as it falls due, until `stop`, and then finishes the sends that are under way.
    pub async fn run(&self, stop: impl Future<Output = ()>) {
        let mut sending = JoinSet::new();
        let mut stop = std::pin::pin!(stop);
        loop {
            match self.claim_due(SENDS_AT_ONCE - sending.len()).await {
                Ok(claimed) => {
                    for mail in claimed {
                        let sender = self.clone();
                        // `send` has logged any failure.
                        sending.spawn(async move { drop(sender.send(mail).await) });
                    }
                }
                Err(error) => tracing::error!(%error, "could not read the outbox"),
            }
            tokio::select! {
                () = &mut stop => break,
                () = self.context.mail_queued.notified() => {}
                () = tokio::time::sleep(POLL) => {}
                Some(_) = sending.join_next() => {}
            }
        }
        sending.join_all().await;
    }

    async fn claim_due(&self, most: usize) -> Result<Vec<QueuedMail>> {
        let now = self.context.now();
        let due = self
            .context
            .store
            .read(move |db| store::outbox::due(db, now, most as i64))
            .await?;
        let mut claimed = Vec::new();
        for id in due {
            let mail = self
                .context
                .store
                .write(move |db| store::outbox::claim(db, &id, now, now + LEASE))
                .await?;
            claimed.extend(mail);
        }
        Ok(claimed)
    }

    /// Sends a claimed mail, outside any transaction, and then erases it or schedules its retry.
    pub(crate) async fn send(&self, mail: QueuedMail) -> Result<()> {
        let sent = self.hand_to_backend(&mail).await;
        let retry_at = match sent {
            Ok(()) | Err(Retry::Never) => None,
            Err(Retry::After(asked)) => {
                Some(self.context.now() + asked.max(backoff(mail.attempts)))
            }
        };
        let updated = self.context.store.write(move |db| match retry_at {
            Some(at) if at < mail.expires_at => store::outbox::reschedule(db, &mail.id, at),
            _ => store::outbox::delete(db, &mail.id),
        });
        if let Err(error) = updated.await {
            tracing::error!(%error, "could not update the outbox, so a mail may be sent twice");
        }
        sent.map_err(|_| Error::MailFailed)
    }

    async fn hand_to_backend(&self, mail: &QueuedMail) -> Result<(), Retry> {
        if mail.expires_at <= self.context.now() {
            tracing::error!(mail = mail.id, "a mail expired before it could be sent");
            return Err(Retry::Never);
        }
        let Some(message) = outbox::decrypt(&self.context.keys.vault, mail) else {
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
