use std::net::IpAddr;
use std::pin::Pin;
use std::sync::OnceLock;
use std::time::Duration;

use hickory_resolver::net::NetError;
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::proto::rr::RData;
use hickory_resolver::{ResolverBuilder, TokioResolver};

pub type DnsAnswer<'a, T> = Pin<Box<dyn Future<Output = Vec<T>> + Send + 'a>>;

/// Name look-ups. A failure is an empty answer.
pub trait Dns: Send + Sync {
    fn addresses<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, IpAddr>;
    fn txt<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, String>;
}

/// The system's name servers, set up at the first look-up.
#[derive(Default)]
pub struct SystemDns(OnceLock<Option<TokioResolver>>);

impl SystemDns {
    fn resolver(&self) -> Option<&TokioResolver> {
        self.0
            .get_or_init(|| {
                TokioResolver::builder_tokio()
                    .and_then(finish)
                    .inspect_err(|error| tracing::error!(%error, "could not set up DNS"))
                    .ok()
            })
            .as_ref()
    }
}

fn finish(mut builder: ResolverBuilder<TokioRuntimeProvider>) -> Result<TokioResolver, NetError> {
    // People try their domain, add the record that it lacks, and try again.
    builder.options_mut().negative_max_ttl = Some(Duration::ZERO);
    builder.build()
}

// The final dot keeps the system's search domains from being tried.
impl Dns for SystemDns {
    fn addresses<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, IpAddr> {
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

    fn txt<'a>(&'a self, name: &'a str) -> DnsAnswer<'a, String> {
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

#[cfg(test)]
mod tests {
    use hickory_resolver::config::{NameServerConfig, ResolverConfig};
    use hickory_resolver::proto::op::{Message, ResponseCode};
    use hickory_resolver::proto::rr::rdata::{SOA, TXT};
    use hickory_resolver::proto::rr::{Name, Record};
    use tokio::net::UdpSocket;

    use super::*;

    /// Denies the first question for an hour, and answers the rest.
    async fn serve_a_late_record(socket: UdpSocket) {
        let mut buffer = [0; 512];
        for asked in 0.. {
            let (length, client) = socket.recv_from(&mut buffer).await.unwrap();
            let mut message = Message::from_vec(&buffer[..length])
                .unwrap()
                .into_response();
            let name = message.queries[0].name().clone();
            if asked == 0 {
                let soa = SOA::new(Name::root(), Name::root(), 1, 3600, 3600, 3600, 3600);
                message.metadata.response_code = ResponseCode::NXDomain;
                message.add_authority(Record::from_rdata(name.base_name(), 3600, RData::SOA(soa)));
            } else {
                let text = TXT::try_new([b"added".to_vec()].into_iter()).unwrap();
                message.add_answer(Record::from_rdata(name, 3600, RData::TXT(text)));
            }
            socket
                .send_to(&message.to_vec().unwrap(), client)
                .await
                .unwrap();
        }
    }

    #[tokio::test]
    async fn a_record_is_found_as_soon_as_it_is_added() {
        let socket = UdpSocket::bind("127.0.0.1:0").await.unwrap();
        let address = socket.local_addr().unwrap();
        tokio::spawn(serve_a_late_record(socket));
        let mut server = NameServerConfig::udp(address.ip());
        server.connections[0].port = address.port();
        let config = ResolverConfig::from_parts(None, Vec::new(), vec![server]);
        let builder = TokioResolver::builder_with_config(config, TokioRuntimeProvider::default());
        let dns = SystemDns(OnceLock::from(finish(builder).ok()));

        assert!(dns.txt("_atproto.example.org").await.is_empty());
        assert_eq!(dns.txt("_atproto.example.org").await, ["added"]);
    }
}
