-- The address, app or app password that an entry concerns, where its detail does not say.
ALTER TABLE audit_log ADD COLUMN subject TEXT;
