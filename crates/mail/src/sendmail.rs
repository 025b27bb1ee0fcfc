//! Delivery by a local `sendmail` program. lettre's own transport would bring a second async runtime.

use std::io;
use std::process::{Output, Stdio};

use tokio::io::AsyncWriteExt;
use tokio::process::Command;
use url::Url;

use crate::{OutgoingMail, Retry, SendError, Sender, mime};

const LIKELY_CAUSE: &str =
    "check that the sendmail program is installed, and that this user may run it";

#[derive(Clone)]
pub struct Sendmail {
    pub(crate) program: String,
}

impl Sendmail {
    /// From `smtp:///?sendmail=true`, as the reference PDS takes it.
    pub fn asked_by(url: &str) -> Option<Self> {
        let url = Url::parse(url).ok()?;
        let option = |name| {
            url.query_pairs()
                .find(|(key, _)| key == name)
                .map(|(_, value)| value)
        };
        (option("sendmail")? == "true").then(|| Self {
            program: option("path").map_or("sendmail".into(), Into::into),
        })
    }

    pub(crate) async fn send(
        &self,
        sender: &Sender,
        id: &str,
        message: &OutgoingMail,
    ) -> Result<(), SendError> {
        let mail = mime::build(sender, id, message)?;
        let detail =
            match tokio::time::timeout(sender.acceptance_timeout, self.run(sender, &mail)).await {
                Ok(Ok(output)) if output.status.success() => return Ok(()),
                Ok(Ok(output)) => format!(
                    "{}: {}",
                    output.status,
                    String::from_utf8_lossy(&output.stderr)
                ),
                Ok(Err(error)) => error.to_string(),
                Err(_) => "timed out".to_owned(),
            };
        Err(SendError::new(LIKELY_CAUSE, &detail, Retry::SOON))
    }

    async fn run(&self, sender: &Sender, mail: &lettre::Message) -> io::Result<Output> {
        let mut child = Command::new(&self.program)
            .args(["-i", "-f", sender.from.email.as_ref(), "--"])
            .args(mail.envelope().to())
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .kill_on_drop(true)
            .spawn()?;
        if let Some(mut input) = child.stdin.take() {
            // A local program takes local line ends.
            let text = String::from_utf8_lossy(&mail.formatted()).replace("\r\n", "\n");
            input.write_all(text.as_bytes()).await?;
        }
        child.wait_with_output().await
    }

    pub(crate) fn check(&self) -> Result<(), SendError> {
        let path = std::env::var_os("PATH").unwrap_or_default();
        match std::env::split_paths(&path).any(|folder| folder.join(&self.program).is_file()) {
            true => Ok(()),
            false => Err(SendError::new(
                LIKELY_CAUSE,
                "it is not on the PATH",
                Retry::SOON,
            )),
        }
    }
}
