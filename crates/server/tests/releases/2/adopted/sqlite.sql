PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE __diesel_schema_migrations (
       version VARCHAR(50) PRIMARY KEY NOT NULL,
       run_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO __diesel_schema_migrations VALUES('0001','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0002','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0003','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0004','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0005','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0006','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0007','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0008','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0009','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0010','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0011','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0012','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0013','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0014','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0015','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0016','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0017','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0018','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0019','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0020','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0021','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0022','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0023','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0024','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0025','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0026','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0027','2026-12-25 07:53:16');
INSERT INTO __diesel_schema_migrations VALUES('0028','2026-12-25 07:53:16');
CREATE TABLE meta (
    name TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
);
INSERT INTO meta VALUES('encryption_key_check','DJQpemLfHDr1wHnGpMgSvGLh8i2rGU5IQUtTHnOqY38');
CREATE TABLE invite_codes (
    id INTEGER PRIMARY KEY,
    code_digest TEXT NOT NULL UNIQUE,
    sealed_code TEXT NOT NULL,
    available BIGINT NOT NULL,
    used BIGINT NOT NULL,
    disabled BOOLEAN NOT NULL,
    for_account TEXT NOT NULL,
    created_by TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO invite_codes VALUES(1,'QZIiOuGjZlwegS2elLkdYNReSbWKa8m0wENn15NUDfU','ngrDEdzXkz3Uvr5cOjBNrosW6OVETh-HeyQlwJcJvJ_U5enVxq925G8S4-ClW5H0cuK8u931g08qUCB9rQIFTO5usw',1,0,0,'admin','admin',1798185196874);
CREATE TABLE accounts (
    id INTEGER PRIMARY KEY,
    did TEXT NOT NULL UNIQUE,
    handle TEXT UNIQUE,
    email TEXT UNIQUE,
    email_confirmed_at BIGINT,
    password_hash TEXT,
    -- Counts changes of password, but not rehashes. A login that raced a change sees it move.
    password_version BIGINT NOT NULL DEFAULT 0,
    status TEXT NOT NULL,
    deactivated_at BIGINT,
    delete_after BIGINT,
    suspended_until BIGINT,
    takedown_ref TEXT,
    signing_key TEXT NOT NULL,
    sealed_signing_key TEXT,
    invite_id BIGINT REFERENCES invite_codes (id),
    invites_disabled BOOLEAN NOT NULL,
    invite_note TEXT,
    -- Set while a sign-up waits for another service. The row holds its handle and email, and is otherwise unseen.
    pending_until BIGINT,
    created_at BIGINT NOT NULL
, email_factor BOOLEAN NOT NULL DEFAULT FALSE, host_did TEXT, host_url TEXT, deletion_warning_at BIGINT, forwarding_paused_until BIGINT, language TEXT, passwordless BOOLEAN NOT NULL DEFAULT FALSE, confirm_by BIGINT, login_notices BOOLEAN NOT NULL DEFAULT TRUE);
INSERT INTO accounts VALUES(1,'did:plc:b3fe7mjnucw4h3g2ay5rfkba','early.pds.example.com','early@example.com',NULL,'7150def02195b5e66fc14a69f5fb7c8b:2af7ff263e74ca3d92c07622ea2fc1439ca7e349aa140bdadadc21702935b38b3f9fa7158d4bb85dbfb04fa80b02aa36316adc71739aa78b0785cad94f8dd811',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shQtvzzFCijBb7xWGpLyMo6KZTHzSVnvQyHCfcjGjTvzNs',NULL,NULL,0,NULL,NULL,1798185196074,0,'did:web:pds.example.com','https://pds.example.com',NULL,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(2,'did:plc:mudsj5iw36zgu4dyhlagcpz5','blocked.pds.example.com','blocked@example.com',NULL,'f74c86d1d375f73c06ded94ef6670894:a5350ae8edda21938364fa7eb4fba4a95536bc0a7d5835e76e9678f843ffe499f10edec1885a15757b4c4229c7c3b3187846b8946b5d799b6030614120915945',0,'takendown',NULL,NULL,NULL,'a case','did:key:zQ3shkMtcHpNvXtcqn5k8esnFLS5FR4Y7XJTy4itXrErA3uEY',NULL,NULL,0,NULL,NULL,1798185196320,0,'did:web:pds.example.com','https://pds.example.com',NULL,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(3,'did:plc:zer5ctk6vswbxggd2ik4xqq5','late.pds.example.com','late@example.com',NULL,'scrypt:v1:32768:8:1:KIBhsodVYS99LKCB2poCKQ==:vnJ/kCLAw9d54Pil3kgLbO3QQFSqaWNmLFLqUG0wZDQ=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shSh9rR4XNffftJj8tbjfNcAjsN6kduLP6ySakoBzBFzhj',NULL,NULL,0,NULL,NULL,1798185201879,0,'did:web:pds.example.com','https://pds.example.com',NULL,NULL,NULL,0,NULL,1);
CREATE TABLE plc_operations (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    operation TEXT NOT NULL,
    created_at BIGINT NOT NULL
, publish_at BIGINT);
INSERT INTO plc_operations VALUES(1,3,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shSh9rR4XNffftJj8tbjfNcAjsN6kduLP6ySakoBzBFzhj"},"alsoKnownAs":["at://late.pds.example.com"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"https://pds.example.com"}},"prev":null,"sig":"6_uoncS0q-OzIuK1Iime1f1Mt5v5MdbrEStuqHzpx9AxM3v4MjIq7oFKee82oZRKiL1vCmrO_ndgt_Qw0g7GaQ"}',1798185202115,NULL);
CREATE TABLE app_passwords (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    -- NULL for an imported password until its first use.
    tag TEXT,
    password_hash TEXT NOT NULL,
    privileged BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT,
    expires_at BIGINT, scope TEXT,
    UNIQUE (account_id, name)
);
INSERT INTO app_passwords VALUES(1,1,'a bot',NULL,'0fda2720e3b9135f5cb0d252d39d2e8e:4746f15cc99c0baa17ccb7d664abc3b794243e29e0cadfd7dc2af79ad84d059ac6e6b88e4e21a04cc73fb170c70935c231bea7d3dad6714052c4ddb21aefdd13',0,1798185196455,NULL,NULL,NULL);
CREATE TABLE sessions (
    id TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    app_password_id BIGINT REFERENCES app_passwords (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    scope TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    authenticated_at BIGINT NOT NULL,
    -- A fixed end, which refreshing does not move.
    expires_at BIGINT,
    -- The earliest that it could lapse. The sweeper moves this on, so that a refresh need not.
    sweep_at BIGINT NOT NULL) WITHOUT ROWID;
INSERT INTO sessions VALUES('Lt8CqPibJvnm8uhBibuJIhFeh-9TGNTbemHCLMvEXRg',1,NULL,'old-access','com.atproto.access',1798185197012,0,1798192397012,1798192397012);
INSERT INTO sessions VALUES('UAigZX5PlQDtmDWa8EQupP1wGadpd7A0YHA4XhacSKU',1,NULL,'old-access','com.atproto.appPass',1798185197012,0,1798192397012,1798192397012);
INSERT INTO sessions VALUES('q2p3xlythqh77gkmkmovbbap',1,NULL,'bearer','com.atproto.access',1798185195000,0,NULL,1805961195000);
INSERT INTO sessions VALUES('qjtpd5tm7fcuv2fft46jgtj6',1,1,'bearer','com.atproto.appPass',1798185196000,0,NULL,1805961196000);
INSERT INTO sessions VALUES('xj6n4zgkaytciebxpokvhtva',3,NULL,'bearer','com.atproto.access',1798185202115,1798185202115,NULL,1803369202115);
CREATE TABLE email_tokens (
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    purpose TEXT NOT NULL,
    token_digest TEXT NOT NULL UNIQUE,
    code_digest TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    code_expires_at BIGINT NOT NULL,
    wrong_guesses BIGINT NOT NULL,
    new_email TEXT,
    PRIMARY KEY (account_id, purpose)
);
CREATE TABLE outbox (
    id TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- That of the token in the mail; NULL for a notice.
    purpose TEXT,
    sealed_message TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    -- A sender claims a mail by moving this past the time that a send can take.
    due_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    handle TEXT,
    status TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE TABLE audit_log (
    id INTEGER PRIMARY KEY,
    account_id BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    action TEXT NOT NULL,
    actor TEXT NOT NULL,
    detail TEXT,
    address TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL
, operator_did TEXT);
INSERT INTO audit_log VALUES(1,NULL,'host-changed','operator','http://127.0.0.1:39853 adopted',NULL,NULL,1798185196994,NULL);
INSERT INTO audit_log VALUES(2,1,'account-created','operator','imported',NULL,NULL,1798185197005,NULL);
INSERT INTO audit_log VALUES(3,2,'account-created','operator','imported',NULL,NULL,1798185197005,NULL);
INSERT INTO audit_log VALUES(4,3,'account-created','user',NULL,'127.0.0.1','node',1798185202115,NULL);
CREATE TABLE counters (
    key_digest TEXT NOT NULL PRIMARY KEY,
    hits BIGINT NOT NULL,
    resets_at BIGINT NOT NULL
) WITHOUT ROWID;
INSERT INTO counters VALUES('NeZjxdMKFjITVgMeKJQ8wE937OO1NGrtdiH6UdZ9vf4',1,1829721202115);
INSERT INTO counters VALUES('OztxLYp8sANRHEADLxGcV9QdwSRfPqo7oLaLQoQ7i9k',1,1829721202115);
CREATE TABLE imports (
    source_digest TEXT NOT NULL PRIMARY KEY
) WITHOUT ROWID;
INSERT INTO imports VALUES('6ZwAxlEEyEGed2so_IEiGZHsY1VuzqLeFQuEcRD47BQ');
INSERT INTO imports VALUES('priTp5J-zWh0x0fV626ojBO3W66idSL753gfKDgDT1w');
CREATE TABLE totp (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    sealed_secret TEXT NOT NULL,
    confirmed BOOLEAN NOT NULL,
    last_step BIGINT NOT NULL
);
CREATE TABLE databases (
    name TEXT NOT NULL PRIMARY KEY,
    sealed_key TEXT,
    ttl_seconds BIGINT NOT NULL,
    role TEXT,
    for_accounts BOOLEAN NOT NULL,
    tokens_min_iat BIGINT NOT NULL,
    created_at BIGINT NOT NULL
, is_asymmetric BOOLEAN NOT NULL DEFAULT FALSE);
CREATE TABLE api_tokens (
    id TEXT NOT NULL PRIMARY KEY,
    token_digest TEXT NOT NULL UNIQUE,
    namespace TEXT NOT NULL,
    databases TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE TABLE hosts (
    did TEXT NOT NULL PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    sealed_admin_password TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    accounts BIGINT NOT NULL,
    created_at BIGINT NOT NULL
, upstream TEXT, entryway_url TEXT, event_cursor BIGINT NOT NULL DEFAULT 0, blob_upload_limit BIGINT);
INSERT INTO hosts VALUES('did:web:pds.example.com','https://pds.example.com','',1,3,1798185196994,'http://127.0.0.1:39853','http://127.0.0.1:34149',0,5242880);
CREATE TABLE host_tasks (
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    host_did TEXT NOT NULL REFERENCES hosts (did) ON DELETE CASCADE,
    version TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    due_at BIGINT NOT NULL,
    PRIMARY KEY (did, kind)
);
CREATE TABLE oauth_requests (
    id_digest TEXT NOT NULL PRIMARY KEY,
    terms TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE oauth_grants (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    client_id TEXT NOT NULL,
    terms TEXT NOT NULL,
    code_digest TEXT NOT NULL UNIQUE,
    refresh_digest TEXT,
    issued_at BIGINT
);
CREATE TABLE session_origins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT
) WITHOUT ROWID;
INSERT INTO session_origins VALUES('Lt8CqPibJvnm8uhBibuJIhFeh-9TGNTbemHCLMvEXRg',NULL,NULL);
INSERT INTO session_origins VALUES('UAigZX5PlQDtmDWa8EQupP1wGadpd7A0YHA4XhacSKU',NULL,NULL);
INSERT INTO session_origins VALUES('q2p3xlythqh77gkmkmovbbap',NULL,NULL);
INSERT INTO session_origins VALUES('qjtpd5tm7fcuv2fft46jgtj6',NULL,NULL);
INSERT INTO session_origins VALUES('xj6n4zgkaytciebxpokvhtva','127.0.0.1','node');
CREATE TABLE undo_links (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    token_digest TEXT NOT NULL UNIQUE,
    email TEXT NOT NULL,
    email_confirmed_at BIGINT,
    email_factor BOOLEAN NOT NULL,
    -- Whether an authenticator was added with the change, or has been since.
    removes_authenticator BOOLEAN NOT NULL,
    -- `email` was replaced without its approval. It is kept for the account, which cannot be deleted or moved.
    holds_account BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
, needs_recovery_code BOOLEAN NOT NULL DEFAULT FALSE);
CREATE TABLE kept_handles (
    handle TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- The change was not made with the main password.
    left_by_app BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
) WITHOUT ROWID;
CREATE TABLE preferences (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    items TEXT NOT NULL
);
CREATE TABLE moves (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    -- When to look at whether the move has been given up.
    check_at BIGINT NOT NULL
);
CREATE TABLE adopted_accounts (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    snapshot TEXT NOT NULL
);
INSERT INTO adopted_accounts VALUES(1,'{"email_digest":"6pNQozQqd7pyvDgPd33IB9qN7Lrlm88c_Z6p_D73xCo","password_digest":"iqv5s6QuZEqMAEPeiBDymGOeznW6JQsfAbLr5K8egcQ","password_version":0,"app_passwords":[["a bot","2026-12-25T07:53:16.455Z"]]}');
INSERT INTO adopted_accounts VALUES(2,'{"email_digest":"DhDHwokdQOUi-0zXlQtgIv_4ENGJ6XVWCfDBN1RsfSU","password_digest":"1CPdtSAez839TOzqRU11YRR240pm4KTsiC5V4F7ZRkY","password_version":0,"app_passwords":[]}');
CREATE TABLE adopted_tokens (
    token_digest TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    session_id TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO adopted_tokens VALUES('qX5id_gKADS7Tv3EVzB0dGOfvk7jsPZsg-tSXp5aldc',1,'qjtpd5tm7fcuv2fft46jgtj6');
INSERT INTO adopted_tokens VALUES('xj09DAQqXaMisHz9G3OlX468y80YwL1BB53bwXMllxg',1,'q2p3xlythqh77gkmkmovbbap');
CREATE TABLE permission_sets (
    nsid TEXT NOT NULL PRIMARY KEY,
    definition TEXT NOT NULL,
    -- When it was last asked for, whether or not its publisher answered.
    checked_at BIGINT NOT NULL,
    fetched_at BIGINT NOT NULL
);
CREATE TABLE scope_references (
    reference TEXT NOT NULL PRIMARY KEY,
    scope TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE operators (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES totp (account_id) ON DELETE CASCADE
);
CREATE TABLE operator_sessions (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    expires_at BIGINT NOT NULL
);
CREATE TABLE passkeys (
    -- WebAuthn's credential id, in base64url.
    id TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    -- JSON with the user handle, the public key and the signature counter.
    credential TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT
);
CREATE TABLE IF NOT EXISTS "recovery_codes" (
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    code_digest TEXT NOT NULL,
    PRIMARY KEY (account_id, code_digest)
) WITHOUT ROWID;
CREATE TABLE openid_clients (
    id TEXT NOT NULL PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    -- NULL for a public client.
    secret_digest TEXT,
    -- These three are lists, separated by spaces.
    redirect_uris TEXT NOT NULL,
    logout_uris TEXT NOT NULL,
    admitted_groups TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE TABLE group_members (
    group_name TEXT NOT NULL,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    PRIMARY KEY (group_name, account_id)
);
CREATE TABLE openid_logins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES openid_clients (id) ON DELETE CASCADE,
    scope TEXT NOT NULL,
    redirect_uri TEXT NOT NULL,
    code_challenge TEXT,
    nonce TEXT,
    signed_in_at BIGINT NOT NULL,
    browser_digest TEXT,
    code_digest TEXT NOT NULL UNIQUE,
    refresh_digest TEXT,
    issued_at BIGINT
);
CREATE TABLE openid_keys (
    id TEXT NOT NULL PRIMARY KEY,
    algorithm TEXT NOT NULL,
    sealed_private_key TEXT NOT NULL,
    public_key TEXT NOT NULL,
    signs_from BIGINT NOT NULL
);
CREATE TABLE IF NOT EXISTS "refresh_tokens" (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    jti TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    account_id BIGINT NOT NULL,
    scope TEXT NOT NULL,
    session_ends_at BIGINT,
    replaced TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO refresh_tokens VALUES('q2p3xlythqh77gkmkmovbbap','0NmVwpytCUMgJxBlvAVZESOHR/d6n0UKfyaeP73Wrp8',1798185195000,1805961195000,1,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('qjtpd5tm7fcuv2fft46jgtj6','MdDUvuVjTsf8Nf5u5qcpcvKsGdUMPezq76sHzmRwHuw',1798185196000,1805961196000,1,'com.atproto.appPass',NULL,'[]');
INSERT INTO refresh_tokens VALUES('xj6n4zgkaytciebxpokvhtva','sntfuzfbxarmapx7jriymmkq',1798185202115,1803369202115,3,'com.atproto.access',NULL,'[]');
CREATE INDEX invite_codes_by_owner ON invite_codes (for_account);
CREATE INDEX invite_codes_by_usage ON invite_codes (used, id);
CREATE INDEX accounts_by_invite ON accounts (invite_id) WHERE invite_id IS NOT NULL;
CREATE INDEX accounts_to_delete ON accounts (delete_after) WHERE delete_after IS NOT NULL;
CREATE INDEX accounts_to_restore ON accounts (suspended_until) WHERE suspended_until IS NOT NULL;
CREATE INDEX accounts_pending ON accounts (pending_until) WHERE pending_until IS NOT NULL;
CREATE INDEX plc_operations_by_account ON plc_operations (account_id, id);
CREATE INDEX sessions_by_account ON sessions (account_id, created_at);
CREATE INDEX sessions_by_app_password ON sessions (app_password_id) WHERE app_password_id IS NOT NULL;
CREATE INDEX sessions_to_sweep ON sessions (sweep_at);
CREATE INDEX email_tokens_by_code ON email_tokens (code_digest);
CREATE INDEX email_tokens_to_sweep ON email_tokens (expires_at);
CREATE INDEX outbox_by_account ON outbox (account_id);
CREATE INDEX outbox_by_due ON outbox (due_at);
CREATE INDEX audit_log_by_account ON audit_log (account_id, id);
CREATE INDEX audit_log_by_action ON audit_log (account_id, action, id);
CREATE INDEX audit_log_to_sweep ON audit_log (created_at);
CREATE INDEX counters_to_sweep ON counters (resets_at);
CREATE INDEX plc_operations_to_publish ON plc_operations (publish_at) WHERE publish_at IS NOT NULL;
CREATE INDEX host_tasks_by_due ON host_tasks (due_at);
CREATE INDEX host_tasks_by_host ON host_tasks (host_did);
CREATE INDEX oauth_requests_by_expiry ON oauth_requests (expires_at);
CREATE INDEX accounts_to_warn ON accounts (deletion_warning_at) WHERE deletion_warning_at IS NOT NULL;
CREATE INDEX undo_links_by_account ON undo_links (account_id);
CREATE INDEX undo_links_by_email ON undo_links (email);
CREATE INDEX undo_links_to_sweep ON undo_links (expires_at);
CREATE INDEX kept_handles_by_account ON kept_handles (account_id);
CREATE INDEX kept_handles_to_sweep ON kept_handles (expires_at);
CREATE INDEX moves_to_check ON moves (check_at);
CREATE INDEX adopted_tokens_by_account ON adopted_tokens (account_id);
CREATE INDEX permission_sets_to_sweep ON permission_sets (checked_at);
CREATE INDEX scope_references_to_sweep ON scope_references (expires_at);
CREATE INDEX passkeys_by_account ON passkeys (account_id);
CREATE INDEX accounts_by_confirm_by ON accounts (confirm_by) WHERE confirm_by IS NOT NULL;
CREATE INDEX group_members_by_account ON group_members (account_id);
CREATE INDEX openid_logins_by_client ON openid_logins (client_id);
CREATE TRIGGER refresh_tokens_follow_sessions AFTER DELETE ON sessions BEGIN
    DELETE FROM refresh_tokens WHERE session_id = old.id;
END;
COMMIT;
