-- What the PDS behind us had for an account when `adopt` last looked, as JSON. The next run takes only what differs.
CREATE TABLE adopted_accounts (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    snapshot TEXT NOT NULL
);

-- The PDS's tokens name no session. A row outlives its session, so that the next run does not revive that.
CREATE TABLE adopted_tokens (
    token_digest TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    session_id TEXT NOT NULL
);
CREATE INDEX adopted_tokens_by_account ON adopted_tokens (account_id);
