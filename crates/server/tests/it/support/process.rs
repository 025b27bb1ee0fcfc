//! The real binary, as a server or as a command.

use std::ops::Deref;
use std::path::Path;
use std::process::{ExitStatus, Stdio};

use tempfile::NamedTempFile;
use tokio::io::AsyncWriteExt;
use tokio::process::{Child, Command};

use super::{Api, Site, eventually};

pub struct Process {
    api: Api,
    child: Child,
    log: NamedTempFile,
}

#[derive(Debug)]
pub struct Output {
    pub success: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub async fn of(command: &mut Command, stdin: &str) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A command that wants no input may have exited already.
        let _ = child
            .stdin
            .take()
            .unwrap()
            .write_all(stdin.as_bytes())
            .await;
        let output = child.wait_with_output().await.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            success: output.status.success(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn ok(self) -> String {
        assert!(self.success, "{self:?}");
        self.stdout
    }

    #[track_caller]
    pub fn fails_saying(self, words: &str) -> Self {
        assert!(
            !self.success && (self.stderr.contains(words) || self.stdout.contains(words)),
            "{self:?}"
        );
        self
    }
}

impl Site {
    pub fn command(&self) -> Command {
        let mut command = Process::command(self.directory.path());
        command.envs(&self.vars);
        command
    }

    /// Runs a command whose arguments hold no spaces.
    pub async fn cli(&self, arguments: &str) -> Output {
        self.cli_with_input(arguments, "").await
    }

    pub async fn cli_with_input(&self, arguments: &str, stdin: &str) -> Output {
        Output::of(self.command().args(arguments.split(' ')), stdin).await
    }

    pub async fn serve(&self) -> Process {
        Process::serve(&mut self.command()).await
    }
}

impl Process {
    /// The binary with no settings at all.
    pub fn command(directory: &Path) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pds-auth"));
        command
            .env_clear()
            .current_dir(directory)
            .kill_on_drop(true);
        command
    }

    /// Starts a server on a port of its own choosing, which it logs.
    pub async fn serve(command: &mut Command) -> Self {
        let log = NamedTempFile::new().unwrap();
        let mut child = command
            .env("PDS_PORT", "0")
            .stderr(log.reopen().unwrap())
            .spawn()
            .unwrap();
        let port = eventually("the server to listen", async || {
            let said = std::fs::read_to_string(&log).unwrap();
            assert!(
                child.try_wait().unwrap().is_none(),
                "the server ended: {said}"
            );
            let line = said
                .split_inclusive('\n')
                .find(|line| line.contains("is ready") && line.ends_with('\n'))?;
            line.split_once("listen")?
                .1
                .split_once("127.0.0.1:")?
                .1
                .split([' ', '"'])
                .next()?
                .parse()
                .ok()
        })
        .await;
        Self {
            api: Api::new(port),
            child,
            log,
        }
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    pub fn id(&self) -> u32 {
        self.child.id().unwrap()
    }

    pub async fn metrics(&self) -> String {
        let url = super::eventually("the metrics", async || {
            let log = self.log();
            Some(
                log.split_once("metrics are at ")?
                    .1
                    .split_once('\n')?
                    .0
                    .to_owned(),
            )
        })
        .await;
        self.http
            .get(url)
            .send()
            .await
            .unwrap()
            .text()
            .await
            .unwrap()
    }

    pub async fn kill(&mut self) {
        self.child.kill().await.unwrap();
    }

    pub async fn terminate(&mut self) -> ExitStatus {
        let kill = format!("kill -TERM {}", self.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .await
                .unwrap()
                .success()
        );
        self.ended().await
    }

    pub async fn ended(&mut self) -> ExitStatus {
        self.child.wait().await.unwrap()
    }
}

impl Deref for Process {
    type Target = Api;

    fn deref(&self) -> &Api {
        &self.api
    }
}
