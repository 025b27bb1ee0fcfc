//! What each `sslmode` asks of the server's certificate.

use std::sync::Arc;

use rustls::client::WebPkiServerVerifier;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme,
};

use crate::{Result, StoreError};

#[derive(Clone)]
pub enum Trust {
    Anyone,
    /// The authorities in this file, for any host name.
    Authority(String),
    AuthorityAndName(String),
    /// The system's authorities, and the host name.
    System,
}

/// `identity` is the files of our own certificate and its key.
pub fn config(trust: &Trust, identity: Option<&(String, String)>) -> Result<ClientConfig> {
    let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
    let algorithms = provider.signature_verification_algorithms;
    let by_file = |path: &str| {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(certificates("sslrootcert", path)?);
        let builder =
            WebPkiServerVerifier::builder_with_provider(roots.into(), Arc::clone(&provider));
        builder
            .build()
            .map_err(|error| unusable("sslrootcert", error))
    };
    let verifier: Arc<dyn ServerCertVerifier> = match trust {
        Trust::Anyone => Arc::new(AnyName {
            authority: None,
            algorithms,
        }),
        Trust::Authority(path) => Arc::new(AnyName {
            authority: Some(by_file(path)?),
            algorithms,
        }),
        Trust::AuthorityAndName(path) => by_file(path)?,
        Trust::System => Arc::new(
            rustls_platform_verifier::Verifier::new(Arc::clone(&provider))
                .map_err(StoreError::unavailable)?,
        ),
    };
    let builder = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(StoreError::unavailable)?
        .dangerous()
        .with_custom_certificate_verifier(verifier);
    let mut config = match identity {
        None => builder.with_no_client_auth(),
        Some((certificate, key)) => {
            let key =
                PrivateKeyDer::from_pem_file(key).map_err(|error| unusable("sslkey", error))?;
            let chain = certificates("sslcert", certificate)?;
            builder
                .with_client_auth_cert(chain, key)
                .map_err(|error| unusable("sslcert", error))?
        }
    };
    config.alpn_protocols = vec![b"postgresql".to_vec()];
    Ok(config)
}

fn certificates(parameter: &str, path: &str) -> Result<Vec<CertificateDer<'static>>> {
    let found = CertificateDer::pem_file_iter(path).map_err(|error| unusable(parameter, error))?;
    Ok(found.flatten().collect())
}

fn unusable(parameter: &str, error: impl ToString) -> StoreError {
    StoreError::Unavailable(format!("{parameter}: {}", error.to_string()))
}

/// The handshake's signature is checked all the same, as channel binding relies on that.
#[derive(Debug)]
struct AnyName {
    authority: Option<Arc<WebPkiServerVerifier>>,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for AnyName {
    fn verify_server_cert(
        &self,
        certificate: &CertificateDer,
        chain: &[CertificateDer],
        name: &ServerName,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        let verdict = self
            .authority
            .as_ref()
            .map(|authority| authority.verify_server_cert(certificate, chain, name, ocsp, now));
        match verdict {
            // The name is checked last, once the chain has been.
            None
            | Some(Err(Error::InvalidCertificate(
                CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. },
            ))) => Ok(ServerCertVerified::assertion()),
            Some(verdict) => verdict,
        }
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls12_signature(message, certificate, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls13_signature(message, certificate, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
