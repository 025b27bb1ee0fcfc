CREATE TABLE openid_clients (
    id TEXT NOT NULL PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    -- NULL for a public client.
    secret_digest TEXT,
    -- These three are lists, separated by spaces.
    redirect_uris TEXT NOT NULL,
    logout_uris TEXT NOT NULL,
    admitted_groups TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

-- A group exists while it has members.
CREATE TABLE group_members (
    group_name TEXT NOT NULL,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    PRIMARY KEY (group_name, account_id)
);
CREATE INDEX group_members_by_account ON group_members (account_id);

CREATE TABLE openid_logins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES openid_clients (id) ON DELETE CASCADE,
    scope TEXT NOT NULL,
    redirect_uri TEXT NOT NULL,
    code_challenge TEXT,
    nonce TEXT,
    signed_in_at BIGINT NOT NULL,
    browser_digest TEXT,
    code_digest TEXT NOT NULL UNIQUE,
    refresh_digest TEXT,
    issued_at BIGINT
);
CREATE INDEX openid_logins_by_client ON openid_logins (client_id);

CREATE TABLE openid_keys (
    id TEXT NOT NULL PRIMARY KEY,
    algorithm TEXT NOT NULL,
    sealed_private_key TEXT NOT NULL,
    public_key TEXT NOT NULL,
    signs_from BIGINT NOT NULL
);
