-- Times are milliseconds since 1970. `sealed_*` columns are encrypted; `*_digest` ones are keyed hashes.

CREATE TABLE meta (
    name TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
);

CREATE TABLE invite_codes (
    id INTEGER PRIMARY KEY,
    code_digest TEXT NOT NULL UNIQUE,
    sealed_code TEXT NOT NULL,
    available BIGINT NOT NULL,
    used BIGINT NOT NULL,
    disabled BOOLEAN NOT NULL,
    for_account TEXT NOT NULL,
    created_by TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX invite_codes_by_owner ON invite_codes (for_account);
CREATE INDEX invite_codes_by_usage ON invite_codes (used, id);

CREATE TABLE accounts (
    id INTEGER PRIMARY KEY,
    did TEXT NOT NULL UNIQUE,
    handle TEXT UNIQUE,
    email TEXT UNIQUE,
    email_confirmed_at BIGINT,
    password_hash TEXT,
    -- Counts changes of password, but not rehashes. A login that raced a change sees it move.
    password_version BIGINT NOT NULL DEFAULT 0,
    status TEXT NOT NULL,
    deactivated_at BIGINT,
    delete_after BIGINT,
    suspended_until BIGINT,
    takedown_ref TEXT,
    signing_key TEXT NOT NULL,
    sealed_signing_key TEXT,
    invite_id BIGINT REFERENCES invite_codes (id),
    invites_disabled BOOLEAN NOT NULL,
    invite_note TEXT,
    -- Set while a sign-up waits for another service. The row holds its handle and email, and is otherwise unseen.
    pending_until BIGINT,
    created_at BIGINT NOT NULL
);
CREATE INDEX accounts_by_invite ON accounts (invite_id) WHERE invite_id IS NOT NULL;
CREATE INDEX accounts_to_delete ON accounts (delete_after) WHERE delete_after IS NOT NULL;
CREATE INDEX accounts_to_restore ON accounts (suspended_until) WHERE suspended_until IS NOT NULL;
CREATE INDEX accounts_pending ON accounts (pending_until) WHERE pending_until IS NOT NULL;

CREATE TABLE plc_operations (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    operation TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX plc_operations_by_account ON plc_operations (account_id, id);

CREATE TABLE app_passwords (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    -- NULL for an imported password until its first use.
    tag TEXT,
    password_hash TEXT NOT NULL,
    privileged BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT,
    expires_at BIGINT,
    UNIQUE (account_id, name)
);

CREATE TABLE sessions (
    id TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    app_password_id BIGINT REFERENCES app_passwords (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    scope TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    authenticated_at BIGINT NOT NULL,
    -- A fixed end, which refreshing does not move.
    expires_at BIGINT,
    -- The earliest that it could lapse. The sweeper moves this on, so that a refresh need not.
    sweep_at BIGINT NOT NULL,
    address TEXT,
    user_agent TEXT
) WITHOUT ROWID;
CREATE INDEX sessions_by_account ON sessions (account_id, created_at);
CREATE INDEX sessions_by_app_password ON sessions (app_password_id) WHERE app_password_id IS NOT NULL;
CREATE INDEX sessions_to_sweep ON sessions (sweep_at);

-- A rotation rewrites the session's one current row. Replaced rows exist only under a grace period.
CREATE TABLE refresh_tokens (
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    jti TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    grace_until BIGINT,
    PRIMARY KEY (session_id, jti)
) WITHOUT ROWID;
CREATE INDEX refresh_tokens_to_sweep ON refresh_tokens (grace_until) WHERE grace_until IS NOT NULL;
