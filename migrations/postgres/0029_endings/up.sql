-- When a session or app password was last revoked. A token that names no session is void if it is older.
ALTER TABLE accounts ADD revoked_at BIGINT;

-- The passkey that opened the session, or the session from which this one was approved.
ALTER TABLE session_origins ADD passkey_id TEXT;
-- Until now only the audit log has known that, by the passkey's name.
UPDATE session_origins SET passkey_id = (
    SELECT min(passkeys.id)
    FROM sessions
    JOIN passkeys ON passkeys.account_id = sessions.account_id AND passkeys.created_at <= sessions.created_at
    JOIN audit_log ON audit_log.account_id = sessions.account_id AND audit_log.created_at = sessions.created_at
    WHERE sessions.id = session_origins.session_id
        AND (action = 'account-created' OR action = 'login' AND detail = 'passkey ' || passkeys.name)
)
WHERE session_id IN (SELECT id FROM sessions WHERE account_id IN (SELECT account_id FROM passkeys));

CREATE INDEX openid_logins_by_browser ON openid_logins (browser_digest) WHERE browser_digest IS NOT NULL;
