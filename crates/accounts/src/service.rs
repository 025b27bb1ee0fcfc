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

use crate::account::import::Import;
use crate::apps::openid::profiles::Profiles;
use crate::foundation::context::Context;
use crate::foundation::encryption_key::{self, KEY_CHECK};
use crate::foundation::heartbeat::Heartbeat;
use crate::foundation::mail_sender::MailSender;
use crate::foundation::unknowns::NotedToday;
use crate::hosts::inner_tokens::InnerTokens;
use crate::hosts::registry::Host;
use crate::identity::document;
use crate::identity::plc_log;
use crate::sessions::verified::VerifiedTokens;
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

/// Makes a method for each row. Every group gets the context, then the shared parts that it names, and
/// after `with` other groups.
macro_rules! groups {
    ($(
        $name:ident: $($group:ident)::+
        $({ $($part:ident),+ })?
        $(with { $($field:ident: $other:ident),+ })?;
    )+) => {
        impl Accounts {$(
            pub fn $name(&self) -> crate::$($group)::+<'_> {
                crate::$($group)::+ {
                    context: &self.context,
                    $($($part: &self.$part,)+)?
                    $($($field: self.$other(),)+)?
                }
            }
        )+}
    };
}

groups! {
    events: foundation::events::Events;
    submissions: foundation::submissions::Submissions;
    tallies: foundation::tallies::Tallies;
    unknowns: foundation::unknowns::Unknowns { noted_today };

    directory_relay: hosts::directory_relay::DirectoryRelay;
    hosts: hosts::registry::Hosts;
    relays: hosts::relays::Relays;

    authenticate: sessions::authenticate::Authenticate { verified, resolver } with { dpop: dpop };
    bearer_sessions: sessions::bearer::BearerSessions { verified };
    dpop: sessions::dpop::Dpop;
    oauth_requests: sessions::oauth_requests::OAuthRequests;
    sessions: sessions::control::Sessions;

    app_passwords: credentials::app_passwords::AppPasswords { hasher };
    passkeys: credentials::passkeys::Passkeys;
    second_factors: credentials::second_factors::SecondFactors { hasher };

    data_calls: identity::data_calls::DataCalls { inner_tokens };
    identities: identity::operations::Identities { mail_sender };
    lexicons: identity::lexicons::Lexicons { resolver };
    repositories: identity::repositories::Repositories { resolver };
    service_auth: identity::service_auth::ServiceAuth { resolver };
    spaces_migration: identity::spaces_migration::SpacesMigration { resolver };

    access: account::admin::access::AccountAccess;
    activity: account::activity::Activity;
    admin: account::admin::Admin { hasher, mail_sender };
    bulk: account::admin::bulk::Bulk;
    search: account::admin::search::Search;
    content: account::hosting::content::Content;
    email: account::email::Emails { mail_sender };
    captcha: account::sign_up::captcha::Captcha { resolver };
    handles: account::handles::Handles { resolver };
    hosting: account::hosting::Hosting;
    invites: account::sign_up::invites::Invites;
    launch: account::launch::Launch;
    identity_lookup: account::handles::lookup::IdentityLookup { resolver };
    operators: account::admin::operators::Operators with { second_factors: second_factors };
    passwordless: account::passwords::passwordless::Passwordless { hasher };
    passwords: account::passwords::Passwords { hasher };
    preferences: account::preferences::Preferences;
    recovery: account::recovery::Recovery { hasher };
    recovery_links: account::recovery::links::RecoveryLinks { hasher };
    sign_up: account::sign_up::SignUp { hasher, resolver };
    status: account::status::Status { mail_sender, resolver };
    undo: account::recovery::undo::Undo { hasher };

    bearer_sign_in: sign_in::bearer::BearerSignIn with { steps: sign_in_steps };
    browser_sign_in: sign_in::browser::BrowserSignIn { hasher } with { steps: sign_in_steps };

    oauth_refresh: apps::oauth::refresh::OAuthRefresh;
    oauth_authorization: apps::oauth::authorization::OAuthAuthorization;
    api_tokens: apps::databases::api_tokens::ApiTokens;
    database_sessions: apps::databases::database_sessions::DatabaseSessions with { sign_up: sign_up, steps: sign_in_steps };
    databases: apps::databases::Databases;
    groups: apps::openid::groups::Groups;
    openid_clients: apps::openid::clients::OpenIdClients;
    openid_keys: apps::openid::keys::SigningKeys { making_a_key };
    openid_authorization: apps::openid::authorization::OpenIdAuthorization;
    openid_exchange: apps::openid::exchange::Exchange { profiles } with { keys: openid_keys };
    openid_tokens: apps::openid::tokens::OpenIdTokens { profiles } with { keys: openid_keys };
    openid_backchannel: apps::openid::backchannel::Backchannel with { keys: openid_keys };

    adoption: adoption::Adoption;
    reconcile: reconcile::Reconcile { resolver };
    key_change: key_change::KeyChange;
    maintenance: maintenance::Maintenance { heartbeat, login_counts, resolver } with { backchannel: openid_backchannel };
}

/// Those that do not fit the table.
impl Accounts {
    pub fn mail_sender(&self) -> &MailSender {
        &self.mail_sender
    }

    pub fn import(&self, dry_run: bool, host: Option<Host>) -> Import<'_> {
        Import::new(&self.context, dry_run, host)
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
}
