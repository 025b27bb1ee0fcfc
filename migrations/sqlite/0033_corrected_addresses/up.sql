-- The session typed in the account's address. Until this time it may correct that without giving it a link.
ALTER TABLE session_origins ADD corrects_email_until BIGINT;

-- The sessions that signed up, where the address is still the first and has never been confirmed.
UPDATE session_origins SET corrects_email_until = 9223372036854775807
WHERE session_id IN (
    SELECT sessions.id
    FROM accounts
    JOIN sessions ON sessions.account_id = accounts.id
    JOIN audit_log ON audit_log.account_id = accounts.id AND audit_log.created_at = sessions.created_at
    WHERE email_confirmed_at IS NULL AND action = 'account-created' AND NOT EXISTS (
        SELECT 1 FROM audit_log later WHERE later.account_id = accounts.id AND later.action = 'email-changed'
    )
);
