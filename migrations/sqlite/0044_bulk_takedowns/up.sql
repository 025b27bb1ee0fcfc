-- Accounts that were taken down together, and can be restored together. One leaves its set at any
-- later change of its status.
CREATE TABLE bulk_takedowns (
    id INTEGER PRIMARY KEY,
    reference TEXT,
    created_at BIGINT NOT NULL
);

CREATE TABLE bulk_takedown_members (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    takedown_id BIGINT NOT NULL
);
CREATE INDEX bulk_takedown_members_by_takedown ON bulk_takedown_members (takedown_id);

CREATE INDEX accounts_by_age ON accounts (created_at, id);
