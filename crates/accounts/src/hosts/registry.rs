//! The operator's list of hosts.

use std::sync::Arc;

use pds_identity::NameRule;
use pds_identity::UpstreamError;
use pds_store as store;
pub use pds_store::hosts::Host;
use pds_types::Did;
use secrecy::SecretString;

use super::condition::{self, Backlog, Condition};
use super::payer::Payer;
use super::{abilities, diagnosis, directory_relay, preload, secrets};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Error, RequestContext, Result};

pub struct Hosts<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Hosts<'_> {
    /// What a PDS needs in its env file to stand behind this service. `private_url` is where it can
    /// reach our port, past any TLS proxy, and `node_options` what it has for that setting now.
    pub fn settings_for_pds(
        &self,
        entryway_url: &str,
        private_url: Option<&str>,
        node_options: Option<&str>,
    ) -> Vec<(&'static str, String)> {
        let Context { config, keys, .. } = self.context.as_ref();
        let verify_key = keys.entryway.public_key().compressed();
        let mut settings = vec![
            ("PDS_ENTRYWAY_URL", entryway_url.to_owned()),
            ("PDS_ENTRYWAY_DID", config.service_did.to_string()),
            (
                "PDS_ENTRYWAY_JWT_VERIFY_KEY_K256_PUBLIC_KEY_HEX",
                hex::encode(verify_key),
            ),
            (
                "PDS_ENTRYWAY_PLC_ROTATION_KEY",
                keys.rotation.public_key().to_string(),
            ),
        ];
        if let Some(proxy) = private_url.and_then(|url| directory_relay::setting(self.context, url))
        {
            settings.extend([proxy, (preload::NAME, preload::added_to(node_options))]);
        }
        settings
    }

    /// Does not call the PDS. Adding a known host again replaces its password and opens it.
    pub async fn add(&self, url: String, did: Did, admin_password: SecretString) -> Result<()> {
        let config = &self.context.config;
        if did == config.service_did || url == config.public_url {
            return Err(Error::invalid_request(
                "A host needs a URL and a DID other than this service's own",
            ));
        }
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                let shares_one_name = |known: &Host| (known.did == did) != (known.url == url);
                if store::hosts::all(tx.db)?.iter().any(shares_one_name) {
                    return Err(Error::invalid_request(
                        "Another host has that URL or that DID",
                    ));
                }
                let password = secrets::seal_admin_password(tx.keys, &did, &admin_password)?;
                let host = Host::new(did, url, password, tx.now);
                store::hosts::put(tx.db, &host)?;
                record_change(tx, &host, "added")
            })
            .await
    }

    /// Emptiest first.
    pub async fn list(&self) -> Result<Vec<Host>> {
        Ok(self.context.store.read(store::hosts::all).await?)
    }

    /// False if there are none.
    pub async fn are_all_closed(&self) -> Result<bool> {
        let hosts = self.list().await?;
        Ok(!hosts.is_empty() && hosts.iter().all(|host| !host.open))
    }

    /// The largest blob that every host takes.
    pub async fn blob_upload_limit(&self) -> Result<Option<i64>> {
        let hosts = self.list().await?;
        Ok(hosts
            .iter()
            .filter_map(|host| host.abilities.blob_upload_limit)
            .min())
    }

    /// By its URL or its DID.
    pub async fn named(&self, name: &str) -> Result<Host> {
        let is_it =
            |host: &Host| host.url == name.trim_end_matches('/') || host.did.as_str() == name;
        let found = self.list().await?.into_iter().find(is_it);
        found.ok_or_else(|| Error::invalid_request("No host has that URL or DID"))
    }

    pub async fn backlog(&self, host: &Host) -> Result<Backlog> {
        condition::backlog(self.context, host).await
    }

    /// With its version, if it states one.
    pub async fn health(&self, host: &Host) -> Result<Option<String>, UpstreamError> {
        condition::health(host).await
    }

    /// Asks it what it can do, and returns it as it now is.
    pub async fn refresh(&self, host: &Host) -> Result<Host, UpstreamError> {
        abilities::refresh(self.context, host).await
    }

    pub async fn conditions(&self) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for host in self.list().await? {
            conditions.push(Condition {
                health: self.health(&host).await,
                backlog: self.backlog(&host).await?,
                host,
            });
        }
        Ok(conditions)
    }

    pub async fn close(&self, host: Host) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                store::hosts::close(tx.db, &host.did)?;
                record_change(tx, &host, "closed")
            })
            .await
    }

    pub async fn remove(&self, host: Host) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                if !store::hosts::delete_if_empty(tx.db, &host.did)? {
                    return Err(Error::invalid_request(
                        "That host still has accounts; close it to stop it getting more",
                    ));
                }
                record_change(tx, &host, "removed")
            })
            .await
    }

    /// Whether accounts can move in to it with their own DID.
    pub async fn takes_moves(&self, host: &Host) -> Result<bool> {
        directory_relay::is_used_by(self.context, host, Payer::Service).await
    }

    /// The names of its rules for names that it does not tell us of.
    pub async fn untold_rules(&self, host: &Host) -> Vec<&'static str> {
        let client = Payer::Service.client(host);
        let mut untold = Vec::new();
        for rule in NameRule::ALL {
            if !matches!(client.refuses(rule, "example.com").await, Ok(Some(_))) {
                untold.push(rule.as_str());
            }
        }
        untold
    }

    /// Says what is wrong with a host and how to mend it, if anything is.
    pub async fn find_fault(&self, host: &Host) -> Result<Option<String>> {
        diagnosis::find_fault(self.context, host).await
    }
}

/// Counts accounts that are about to be stored towards their host, if they have one.
pub(crate) fn count_new_accounts(
    tx: &mut Transaction,
    host: Option<&Did>,
    count: usize,
) -> Result<()> {
    let Some(host) = host else { return Ok(()) };
    let host_exists = store::hosts::count_accounts(tx.db, host, count as i64)?;
    if !host_exists {
        return Err(Error::Upstream("repository host"));
    }
    Ok(())
}

fn record_change(tx: &mut Transaction, host: &Host, what: &str) -> Result<()> {
    audit::record(
        tx,
        None,
        Action::HostChanged,
        &format!("{} {what}", host.url),
    )
}
