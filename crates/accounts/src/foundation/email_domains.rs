//! Which email domains users may have. A listed domain covers its subdomains.

use std::collections::HashSet;
use std::sync::Arc;

use pds_i18n::message;
use pds_types::{Email, Invalid};
use url::Host;

use crate::{Error, Result};

#[derive(Debug, Clone)]
pub struct EmailDomains {
    /// Empty allows all.
    pub allowed: DomainList,
    pub refused: DomainList,
}

impl EmailDomains {
    pub(crate) fn check(&self, email: &Email) -> Result<()> {
        let domain = domain_of(email);
        let is_allowed = self.allowed.is_empty() || self.allowed.covers(&domain);
        if !is_allowed || self.refused.covers(&domain) {
            return Err(Error::Refused(message!("error-email-domain")));
        }
        Ok(())
    }
}

/// Lists of throwaway domains are long, so clones share one.
#[derive(Debug, Clone)]
pub struct DomainList(Arc<HashSet<String>>);

impl DomainList {
    pub fn parse<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Self, Invalid> {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-_".contains(&byte);
        let parse = |name| in_ascii(name).filter(|domain| domain.bytes().all(is_plain));
        let domains: Option<HashSet<_>> = names.into_iter().map(parse).collect();
        let domains = domains.ok_or(Invalid("must list only domains, such as example.com"))?;
        Ok(Self(Arc::new(domains)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn covers(&self, domain: &str) -> bool {
        let mut itself_and_parents =
            std::iter::successors(Some(domain), |name| Some(name.split_once('.')?.1));
        itself_and_parents.any(|name| self.0.contains(name))
    }
}

pub(crate) fn domain_of(email: &Email) -> String {
    in_ascii(email.domain()).unwrap_or_else(|| email.domain().to_owned())
}

/// As mail would be routed, so that no other spelling gets past a list.
fn in_ascii(domain: &str) -> Option<String> {
    match Host::parse(domain) {
        Ok(Host::Domain(name)) => Some(name.trim_matches('.').to_owned()),
        _ => None,
    }
}
