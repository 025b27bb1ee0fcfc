//! The reference PDS's settings that are not ours too. We meet them when we share its env file.
//!
//! An entry that ends in `_` is how several names begin.

/// These go on working behind us.
const FOR_THE_PDS: &[&str] = &[
    "PDS_ACCEPTING_REPO_IMPORTS",
    "PDS_ACTOR_STORE_CACHE_SIZE",
    "PDS_BLOBSTORE_",
    "PDS_BSKY_APP_VIEW_",
    "PDS_DEV_MODE",
    "PDS_DID_CACHE_",
    "PDS_DISABLE_SSRF_PROTECTION",
    "PDS_DPOP_SECRET",
    "PDS_ENABLE_DID_DOC_WITH_SESSION",
    "PDS_ENTRYWAY_",
    "PDS_FETCH_MAX_RESPONSE_SIZE",
    "PDS_HANDLE_BACKUP_NAMESERVERS",
    "PDS_ID_RESOLVER_TIMEOUT",
    "PDS_MAX_REPO_IMPORT_SIZE",
    "PDS_MAX_SUBSCRIPTION_BUFFER",
    "PDS_MOD_SERVICE_URL",
    "PDS_PROXY_",
    "PDS_REDIS_SCRATCH_",
    "PDS_REPORT_SERVICE_",
    "PDS_REPO_BACKFILL_LIMIT_MS",
    "PDS_SPACES_",
    "PDS_SQLITE_DISABLE_WAL_AUTO_CHECKPOINT",
    "PDS_VERSION",
];

/// These are about pages, mail and keys that we have taken over.
const WITHOUT_EFFECT: &[&str] = &[
    "PDS_BACKGROUND_",
    "PDS_EMAIL_DISABLE_CONFIRMATION_LINK",
    "PDS_HCAPTCHA_",
    "PDS_MODERATION_EMAIL_",
    "PDS_PLC_ROTATION_KEY_KMS_KEY_ID",
];

pub fn is_for_the_pds(name: &str) -> bool {
    is_among(FOR_THE_PDS, name)
}

pub fn is_without_effect(name: &str) -> bool {
    is_among(WITHOUT_EFFECT, name)
}

fn is_among(list: &[&str], name: &str) -> bool {
    list.iter()
        .any(|entry| name == *entry || entry.ends_with('_') && name.starts_with(entry))
}
