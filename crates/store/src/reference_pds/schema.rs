//! The tables and columns that we use.

diesel::table! {
    actor (did) {
        did -> Text,
        handle -> Nullable<Text>,
        #[sql_name = "createdAt"] created_at -> Text,
        #[sql_name = "takedownRef"] takedown_ref -> Nullable<Text>,
        #[sql_name = "deactivatedAt"] deactivated_at -> Nullable<Text>,
    }
}

diesel::table! {
    account (did) {
        did -> Text,
        email -> Text,
        #[sql_name = "passwordScrypt"] password_hash -> Text,
        #[sql_name = "emailConfirmedAt"] email_confirmed_at -> Nullable<Text>,
        #[sql_name = "invitesDisabled"] invites_disabled -> Bool,
    }
}

diesel::table! {
    app_password (did, name) {
        did -> Text,
        name -> Text,
        #[sql_name = "passwordScrypt"] password_hash -> Text,
        #[sql_name = "createdAt"] created_at -> Text,
        privileged -> Bool,
    }
}

diesel::table! {
    invite_code (code) {
        code -> Text,
        #[sql_name = "availableUses"] available -> BigInt,
        disabled -> Nullable<Bool>,
        #[sql_name = "forAccount"] for_account -> Text,
        #[sql_name = "createdBy"] created_by -> Text,
        #[sql_name = "createdAt"] created_at -> Text,
    }
}

diesel::table! {
    invite_code_use (code, used_by) {
        code -> Text,
        #[sql_name = "usedBy"] used_by -> Text,
        #[sql_name = "usedAt"] used_at -> Text,
    }
}

diesel::table! {
    refresh_token (id) {
        id -> Text,
        did -> Text,
        #[sql_name = "expiresAt"] expires_at -> Text,
        #[sql_name = "appPasswordName"] app_password -> Nullable<Text>,
        #[sql_name = "nextId"] next_id -> Nullable<Text>,
    }
}

diesel::table! {
    token (token_id) {
        #[sql_name = "tokenId"] token_id -> Text,
        did -> Text,
        #[sql_name = "createdAt"] created_at -> Text,
        #[sql_name = "updatedAt"] updated_at -> Text,
        #[sql_name = "expiresAt"] expires_at -> Text,
        #[sql_name = "clientId"] client_id -> Text,
        #[sql_name = "clientAuth"] client_auth -> Text,
        parameters -> Text,
        #[sql_name = "currentRefreshToken"] refresh_token -> Nullable<Text>,
        scope -> Nullable<Text>,
    }
}

diesel::table! {
    /// The browsers that are signed in to the PDS's own pages.
    account_device (did) {
        did -> Text,
    }
}

diesel::table! {
    email_token (did) {
        did -> Text,
    }
}

diesel::table! {
    /// Only newer versions have it. A row means that the factor is on.
    account_email_auth_factor (did) {
        did -> Text,
        #[sql_name = "emailAuthFactorEnabledAt"] enabled_at -> Text,
    }
}

diesel::table! {
    kysely_migration (name) {
        name -> Text,
    }
}

diesel::table! {
    sqlite_master (name) {
        name -> Text,
    }
}
