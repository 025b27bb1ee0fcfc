//! RFC 6238 as authenticator apps expect it: SHA-1, six digits, thirty seconds.

use pds_types::Timestamp;
use secrecy::{ExposeSecret, SecretSlice, SecretString};

use crate::{CryptoError, random, secrets_match};

const STEP_SECONDS: i64 = 30;

#[derive(Debug)]
pub struct Totp(pub SecretSlice<u8>);

impl Totp {
    pub fn generate() -> Self {
        Self(random::bytes::<20>().to_vec().into())
    }

    /// The secret as people type it into an app.
    pub fn base32(&self) -> SecretString {
        base32::encode(
            base32::Alphabet::Rfc4648 { padding: false },
            self.0.expose_secret(),
        )
        .into()
    }

    fn builder(&self) -> totp_rs::Builder {
        totp_rs::Builder::new().with_secret(self.0.expose_secret().to_vec())
    }

    /// The `otpauth:` URI for a QR code.
    pub fn uri(&self, issuer: &str, account: &str) -> Result<SecretString, CryptoError> {
        // A colon separates the two in the URI's label.
        let labelled = self
            .builder()
            .with_issuer(Some(issuer.replace(':', " ")))
            .with_account_name(account)
            .build();
        labelled
            .and_then(|totp| totp.to_url())
            .map(Into::into)
            .map_err(|_| CryptoError::Failed("make a TOTP URI"))
    }

    pub fn code_at(&self, time: Timestamp) -> String {
        self.builder()
            .build_noncompliant()
            .generate(time.seconds().try_into().unwrap_or(0))
            .to_string()
    }

    /// The step that `code` belongs to, if that is within one of `now` and later than `used_up_to`.
    pub fn step_of(&self, code: &str, now: Timestamp, used_up_to: i64) -> Option<i64> {
        let current = now.seconds() / STEP_SECONDS;
        let is_its_code = |step: i64| {
            secrets_match(
                code,
                self.code_at(Timestamp::from_seconds(step * STEP_SECONDS)),
            )
        };
        (current - 1..=current + 1)
            .rev()
            .find(|&step| step > used_up_to && is_its_code(step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// RFC 6238, appendix B. Its codes have eight digits, of which ours are the last six.
    #[test]
    fn the_rfc_test_vectors_hold() {
        let totp = Totp(b"12345678901234567890".to_vec().into());
        for (seconds, code) in [
            (59, "94287082"),
            (1_111_111_109, "07081804"),
            (1_111_111_111, "14050471"),
            (1_234_567_890, "89005924"),
            (2_000_000_000, "69279037"),
            (20_000_000_000, "65353130"),
        ] {
            assert_eq!(
                totp.step_of(&code[2..], Timestamp::from_seconds(seconds), 0),
                Some(seconds / 30)
            );
        }
    }
}
