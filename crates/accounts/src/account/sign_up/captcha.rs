//! The captcha before a sign-up. Solving its challenge earns a ticket, which makes one account.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::proof_of_work::{self, Solved};
use pds_i18n::message;
use pds_identity::Resolver;
use pds_types::{MINUTE, paths};
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::context::Context;
use crate::foundation::limits::{self, CHALLENGE_ANSWERS};
use crate::foundation::tickets::{Stub, Ticket};
use crate::foundation::transaction::Transaction;
use crate::{Actor, Error, RequestContext, Result, SignUpChallenge};

/// Of a challenge, and so of its ticket.
const LIFETIME: Duration = MINUTE.saturating_mul(30);
const PURPOSE: &str = "sign-up pass";

/// What a page shows.
pub enum CaptchaChallenge {
    /// ALTCHA's JSON.
    ProofOfWork(String),
    HCaptcha {
        site_key: String,
    },
}

pub struct Captcha<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) resolver: &'a Resolver,
}

impl Captcha<'_> {
    /// `None` if sign-up has no challenge.
    pub fn challenge(&self) -> Result<Option<CaptchaChallenge>> {
        let Context { config, keys, .. } = self.context.as_ref();
        Ok(match &config.sign_up.challenge {
            None => None,
            Some(SignUpChallenge::ProofOfWork { most_tries }) => {
                let expires_at = self.context.now() + LIFETIME;
                Some(CaptchaChallenge::ProofOfWork(proof_of_work::challenge(
                    &keys.vault,
                    *most_tries,
                    expires_at,
                )?))
            }
            Some(SignUpChallenge::HCaptcha(hcaptcha)) => Some(CaptchaChallenge::HCaptcha {
                site_key: hcaptcha.site_key.clone(),
            }),
        })
    }

    /// `None` if sign-up has no challenge.
    pub async fn ticket_for(
        &self,
        requester: &RequestContext,
        answer: &str,
    ) -> Result<Option<SecretString>> {
        let context = self.context;
        let Some(challenge) = &context.config.sign_up.challenge else {
            return Ok(None);
        };
        if answer.is_empty() {
            return Err(unsolved());
        }
        let captcha_ticket = match challenge {
            SignUpChallenge::ProofOfWork { .. } => {
                let solved = proof_of_work::verify(&context.keys.vault, answer);
                let Solved { id, expires_at } = solved.ok_or_else(unsolved)?;
                // However often it is answered, its tickets are all one.
                Ticket {
                    stub: Stub { id, expires_at },
                    content: (),
                }
            }
            SignUpChallenge::HCaptcha(hcaptcha) => {
                let charges = CHALLENGE_ANSWERS.per_address(requester);
                limits::charge_up_front(context, requester, charges).await?;
                let address = requester.shown_address();
                let verdict = hcaptcha.accepts(&self.resolver.fetcher, answer, address.as_deref());
                let is_accepted = verdict.await.map_err(|error| {
                    tracing::error!("hCaptcha failed: {error}");
                    Error::Upstream("captcha service")
                })?;
                if !is_accepted {
                    return Err(unsolved());
                }
                Ticket::new(context, LIFETIME, ())
            }
        };
        Ok(Some(captcha_ticket.seal(context, PURPOSE)?.into()))
    }
}

/// One that had not been spent when it was checked.
pub(super) struct CaptchaTicket(Stub);

impl CaptchaTicket {
    /// `None` if this sign-up needs none.
    pub async fn check(
        context: &Context,
        requester: &RequestContext,
        given: Option<SecretString>,
    ) -> Result<Option<Self>> {
        let config = &context.config;
        let Some(given) = given.filter(|_| config.sign_up.challenge.is_some()) else {
            if config.challenges_apps() && requester.actor != Actor::Operator {
                return Err(Error::InvalidRequest(format!(
                    "verificationCode is required: get one from {}, or sign up at {}{}",
                    paths::CAPTCHA,
                    config.public_url,
                    paths::SIGN_UP
                )));
            }
            return Ok(None);
        };
        let ticket = Ticket::<()>::open(context, PURPOSE, given.expose_secret().trim());
        let stub = ticket.ok_or_else(unsolved)?.stub;
        if stub.is_spent(context).await? {
            return Err(unsolved());
        }
        Ok(Some(Self(stub)))
    }

    pub fn spend(self, tx: &mut Transaction) -> Result<()> {
        self.0.spend(tx, unsolved())
    }
}

fn unsolved() -> Error {
    Error::Refused(message!("error-challenge"))
}
