-- The `app.bsky` preferences of an account without a host, as a JSON array.
CREATE TABLE preferences (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    items TEXT NOT NULL
);
