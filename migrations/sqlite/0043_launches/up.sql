-- A new account that no host, directory or relay has been told of, as its address was not confirmed.
-- due_at is set once it has been.
CREATE TABLE launches (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    host_did TEXT,
    attempts BIGINT NOT NULL,
    due_at BIGINT
);
CREATE INDEX launches_due ON launches (due_at);
