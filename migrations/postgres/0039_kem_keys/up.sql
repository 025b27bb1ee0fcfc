-- How far each hosted account's KEM key has come on its way into its DID document.
CREATE TABLE kem_keys (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    outcome TEXT,
    due_at BIGINT
);
CREATE INDEX kem_keys_outcome ON kem_keys (outcome);
CREATE INDEX kem_keys_due ON kem_keys (due_at);
