-- A link that an operator has made for someone who has lost both phone and mailbox.
CREATE TABLE recovery_links (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    token_digest TEXT NOT NULL UNIQUE,
    expires_at BIGINT NOT NULL
);
