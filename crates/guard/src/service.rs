//! Asking the pds-auth server about a token.

use std::time::Duration;

use reqwest::redirect::Policy;
use reqwest::{Client, StatusCode, Url};
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::Error;

pub(crate) struct Service {
    client: Client,
    url: Url,
}

#[derive(Deserialize)]
struct Answer {
    data: Map<String, Value>,
}

impl Service {
    pub fn at(url: &str) -> Result<Self, Error> {
        let client = Client::builder()
            .timeout(Duration::from_secs(5))
            .redirect(Policy::none())
            .build()
            .map_err(|_| Error::Setup("no HTTP client could be built"))?;
        let url = format!("{}/v1/sessions/current", url.trim_end_matches('/'));
        let url = Url::parse(&url).map_err(|_| Error::Setup("the service's URL is not valid"))?;
        Ok(Self { client, url })
    }

    pub async fn claims_of(&self, token: &str) -> Result<Map<String, Value>, Error> {
        if !token.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(Error::Unauthorized);
        }
        let request = self.client.get(self.url.clone()).bearer_auth(token);
        let response = request.send().await.map_err(|_| Error::Unavailable)?;
        match response.status() {
            StatusCode::OK => {
                let answer: Answer = response.json().await.map_err(|_| Error::Unavailable)?;
                Ok(answer.data)
            }
            StatusCode::UNAUTHORIZED => Err(Error::Unauthorized),
            _ => Err(Error::Unavailable),
        }
    }
}
