//! Asks hCaptcha whether an answer from its widget is good.

use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;

use crate::{FetchError, Fetcher};

const VERIFY_URL: &str = "https://api.hcaptcha.com/siteverify";

#[derive(Debug, Clone)]
pub struct HCaptcha {
    pub site_key: String,
    pub secret_key: SecretString,
}

#[derive(Deserialize)]
struct Verdict {
    success: bool,
    #[serde(default, rename = "error-codes")]
    error_codes: Vec<String>,
}

impl HCaptcha {
    /// hCaptcha accepts an answer only once.
    pub async fn accepts(
        &self,
        fetcher: &Fetcher,
        answer: &str,
        address: Option<&str>,
    ) -> Result<bool, FetchError> {
        let mut fields = vec![
            ("secret", self.secret_key.expose_secret()),
            ("sitekey", &self.site_key),
            ("response", answer),
        ];
        fields.extend(address.map(|address| ("remoteip", address)));
        let body = fetcher.post_form(VERIFY_URL, &fields).await?;
        let verdict: Verdict = serde_json::from_slice(&body).map_err(|_| FetchError::Malformed)?;
        if verdict
            .error_codes
            .iter()
            .any(|code| code.contains("secret"))
        {
            tracing::error!("hCaptcha refuses PDS_HCAPTCHA_SECRET_KEY, so no one can sign up");
        }
        Ok(verdict.success)
    }
}
