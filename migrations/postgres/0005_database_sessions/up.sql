CREATE TABLE databases (
    name TEXT NOT NULL PRIMARY KEY,
    sealed_key TEXT,
    ttl_seconds BIGINT NOT NULL,
    role TEXT,
    for_accounts BOOLEAN NOT NULL,
    tokens_min_iat BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);

CREATE TABLE api_tokens (
    id TEXT NOT NULL PRIMARY KEY,
    token_digest TEXT NOT NULL UNIQUE,
    namespace TEXT NOT NULL,
    databases TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
