-- The passkeys that open the console in place of a code.
CREATE TABLE operator_passkeys (
    passkey_id TEXT NOT NULL PRIMARY KEY REFERENCES passkeys (id) ON DELETE CASCADE
);
