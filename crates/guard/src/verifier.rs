use jsonwebtoken::crypto::{CryptoProvider, aws_lc};
use jsonwebtoken::jwk::JwkSet;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::{Map, Value};

#[cfg(feature = "remote")]
use crate::service::Service;
use crate::{Error, Session};

/// Accepts the tokens of one database, and no others.
pub struct Verifier {
    audience: String,
    /// Every constructor sets at least one of these two.
    keys: Option<Keys>,
    #[cfg(feature = "remote")]
    service: Option<Service>,
}

struct Keys {
    any_of: Vec<DecodingKey>,
    validation: Validation,
}

impl Verifier {
    /// Verifies locally, with the secret that `pds-auth database key` prints. This does not see
    /// revocations.
    ///
    /// `audience` is the database's name, such as `acme/orders`.
    pub fn with_key(audience: &str, key: &str) -> Result<Self, Error> {
        choose_crypto_provider();
        // Anyone could sign with a public key that is taken for a secret.
        if serde_json::from_str::<JwkSet>(key).is_ok() {
            return Err(Error::Setup("the key is a JWKS; use Verifier::with_jwks"));
        }
        let key = DecodingKey::from_secret(key.trim().as_bytes())
            .map_err(|_| Error::Setup("the key is empty"))?;
        Ok(Self::local(audience, Algorithm::HS256, vec![key]))
    }

    /// As [`Self::with_key`], for a database made with `--asymmetric`. The same command prints its
    /// JWKS.
    pub fn with_jwks(audience: &str, jwks: &str) -> Result<Self, Error> {
        const INVALID: Error = Error::Setup("the JWKS is not valid");
        choose_crypto_provider();
        let set: JwkSet = serde_json::from_str(jwks).map_err(|_| INVALID)?;
        let keys: Result<Vec<_>, _> = set.keys.iter().map(DecodingKey::from_jwk).collect();
        let keys = keys.ok().filter(|keys| !keys.is_empty()).ok_or(INVALID)?;
        Ok(Self::local(audience, Algorithm::ES256, keys))
    }

    /// Asks the pds-auth server at `url` about every token. This needs no key, and sees
    /// revocations at once.
    #[cfg(feature = "remote")]
    pub fn through_service(audience: &str, url: &str) -> Result<Self, Error> {
        Ok(Self {
            audience: audience.to_owned(),
            keys: None,
            service: Some(Service::at(url)?),
        })
    }

    /// Also asks the pds-auth server at `url`, about the tokens that the key has passed. This sees
    /// revocations at once, and a forged token costs no request.
    #[cfg(feature = "remote")]
    pub fn with_online_check(self, url: &str) -> Result<Self, Error> {
        Ok(Self {
            service: Some(Service::at(url)?),
            ..self
        })
    }

    /// Checks a token: what follows `Bearer ` in the header.
    pub async fn verify(&self, token: &str) -> Result<Session, Error> {
        let claims = self
            .keys
            .as_ref()
            .map(|keys| keys.claims_of(token))
            .transpose()?;
        #[cfg(feature = "remote")]
        let claims = match &self.service {
            Some(service) => Some(service.claims_of(token).await?),
            None => claims,
        };
        Session::for_audience(&self.audience, claims.ok_or(Error::Unauthorized)?)
    }

    fn local(audience: &str, algorithm: Algorithm, any_of: Vec<DecodingKey>) -> Self {
        let mut validation = Validation::new(algorithm);
        validation.set_audience(&[audience]);
        validation.leeway = 0;
        validation.validate_nbf = true;
        Self {
            audience: audience.to_owned(),
            keys: Some(Keys { any_of, validation }),
            #[cfg(feature = "remote")]
            service: None,
        }
    }
}

impl Keys {
    fn claims_of(&self, token: &str) -> Result<Map<String, Value>, Error> {
        let decode = |key| jsonwebtoken::decode(token, key, &self.validation).ok();
        let decoded = self.any_of.iter().find_map(decode);
        Ok(decoded.ok_or(Error::Unauthorized)?.claims)
    }
}

/// jsonwebtoken would panic if the application has enabled its other backend as well.
fn choose_crypto_provider() {
    if CryptoProvider::try_get_default().is_none() {
        let _ = aws_lc::DEFAULT_PROVIDER.install_default();
    }
}
