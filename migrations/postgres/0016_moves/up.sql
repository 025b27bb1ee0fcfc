-- Accounts that are moving in, and whose DID document has yet to name this server.
CREATE TABLE moves (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    -- When to look at whether the move has been given up.
    check_at BIGINT NOT NULL
);
CREATE INDEX moves_to_check ON moves (check_at);
