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
/// How long a caller, or a server that is stopping, waits for a send.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Clone)]
pub struct MailSender {
    pub(crate) context: Arc<Context>,
    pub(crate) mailer: Arc<Mailer>,
}

impl MailSender {
    pub fn only_logs(&self) -> bool {
        matches!(*self.mailer, Mailer::Console)
    }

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
                        // `deliver` has logged any failure.
                        sending.spawn(async move { drop(sender.deliver(mail).await) });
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
        let _ = tokio::time::timeout(PATIENCE, sending.join_all()).await;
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

    /// Sends a claimed mail for a caller. With a slow server that goes on after they are answered.
    pub(crate) async fn send(&self, mail: QueuedMail) -> Result<()> {
        let sender = self.clone();
        let sending = tokio::spawn(async move { sender.deliver(mail).await });
        match tokio::time::timeout(PATIENCE, sending).await {
            Ok(finished) => finished.map_err(Error::internal)?,
            Err(_) => Ok(()),
        }
    }

    /// Sends it outside any transaction, and then erases it or schedules its retry.
    async fn deliver(&self, mail: QueuedMail) -> Result<()> {
        let sent = self
            .while_leased(&mail.id, self.hand_to_backend(&mail))
            .await;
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

    /// Renews the lease for as long as `work` takes, so that no one else sends the mail meanwhile.
    async fn while_leased<T>(&self, id: &str, work: impl Future<Output = T>) -> T {
        let mut work = std::pin::pin!(work);
        let mut renewed_at = self.context.now();
        loop {
            if let Ok(done) = tokio::time::timeout(POLL, &mut work).await {
                return done;
            }
            let now = self.context.now();
            if now.since(renewed_at) >= LEASE / 4 {
                let id = id.to_owned();
                let renewal = self
                    .context
                    .store
                    .write(move |db| store::outbox::reschedule(db, &id, now + LEASE));
                if renewal.await.is_ok() {
                    renewed_at = now;
                }
            }
        }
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
