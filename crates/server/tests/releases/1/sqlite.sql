PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE __diesel_schema_migrations (
       version VARCHAR(50) PRIMARY KEY NOT NULL,
       run_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO __diesel_schema_migrations VALUES('0001','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0002','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0003','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0004','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0005','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0006','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0007','2026-12-21 03:38:41');
INSERT INTO __diesel_schema_migrations VALUES('0008','2026-12-21 03:38:41');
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
, email_factor BOOLEAN NOT NULL DEFAULT FALSE, host_did TEXT, host_url TEXT);
INSERT INTO accounts VALUES(1,'did:plc:hwvreacsbyl7j63gnno3opg3','regular.test','regular@example.com',1797824322014,'scrypt:v1:32768:8:1:fblrRmusM5NJ2K/wUaAGHw==:FhZmFGnIjhdFxU4aFZVJNmg7F8qOL9C9nisi/uM6ICA=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shRErH2jU7yKksTxQv3pPtqynfwtiah64vu15vv6CEYF6m','2JPSv1VCCzzd0lMGSqMV-og6ddDo21xGmCixlRTJrUmVIfIUcCANQQ-UhxK3SDWlXOGUVL9btCN9PmE4qnI7u0EHXcgxAXW5',NULL,0,NULL,NULL,1797824321984,0,NULL,NULL);
INSERT INTO accounts VALUES(2,'did:plc:ncjgh6d6czg2odekmdmfmuai','leaving-soon.test','leaving-soon@example.com',NULL,'scrypt:v1:32768:8:1:6yAR7iWZNn/Mwn+iPHTSKg==:fBIMv5sSklNCip37d/hJzxWaGdiXccxabXMKzOPcO24=',0,'deactivated',1797824322457,1797827922454,NULL,NULL,'did:key:zQ3shugkhFrcPoh1aRzGed9QLVQ9wbefwwtSRboJ4eULXGCzY','Na6xdcB2TRTjiGDc88wvu4loWeEoiZsIL6OZAJWZV6_Ydt-NzTLG9geC6rcLVT7B-ZsyYGVjGx02YmSnN8OCz7jiRKfovP-D',NULL,0,NULL,NULL,1797824322446,0,NULL,NULL);
INSERT INTO accounts VALUES(3,'did:plc:uwrccea3rhxxi25denmrvbyc','leaving-late.test','leaving-late@example.com',NULL,'scrypt:v1:32768:8:1:Fuw/MY4mYwpuj8kbNXDJ7A==:uU2/3fKLunkRJpSYX2BoH1SEwhxb5vTQxV0O0vX7I6s=',0,'deactivated',1797824322559,3374624322551,NULL,NULL,'did:key:zQ3shYEaffziQ8iz4soRF8ij2EGxbmw8Ly115aeiMRUwuq67r','Fgvbzm2N43I6a6spKMXorAqIvs8ga4wlWF8nUh2ecNmcoEE9zl0vS2hpbQKNlAlm5PKsZ5CjmVOyk4VPBLACa9vYRYh2ZE4Y',NULL,0,NULL,NULL,1797824322545,0,NULL,NULL);
INSERT INTO accounts VALUES(4,'did:plc:6w4cskgryl6yhzp6agll2scx','departed.test',NULL,NULL,NULL,0,'deleted',NULL,NULL,NULL,NULL,'did:key:zQ3shpBnNereWj6yA2VfZnB34STZanenxUUeAtCfrnoLKAZ64',NULL,NULL,0,NULL,NULL,1797824322648,0,NULL,NULL);
CREATE TABLE plc_operations (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    operation TEXT NOT NULL,
    created_at BIGINT NOT NULL
, publish_at BIGINT);
INSERT INTO plc_operations VALUES(1,1,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shRErH2jU7yKksTxQv3pPtqynfwtiah64vu15vv6CEYF6m"},"alsoKnownAs":["at://regular.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:35371"}},"prev":null,"sig":"MrTmBduE9J8OJM1qu578GAEUxDpWDR0zo-5-Fsgb-IsTvhOTeIHU0XCc-p5nQknQC5icXQnDrIw4iw6qwZHyMQ"}',1797824321985,1797824321985);
INSERT INTO plc_operations VALUES(2,2,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shugkhFrcPoh1aRzGed9QLVQ9wbefwwtSRboJ4eULXGCzY"},"alsoKnownAs":["at://leaving-soon.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:35371"}},"prev":null,"sig":"l8ng5L7zea7zJn4WrSrdAsAh1zjTiaPCRMnEdSmsPjkvE1rN5Z_CRaul5AKesB0HIem_e9FOOrIX2AzuH1U2og"}',1797824322447,1797824322447);
INSERT INTO plc_operations VALUES(3,3,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shYEaffziQ8iz4soRF8ij2EGxbmw8Ly115aeiMRUwuq67r"},"alsoKnownAs":["at://leaving-late.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:35371"}},"prev":null,"sig":"aYCaf8htZ2q0TnqPI4RdhkE3EJZ_Ccwe_8FkwBeGKdxgVPdlFHaS0dhuOP39uyl3IV1OZpXYFOTyUMReex-BeQ"}',1797824322546,1797824322546);
INSERT INTO plc_operations VALUES(4,4,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shpBnNereWj6yA2VfZnB34STZanenxUUeAtCfrnoLKAZ64"},"alsoKnownAs":["at://departed.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:35371"}},"prev":null,"sig":"hqRGh_ocuPLYeQRMpbvDz6TkKoeO_p7s2Ewnv_Fxkv8VQIIak-cfJ86Xgboxd2XUC_CdImZ5TIe8AeUmAm-Cyg"}',1797824322649,NULL);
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
    expires_at BIGINT,
    UNIQUE (account_id, name)
);
INSERT INTO app_passwords VALUES(1,1,'a tool','5b1yf_8RYf2b','scrypt:v1:32768:8:1:luKSNVt+YoztEr8kZNFp6A==:FxPj72+8G5ezjtjm81pTLdMsL3Lh4hAncYw5IeK4Nco=',0,1797824322167,NULL,NULL);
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
INSERT INTO sessions VALUES('afvl64ureggyivrrylb6xiu4',3,NULL,'bearer','com.atproto.access',1797824322546,1797824322546,NULL,1803008322546);
INSERT INTO sessions VALUES('frmiv2orpcbwkiscqxwrfzc4',2,NULL,'bearer','com.atproto.access',1797824322447,1797824322447,NULL,1803008322447);
INSERT INTO sessions VALUES('pifmkfqqvq4milwfy6dsioyc',1,NULL,'bearer','com.atproto.access',1797824321985,1797824322246,NULL,1803008321985);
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
INSERT INTO email_tokens VALUES(1,'reset-password','GZgcbeac5El0nmhSY2z5-VC-DIPdu4uCYljPwgHj7Js','4rFBJG6yW0xV-ylv9fPZh2vb-C1MI_JwzZDfv0pKl6I',1797827922262,1797825222262,0,NULL);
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
INSERT INTO outbox VALUES('i26pbcyhtngmflqem7l3rm3r',4,NULL,'D08MzlFWzE5Fl2VRJoMx8A32w2zGxMzUwJmz34vfNqXRRLJdtZS9rLAgNbnytYu-lZfS-d49tIIT61T8NT_Lra1C2HG2wvAfCMsXFk6kyHtS2mHujjQneGFOgy0ObNuytoYzIfdbmBP-dJclrTHJeKzf5YaMkuYjR3QeNz9FSamogEi0OiXmD_Kr14wJWpW6ZoCxni_Fcg4NhT9R976iAkhCp26CWCeJurtA86TDLWcjbtqSnm8n2wGHph_xMMM9tAOcDag4e5UxT0oLcCG_7G-4DlhTUfgjZGJI5HCsmcAMTokYyNdCJUoQ8cjPRXxEg3b6-AsrFh9roAOi24ve9SRv1T7U1gAlCDj66huJDs7V-MHDemnDCyNO_aAG-A9izdaEleRkaqDMBwjIE7wivXsADk94I-h1l-hr0WlsqORvgudiYGW3lZaIU5vlyw1gGVaga7pChnaZZSnNPziH1RHtdlP9__TgkwtZHMGyNNIDMwWlDLb2YtpLa6dWW1Ft8kSdez5U0t03h_qdbXT5gedskmlx7UvnGqChdRV8pHVhMbMY33YjGOJpudv8WchoW4aBW20KZKO_Mac47motT-R5hrTAY_-l696itnaNjgoFvh5JacZy20FfYrynWLWW5mRrzQYdM1aeV_BFyuf4ASHs8IMKnCWQbBVEH7TO8e9Fm9ZJ9oiUuNyT2qQ5Fdo1suYGF3DcJAkw6fg3Tw4ORE3B5l0G6HKYeUDMfWKOZ76BhCpJUIZlVaVh623z8NTYYKzvUv89MTTCGZig_tAlf6YkR-Sr7yZNcabKQOkmxTbW1rrfPwyHxs9KETPzgg5IvI9_6i2iLRT7sB4uhUvnIJGNvyQhJSN-hWKvNnPptV10BJrBr-9v81rkGPCU8OvGsGVpaaZl7HKWAVYEdG4hgINnNolAEmOC4wMLLBCsgAjLEmDbwLVvOa54wjb_Iu-gXH4CUgJg8pCHqqfc5OI_JnDFrqRnC2BpbtO5HSNT_R_Snud4z-qDdBMpdmVAIPmClG4IYVNFAsrNA93v8mQZ5CAkfuk5HfbxF8hJe59Aerlx4V_OBJC-2n5_Pm0UVYnVnm2BTPpQsXo-q09QkhPwkOsjVBhgl0slQ-uj4ywxzBdeAANHTZLoy1NpmywEiQp4tRNID3D6DzwHLDg7Tc0XTPVwfhMUNUKqMkE_XVDZaaQA1Rt3oZKW0B9RPOQCCgITpmaJaGsc2FVdF3TH0maJnQ2cAIl46bANQka5UvdiG9ZisZNEsgJLSkpGgxA9PZ0sIwXMVj4PV6ToRI52aNmAin1nJzowuIeWmBExGNBv7PKCK9HhK2lM29ty-Zq6AFW3TyPsPEEvxeeAVjfyh_iwkcI775twzFCt7Y1HislFhdf_rBwL-ciPYlJObLYsqwh2bz3Ap-rx6PHWsj4r9gAUI0lFG6R_BuJnHknx-hwBqB9hbfUokgb4QdyJtu6zcK0mQzCogmSUfUWmEMdswGql-ZHArKcwZDN8rxOyVIF5-_zO4Twc8drMm_uAPv30is4WxXDpGCVQbtT79pp0iBbC6LEUSnMxufR5mnwt-vez',0,1797824322679,1797910722679);
CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    handle TEXT,
    status TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO events VALUES(1,'did:plc:hwvreacsbyl7j63gnno3opg3','identity','regular.test','active',1797824321985);
INSERT INTO events VALUES(2,'did:plc:hwvreacsbyl7j63gnno3opg3','account','regular.test','active',1797824321985);
INSERT INTO events VALUES(3,'did:plc:ncjgh6d6czg2odekmdmfmuai','identity','leaving-soon.test','active',1797824322447);
INSERT INTO events VALUES(4,'did:plc:ncjgh6d6czg2odekmdmfmuai','account','leaving-soon.test','active',1797824322447);
INSERT INTO events VALUES(5,'did:plc:ncjgh6d6czg2odekmdmfmuai','account','leaving-soon.test','deactivated',1797824322457);
INSERT INTO events VALUES(6,'did:plc:uwrccea3rhxxi25denmrvbyc','identity','leaving-late.test','active',1797824322546);
INSERT INTO events VALUES(7,'did:plc:uwrccea3rhxxi25denmrvbyc','account','leaving-late.test','active',1797824322546);
INSERT INTO events VALUES(8,'did:plc:uwrccea3rhxxi25denmrvbyc','account','leaving-late.test','deactivated',1797824322559);
INSERT INTO events VALUES(9,'did:plc:6w4cskgryl6yhzp6agll2scx','identity','departed.test','active',1797824322649);
INSERT INTO events VALUES(10,'did:plc:6w4cskgryl6yhzp6agll2scx','account','departed.test','active',1797824322649);
INSERT INTO events VALUES(11,'did:plc:6w4cskgryl6yhzp6agll2scx','account','departed.test','deleted',1797824322679);
INSERT INTO events VALUES(12,'did:plc:6w4cskgryl6yhzp6agll2scx','tombstone','departed.test','deleted',1797824322679);
CREATE TABLE audit_log (
    id INTEGER PRIMARY KEY,
    account_id BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    action TEXT NOT NULL,
    actor TEXT NOT NULL,
    detail TEXT,
    address TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL
);
INSERT INTO audit_log VALUES(1,1,'account-created','user',NULL,'127.0.0.1','node',1797824321985);
INSERT INTO audit_log VALUES(2,1,'email-confirmed','user',NULL,'127.0.0.1','node',1797824322014);
INSERT INTO audit_log VALUES(3,1,'app-password-created','user','a tool','127.0.0.1','node',1797824322167);
INSERT INTO audit_log VALUES(4,1,'second-factor-on','user','authenticator app','127.0.0.1','node',1797824322254);
INSERT INTO audit_log VALUES(5,1,'password-reset-requested','user',NULL,'127.0.0.1','node',1797824322262);
INSERT INTO audit_log VALUES(6,2,'account-created','user',NULL,'127.0.0.1','node',1797824322447);
INSERT INTO audit_log VALUES(7,2,'status-changed','user','deactivated','127.0.0.1','node',1797824322457);
INSERT INTO audit_log VALUES(8,3,'account-created','user',NULL,'127.0.0.1','node',1797824322546);
INSERT INTO audit_log VALUES(9,3,'status-changed','user','deactivated','127.0.0.1','node',1797824322559);
INSERT INTO audit_log VALUES(10,4,'account-created','user',NULL,NULL,NULL,1797824322649);
INSERT INTO audit_log VALUES(11,4,'status-changed','operator',NULL,NULL,NULL,1797824322679);
INSERT INTO audit_log VALUES(12,NULL,'database-changed','operator','example/tasks created',NULL,NULL,1797824322712);
INSERT INTO audit_log VALUES(13,NULL,'database-changed','operator','example/tasks key shown',NULL,NULL,1797824322741);
CREATE TABLE counters (
    key_digest TEXT NOT NULL PRIMARY KEY,
    hits BIGINT NOT NULL,
    resets_at BIGINT NOT NULL
) WITHOUT ROWID;
CREATE TABLE imports (
    source_digest TEXT NOT NULL PRIMARY KEY
) WITHOUT ROWID;
CREATE TABLE totp (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    sealed_secret TEXT NOT NULL,
    confirmed BOOLEAN NOT NULL,
    last_step BIGINT NOT NULL
);
INSERT INTO totp VALUES(1,'SALt0AdljALjYXgUcRoVYjV29MpwQNaem8giwlmag1Q25nwpSVbUV9-cAtglmHheSbnRuUjAZIRgpAsj',1,59927477);
CREATE TABLE recovery_codes (
    account_id BIGINT NOT NULL REFERENCES totp (account_id) ON DELETE CASCADE,
    code_digest TEXT NOT NULL,
    PRIMARY KEY (account_id, code_digest)
) WITHOUT ROWID;
INSERT INTO recovery_codes VALUES(1,'1OOV_nMgoxUmtUHLs_LmrOfu_7ef_zfUC1j7Fd8g4eY');
INSERT INTO recovery_codes VALUES(1,'TbYLg5wcq1PvoqQxW8MZpbJd9Zvjedt2yF6GNI249nQ');
INSERT INTO recovery_codes VALUES(1,'X90zDdxy79NsOZpzWjjmUdxphy01r0SaL7H6_Bf1_I8');
INSERT INTO recovery_codes VALUES(1,'_ZqpoenK4vk6TyEZNm7iBl6Sd1Du9FqATWmmxFSbRFo');
INSERT INTO recovery_codes VALUES(1,'cRDqWJ1aY8GFlBczZJd84qzLq042c9DbhTMtbJJylns');
INSERT INTO recovery_codes VALUES(1,'jIP5igiiW8e-t454v0Wy_lLUv46xIyyWVafRYE_lYXA');
INSERT INTO recovery_codes VALUES(1,'lbKK9GXGS3OcaJK3VF4lPdN3CrzF9eFvdjQHwQ_r3J0');
INSERT INTO recovery_codes VALUES(1,'pb5arwq4UILhdc26RFLxMsZbwB0qWvJup30umebLGj8');
INSERT INTO recovery_codes VALUES(1,'r0B6yFxhVuFiOnNLrxHmjsn3eqEH6XQyIKdY9rh6qvQ');
INSERT INTO recovery_codes VALUES(1,'vG8LwTHqvcxtN_dI2d9g8MONhQkyAioZ8ZQG7ZhEe1o');
CREATE TABLE databases (
    name TEXT NOT NULL PRIMARY KEY,
    sealed_key TEXT,
    ttl_seconds BIGINT NOT NULL,
    role TEXT,
    for_accounts BOOLEAN NOT NULL,
    tokens_min_iat BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO databases VALUES('example/tasks','-6Ol6KAejnJgnGsaYRm7uEeQSYcYPrEkXs0LC2IWdZLzbKSlBycFZRRc7ZnBu9xSIMvoE5ZkkNlMoLdWTgP0Pc79lUV8muI7kmvEagEMqdwdb9_G-DStHauFgwOGtsPDvgSm6R5zhuY',86400,NULL,1,0,1797824322711);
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
);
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
CREATE TABLE IF NOT EXISTS "refresh_tokens" (
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    jti TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    grace_until BIGINT,
    account_id BIGINT NOT NULL,
    scope TEXT NOT NULL,
    session_ends_at BIGINT,
    PRIMARY KEY (session_id, jti)
) WITHOUT ROWID;
INSERT INTO refresh_tokens VALUES('afvl64ureggyivrrylb6xiu4','lkl7grz6rlzhc5l6fb2egmxh',1797824322546,1803008322546,NULL,3,'com.atproto.access',NULL);
INSERT INTO refresh_tokens VALUES('frmiv2orpcbwkiscqxwrfzc4','xn76pwahwdwnrhaagyaboj4v',1797824322447,1803008322447,NULL,2,'com.atproto.access',NULL);
INSERT INTO refresh_tokens VALUES('pifmkfqqvq4milwfy6dsioyc','2t37vhgdj4qho7hkn4jsykrk',1797824321985,1803008321985,NULL,1,'com.atproto.access',NULL);
CREATE TABLE session_origins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT
) WITHOUT ROWID;
INSERT INTO session_origins VALUES('afvl64ureggyivrrylb6xiu4','127.0.0.1','node');
INSERT INTO session_origins VALUES('frmiv2orpcbwkiscqxwrfzc4','127.0.0.1','node');
INSERT INTO session_origins VALUES('pifmkfqqvq4milwfy6dsioyc','127.0.0.1','node');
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
CREATE INDEX refresh_tokens_to_sweep ON refresh_tokens (grace_until) WHERE grace_until IS NOT NULL;
CREATE TRIGGER refresh_tokens_follow_sessions AFTER DELETE ON sessions BEGIN
    DELETE FROM refresh_tokens WHERE session_id = old.id;
END;
COMMIT;
