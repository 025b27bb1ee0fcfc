ALTER TABLE openid_clients ADD COLUMN access_tokens TEXT NOT NULL DEFAULT 'opaque';
ALTER TABLE openid_clients ADD COLUMN backchannel_logout_uri TEXT;

-- What an app is to be told when a login ends. The row is made with the login, and falls due when
-- the database clears live_login_id, so no way of ending a login can forget it. It outlives its client.
CREATE TABLE backchannel_logouts (
    sid TEXT NOT NULL PRIMARY KEY,
    live_login_id TEXT REFERENCES openid_logins (session_id) ON DELETE SET NULL,
    client_id TEXT NOT NULL,
    subject TEXT NOT NULL,
    uri TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    due_at BIGINT NOT NULL,
    last_error TEXT
);
CREATE INDEX backchannel_logouts_due ON backchannel_logouts (live_login_id, due_at);
CREATE INDEX backchannel_logouts_by_client ON backchannel_logouts (client_id);
