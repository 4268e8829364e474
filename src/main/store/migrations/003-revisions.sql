-- What a revision needs to give the same numbers for ever.

-- Leap seconds and Earth orientation, kept once however many plans share them; see packedEarthData.ts.
CREATE TABLE earth_data (
  id     INTEGER PRIMARY KEY,
  digest TEXT NOT NULL UNIQUE,
  bytes  BLOB NOT NULL
) STRICT;

-- Apart from plans, whose rows cannot change, so that those of older formats can be given theirs.
CREATE TABLE plan_earth_data (
  plan_id       INTEGER PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
  earth_data_id INTEGER NOT NULL REFERENCES earth_data
) STRICT;

CREATE TRIGGER earth_data_no_update BEFORE UPDATE ON earth_data BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER plan_earth_data_no_update BEFORE UPDATE ON plan_earth_data BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER plan_earth_data_no_delete BEFORE DELETE ON plan_earth_data
WHEN EXISTS (SELECT 1 FROM plans WHERE id = OLD.plan_id)
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;

-- Which of the anchors begin a coast, and why; see packing.ts. Null in a plan of an older format.
ALTER TABLE flights ADD COLUMN discontinuities BLOB;
