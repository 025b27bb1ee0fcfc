-- When an account was last used, other than by an app password or by a session that is still on file.
CREATE TABLE account_uses (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    used_at BIGINT NOT NULL
);

INSERT INTO account_uses (account_id, used_at)
SELECT account_id, max(created_at) FROM audit_log
WHERE account_id IS NOT NULL AND action = 'login' AND (detail IS NULL OR detail NOT LIKE 'app password %')
GROUP BY account_id;
