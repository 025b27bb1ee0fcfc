-- A change of handle that is on its way to the directory.
CREATE TABLE renames (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    handle TEXT NOT NULL,
    by_user BOOLEAN NOT NULL,
    check_at BIGINT NOT NULL
);
CREATE INDEX renames_due ON renames (check_at);
