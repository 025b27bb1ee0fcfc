PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE __diesel_schema_migrations (
       version VARCHAR(50) PRIMARY KEY NOT NULL,
       run_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO __diesel_schema_migrations VALUES('0001','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0002','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0003','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0004','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0005','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0006','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0007','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0008','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0009','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0010','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0011','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0012','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0013','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0014','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0015','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0016','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0017','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0018','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0019','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0020','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0021','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0022','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0023','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0024','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0025','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0026','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0027','2026-12-25 07:52:40');
INSERT INTO __diesel_schema_migrations VALUES('0028','2026-12-25 07:52:40');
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
, email_factor BOOLEAN NOT NULL DEFAULT FALSE, host_did TEXT, host_url TEXT, deletion_warning_at BIGINT, forwarding_paused_until BIGINT, language TEXT, passwordless BOOLEAN NOT NULL DEFAULT FALSE, confirm_by BIGINT, login_notices BOOLEAN NOT NULL DEFAULT TRUE);
INSERT INTO accounts VALUES(1,'did:plc:32afc4exxqbf3wxyjtmtupdi','regular.test','regular@example.com',1798185161255,'scrypt:v1:32768:8:1:OXyMEOnLiIZMNgX3V33Tbw==:Lop/TobDq13NWfgBsSObV1rRAK8vUCQBUPkuSrFO/Oc=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shSkbDXKgtX8FC5psT7HDCowsKTjK3MPA4xTyCkvpyHXWg','0ylJjuuhI5JrjdS0qywLbmfPA40sXKPEviOq3Gqw2NZieuELsS7JRdj47rCpvm0wBAB2YBqqfsdaDk-lFW5Iw7PO_enbR51g',NULL,0,NULL,NULL,1798185161023,0,NULL,NULL,NULL,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(2,'did:plc:cee2ekb4i53x3rleuauetuw2','defaced.test','intruder@example.com',NULL,'scrypt:v1:32768:8:1:cQVfhnTMh+jB4GjM5JakGg==:RQgy4SCcJSN5ZpEuS1J1e3EsEcwo8EDkfRzmtnm5WX8=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shWqG9inoJpSnzbCPJpbuFx8MN94wn82cU1RvtZa5c7uQY','QnHXkEIZonl_8EBPMGBaUcHz-Ot8EXP8EsBLJTVg0f3WOjDtji5U2dGQ21n2h549Py-f8dKQsJEJ5rytybWQRGKeSA96AgL5',NULL,0,NULL,NULL,1798185162980,0,NULL,NULL,NULL,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(3,'did:plc:uvees4iomls2cjdnz3q235sd','keyed.test','keyed@example.com',NULL,NULL,0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shXPpfMCJAGQfjGTNmSrgqPzaqfxhH39UtDNHGgX35dxqG','OYHqq_nmfnacqXD2eCfw1rKeFn93-tzjSPlgJhaRO2lTDmwgmlqMjFXfXBwVSOLdYao4gMsq9l7lMazqTrxcXAHeiOddYYh2',NULL,0,NULL,NULL,1798185166872,0,NULL,NULL,NULL,NULL,'en',1,NULL,1);
INSERT INTO accounts VALUES(4,'did:plc:ldpxzxhkec4qdgdah235hlgs','member.test','member@example.com',NULL,'scrypt:v1:32768:8:1:GdlYIRVOyZ/cENXl4ahzQg==:ekpd5JH7NThpD9uw9C/skQQgs5GdUxlA8rXQSV/EGCg=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shQxFjCCpzyP99W7bLu54QCtyS6LfFXb9x5ta79qdjEVvP','o_-EEYZ_u7ntI2J4WuisOTDvRwwdPoFQk9mYO-9WfXswzMdqIfFOsfiQ5p-CukvwH_dvpWMiizMOGRJw1YtgjzSW2dnncjR-',NULL,0,NULL,NULL,1798185168580,0,NULL,NULL,NULL,NULL,'en',0,NULL,1);
INSERT INTO accounts VALUES(5,'did:plc:a4won5lueua3yyxxufca3ryb','mistyped.test','mistyped@example.com',NULL,'scrypt:v1:32768:8:1:mjrsEE6DOfKmQpGufjcL4Q==:gqVzi3JIuLZS+3dXYMcMdupLBgXd+fedws1//p2/VwM=',0,'active',NULL,NULL,NULL,NULL,'did:key:zQ3shnkXeS7Me9r29J4BygGvrFQzH6VSGE4bkTUX6Va8wz5Vd','bMriQFZb81Ht5xtldcTF44K-pRVUpQ8Mwot2f6Pw08YN9sZmEeMv06jshzklu0FueJR_jUcUKw3sZt7aI7409N0l_JmBJpqX',NULL,0,NULL,NULL,1798185170931,0,NULL,NULL,NULL,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(6,'did:plc:pionvojrli257q5mub5zst6y','leaving.test','leaving@example.com',NULL,'scrypt:v1:32768:8:1:wZsqax+k9c+MnEbKC/Z3oQ==:NsQlv/GNdeeACyVl1HbIh5loTlEz534thNxzAhq/8uw=',0,'deactivated',1798185171195,1800777171195,NULL,NULL,'did:key:zQ3shocAK1hTqPo8vRXfDx7Md9n5cW5XAXwYfgaZkrHGKhpBC','8fylygiLrh8Zo2wg7T8dmxdsx6sA7vkhq3wKzSKr2lvEA6KCkmdHwTx5wMjfyPqOrID45DpoO_BSeE2mf2yRQ0kiQsyQK6DL',NULL,0,NULL,NULL,1798185171161,0,NULL,NULL,1800172371195,NULL,NULL,0,NULL,1);
INSERT INTO accounts VALUES(7,'did:plc:zggmsdagxwyn6ocoh5vxvxr7','departed.test',NULL,NULL,NULL,0,'deleted',NULL,NULL,NULL,NULL,'did:key:zQ3shdjQcvWtp1PDXqixfuhyXbZ6SXQFrD27q8JnGgq4QuBMA',NULL,NULL,0,NULL,NULL,1798185171324,0,NULL,NULL,NULL,NULL,NULL,0,NULL,1);
CREATE TABLE plc_operations (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    operation TEXT NOT NULL,
    created_at BIGINT NOT NULL
, publish_at BIGINT);
INSERT INTO plc_operations VALUES(1,1,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shSkbDXKgtX8FC5psT7HDCowsKTjK3MPA4xTyCkvpyHXWg"},"alsoKnownAs":["at://regular.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"Yes68xHYW7H6zzVF4KSAApfHZfq8nVh1xgNWb4XSW-NdhXZGP7PzKS2tB3mDxqepQhPP0XR4SGYZFR0Hgtt7dQ"}',1798185161193,NULL);
INSERT INTO plc_operations VALUES(2,2,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shWqG9inoJpSnzbCPJpbuFx8MN94wn82cU1RvtZa5c7uQY"},"alsoKnownAs":["at://victim.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"VWe6fW-arAewyWS0X92l_SonVxeC-0PKQPnIs50cqOVhPxpNtC7EDhj8ZbiD4sQMG3gWXG689Hnq6oe7E9nBOQ"}',1798185163010,NULL);
INSERT INTO plc_operations VALUES(3,2,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shWqG9inoJpSnzbCPJpbuFx8MN94wn82cU1RvtZa5c7uQY"},"alsoKnownAs":["at://defaced.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":"bafyreiarbgrcqpcho564kzfafbe5fwrgclvuskdagerlf3tuc2irpeojfy","sig":"YiqsfpNN6DcGGFa-jg8DSxcpqB209Sty5zgdjS616TJinhthKA1XHZBA8gu8KXlh1katwem4YkXrRmktgyKHUw"}',1798185164631,NULL);
INSERT INTO plc_operations VALUES(4,3,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shXPpfMCJAGQfjGTNmSrgqPzaqfxhH39UtDNHGgX35dxqG"},"alsoKnownAs":["at://keyed.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"mRUkVA5nOAx3nBTTfmelBVByY1HkUy44QR7pIS14r4g1njiYQmKwsJrReUBjt8a7BY1k71ufKQsfHv_uE865-Q"}',1798185166957,NULL);
INSERT INTO plc_operations VALUES(5,4,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shQxFjCCpzyP99W7bLu54QCtyS6LfFXb9x5ta79qdjEVvP"},"alsoKnownAs":["at://member.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"RMHdJwAO-Cz1wU3YTsuwrFVNoZp8tStn_3-XmXRtMcQlNa9G7SA9nyIXpMxVBoANqh1RO2w18FCvglLYzHWFvQ"}',1798185168611,NULL);
INSERT INTO plc_operations VALUES(6,5,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shnkXeS7Me9r29J4BygGvrFQzH6VSGE4bkTUX6Va8wz5Vd"},"alsoKnownAs":["at://mistyped.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"ikuiOuTroQr8BuihTeagXWQ4TPwbmP7Ji84Ymi7fdxAVJjVuPxGz11Ef3ZZQYpRF_3rz8fXmIzzrQIaZ_np2Kg"}',1798185170946,NULL);
INSERT INTO plc_operations VALUES(7,6,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shocAK1hTqPo8vRXfDx7Md9n5cW5XAXwYfgaZkrHGKhpBC"},"alsoKnownAs":["at://leaving.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"JGtCtHCdj1opuandYv33ahU6_Vuxjy3F2FNj0S5OY7gMWOdBm2b9JRtY50uqzcgwze-zQsgMfu8WvbRiVhls7A"}',1798185171183,NULL);
INSERT INTO plc_operations VALUES(8,7,'{"type":"plc_operation","rotationKeys":["did:key:zQ3shSD7TXsY2aCaeTbqQ7dih2pU8A4dBKKaW2gZpQU6pakyT"],"verificationMethods":{"atproto":"did:key:zQ3shdjQcvWtp1PDXqixfuhyXbZ6SXQFrD27q8JnGgq4QuBMA"},"alsoKnownAs":["at://departed.test"],"services":{"atproto_pds":{"type":"AtprotoPersonalDataServer","endpoint":"http://localhost:41137"}},"prev":null,"sig":"N1B8h7iQf9YjpKMB_1a05DlccpMDhfIqXpRMEj9K9n1RygeHhzby6XS2yyAk4l0JGTmwuDfTI-bO1UJtD9GPYA"}',1798185171344,NULL);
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
INSERT INTO app_passwords VALUES(1,1,'a tool','wvK2PZfWJbt7','scrypt:v1:32768:8:1:4vM5HobW2qWv+4bhYdQ+rw==:4RW2bSxorxzR2AcoJPQ/8G3zZ/gvXyX7qgS0rQ0YnCI=',0,1798185161480,NULL,NULL,NULL);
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
INSERT INTO sessions VALUES('3ek7ulsn7uexmfpp3khqgbgh',1,NULL,'bearer','com.atproto.access',1798185161193,1798185161193,NULL,1803369161193);
INSERT INTO sessions VALUES('475d2d003b9a13986567eae2b9128a887a4bc95fb56f981174381d3919c80c9b',4,NULL,'browser','com.atproto.access',1798185169567,1798185169567,1800777169567,1800777169567);
INSERT INTO sessions VALUES('64lmn3vuirqorsdxzadjnrx6',5,NULL,'bearer','com.atproto.access',1798185170946,1798185170946,NULL,1803369170946);
INSERT INTO sessions VALUES('71d4b650bf25631e55f34ce56b2a1c4ac0d741e28bf31d59e2f6f1eeae62005b',3,NULL,'browser','com.atproto.access',1798185167497,1798185167497,1800777167497,1800777167497);
INSERT INTO sessions VALUES('a4ai2pukljh3onn2kg362l4j',2,NULL,'bearer','com.atproto.access',1798185163010,1798185163010,NULL,1803369163010);
INSERT INTO sessions VALUES('e2fkb3ux7uzbmzsi5ccsjaxn',2,NULL,'bearer','com.atproto.access',1798185163256,1798185163256,NULL,1803369163256);
INSERT INTO sessions VALUES('hzwwg5lro55r4ukxwacxveh6',4,NULL,'openid','com.atproto.appPass',1798185170324,1798185170324,1800777170725,1798185470324);
INSERT INTO sessions VALUES('kmlnishvv6gvy7hzzhoxm4v6',4,NULL,'bearer','com.atproto.access',1798185168611,1798185168611,NULL,1803369168611);
INSERT INTO sessions VALUES('nudmordxn5wrljh4vmemgz2c',4,NULL,'oauth','com.atproto.appPass',1798185169940,1798185169940,1799394768809,1798185469940);
INSERT INTO sessions VALUES('utjxopzbvdlqr4r6neop3gvy',6,NULL,'bearer','com.atproto.access',1798185171183,1798185171183,NULL,1803369171183);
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
INSERT INTO email_tokens VALUES(1,'reset-password','IhOFfN-gCBriYilAcPsMbEuY5D_fEsY6Lszf-DtW1Sg','j7n7AvkAn_BahQxqXqviwuxuSkw74bORx0h5n7R53E8',1798188762637,1798186062637,0,NULL);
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
INSERT INTO outbox VALUES('34sec43pmmu6v6xnkp2va2hu',7,NULL,'yAO2rpcCSk_HVNhiXUj3iZm17t2n41vuL6Yg8a4kpaEDw92dlw6_1ys-HKELychNIwehJK5LcwWXF2mkL6MoGnTnEPu3-6vth3umveC6QYFfg8TfQ4RxxdpHNwWjyQX6e03TetOT2D-eeFrE9UMmvJ-Mh-zZD031BtIV1UomkXCpH76ZZvfpmz-qPeteDBSQT8YQfDYE2cVZ_ZswY69XM_Gfhw31TIxXP6neSRp2TwR4dy7gI4H0VsNptFvQ-M4DeyDDztUM1d5YZmt3LE2UWyaWQw4cZG92TKhzskEOmiEuEj_vJMp46-6D6Z_QBhtZiv83I5BtD6WTTc1ggvkJCzPi2AVaL4yzsLioGpC2385jRXoIBlHqzq1EGmOLKMgO_r6TZd3JwSXe29X5Q_O25SyF3-_mBbuE1vd0OEGBpBNqv3Zor7xoJkzFMACSCs5o_eFd2BSSc0Ck4GGPnEUVlVyptxHlw_hn0l5WrAkUGk_ytm6qga1Hjp4GdOVNC0uj-_WCs1Hf_zAPvdWoyLwFmKYMvYIpkwgiyEPEMlgTAdew8sewMCfRkZRwY8cVZMADyaB4k0eSwb4BzLrf8Zhe1BGXMfDXSJIHtdxcSYFxfXPnA0phehLQX7wTTYqdtzXLPHw0FsFDUVb6sOpNKU5ZQgkvlrM-Ur4xjmFgNrj3YLqr0TA7gVRiXMWZjjeJLihlldMACdxANoN1OHc6OIhLwN7zikNGEDuHEYCfs4AKp0P6_JdoqlFdNGay-bftLozTxjzZ309Qz3BAbSscibIb3nxKFdGhI4yvjF1T1cOXymMfSG3H1hps_pYyfU3F60BPC7bnVIm6SwsyYeSU6Efft5YPLhDG_YAjlXyxfRU3GzyikQEsYB9Hz1UwNb7lQYJw-MAtRLolZY9dgwj0o_WRw2vWb0KFrHWvF2cu1c8xOIJ_hwJJLj0M-Z9n-3qDp1IkCqU5BC1-sD5kFMSmEbaeuC7aJZUodLaxJNy9YWY2wEodAil8eA95CJ5kdhRlTXhJpTA-P5DBpxR9CrVnxpj_2KkNj9UXAiQCiMlXUDX_WhluSjLrnPl7awdSJ9hiWv7LqUylH-Sd-z4AGZRTJo9VAX7rF7ougoogElerhso6OfVT62YWw9ms80jzEeenMPK8SZq5RvQwZPP-LXwk4wCZ3rbmkBmc1kGKMagnAp8iDVdI_Yds5PiVcW_hY6MS5SHFYQjJdifFiz07xUfSHz0bScNd9HvARfJEQGDLK1UeKSUMwtM_wIox5xOPR7hooByCSrxtwzUlqDS8ADUMGbNWw1t15_EcerRGUVbmnV4491EARAkPFS9Y8DtcFc_lB-40hQiLIiIqgVWzAyq6hhrwnSOkFGY4q98aVHFuhNxLzCGLZCITau1PbsZ4S0Pm5ujztHO5-XS0ERap9sBm5I0yoNDx26nZoU0wYi1z79xVN7NTfthZ8j-38HKYKFMInx2xD7djAlTBxqR63UEjWP8bq127FDXZZSxnRU-VRYQMZ6OPXuiNi75IjzBSx8ltID1uXDHjU_kg_qhoiEIUYmQGbZue1n6YrNHZ4hqvr0wh5NM6Y-0eaj2FBXmOjY9RWSVR_lN7Es_Hk31-HQLEl2514184cI9fI-IrbRw9J-jPLvkB9vuTQU81AleHPSHM_2yn4Nc5iuD0-9NJ_G0kQPrKhR44ipsbP5q-CjHAwfmih0mAAxZa6Grzy0KWjfRP_9UFJ_y9LGlS9qsgltbKJEZ_F_TQCFDvDnJDpux9bRLO7jXgdcwT9fyDYY9p2TRplpii25MFbyFXSdH1DA7hmjWiihi53HsL52pbbOqNz1KS4ExEIyiI1A9e73c-WxpgsHIUM54no5BoSKpc-XjVTwO8TnxtuX10q5Z_dl8g_fz4oksrX8CwPfxPgmnkpbTGbtqJB47fHWwNdxZxzT8lEuC1eCctpLi94NpjuEe7UKAhdsItCBTrFIhPwG9OcFEoxYZ-z3Mwf8_QtyUe_lKUO7tDF8_LGRcTVzFI9gNFCUxqaGsmMwq6kYsC0JIBrvmdZWsPoShXVopi6jsiZyXbNrjs9f7g9_5V4Z-PD1nDL-6D',0,1798185171374,1798271571374);
CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    handle TEXT,
    status TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO events VALUES(1,'did:plc:32afc4exxqbf3wxyjtmtupdi','identity','regular.test','active',1798185161193);
INSERT INTO events VALUES(2,'did:plc:32afc4exxqbf3wxyjtmtupdi','account','regular.test','active',1798185161193);
INSERT INTO events VALUES(3,'did:plc:cee2ekb4i53x3rleuauetuw2','identity','victim.test','active',1798185163010);
INSERT INTO events VALUES(4,'did:plc:cee2ekb4i53x3rleuauetuw2','account','victim.test','active',1798185163010);
INSERT INTO events VALUES(5,'did:plc:cee2ekb4i53x3rleuauetuw2','identity','defaced.test','active',1798185164631);
INSERT INTO events VALUES(6,'did:plc:uvees4iomls2cjdnz3q235sd','identity','keyed.test','active',1798185166957);
INSERT INTO events VALUES(7,'did:plc:uvees4iomls2cjdnz3q235sd','account','keyed.test','active',1798185166957);
INSERT INTO events VALUES(8,'did:plc:ldpxzxhkec4qdgdah235hlgs','identity','member.test','active',1798185168611);
INSERT INTO events VALUES(9,'did:plc:ldpxzxhkec4qdgdah235hlgs','account','member.test','active',1798185168611);
INSERT INTO events VALUES(10,'did:plc:a4won5lueua3yyxxufca3ryb','identity','mistyped.test','active',1798185170946);
INSERT INTO events VALUES(11,'did:plc:a4won5lueua3yyxxufca3ryb','account','mistyped.test','active',1798185170946);
INSERT INTO events VALUES(12,'did:plc:pionvojrli257q5mub5zst6y','identity','leaving.test','active',1798185171183);
INSERT INTO events VALUES(13,'did:plc:pionvojrli257q5mub5zst6y','account','leaving.test','active',1798185171183);
INSERT INTO events VALUES(14,'did:plc:pionvojrli257q5mub5zst6y','account','leaving.test','deactivated',1798185171195);
INSERT INTO events VALUES(15,'did:plc:zggmsdagxwyn6ocoh5vxvxr7','identity','departed.test','active',1798185171344);
INSERT INTO events VALUES(16,'did:plc:zggmsdagxwyn6ocoh5vxvxr7','account','departed.test','active',1798185171344);
INSERT INTO events VALUES(17,'did:plc:zggmsdagxwyn6ocoh5vxvxr7','account','departed.test','deleted',1798185171374);
INSERT INTO events VALUES(18,'did:plc:zggmsdagxwyn6ocoh5vxvxr7','tombstone','departed.test','deleted',1798185171374);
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
INSERT INTO audit_log VALUES(1,NULL,'database-changed','operator','example/tasks created',NULL,NULL,1798185160783,NULL);
INSERT INTO audit_log VALUES(2,1,'account-created','user',NULL,'127.0.0.1','node',1798185161193,NULL);
INSERT INTO audit_log VALUES(3,1,'email-confirmed','user',NULL,'127.0.0.1','node',1798185161255,NULL);
INSERT INTO audit_log VALUES(4,1,'app-password-created','user','a tool','127.0.0.1','node',1798185161480,NULL);
INSERT INTO audit_log VALUES(5,1,'second-factor-on','user','authenticator app','127.0.0.1','node',1798185162624,NULL);
INSERT INTO audit_log VALUES(6,1,'password-reset-requested','user',NULL,'127.0.0.1','node',1798185162637,NULL);
INSERT INTO audit_log VALUES(7,NULL,'database-changed','operator','example/tasks key shown',NULL,NULL,1798185162774,NULL);
INSERT INTO audit_log VALUES(8,2,'account-created','user',NULL,'127.0.0.1','node',1798185163010,NULL);
INSERT INTO audit_log VALUES(9,2,'email-confirmed','user',NULL,'127.0.0.1','node',1798185163066,NULL);
INSERT INTO audit_log VALUES(10,2,'login','user',NULL,'127.0.0.1','node',1798185163256,NULL);
INSERT INTO audit_log VALUES(11,2,'second-factor-on','user','authenticator app','127.0.0.1','node',1798185164584,NULL);
INSERT INTO audit_log VALUES(12,2,'handle-changed','user','defaced.test','127.0.0.1','node',1798185164631,NULL);
INSERT INTO audit_log VALUES(13,2,'email-changed','user',NULL,'127.0.0.1','node',1798185164661,NULL);
INSERT INTO audit_log VALUES(14,3,'account-created','user',NULL,'127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185166957,NULL);
INSERT INTO audit_log VALUES(15,3,'logout','user',NULL,'127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185167260,NULL);
INSERT INTO audit_log VALUES(16,3,'login','user','passkey Passkey','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185167497,NULL);
INSERT INTO audit_log VALUES(17,3,'passkey-added','user','Second','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185167942,NULL);
INSERT INTO audit_log VALUES(18,4,'account-created','user',NULL,'127.0.0.1','node',1798185168611,NULL);
INSERT INTO audit_log VALUES(19,4,'group-joined','operator','staff',NULL,NULL,1798185168686,NULL);
INSERT INTO audit_log VALUES(20,4,'login','user',NULL,'127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185169567,NULL);
INSERT INTO audit_log VALUES(21,4,'app-authorized','user','http://localhost?redirect_uri=http%3A%2F%2F127.0.0.1%3A41509%2Fback','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185169940,NULL);
INSERT INTO audit_log VALUES(22,NULL,'client-changed','operator','wiki created',NULL,NULL,1798185170292,NULL);
INSERT INTO audit_log VALUES(23,4,'app-authorized','user','wiki','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36',1798185170324,NULL);
INSERT INTO audit_log VALUES(24,4,'login','user',NULL,'127.0.0.1','node',1798185170819,NULL);
INSERT INTO audit_log VALUES(25,4,'database-session','user','example/tasks','127.0.0.1','node',1798185170819,NULL);
INSERT INTO audit_log VALUES(26,5,'account-created','user',NULL,'127.0.0.1','node',1798185170946,NULL);
INSERT INTO audit_log VALUES(27,1,'operator-added','operator',NULL,NULL,NULL,1798185170979,NULL);
INSERT INTO audit_log VALUES(28,6,'account-created','user',NULL,'127.0.0.1','node',1798185171183,NULL);
INSERT INTO audit_log VALUES(29,6,'status-changed','user','deactivated','127.0.0.1','node',1798185171195,NULL);
INSERT INTO audit_log VALUES(30,6,'deletion-scheduled','user','2027-01-24 07:52 UTC','127.0.0.1','node',1798185171195,NULL);
INSERT INTO audit_log VALUES(31,7,'account-created','user',NULL,NULL,NULL,1798185171344,NULL);
INSERT INTO audit_log VALUES(32,7,'status-changed','operator',NULL,NULL,NULL,1798185171374,NULL);
CREATE TABLE counters (
    key_digest TEXT NOT NULL PRIMARY KEY,
    hits BIGINT NOT NULL,
    resets_at BIGINT NOT NULL
) WITHOUT ROWID;
INSERT INTO counters VALUES('0Am1o4_KPplPjVTruBVKhhIyk0Uo2B71I4FW2LH8sOM',1,1829721170946);
INSERT INTO counters VALUES('2H1ZcToKrQH24YnvMOov-v2wsv0H-2-icH_jV-V-jGo',1,1798185530150);
INSERT INTO counters VALUES('5cxMB8Xb9VgNtzUZN90jfmVKKs4qrxtdMRk49ZPN9eE',0,1798186063411);
INSERT INTO counters VALUES('9HIPOaYMSAg7BSsWSAxgz0u4cFN9x1Pk2w7e6hHz5ys',1,1829721169567);
INSERT INTO counters VALUES('Ax5batHdbCQyg71VOhywZfU5VNhvsgoty9Ldu_TOWYI',1,1829721161193);
INSERT INTO counters VALUES('GucYieO2ozK0tXKTIimidTnJXPyhfA2s01k3gVooi6E',1,1829721161193);
INSERT INTO counters VALUES('QwXbZUZLGs-2VmlvgtnrYLak1DeWd0hvvO33lmSCLqA',1,1829721171344);
INSERT INTO counters VALUES('SWtcgd2YQbZjN5QdQld2ghtu49Oxj-v60M5GDVxKUjI',1,1829721171344);
INSERT INTO counters VALUES('T59lK57kOBAT8DW6aLlaJrSuY_iKIPowHJ09lPUuqjw',1,1798185528807);
INSERT INTO counters VALUES('TINNT1lW_2T8hiQ16E4BrWLsdLh-Hel4kpC8687dYQw',1,1829721163256);
INSERT INTO counters VALUES('UPkbVhN724DRu3Vqyi07TY0S3MD1S-npU_Pqca-jqWE',1,1798186127650);
INSERT INTO counters VALUES('UrXzziPloXEGDsjMrCbqd84wolZk0YAwHH2KgFCyvJg',0,1798186061638);
INSERT INTO counters VALUES('W0P-fK8mynJXBGzNN53SMA9SUnShNiAmgh7ISiWQX30',1,1829721167497);
INSERT INTO counters VALUES('_Emv6cxiOsDPVqzXm2gMQ19Xc7L1Rx7an7iDesFEYjc',0,1800777163411);
INSERT INTO counters VALUES('aRbYvChmmU-jz3ybFl9PiRxLIPuf6I4ni3-iosS27Mo',1,1829721171183);
INSERT INTO counters VALUES('bKyCE_3EHrycgichKG846GoTl7g8bxXaltZxG2ibhXY',1,1798186127274);
INSERT INTO counters VALUES('bV0CR8MMp_NmqKH01sxZnkym-db31tMehZJVKUcbro8',0,1800777161638);
INSERT INTO counters VALUES('boAFK5QtQ8Iex6O50v_JF1-bl42dFuY1GEMNBZWnk6I',0,1798271561638);
INSERT INTO counters VALUES('iL0sfkoBhqrV9g5iJqbMjzUWRZL4p-izYbLLEmfdGwQ',1,1829721171183);
INSERT INTO counters VALUES('j0iZ5Phpb90ucE41KtH25NV1GVSDyYeQ6xpfYjZoX1g',1,1829721163256);
INSERT INTO counters VALUES('o4N1_riMA0Y3t84R61gDGY_ZMGliQJQEfYC6aiTFQgY',0,1798789963411);
INSERT INTO counters VALUES('rQxuruiA8NhEKfg8JyHDtulpvTjkJkehFLElSzaFD8s',1,1798271570151);
INSERT INTO counters VALUES('rTXk9RAUrBnYsLFtU1iEoVwgFmYtpT3pjxWcOninok0',1,1829721170946);
INSERT INTO counters VALUES('rotbpiP7FKJN29qFsLQj5We58qIJAi3f7AoW2mDDsa4',1,1798271569567);
INSERT INTO counters VALUES('rzJJYzjiA0wnbx3oZH7X4Kleg_grkDSzOFYrZ1fFTZ8',0,1798789961638);
INSERT INTO counters VALUES('sJG6i_sVRWTmBNkMuovoDgR1mq6MLGfI79BtKLZogYE',1,1798186125190);
INSERT INTO counters VALUES('st_grt0ZbmtJQIiG88wyN1fkQ5GZjjV1wPhJAYeKDtU',1,1829721170819);
INSERT INTO counters VALUES('wO2f6Nt05ESPbw3X3fwlswUJoH7j9THlJkwJdVFLGHo',1,1829721170819);
INSERT INTO counters VALUES('xAsRbKANT_CwwuZ0BD0MXFeRuSkZ6FmCEVfn7ILyAY8',1,1798185530258);
INSERT INTO counters VALUES('x_lscqVLwQ4iFAWhhifKoVhAHUbkwWW-t9DRveg656o',0,1798271563411);
INSERT INTO counters VALUES('xkSYO2gn5xfM8GQ63rwvp6Vwp8tnH-yNjgvv-j__XWc',1,1829721167497);
CREATE TABLE imports (
    source_digest TEXT NOT NULL PRIMARY KEY
) WITHOUT ROWID;
CREATE TABLE totp (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    sealed_secret TEXT NOT NULL,
    confirmed BOOLEAN NOT NULL,
    last_step BIGINT NOT NULL
);
INSERT INTO totp VALUES(1,'KkDSjnXC-H5N2EF8aXJG3Ve0dHGQqIXa7mv6QCc90Q0YX2vCP6w9LBqdf0BW7r9OL5hg4lWZdyJVK-BS',1,59939505);
INSERT INTO totp VALUES(2,'HoUIT2tiXNtj32raFBTV_XM1btmXcw5YpAmR7PGy2azIA0L0GDYz3Ctt0gMVyuxtmM_yKH4tZy8BT6fm',1,59939505);
CREATE TABLE databases (
    name TEXT NOT NULL PRIMARY KEY,
    sealed_key TEXT,
    ttl_seconds BIGINT NOT NULL,
    role TEXT,
    for_accounts BOOLEAN NOT NULL,
    tokens_min_iat BIGINT NOT NULL,
    created_at BIGINT NOT NULL
, is_asymmetric BOOLEAN NOT NULL DEFAULT FALSE);
INSERT INTO databases VALUES('example/tasks','GQ00Tu_lA7sm0CIrm_7Mjdk3TpWd5sAlA1_jrtM6HIvq0ZV3DQoqJKGBkGcHfYJM8ZRnFTNuQbHhSDXlWqvs4i7e4V5IioICo_l8HTRcMt4eovO5CBCNmkamahdSSJbhDab-9215gtQ',86400,NULL,1,0,1798185160782,0);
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
INSERT INTO oauth_grants VALUES('nudmordxn5wrljh4vmemgz2c','http://localhost?redirect_uri=http%3A%2F%2F127.0.0.1%3A41509%2Fback','{"client_id":"http://localhost?redirect_uri=http%3A%2F%2F127.0.0.1%3A41509%2Fback","client_key":null,"dpop_key":"avTsjfbkNxkdwPFZzn04u2tE39sYEboMb6cu51rYE3I","redirect_uri":"http://127.0.0.1:41509/back","answer_in_fragment":false,"answer_in_form":false,"state":"MCPuJEZNqEJLVjW4uQIqBQ","code_challenge":"Z0v63ZzgmIS9grmGd1TLIF1pmkHWp6yaMNZQpKY7ylE","scope":"atproto","asked_scope":"atproto","ui_locales":null,"refreshable":true,"login_hint":null,"prompt":null,"pushed_at":"2026-12-25T07:52:48.809Z"}','8qcYXE2NZ9xDxOhndrn8N0qOWCuz0R9I4O9AbGf9q-g','Sa_PR4sc91aTeEyau7NyFNyT9mqRfEeoucs9YJHBKbY',1798185170261);
CREATE TABLE session_origins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT
) WITHOUT ROWID;
INSERT INTO session_origins VALUES('3ek7ulsn7uexmfpp3khqgbgh','127.0.0.1','node');
INSERT INTO session_origins VALUES('475d2d003b9a13986567eae2b9128a887a4bc95fb56f981174381d3919c80c9b','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36');
INSERT INTO session_origins VALUES('64lmn3vuirqorsdxzadjnrx6','127.0.0.1','node');
INSERT INTO session_origins VALUES('71d4b650bf25631e55f34ce56b2a1c4ac0d741e28bf31d59e2f6f1eeae62005b','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36');
INSERT INTO session_origins VALUES('a4ai2pukljh3onn2kg362l4j','127.0.0.1','node');
INSERT INTO session_origins VALUES('e2fkb3ux7uzbmzsi5ccsjaxn','127.0.0.1','node');
INSERT INTO session_origins VALUES('hzwwg5lro55r4ukxwacxveh6','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36');
INSERT INTO session_origins VALUES('kmlnishvv6gvy7hzzhoxm4v6','127.0.0.1','node');
INSERT INTO session_origins VALUES('nudmordxn5wrljh4vmemgz2c','127.0.0.1','Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36');
INSERT INTO session_origins VALUES('utjxopzbvdlqr4r6neop3gvy','127.0.0.1','node');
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
INSERT INTO undo_links VALUES(1,1,'OFhvovYKs5bRQfZgAKsXn0rB2VFr9oomDswNM66OBBs','regular@example.com',1798185161255,0,1,0,1798789962624,0);
INSERT INTO undo_links VALUES(2,2,'NmOyMZqYzCmUYPMUyFKprT_FtRbp_a2IJm4ev_fs-no','victim@example.com',1798185163066,0,1,0,1798789964584,0);
INSERT INTO undo_links VALUES(3,2,'r4C-QtJmyOXkqRaUdm3W6WbM4yEMgEu12cvkloTvlJw','victim@example.com',1798185163066,0,0,1,1798789964661,0);
INSERT INTO undo_links VALUES(4,3,'joHNmiuQYaGokBWRFRuCln8N3Z3aOTOYAjIVW8m-ZJk','keyed@example.com',NULL,0,0,0,1798789967942,1);
CREATE TABLE kept_handles (
    handle TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- The change was not made with the main password.
    left_by_app BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
) WITHOUT ROWID;
INSERT INTO kept_handles VALUES('victim.test',2,0,1800777164631);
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
CREATE TABLE adopted_tokens (
    token_digest TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    session_id TEXT NOT NULL
) WITHOUT ROWID;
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
INSERT INTO operators VALUES(1);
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
INSERT INTO passkeys VALUES('-dljP-PweUkk8rscyhPh6GMUSACja8GPg_A4BRijBkA',3,'Passkey','{"user":"0b88ea63-a6e2-39bc-3ec8-57d14a11ad04","key":{"cred":{"cred_id":"-dljP-PweUkk8rscyhPh6GMUSACja8GPg_A4BRijBkA","cred":{"type_":"ES256","key":{"EC_EC2":{"curve":"SECP256R1","x":"4mY_F0lpY_qkuj5ZKnMAemrYCRzlUqd4P58PCDZlA8k","y":"743M5bTUHPtKcsdod2lKqmHntXoYFknBHfuXwIC9cms"}}},"counter":2,"transports":null,"user_verified":true,"backup_eligible":false,"backup_state":false,"registration_policy":"required","extensions":{"cred_protect":"Ignored","hmac_create_secret":"NotRequested","appid":"NotRequested","cred_props":"Ignored"},"attestation":{"data":"None","metadata":"None"},"attestation_format":"none"}}}',1798185166873,1798185167497);
INSERT INTO passkeys VALUES('mPFfyxllQ18fZjCeqTmEGzBnNFdhfD3SxoKbVeC7PV4',3,'Second','{"user":"0b88ea63-a6e2-39bc-3ec8-57d14a11ad04","key":{"cred":{"cred_id":"mPFfyxllQ18fZjCeqTmEGzBnNFdhfD3SxoKbVeC7PV4","cred":{"type_":"ES256","key":{"EC_EC2":{"curve":"SECP256R1","x":"DjpkzkWuebCZJycS-Os7Wxvs5xHcjUREj--mWIjaeCE","y":"sGWNImNAHpXCL_2Zd1QBJJGiwrYW0DMBCuH_CRKIanI"}}},"counter":1,"transports":null,"user_verified":true,"backup_eligible":false,"backup_state":false,"registration_policy":"required","extensions":{"cred_protect":"Ignored","hmac_create_secret":"NotRequested","appid":"NotRequested","cred_props":"Ignored"},"attestation":{"data":"None","metadata":"None"},"attestation_format":"none"}}}',1798185167942,NULL);
CREATE TABLE IF NOT EXISTS "recovery_codes" (
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    code_digest TEXT NOT NULL,
    PRIMARY KEY (account_id, code_digest)
) WITHOUT ROWID;
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:5JcD2C7tvwTg92TjflOhWCpu7+QFJ2gM2ifl+SJ8VJ4=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:8QZabC4E7HfXlTrNL57XdJfL91BEj1xDeWbssa1zkwQ=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:AcrFxU7vguWwH/acU/xUQKjpujfGJmfIA2qhSl6Dz3Q=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:TqDkL+Glt5njuvBe4aREknEBOEWDRHSLw2A0lJb080E=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:ZDCuHQl7x6wgWxE8CyhVXMkRJ01ztEmCSa68zSBHMoE=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:ZdoJ2DRHtpN3xIRY9xzgSXQcfgdTZd6HzP6SXJAiWHY=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:fNDKxblswlXUZKxN1o9rO9JDR5Gq9lmZS6yO787HWUw=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:jlu6DKoaTJ40W+483UBW7RsP3yl2YtadIlQGVAyLUWY=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:qku/pcL6WzC4LjYfit5qrKn0uA6xw6zjFAXP4gs5ro4=');
INSERT INTO recovery_codes VALUES(1,'scrypt:v1:32768:8:1:k8d2lFcfeUwud1fDi1+jbA==:r0CDkKZl0A6xn6cBl/4AhMFWKIJWHHuEgnlBn5oQohQ=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:0e0O2ZGz6LlRkpKumF5PXYdp1+cmK9y+cXnhImY8lbQ=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:AcKTkp5NcrLg+ni7nMy0QkMWRi+eozDyaVgN7Z0ojcg=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:GOd7BDNHbHTgPoHnd8LG9VyPftEnflzTaqr0k4b0l7g=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:STnMmAaFd7W3UhSbvLgCDhrD07udnnaos9yzUtM4Ehg=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:U0a8HN1U5Igi1cDBnBf0QCxQ6Es2wDlPRNo12hF9nn0=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:VgfyXYGIvmlYXtS+RL/e3GSLTCuKvF5Q5DVge4h7Pc4=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:XpXfbH/SIMTmKwPz9+isi2ev7cI6e1I7IZ27sPUUzgQ=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:aYgm+QganbyXI81W3CmMd3NYN6r7XydNXsaO39rfu/4=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:dCT0bKb1CqxTg/+tNZxbu8SpHAS5C9RJKxJfhyQxh4s=');
INSERT INTO recovery_codes VALUES(2,'scrypt:v1:32768:8:1:3gq+wdLO2tpIUdWFGuzLtg==:vVZDib3M+1BQkx8im0wxQgSEwwxBNwYKZ21KCOPprMs=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:+M+oQluMB5PYgqICb48pWXPFl63INnm/TeLFzASzjys=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:WFKFARoI6cZ+D2/IAox1hJOjaNbGu/cvn34BRWpBAPc=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:Wcxk1V9loXzNIsnBAMyCdOIz63yE4LzBoW6Je6aow8E=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:XBRXXqy0rTIq/DIFtfTdg0jykEIxdssirX6XlueKA1U=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:YzWVPVIj5uRAQ7FJ9WJ1pF7k5rmSpulEJWxwULYQQ4I=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:bWvI9+g+wHKMKYyLvwked3xv20yFrdg9XNpJfDT60AA=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:dMqJ68fZmr9xbm5H/Cp9BdcDc7vQTx83PmkiHqZyEaY=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:gBLlPxy/I+QxEzEMItlCXkmMQzuIKafhtOQueD0cIoE=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:kcXFXyfQeQHX30IAGf/ovwhSRWt5FG0JWPtdCUVJVas=');
INSERT INTO recovery_codes VALUES(3,'scrypt:v1:32768:8:1:oV2oUbSsKhIWA7+ZVAxiHg==:mjI8fG5rR+vgvcpfbt3J0dPtJZi8M/I5ORZS1EpGcng=');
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
INSERT INTO openid_clients VALUES('a36euzscolkmbafu26ogiszr','wiki','saVFiCyudfdeXAWGd-5CI4nunsbZezEfhLdmdIt4wes','http://127.0.0.1:41509/back','','','ES256',1798185170292);
CREATE TABLE group_members (
    group_name TEXT NOT NULL,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    PRIMARY KEY (group_name, account_id)
);
INSERT INTO group_members VALUES('staff',4);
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
INSERT INTO openid_logins VALUES('hzwwg5lro55r4ukxwacxveh6','a36euzscolkmbafu26ogiszr','openid groups','http://127.0.0.1:41509/back','7w_YNF9DSfIdPf_pRjSq646_kPr-2-o9NAl16JGghdM',NULL,1798185169567,'wkA9gcSoNSzHb9UHBd7AhyZDK75jHtVr1lMnkmbygUo','2n_d7zfyZxZltskQR2hD_N4pREFMpCPeGzLHcE8TX-g','MrTtvvaWMGUtlDROVe1lrMHaEL-fWF7n8WDzLhjGPyk',1798185170725);
CREATE TABLE openid_keys (
    id TEXT NOT NULL PRIMARY KEY,
    algorithm TEXT NOT NULL,
    sealed_private_key TEXT NOT NULL,
    public_key TEXT NOT NULL,
    signs_from BIGINT NOT NULL
);
INSERT INTO openid_keys VALUES('_MpOAWYt9rDFP4ArOktt5UdIRVHOZqneQ5Z5k9JGxSc','RS256','6dqbDi7zvKV1Zf5NNDGwxsXEJBnx9_FjD4E2ZQU7fWD5PR4u9CjANrqoE4hMxvUmSGiVgcqVoE1dBiIZ_6i_BVJFoqR1RLXsVs3xO_WgupgGcjlexC0jFgxHHY_OEETR6rr_6hLZjg9fKtDHIUleYrbc_ex1f0Bet32Y6Qmyik7NJopUOk6j-zih-UnWvralXkZgIyC2oJzVKJS5IUE8BGaOWvS3jh-MykAn28AXZnPxD85VUL_Uys74cx3FnWMp6FH1BXomL_d_a0YyjLO_qPgdsQFQLQN2CkUtpMqjDwABPAdpf1dt0o5eADzoL9WDpi5VrSA7v3PF8Ry56AHRXlE2qQ0EuMCEEQRsKNe0PIiTckDOv_rFMACJ4GaDg0xqhIp9M0auSZIpNDGJ2MPGgb5FWnMf8MBeaqtbyPc4xdqKQwt9LWeNDmHwiR89VZf-SIk2i5MFciRISTs7mZ-9WyTlKvkoPTfG1sMmAXyCSGjKohjmyWVg9OMFcH7fQbCizwOTRlGNhmdmcn4IGHpR6b5OeVZ5NFNHUiZAGi-2SkEqmq-f0mHQH8Kh9hC8RnYHriYtl1wcu-xOelMJ224wFCYIzn9TWg-y5nHDw6BdlzrLy0lhzai8shR0Ux_m6vmu1_EKaKsQMg2r3gQYPyjQaoXcriDAYXTjp0wAkXmPqdzuDg2Hx6QLybbRmrgB7dXVmF3R4Asj-ouDGBEu6ry7AAYnnxYxsaTsPj5L6_AEM2Mhrw5JFG-2P98IPbO9bQlMws2cYbmKm-YdbvUp8ckMwxcITc_x3Z_aAR_h1eRoprhdsQ093JYxsBYBy0m4sNrcBPoPcpc0YysNYFQh6mMDj_FuIDLEpWFDvmAmRqwjFueLOB9kIkoAoeRI-3FeNiJ1X5MFoivM7qdaoxnNd7QZ9i_v7maJ_o7m5iII593VA7ZptKxmu2g0cOtKAGbX_6BpTQioxZJgfQIQfu5rzd0niZl5ax4rYY6omwr5PhyowZYDhsITAVRjen4ZcxJ-qathWfz4r6swckgGxQxtc-FEaxxnFP49FwMgXajZAwjZPhG_bH28o2hGOzhx_wwPWfjjx_cqZebrc1iyfT-3BOzWBy0yqE8FuDHUYn80c_3_X23E28Q-35On1unz_ZskDZ_8m0xSclOGmWSkkXvL-jXh_p1nsRm8JT6FXxOQLh77rfu_Y1uSZmC6ArcZ1sTrivUmSMFGZZmReWRFEOXZf3R1teWYpV1eZT7_DnfgFmet6HgAck70UvPZMplVi9uZPmPaWkP2Dj_JbubziWrqxWmxpDjuzlTCwyBoDriQ0mzpkYJnNUm-ykak_H3gjhr6vKe_BVWTl057OT-KHoa3IK_vJ4iuJbiEJLFecHDCgqPoh-49_08AmRz5DlLESwQpNGP5lAqoujKWW6jfNvUfRJlZSXSXnODBubk6kvo17UkaspKKDA_GCsDgWyw2RM5-J7U5ns4I4tjsOvABqcmmT0MI_zB-WC2tcrDYnkePnZE3q2xHB2oLsQQAYBfdBO4haT7aok3RkhxhkAUOPA0nobNs3TanKVRcIkBttPyL_wNxxi0ukBAqLZKPUAOzjRoowFeQn3fx4huZlcAB7r12zpuQjL2gL004MltW7t09tAR2qY-bbnnEQ9PhJCmYmmdQhoujSvdQhiM4Hgil','{"alg":"RS256","e":"AQAB","kid":"_MpOAWYt9rDFP4ArOktt5UdIRVHOZqneQ5Z5k9JGxSc","kty":"RSA","n":"1-OskjlrCLoyjbe4kEWaMvT7IUBEN6ArFxGAC98jxXvXRjmkgX7Un2YGj8rRizom3xzSHEIrIG-QEo5xq7a5uicR_wz5AMXwXx7cxrbwdGL4EEC1b60P2pERFa_vsKA3oojfV2dI8IrGTn8KJEO2b_wLqea2SyfFI1oRhfDXUs7GvmU3q_8ESXDw3XYx8Z8Fl0X_TO8KbjtO1lLvAVOKBxwKDw2IRVJRFmd0ITlv4ZQAegGLJVEytfYO-JEbn4a88qi-mqXa7cMegk80J0wBqdM__ZJD6GqNJ9DrJmKNF90mJTiduUdvsX1adI-D-1QOeGnmqpwvsMNU6W7AIsPOUw","use":"sig"}',1798185170709);
INSERT INTO openid_keys VALUES('aWhIWGrik9RIB085eH7qYebFZgC_bHr1EB9jdkdhLoA','ES256','IJTwUUhNfmpN94NjHGScgBgfJTClK-Md-5GCMXdnVmFol0Pcq1WCYKAeonTn2_7aiylO2hhaT9Xv21TdgQATwFGzdz21nxFIMJPr3JtSuSYL3x6XqV_7ocoj_u8j6rViSGHnFZfOAUPEJr2es8Xab9CPE2u1p6tYQ7SrJ16B1ws_YdNmvnJRXpWgWyYuFke-vcKekx862VOlTxJtZaa8pcfzkwzcYjkmRA1A7Jr-61VhdQ','{"alg":"ES256","crv":"P-256","kid":"aWhIWGrik9RIB085eH7qYebFZgC_bHr1EB9jdkdhLoA","kty":"EC","use":"sig","x":"dLMaj9RkbP-0YWMnv5yG63wvJ_hW2o6PK9uj1NjHkBg","y":"DTdJ0zz1aTz5Zb445-LIR8H_vV_yC-5zdltd_GxtE0s"}',1798185170712);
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
INSERT INTO refresh_tokens VALUES('3ek7ulsn7uexmfpp3khqgbgh','qahsv4f6rs7b7iv4wimtflvf',1798185161193,1803369161193,1,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('64lmn3vuirqorsdxzadjnrx6','bvmm4skblqa7vqjjgaqcofed',1798185170946,1803369170946,5,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('a4ai2pukljh3onn2kg362l4j','snwenhn6p246x23pchdtic3t',1798185163010,1803369163010,2,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('e2fkb3ux7uzbmzsi5ccsjaxn','ghjjtyvlmum55qeabwunwnn4',1798185163256,1803369163256,2,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('kmlnishvv6gvy7hzzhoxm4v6','xtlbhmclhioobnyb2weun6tg',1798185168611,1803369168611,4,'com.atproto.access',NULL,'[]');
INSERT INTO refresh_tokens VALUES('utjxopzbvdlqr4r6neop3gvy','qqpuhc4rfzpkgwtxk5a4wkbc',1798185171183,1803369171183,6,'com.atproto.access',NULL,'[]');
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
