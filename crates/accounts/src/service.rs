//! The wiring. Each group of use cases is handed what it needs here, and can reach nothing else.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use pds_crypto::Hasher;
use pds_i18n::message;
use pds_identity::{DidDocument, FetchSettings, Fetcher, Resolver};
use pds_mail::Mailer;
use pds_store::{self as store, Load, Store};
use pds_types::{Clock, Identifier, Timestamp};

use crate::account::activity::Activity;
use crate::account::admin::Admin;
use crate::account::admin::operators::Operators;
use crate::account::email::Emails;
use crate::account::handles::Handles;
use crate::account::handles::lookup::IdentityLookup;
use crate::account::hosting::Hosting;
use crate::account::hosting::content::Content;
use crate::account::import::Import;
use crate::account::passwords::Passwords;
use crate::account::passwords::passwordless::Passwordless;
use crate::account::preferences::Preferences;
use crate::account::recovery::Recovery;
use crate::account::recovery::undo::Undo;
use crate::account::sign_up::SignUp;
use crate::account::sign_up::captcha::Captcha;
use crate::account::sign_up::invites::Invites;
use crate::account::status::Status;
use crate::adoption::Adoption;
use crate::apps::databases::Databases;
use crate::apps::databases::api_tokens::ApiTokens;
use crate::apps::databases::database_sessions::DatabaseSessions;
use crate::apps::oauth::authorization::OAuthAuthorization;
use crate::apps::oauth::refresh::OAuthRefresh;
use crate::apps::openid::authorization::OpenIdAuthorization;
use crate::apps::openid::backchannel::Backchannel;
use crate::apps::openid::clients::OpenIdClients;
use crate::apps::openid::exchange::Exchange;
use crate::apps::openid::groups::Groups;
use crate::apps::openid::keys::SigningKeys;
use crate::apps::openid::profiles::Profiles;
use crate::apps::openid::tokens::OpenIdTokens;
use crate::credentials::app_passwords::AppPasswords;
use crate::credentials::passkeys::Passkeys;
use crate::credentials::second_factors::SecondFactors;
use crate::foundation::context::Context;
use crate::foundation::encryption_key::{self, KEY_CHECK};
use crate::foundation::events::Events;
use crate::foundation::heartbeat::Heartbeat;
use crate::foundation::mail_sender::MailSender;
use crate::foundation::unknowns::{NotedToday, Unknowns};
use crate::hosts::directory_relay::DirectoryRelay;
use crate::hosts::inner_tokens::InnerTokens;
use crate::hosts::registry::{Host, Hosts};
use crate::identity::data_calls::DataCalls;
use crate::identity::document;
use crate::identity::lexicons::Lexicons;
use crate::identity::operations::Identities;
use crate::identity::plc_log;
use crate::identity::repositories::Repositories;
use crate::identity::service_auth::ServiceAuth;
use crate::identity::spaces_migration::SpacesMigration;
use crate::key_change::KeyChange;
use crate::maintenance::Maintenance;
use crate::reconcile::Reconcile;
use crate::sessions::authenticate::Authenticate;
use crate::sessions::bearer::BearerSessions;
use crate::sessions::control::Sessions;
use crate::sessions::dpop::Dpop;
use crate::sessions::oauth_requests::OAuthRequests;
use crate::sessions::verified::VerifiedTokens;
use crate::sign_in::bearer::BearerSignIn;
use crate::sign_in::browser::BrowserSignIn;
use crate::sign_in::counts::LoginCounts;
use crate::sign_in::password::PasswordStep;
use crate::sign_in::second_factor::SecondFactorStep;
use crate::sign_in::steps::Steps;
use crate::{Account, Config, Error, Keys, Result};

/// What the service is made of.
pub struct Parts {
    pub config: Config,
    pub keys: Keys,
    pub store: Store,
    pub mailer: Mailer,
    pub fetch: FetchSettings,
    pub clock: Arc<dyn Clock>,
}

/// How this node is doing.
pub struct Statistics {
    /// By outcome, since start-up.
    pub logins: BTreeMap<&'static str, u64>,
    pub hash_backlog: usize,
    /// `None` while the database is unavailable.
    pub outbox_depth: Option<i64>,
    /// `None` also if there has been none.
    pub backup_age: Option<Duration>,
    pub database: Load,
    pub stream_readers: usize,
}

/// The account service. Clones share everything.
#[derive(Clone)]
pub struct Accounts {
    context: Arc<Context>,
    hasher: Arc<Hasher>,
    resolver: Arc<Resolver>,
    mail_sender: MailSender,
    login_counts: Arc<LoginCounts>,
    inner_tokens: Arc<InnerTokens>,
    verified: Arc<VerifiedTokens>,
    heartbeat: Arc<Heartbeat>,
    noted_today: Arc<NotedToday>,
    profiles: Arc<Profiles>,
    making_a_key: Arc<tokio::sync::Mutex<()>>,
}

impl Accounts {
    /// Fails if the database was written under another encryption key.
    pub async fn open(parts: Parts) -> Result<Self> {
        let mut keys = parts.keys;
        keys.vault = encryption_key::unlock(&parts.store, keys.vault).await?;
        if keys.is_entryway_derived {
            keys.entryway = Keys::derive_entryway(&keys.vault)?;
        }
        let context = Context::new(parts.config, keys, parts.store, parts.clock)?;
        Ok(Self {
            hasher: Arc::new(Hasher::new(context.config.hash_concurrency)),
            resolver: Arc::new(Resolver::new(context.config.directory.clone(), parts.fetch)),
            mail_sender: MailSender {
                context: Arc::clone(&context),
                mailer: Arc::new(parts.mailer),
            },
            login_counts: Arc::default(),
            inner_tokens: Arc::new(InnerTokens::new()),
            verified: Arc::new(VerifiedTokens::new()),
            heartbeat: Arc::default(),
            noted_today: Arc::default(),
            profiles: Arc::new(Profiles::new()),
            making_a_key: Arc::default(),
            context,
        })
    }

    pub fn config(&self) -> &Config {
        &self.context.config
    }

    pub fn now(&self) -> Timestamp {
        self.context.now()
    }

    /// The guarded client, for fetching what strangers point us at.
    pub fn fetcher(&self) -> &Fetcher {
        &self.resolver.fetcher
    }

    /// Succeeds if the database answers.
    pub async fn health(&self) -> Result<()> {
        self.context
            .store
            .read(|db| store::meta::get(db, KEY_CHECK))
            .await?;
        Ok(())
    }

    pub async fn rotation_key_fits(&self) -> Result<bool> {
        plc_log::rotation_key_fits(&self.context).await
    }

    /// `None` if there has been none.
    pub async fn backup_age(&self) -> Result<Option<Duration>> {
        let noted = self
            .context
            .store
            .read(|db| store::meta::get(db, store::backup::BACKED_UP_AT));
        let millis = noted.await?.and_then(|text| text.parse().ok());
        Ok(millis.map(|millis| self.now().since(Timestamp::from_millis(millis))))
    }

    pub async fn statistics(&self) -> Statistics {
        Statistics {
            database: self.context.store.load(),
            outbox_depth: self.mail_sender.backlog().await.ok(),
            backup_age: self.backup_age().await.ok().flatten(),
            logins: self.login_counts.by_outcome(),
            hash_backlog: self.hasher.backlog(),
            stream_readers: self.events().subscribers(),
        }
    }

    /// An account in any status, deleted ones included.
    pub async fn find(&self, name: impl Into<Identifier>) -> Result<Option<Account>> {
        self.context.find_account(name).await
    }

    pub async fn get(&self, name: impl Into<Identifier>) -> Result<Account> {
        self.context.get_account(name).await
    }

    /// For giving an account a right. Anyone can sign up with an address that is not theirs, so
    /// only a confirmed one names an account here.
    pub async fn get_for_a_right(&self, name: Identifier) -> Result<Account> {
        let is_by_address = matches!(name, Identifier::Email(_));
        let account = self.get(name).await?;
        if is_by_address && !account.email_confirmed() {
            let handle = &account.shown_handle();
            return Err(Error::Refused(message!(
                "error-unconfirmed-address",
                handle = handle
            )));
        }
        Ok(account)
    }

    pub fn did_document<'a>(&'a self, account: &'a Account) -> DidDocument<'a> {
        document::of(self.config(), account)
    }
}

/// The groups of use cases, folder by folder.
impl Accounts {
    pub fn events(&self) -> Events<'_> {
        Events {
            context: &self.context,
        }
    }

    pub fn mail_sender(&self) -> &MailSender {
        &self.mail_sender
    }

    pub fn unknowns(&self) -> Unknowns<'_> {
        Unknowns {
            context: &self.context,
            noted_today: &self.noted_today,
        }
    }

    pub fn directory_relay(&self) -> DirectoryRelay<'_> {
        DirectoryRelay {
            context: &self.context,
        }
    }

    pub fn hosts(&self) -> Hosts<'_> {
        Hosts {
            context: &self.context,
        }
    }

    pub fn authenticate(&self) -> Authenticate<'_> {
        Authenticate {
            context: &self.context,
            verified: &self.verified,
            dpop: self.dpop(),
            resolver: &self.resolver,
        }
    }

    pub fn bearer_sessions(&self) -> BearerSessions<'_> {
        BearerSessions {
            context: &self.context,
            verified: &self.verified,
        }
    }

    pub fn dpop(&self) -> Dpop<'_> {
        Dpop {
            context: &self.context,
        }
    }

    pub fn oauth_refresh(&self) -> OAuthRefresh<'_> {
        OAuthRefresh {
            context: &self.context,
        }
    }

    pub fn oauth_authorization(&self) -> OAuthAuthorization<'_> {
        OAuthAuthorization {
            context: &self.context,
        }
    }

    pub fn oauth_requests(&self) -> OAuthRequests<'_> {
        OAuthRequests {
            context: &self.context,
        }
    }

    pub fn sessions(&self) -> Sessions<'_> {
        Sessions {
            context: &self.context,
        }
    }

    pub fn app_passwords(&self) -> AppPasswords<'_> {
        AppPasswords {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn passkeys(&self) -> Passkeys<'_> {
        Passkeys {
            context: &self.context,
        }
    }

    pub fn second_factors(&self) -> SecondFactors<'_> {
        SecondFactors {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn data_calls(&self) -> DataCalls<'_> {
        DataCalls {
            context: &self.context,
            tokens: &self.inner_tokens,
        }
    }

    pub fn identities(&self) -> Identities<'_> {
        Identities {
            context: &self.context,
            mail_sender: &self.mail_sender,
        }
    }

    pub fn lexicons(&self) -> Lexicons<'_> {
        Lexicons {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn repositories(&self) -> Repositories<'_> {
        Repositories {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn service_auth(&self) -> ServiceAuth<'_> {
        ServiceAuth {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn spaces_migration(&self) -> SpacesMigration<'_> {
        SpacesMigration {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn activity(&self) -> Activity<'_> {
        Activity {
            context: &self.context,
        }
    }

    pub fn admin(&self) -> Admin<'_> {
        Admin {
            context: &self.context,
            hasher: &self.hasher,
            mail_sender: &self.mail_sender,
        }
    }

    pub fn content(&self) -> Content<'_> {
        Content {
            context: &self.context,
        }
    }

    pub fn email(&self) -> Emails<'_> {
        Emails {
            context: &self.context,
            mail_sender: &self.mail_sender,
        }
    }

    pub fn captcha(&self) -> Captcha<'_> {
        Captcha {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn handles(&self) -> Handles<'_> {
        Handles {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn hosting(&self) -> Hosting<'_> {
        Hosting {
            context: &self.context,
        }
    }

    pub fn import(&self, dry_run: bool, host: Option<Host>) -> Import<'_> {
        Import::new(&self.context, dry_run, host)
    }

    pub fn invites(&self) -> Invites<'_> {
        Invites {
            context: &self.context,
        }
    }

    pub fn identity_lookup(&self) -> IdentityLookup<'_> {
        IdentityLookup {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn key_change(&self) -> KeyChange<'_> {
        KeyChange {
            context: &self.context,
        }
    }

    pub fn operators(&self) -> Operators<'_> {
        Operators {
            context: &self.context,
            second_factors: self.second_factors(),
        }
    }

    pub fn passwordless(&self) -> Passwordless<'_> {
        Passwordless {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn passwords(&self) -> Passwords<'_> {
        Passwords {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn preferences(&self) -> Preferences<'_> {
        Preferences {
            context: &self.context,
        }
    }

    pub fn recovery(&self) -> Recovery<'_> {
        Recovery {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn sign_up(&self) -> SignUp<'_> {
        SignUp {
            context: &self.context,
            hasher: &self.hasher,
            resolver: &self.resolver,
        }
    }

    pub fn status(&self) -> Status<'_> {
        Status {
            context: &self.context,
            mail_sender: &self.mail_sender,
            resolver: &self.resolver,
        }
    }

    pub fn undo(&self) -> Undo<'_> {
        Undo {
            context: &self.context,
            hasher: &self.hasher,
        }
    }

    pub fn adoption(&self) -> Adoption<'_> {
        Adoption {
            context: &self.context,
        }
    }

    pub fn reconcile(&self) -> Reconcile<'_> {
        Reconcile {
            context: &self.context,
            resolver: &self.resolver,
        }
    }

    pub fn bearer_sign_in(&self) -> BearerSignIn<'_> {
        BearerSignIn {
            context: &self.context,
            steps: self.sign_in_steps(),
        }
    }

    pub fn browser_sign_in(&self) -> BrowserSignIn<'_> {
        BrowserSignIn {
            context: &self.context,
            hasher: &self.hasher,
            steps: self.sign_in_steps(),
        }
    }

    fn sign_in_steps(&self) -> Steps<'_> {
        Steps {
            password: PasswordStep {
                context: &self.context,
                hasher: &self.hasher,
            },
            second_factor: SecondFactorStep {
                context: &self.context,
                hasher: &self.hasher,
                mail_sender: &self.mail_sender,
            },
            counts: &self.login_counts,
        }
    }

    pub fn api_tokens(&self) -> ApiTokens<'_> {
        ApiTokens {
            context: &self.context,
        }
    }

    pub fn database_sessions(&self) -> DatabaseSessions<'_> {
        DatabaseSessions {
            context: &self.context,
            sign_up: self.sign_up(),
            steps: self.sign_in_steps(),
        }
    }

    pub fn databases(&self) -> Databases<'_> {
        Databases {
            context: &self.context,
        }
    }

    pub fn groups(&self) -> Groups<'_> {
        Groups {
            context: &self.context,
        }
    }

    pub fn openid_clients(&self) -> OpenIdClients<'_> {
        OpenIdClients {
            context: &self.context,
        }
    }

    pub fn openid_keys(&self) -> SigningKeys<'_> {
        SigningKeys {
            context: &self.context,
            making: &self.making_a_key,
        }
    }

    pub fn openid_authorization(&self) -> OpenIdAuthorization<'_> {
        OpenIdAuthorization {
            context: &self.context,
        }
    }

    pub fn openid_exchange(&self) -> Exchange<'_> {
        Exchange {
            context: &self.context,
            keys: self.openid_keys(),
            profiles: &self.profiles,
        }
    }

    pub fn openid_tokens(&self) -> OpenIdTokens<'_> {
        OpenIdTokens {
            context: &self.context,
            keys: self.openid_keys(),
            profiles: &self.profiles,
        }
    }

    pub fn openid_backchannel(&self) -> Backchannel<'_> {
        Backchannel {
            context: &self.context,
            keys: self.openid_keys(),
        }
    }

    pub fn maintenance(&self) -> Maintenance<'_> {
        Maintenance {
            context: &self.context,
            heartbeat: &self.heartbeat,
            resolver: &self.resolver,
            backchannel: self.openid_backchannel(),
        }
    }
}
