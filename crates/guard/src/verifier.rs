use jsonwebtoken::crypto::{CryptoProvider, aws_lc};
use jsonwebtoken::{Algorithm, DecodingKey, Validation};

use crate::{Error, Session};

/// Accepts the tokens of one database, and no others.
pub struct Verifier {
    audience: String,
    method: Method,
}

enum Method {
    Key(Box<(DecodingKey, Validation)>),
    #[cfg(feature = "remote")]
    Service(reqwest::Client, String),
}

impl Verifier {
    /// Verifies locally, with the output of `pds-auth database key`. This does not see
    /// `revoke-all`.
    ///
    /// `audience` is the database's name, such as `acme/orders`.
    pub fn with_key(audience: &str, key: &str) -> Result<Self, Error> {
        // jsonwebtoken would panic if the application has enabled its other backend as well.
        if CryptoProvider::try_get_default().is_none() {
            let _ = aws_lc::DEFAULT_PROVIDER.install_default();
        }
        let key = DecodingKey::from_secret(key.trim().as_bytes())
            .map_err(|_| Error::Setup("the key is empty"))?;
        let mut validation = Validation::new(Algorithm::HS256);
        validation.set_audience(&[audience]);
        validation.leeway = 0;
        validation.validate_nbf = true;
        Ok(Self {
            audience: audience.to_owned(),
            method: Method::Key(Box::new((key, validation))),
        })
    }

    /// Asks the pds-auth server at `url` about every token. This sees `revoke-all` at once.
    #[cfg(feature = "remote")]
    pub fn through_service(audience: &str, url: &str) -> Result<Self, Error> {
        let client = reqwest::Client::builder()
            .timeout(std::time::Duration::from_secs(5))
            .redirect(reqwest::redirect::Policy::none());
        let client = client
            .build()
            .map_err(|_| Error::Setup("no HTTP client could be built"))?;
        let url = format!("{}/v1/sessions/current", url.trim_end_matches('/'));
        reqwest::Url::parse(&url).map_err(|_| Error::Setup("the service's URL is not valid"))?;
        Ok(Self {
            audience: audience.to_owned(),
            method: Method::Service(client, url),
        })
    }

    /// Checks a token: what follows `Bearer ` in the header.
    pub async fn verify(&self, token: &str) -> Result<Session, Error> {
        let claims = match &self.method {
            Method::Key(local) => {
                jsonwebtoken::decode(token, &local.0, &local.1)
                    .map_err(|_| Error::Unauthorized)?
                    .claims
            }
            #[cfg(feature = "remote")]
            Method::Service(client, url) => {
                #[derive(serde::Deserialize)]
                struct Answer {
                    data: serde_json::Map<String, serde_json::Value>,
                }
                if !token.bytes().all(|byte| byte.is_ascii_graphic()) {
                    return Err(Error::Unauthorized);
                }
                let response = client
                    .get(url)
                    .bearer_auth(token)
                    .send()
                    .await
                    .map_err(|_| Error::Unavailable)?;
                match response.status().as_u16() {
                    200 => {
                        response
                            .json::<Answer>()
                            .await
                            .map_err(|_| Error::Unavailable)?
                            .data
                    }
                    401 => return Err(Error::Unauthorized),
                    _ => return Err(Error::Unavailable),
                }
            }
        };
        Session::for_audience(&self.audience, claims)
    }
}
