-- The satellites that a warning concerns. Null if that is the whole fleet, and in plans of older formats.

ALTER TABLE warnings ADD COLUMN satellites_json TEXT;
