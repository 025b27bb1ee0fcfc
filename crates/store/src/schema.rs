//! The tables as diesel sees them. `migrations/` says what the columns mean.

diesel::table! {
    accounts (id) {
        id -> BigInt,
        did -> Text,
        handle -> Nullable<Text>,
        email -> Nullable<Text>,
        email_confirmed_at -> Nullable<BigInt>,
        password_hash -> Nullable<Text>,
        password_version -> BigInt,
        status -> Text,
        deactivated_at -> Nullable<BigInt>,
        delete_after -> Nullable<BigInt>,
        suspended_until -> Nullable<BigInt>,
        takedown_ref -> Nullable<Text>,
        signing_key -> Text,
        sealed_signing_key -> Nullable<Text>,
        invite_id -> Nullable<BigInt>,
        invites_disabled -> Bool,
        invite_note -> Nullable<Text>,
        pending_until -> Nullable<BigInt>,
        created_at -> BigInt,
        email_factor -> Bool,
        host_did -> Nullable<Text>,
        host_url -> Nullable<Text>,
        deletion_warning_at -> Nullable<BigInt>,
        forwarding_paused_until -> Nullable<BigInt>,
        language -> Nullable<Text>,
        passwordless -> Bool,
        confirm_by -> Nullable<BigInt>,
        login_notices -> Bool,
        revoked_at -> Nullable<BigInt>,
        status_changed_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    adopted_accounts (account_id) {
        account_id -> BigInt,
        snapshot -> Text,
    }
}

diesel::table! {
    adopted_tokens (token_digest) {
        token_digest -> Text,
        account_id -> BigInt,
        session_id -> Text,
    }
}

diesel::table! {
    api_tokens (id) {
        id -> Text,
        token_digest -> Text,
        namespace -> Text,
        databases -> Text,
        created_at -> BigInt,
    }
}

diesel::table! {
    app_passwords (id) {
        id -> BigInt,
        account_id -> BigInt,
        name -> Text,
        tag -> Nullable<Text>,
        password_hash -> Text,
        privileged -> Bool,
        created_at -> BigInt,
        last_used_at -> Nullable<BigInt>,
        expires_at -> Nullable<BigInt>,
        scope -> Nullable<Text>,
    }
}

diesel::table! {
    audit_log (id) {
        id -> BigInt,
        account_id -> Nullable<BigInt>,
        action -> Text,
        actor -> Text,
        detail -> Nullable<Text>,
        address -> Nullable<Text>,
        user_agent -> Nullable<Text>,
        created_at -> BigInt,
        operator_did -> Nullable<Text>,
        subject -> Nullable<Text>,
    }
}

diesel::table! {
    counters (key_digest) {
        key_digest -> Text,
        hits -> BigInt,
        resets_at -> BigInt,
    }
}

diesel::table! {
    form_submissions (digest) {
        digest -> Text,
        answer -> Nullable<Text>,
        expires_at -> BigInt,
    }
}

diesel::table! {
    databases (name) {
        name -> Text,
        sealed_key -> Nullable<Text>,
        ttl_seconds -> BigInt,
        role -> Nullable<Text>,
        for_accounts -> Bool,
        tokens_min_iat -> BigInt,
        created_at -> BigInt,
        is_asymmetric -> Bool,
    }
}

diesel::table! {
    email_tokens (account_id, purpose) {
        account_id -> BigInt,
        purpose -> Text,
        token_digest -> Text,
        code_digest -> Text,
        expires_at -> BigInt,
        code_expires_at -> BigInt,
        wrong_guesses -> BigInt,
        new_email -> Nullable<Text>,
        wanted_email -> Nullable<Text>,
    }
}

diesel::table! {
    events (seq) {
        seq -> BigInt,
        did -> Text,
        kind -> Text,
        handle -> Nullable<Text>,
        status -> Text,
        created_at -> BigInt,
    }
}

diesel::table! {
    handle_syncs (account_id) {
        account_id -> BigInt,
        due_at -> BigInt,
    }
}

diesel::table! {
    renames (account_id) {
        account_id -> BigInt,
        handle -> Text,
        by_user -> Bool,
        check_at -> BigInt,
    }
}

diesel::table! {
    host_tasks (did, kind) {
        did -> Text,
        kind -> Text,
        host_did -> Text,
        version -> Text,
        attempts -> BigInt,
        due_at -> BigInt,
        signing_key -> Nullable<Text>,
        last_error -> Nullable<Text>,
    }
}

diesel::table! {
    kem_keys (account_id) {
        account_id -> BigInt,
        outcome -> Nullable<Text>,
        due_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    hosts (did) {
        did -> Text,
        url -> Text,
        sealed_admin_password -> Text,
        open -> Bool,
        accounts -> BigInt,
        created_at -> BigInt,
        upstream -> Nullable<Text>,
        entryway_url -> Nullable<Text>,
        event_cursor -> BigInt,
        blob_upload_limit -> Nullable<BigInt>,
        version -> Nullable<Text>,
        has_spaces -> Bool,
        takes_service_tokens -> Bool,
    }
}

diesel::table! {
    imports (source_digest) {
        source_digest -> Text,
    }
}

diesel::table! {
    invite_codes (id) {
        id -> BigInt,
        code_digest -> Text,
        sealed_code -> Text,
        available -> BigInt,
        used -> BigInt,
        disabled -> Bool,
        for_account -> Text,
        created_by -> Text,
        created_at -> BigInt,
    }
}

diesel::table! {
    kept_handles (handle) {
        handle -> Text,
        account_id -> BigInt,
        expires_at -> BigInt,
    }
}

diesel::table! {
    meta (name) {
        name -> Text,
        value -> Text,
    }
}

diesel::table! {
    moves (account_id) {
        account_id -> BigInt,
        check_at -> BigInt,
    }
}

diesel::table! {
    oauth_grants (session_id) {
        session_id -> Text,
        client_id -> Text,
        terms -> Text,
        code_digest -> Text,
        refresh_digest -> Nullable<Text>,
        issued_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    oauth_requests (id_digest) {
        id_digest -> Text,
        terms -> Text,
        expires_at -> BigInt,
    }
}

diesel::table! {
    operator_sessions (session_id) {
        session_id -> Text,
        expires_at -> BigInt,
    }
}

diesel::table! {
    operators (account_id) {
        account_id -> BigInt,
    }
}

diesel::table! {
    outbox (id) {
        id -> Text,
        account_id -> BigInt,
        purpose -> Nullable<Text>,
        sealed_message -> Text,
        attempts -> BigInt,
        due_at -> BigInt,
        expires_at -> BigInt,
    }
}

diesel::table! {
    passkeys (id) {
        id -> Text,
        account_id -> BigInt,
        name -> Text,
        credential -> Text,
        created_at -> BigInt,
        last_used_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    permission_sets (nsid) {
        nsid -> Text,
        definition -> Text,
        checked_at -> BigInt,
        fetched_at -> BigInt,
    }
}

diesel::table! {
    plc_operations (id) {
        id -> BigInt,
        account_id -> BigInt,
        operation -> Text,
        created_at -> BigInt,
        publish_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    preferences (account_id) {
        account_id -> BigInt,
        items -> Text,
    }
}

diesel::table! {
    recovery_codes (account_id, code_digest) {
        account_id -> BigInt,
        code_digest -> Text,
    }
}

diesel::table! {
    refresh_tokens (session_id) {
        session_id -> Text,
        jti -> Text,
        issued_at -> BigInt,
        expires_at -> BigInt,
        account_id -> BigInt,
        scope -> Text,
        session_ends_at -> Nullable<BigInt>,
        replaced -> Text,
    }
}

diesel::table! {
    scope_references (reference) {
        reference -> Text,
        scope -> Text,
        expires_at -> BigInt,
    }
}

diesel::table! {
    session_origins (session_id) {
        session_id -> Text,
        address -> Nullable<Text>,
        user_agent -> Nullable<Text>,
        passkey_id -> Nullable<Text>,
        corrects_email_until -> Nullable<BigInt>,
    }
}

diesel::table! {
    sessions (id) {
        id -> Text,
        account_id -> BigInt,
        app_password_id -> Nullable<BigInt>,
        kind -> Text,
        scope -> Text,
        created_at -> BigInt,
        authenticated_at -> BigInt,
        expires_at -> Nullable<BigInt>,
        sweep_at -> BigInt,
    }
}

diesel::table! {
    totp (account_id) {
        account_id -> BigInt,
        sealed_secret -> Text,
        confirmed -> Bool,
        last_step -> BigInt,
        begun_in -> Nullable<Text>,
        id -> Text,
    }
}

diesel::table! {
    undo_links (id) {
        id -> BigInt,
        account_id -> BigInt,
        token_digest -> Text,
        email -> Text,
        email_confirmed_at -> Nullable<BigInt>,
        email_factor -> Bool,
        holds_account -> Bool,
        expires_at -> BigInt,
        handle -> Nullable<Text>,
        passwordless -> Bool,
        authenticator_id -> Nullable<Text>,
        recovery_codes -> Text,
        kept_until -> BigInt,
    }
}

diesel::table! {
    group_members (group_name, account_id) {
        group_name -> Text,
        account_id -> BigInt,
        due_at -> Nullable<BigInt>,
        check_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    openid_clients (id) {
        id -> Text,
        name -> Text,
        secret_digest -> Nullable<Text>,
        redirect_uris -> Text,
        logout_uris -> Text,
        admitted_groups -> Text,
        algorithm -> Text,
        created_at -> BigInt,
        access_tokens -> Text,
        backchannel_logout_uri -> Nullable<Text>,
    }
}

diesel::table! {
    backchannel_logouts (sid) {
        sid -> Text,
        live_login_id -> Nullable<Text>,
        client_id -> Text,
        subject -> Text,
        uri -> Text,
        algorithm -> Text,
        attempts -> BigInt,
        due_at -> BigInt,
        last_error -> Nullable<Text>,
    }
}

diesel::table! {
    openid_keys (id) {
        id -> Text,
        algorithm -> Text,
        sealed_private_key -> Text,
        public_key -> Text,
        signs_from -> BigInt,
    }
}

diesel::table! {
    openid_logins (session_id) {
        session_id -> Text,
        client_id -> Text,
        scope -> Text,
        redirect_uri -> Text,
        code_challenge -> Nullable<Text>,
        nonce -> Nullable<Text>,
        signed_in_at -> BigInt,
        browser_digest -> Nullable<Text>,
        code_digest -> Text,
        refresh_digest -> Nullable<Text>,
        issued_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    launches (account_id) {
        account_id -> BigInt,
        host_did -> Nullable<Text>,
        attempts -> BigInt,
        due_at -> Nullable<BigInt>,
    }
}

diesel::table! {
    bulk_takedowns (id) {
        id -> BigInt,
        reference -> Nullable<Text>,
        created_at -> BigInt,
    }
}

diesel::table! {
    bulk_takedown_members (account_id) {
        account_id -> BigInt,
        takedown_id -> BigInt,
    }
}

diesel::table! {
    account_uses (account_id) {
        account_id -> BigInt,
        used_at -> BigInt,
    }
}

diesel::table! {
    account_groups (name) {
        name -> Text,
        requirement -> Nullable<Text>,
        grace_days -> BigInt,
    }
}

diesel::table! {
    operator_passkeys (passkey_id) {
        passkey_id -> Text,
    }
}

diesel::table! {
    recovery_links (account_id) {
        account_id -> BigInt,
        token_digest -> Text,
        expires_at -> BigInt,
    }
}

diesel::table! {
    failed_logins (hour) {
        hour -> BigInt,
        failures -> BigInt,
    }
}

diesel::joinable!(group_members -> accounts (account_id));
diesel::joinable!(kem_keys -> accounts (account_id));
diesel::joinable!(openid_logins -> openid_clients (client_id));
diesel::joinable!(openid_logins -> sessions (session_id));
diesel::joinable!(sessions -> accounts (account_id));
diesel::joinable!(sessions -> app_passwords (app_password_id));
diesel::joinable!(refresh_tokens -> accounts (account_id));
diesel::joinable!(refresh_tokens -> sessions (session_id));
diesel::joinable!(audit_log -> accounts (account_id));
diesel::joinable!(oauth_grants -> sessions (session_id));
diesel::joinable!(session_origins -> sessions (session_id));
diesel::allow_tables_to_appear_in_same_query!(
    accounts,
    account_groups,
    bulk_takedown_members,
    bulk_takedowns,
    app_passwords,
    audit_log,
    group_members,
    hosts,
    kem_keys,
    oauth_grants,
    openid_clients,
    openid_logins,
    refresh_tokens,
    session_origins,
    sessions
);
