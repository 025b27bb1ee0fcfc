-- When the next warning of `delete_after` is to be mailed. No account is deleted while one is still owed.
ALTER TABLE accounts ADD COLUMN deletion_warning_at BIGINT;
CREATE INDEX accounts_to_warn ON accounts (deletion_warning_at) WHERE deletion_warning_at IS NOT NULL;

-- An app or an import may have set these deadlines, so each owner gets a warning and 30 days.
-- The extra second makes up for the rounding.
UPDATE accounts SET deletion_warning_at = unixepoch() * 1000
WHERE delete_after IS NOT NULL;
UPDATE accounts SET delete_after = max(delete_after, deletion_warning_at + 2592001000)
WHERE delete_after IS NOT NULL;
