-- A form that is being worked on, or was answered a moment ago. The answer is encrypted under a key
-- that comes from what was sent, so neither a backup nor the service's own key opens it.
CREATE TABLE form_submissions (
    digest TEXT NOT NULL PRIMARY KEY,
    answer TEXT,
    expires_at BIGINT NOT NULL
);
CREATE INDEX form_submissions_to_sweep ON form_submissions (expires_at);
