//! A client of a PLC directory.

use pds_types::{Did, Invalid};
use reqwest::Method;
use serde_json::Value;
use url::Url;

use crate::UpstreamError;
use crate::plc::{Credentials, Head, Operation};
use crate::upstream::{call, is_loopback, request, send};

#[derive(Debug, Clone)]
pub struct Directory {
    pub url: String,
}

impl Directory {
    pub async fn check(&self) -> Result<(), UpstreamError> {
        call(request(Method::GET, &format!("{}/_health", self.url))?)
            .await
            .map(drop)
    }

    /// What a public directory takes is there for good, so it is not told of a server that nobody
    /// else can reach.
    pub fn check_fit_to_publish(&self, credentials: &Credentials) -> Result<(), Invalid> {
        let is_here = |url: &str| Url::parse(url).is_ok_and(|url| is_loopback(&url));
        if credentials.pds_url().is_some_and(is_here) && !is_here(&self.url) {
            return Err(Invalid(
                "An identity on localhost is not published to a public directory; set PDS_HOSTNAME, or unset PDS_DID_PLC_URL",
            ));
        }
        Ok(())
    }

    pub async fn publish(&self, did: &Did, operation: &Operation) -> Result<(), UpstreamError> {
        self.check_fit_to_publish(&operation.credentials)
            .map_err(|problem| UpstreamError::Failed(problem.to_string()))?;
        match call(request(Method::POST, &format!("{}/{did}", self.url))?.json(operation)).await {
            // The answer to this try, or to an earlier one, may have been lost.
            Err(error) if !self.has_last(did, operation).await => Err(error),
            _ => Ok(()),
        }
    }

    async fn has_last(&self, did: &Did, operation: &Operation) -> bool {
        let theirs = self.head(did).await;
        matches!((theirs, operation.clone().into_head()), (Ok(Some(theirs)), Ok(ours)) if theirs.cid == ours.cid)
    }

    /// Passes on a PDS's own call, and gives the status and body of the answer. `path` must have
    /// been checked.
    pub async fn relay(
        &self,
        path: &str,
        operation: Option<&Value>,
    ) -> Result<(u16, Vec<u8>), UpstreamError> {
        let url = format!("{}/{path}", self.url);
        send(match operation {
            Some(operation) => request(Method::POST, &url)?.json(operation),
            None => request(Method::GET, &url)?,
        })
        .await
    }

    /// The identity's latest state. `None` if the directory does not know it, or it was tombstoned.
    pub async fn head(&self, did: &Did) -> Result<Option<Head>, UpstreamError> {
        let last = self.get(did, "/log/last").await?;
        let Some(last) = last.filter(|last| last["type"] != "plc_tombstone") else {
            return Ok(None);
        };
        Head::of_json(&last)
            .map(Some)
            .ok_or(UpstreamError::Failed("it sent no valid operation".into()))
    }

    pub async fn document(&self, did: &Did) -> Result<Option<Value>, UpstreamError> {
        let document = self.get(did, "").await?;
        Ok(document.filter(|document| document["id"] == did.as_str()))
    }

    async fn get(&self, did: &Did, subpath: &str) -> Result<Option<Value>, UpstreamError> {
        // A DID may hold percent escapes, which must not become part of a path.
        if !did.is_plc() || did.as_str().contains('%') {
            return Ok(None);
        }
        let url = format!("{}/{did}{subpath}", self.url);
        match call(request(Method::GET, &url)?).await {
            Err(UpstreamError::Refused {
                status: 404 | 410, ..
            }) => Ok(None),
            answer => answer.map(Some),
        }
    }
}
