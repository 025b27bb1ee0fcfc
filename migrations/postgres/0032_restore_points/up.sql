-- Tells one authenticator from the next.
ALTER TABLE totp ADD id TEXT NOT NULL DEFAULT '';

-- A link now holds the account as it was before its change, in place of flags that said what to undo.
ALTER TABLE undo_links ADD handle TEXT;
ALTER TABLE undo_links ADD passwordless BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE undo_links ADD authenticator_id TEXT;
-- Their stored forms, with spaces between.
ALTER TABLE undo_links ADD recovery_codes TEXT NOT NULL DEFAULT '';
-- The row outlives its link for as long as a later link can go back to it.
ALTER TABLE undo_links ADD kept_until BIGINT NOT NULL DEFAULT 0;

-- For the links that have been mailed, that is worked out from what else is known. A link was made 604800000 ms
-- before it expires, and a handle was left 2592000000 ms before it does.
UPDATE undo_links SET
    handle = coalesce(
        (
            SELECT kept.handle FROM kept_handles kept
            WHERE kept.account_id = undo_links.account_id
                AND kept.expires_at - 2592000000 >= undo_links.expires_at - 604800000
            ORDER BY kept.expires_at LIMIT 1
        ),
        (SELECT accounts.handle FROM accounts WHERE accounts.id = undo_links.account_id)
    ),
    passwordless = needs_recovery_code
        AND (SELECT accounts.passwordless FROM accounts WHERE accounts.id = undo_links.account_id),
    authenticator_id = (
        SELECT totp.id FROM totp WHERE totp.account_id = undo_links.account_id AND confirmed AND NOT removes_authenticator
    ),
    recovery_codes = coalesce((
        SELECT string_agg(code_digest, ' ') FROM recovery_codes codes
        WHERE codes.account_id = undo_links.account_id AND NOT removes_authenticator AND NOT EXISTS (
            SELECT 1 FROM audit_log
            WHERE audit_log.account_id = undo_links.account_id
                AND action = 'recovery-codes-renewed'
                AND audit_log.created_at >= undo_links.expires_at - 604800000
        )
    ), ''),
    kept_until = (SELECT max(later.expires_at) FROM undo_links later WHERE later.account_id = undo_links.account_id);

ALTER TABLE undo_links DROP COLUMN removes_authenticator;
ALTER TABLE undo_links DROP COLUMN needs_recovery_code;
DROP INDEX undo_links_to_sweep;
CREATE INDEX undo_links_to_sweep ON undo_links (kept_until);

ALTER TABLE kept_handles DROP COLUMN left_by_app;
