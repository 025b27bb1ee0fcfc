-- What each host said of itself when it was last asked.
ALTER TABLE hosts ADD COLUMN version TEXT;
ALTER TABLE hosts ADD COLUMN has_spaces BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE hosts ADD COLUMN takes_service_tokens BOOLEAN NOT NULL DEFAULT FALSE;
