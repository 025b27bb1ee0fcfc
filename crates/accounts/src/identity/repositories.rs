//! Questions that only an account's repository can answer.

use pds_identity::{HostClient, cid};
use pds_types::{AccountStatus, Identifier};
use serde_json::{Value, json};

use crate::hosts::location::RepoLocation;
use crate::{Account, Caller, Error, Result};

/// The smallest revision there is.
const FIRST_REV: &str = "2222222222222";

use_cases!(Repositories, repositories);

impl Repositories<'_> {
    /// The PDS that has the account's repository. `None` if it has none, as with every account that is kept here.
    pub fn host_url(self, account: &Account) -> Option<String> {
        let home = Some(RepoLocation::of(account))
            .filter(|home| home.is_host() && account.status != AccountStatus::Deleted);
        home.map(|home| home.url(&self.config).to_owned())
    }

    pub async fn host_url_of(self, name: Identifier) -> Result<Option<String>> {
        Ok(self
            .find(name)
            .await?
            .and_then(|account| self.host_url(&account)))
    }

    /// The fields of `checkAccountStatus` that describe the repository: its host's, or those of an empty one.
    pub async fn describe(self, caller: &Caller) -> Result<Value> {
        if let Some(answer) = self
            .ask_host(caller, "com.atproto.server.checkAccountStatus", &[])
            .await?
        {
            return Ok(answer);
        }
        Ok(json!({
            "activated": caller.account.status.is_active(),
            "validDid": self.identities().points_here(&caller.account).await.unwrap_or(false),
            "repoCommit": cid::of_empty_tree(),
            "repoRev": FIRST_REV,
            "repoBlocks": 0,
            "indexedRecords": 0,
            "privateStateValues": 0,
            "expectedBlobs": 0,
            "importedBlobs": 0,
        }))
    }

    /// The answer of `getRepoStatus`.
    pub async fn status(self, account: &Account) -> Result<Value> {
        let Some(url) = self.host_url(account) else {
            return Ok(
                json!({ "did": account.did, "active": account.status.is_active(), "status": account.status.unless_active() }),
            );
        };
        let answer = HostClient { url: &url }
            .query(
                "com.atproto.sync.getRepoStatus",
                &[("did", account.did.to_string())],
                None,
            )
            .await;
        answer.map_err(|error| Error::host(&url, error))
    }

    pub(crate) async fn ask_host(
        self,
        caller: &Caller,
        method: &str,
        parameters: &[(&str, String)],
    ) -> Result<Option<Value>> {
        crate::hosts::relay::query_as(&self, &caller.account, method, parameters).await
    }
}
