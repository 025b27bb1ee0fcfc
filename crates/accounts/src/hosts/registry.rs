//! The operator's list of hosts.

use pds_crypto::{SigningKey, secrets_match};
use pds_identity::{HostClient, UpstreamError};
pub use pds_store::hosts::Host;
use pds_store::{host_tasks, hosts};
use pds_types::{Did, Scope};
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use crate::foundation::audit::Action;
use crate::hosts::location::RepoLocation;
use crate::{Error, Origin, Result};

fn seal_context(host: &Did) -> String {
    format!("admin password of {host}")
}

use_cases!(Hosts, hosts);

impl<'a> Hosts<'a> {
    pub(crate) fn signing_key(self) -> Result<&'a SigningKey> {
        let unset = || {
            Error::internal(
                "PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX must be set, alike on every node, to have hosts",
            )
        };
        self.0.keys.entryway.as_ref().ok_or_else(unset)
    }

    pub(crate) fn admin_password(self, host: &Host) -> Result<SecretString> {
        let password = self
            .keys
            .vault
            .open(&seal_context(&host.did), &host.sealed_admin_password)?;
        Ok(String::from_utf8_lossy(password.expose_secret())
            .as_ref()
            .into())
    }

    /// The hosts whose admin password this is.
    pub(crate) async fn administered_with(self, password: &str) -> Result<Vec<Did>> {
        let is_its = |host: &Host| {
            self.admin_password(host)
                .is_ok_and(|known| secrets_match(password, known.expose_secret()))
        };
        Ok(self
            .list()
            .await?
            .into_iter()
            .filter(is_its)
            .map(|host| host.did)
            .collect())
    }

    /// What a PDS needs in its env file to stand behind this service.
    pub fn settings_for_pds(self) -> Result<[(&'static str, String); 4]> {
        Ok([
            ("PDS_ENTRYWAY_URL", self.config.public_url.clone()),
            ("PDS_ENTRYWAY_DID", self.config.service_did.to_string()),
            (
                "PDS_ENTRYWAY_JWT_VERIFY_KEY_K256_PUBLIC_KEY_HEX",
                hex::encode(self.signing_key()?.public_key().compressed()),
            ),
            (
                "PDS_ENTRYWAY_PLC_ROTATION_KEY",
                self.keys.rotation.public_key().to_string(),
            ),
        ])
    }

    /// Does not call the PDS. Adding a known host again replaces its password and opens it.
    pub async fn add(self, url: String, did: Did, admin_password: SecretString) -> Result<()> {
        if did == self.config.service_did || url == self.config.public_url {
            return Err(Error::invalid_request(
                "A host needs a URL and a DID other than this service's own",
            ));
        }
        let sealed_admin_password = self.keys.vault.seal(
            &seal_context(&did),
            admin_password.expose_secret().as_bytes(),
        )?;
        let host = Host {
            did,
            url,
            sealed_admin_password,
            open: true,
            accounts: 0,
            created_at: self.now(),
        };
        self.transaction(&Origin::OPERATOR, move |tx| {
            if hosts::all(tx.db)?
                .iter()
                .any(|known| (known.did == host.did) != (known.url == host.url))
            {
                return Err(Error::invalid_request(
                    "Another host has that URL or that DID",
                ));
            }
            hosts::put(tx.db, &host)?;
            tx.audit(None, Action::HostChanged, &format!("{} added", host.url))
        })
        .await
    }

    /// Emptiest first.
    pub async fn list(self) -> Result<Vec<Host>> {
        Ok(self.store.read(hosts::all).await?)
    }

    /// By its URL or its DID.
    pub async fn named(self, name: &str) -> Result<Host> {
        let is_it =
            |host: &Host| host.url == name.trim_end_matches('/') || host.did.as_str() == name;
        self.list()
            .await?
            .into_iter()
            .find(is_it)
            .ok_or_else(|| Error::invalid_request("No host has that URL or DID"))
    }

    /// How many changes it has yet to be told.
    pub async fn backlog(self, host: &Host) -> Result<i64> {
        let did = host.did.clone();
        Ok(self
            .store
            .read_many(move |db| host_tasks::count_for(db, &did))
            .await?)
    }

    pub async fn close(self, host: Host) -> Result<()> {
        self.transaction(&Origin::OPERATOR, move |tx| {
            hosts::close(tx.db, &host.did)?;
            tx.audit(None, Action::HostChanged, &format!("{} closed", host.url))
        })
        .await
    }

    pub async fn remove(self, host: Host) -> Result<()> {
        self.transaction(&Origin::OPERATOR, move |tx| {
            match hosts::delete_if_empty(tx.db, &host.did)? {
                true => tx.audit(None, Action::HostChanged, &format!("{} removed", host.url)),
                false => Err(Error::invalid_request(
                    "That host still has accounts; close it to stop it getting more",
                )),
            }
        })
        .await
    }

    /// Says what is wrong with a host and how to mend it, if anything is. Changes nothing there.
    pub async fn examine(self, host: &Host) -> Result<Option<String>> {
        let client = HostClient { url: &host.url };
        let about = match client
            .query("com.atproto.server.describeServer", &[], None)
            .await
        {
            Ok(about) => about,
            Err(error) => {
                return Ok(Some(format!(
                    "it does not answer ({error}); start it, or check its URL"
                )));
            }
        };
        let serves = |domain: &String| {
            about["availableUserDomains"]
                .as_array()
                .is_some_and(|known| known.contains(&json!(domain)))
        };
        // Both calls are bound to fail, but for another reason than the credential if that is good.
        let is_refused = |error: &UpstreamError| match error {
            UpstreamError::Refused { status, message } => {
                *status == 401 || message.to_lowercase().contains("token")
            }
            UpstreamError::Failed(_) => false,
        };
        let as_admin = client
            .as_admin(
                &self.admin_password(host)?,
                "com.atproto.admin.updateSubjectStatus",
                json!({}),
            )
            .await;
        let token = self.brief_token(
            RepoLocation::Host {
                did: &host.did,
                url: &host.url,
            },
            &self.config.service_did,
            Scope::AppPass,
        )?;
        let as_user = client
            .query("com.atproto.server.checkAccountStatus", &[], Some(&token))
            .await;
        let faults = [
            (
                about["did"] != host.did.as_str(),
                "it has another DID; set its PDS_SERVICE_DID to the one given to `host add`",
            ),
            (
                as_admin.is_err_and(|error| is_refused(&error)),
                "it refuses the admin password; run `host add` again with the right one",
            ),
            (
                as_user.is_err_and(|error| is_refused(&error)),
                "it refuses our tokens; give it the lines that `host add` prints",
            ),
            (
                !self.config.handle_domains.iter().all(serves),
                "it lacks one of our handle domains; match its PDS_SERVICE_HANDLE_DOMAINS",
            ),
            (
                self.config.directory.is_none(),
                "its accounts cannot change handles until PDS_DID_PLC_URL is set here as it is there",
            ),
        ];
        Ok(faults
            .into_iter()
            .find(|(applies, _)| *applies)
            .map(|(_, fault)| fault.to_owned()))
    }
}
