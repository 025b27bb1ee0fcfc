use std::net::IpAddr;
use std::pin::Pin;
use std::sync::OnceLock;
use std::time::Duration;

use hickory_resolver::TokioResolver;
use hickory_resolver::proto::rr::RData;

pub type Lookup<'a, T> = Pin<Box<dyn Future<Output = Vec<T>> + Send + 'a>>;

/// Name look-ups. A failure is an empty answer.
pub trait Dns: Send + Sync {
    fn addresses<'a>(&'a self, name: &'a str) -> Lookup<'a, IpAddr>;
    fn txt<'a>(&'a self, name: &'a str) -> Lookup<'a, String>;
}

/// The system's name servers, set up at the first look-up.
#[derive(Default)]
pub struct SystemDns(OnceLock<Option<TokioResolver>>);

impl SystemDns {
    fn resolver(&self) -> Option<&TokioResolver> {
        let build = || {
            let mut builder = TokioResolver::builder_tokio()?;
            // People try their domain, add the record that it lacks, and try again.
            builder.options_mut().negative_max_ttl = Some(Duration::ZERO);
            builder.build()
        };
        self.0
            .get_or_init(|| {
                build()
                    .inspect_err(|error| tracing::error!(%error, "could not set up DNS"))
                    .ok()
            })
            .as_ref()
    }
}

// The final dot keeps the system's search domains from being tried.
impl Dns for SystemDns {
    fn addresses<'a>(&'a self, name: &'a str) -> Lookup<'a, IpAddr> {
        Box::pin(async move {
            let Some(resolver) = self.resolver() else {
                return Vec::new();
            };
            let found = resolver
                .lookup_ip(format!("{}.", name.trim_end_matches('.')))
                .await;
            found
                .map(|found| found.iter().collect())
                .unwrap_or_default()
        })
    }

    fn txt<'a>(&'a self, name: &'a str) -> Lookup<'a, String> {
        Box::pin(async move {
            let Some(resolver) = self.resolver() else {
                return Vec::new();
            };
            let Ok(found) = resolver.txt_lookup(format!("{name}.")).await else {
                return Vec::new();
            };
            let text = |data: &RData| {
                if let RData::TXT(text) = data {
                    Some(text.to_string())
                } else {
                    None
                }
            };
            found
                .answers()
                .iter()
                .filter_map(|record| text(&record.data))
                .collect()
        })
    }
}
