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

-- What an entry was made in spite of, and the time that TRELLIS_NOW gave if it was set.
ALTER TABLE entries ADD COLUMN failed_checks_json TEXT;
ALTER TABLE entries ADD COLUMN replayed_utc TEXT;

ALTER TABLE constellations ADD COLUMN archived_utc TEXT;

-- Approvals, and records of what really happened. A constellation that has any is kept for good.
CREATE INDEX real_entries_by_constellation ON entries (constellation_id)
WHERE simulated = 0 AND kind NOT IN ('moved', 'cancelled', 'calibration', 'reversal');
CREATE VIEW real_entries AS SELECT constellation_id FROM entries
WHERE simulated = 0 AND kind NOT IN ('moved', 'cancelled', 'calibration', 'reversal');

-- All that is left of a deleted constellation. It accounts for the gap in the log, and keeps its
-- numbers from being given again, since other processes cache by them.
CREATE TABLE deletions (
  constellation_id INTEGER PRIMARY KEY,
  name             TEXT NOT NULL,
  deleted_utc      TEXT NOT NULL,
  operator         TEXT NOT NULL,
  entries          INTEGER NOT NULL,
  last_entry_id    INTEGER NOT NULL,
  last_plan_id     INTEGER NOT NULL
) STRICT;

CREATE VIEW last_ids AS SELECT
  max(coalesce((SELECT max(id) FROM constellations), 0), coalesce(max(constellation_id), 0)) AS constellation,
  max(coalesce((SELECT max(id) FROM plans), 0), coalesce(max(last_plan_id), 0)) AS "plan",
  max(coalesce((SELECT max(id) FROM entries), 0), coalesce(max(last_entry_id), 0)) AS entry
FROM deletions;

CREATE VIEW deleted_plans AS SELECT id FROM plans JOIN deletions USING (constellation_id);

CREATE TRIGGER deletions_spare_real_entries BEFORE INSERT ON deletions
WHEN NEW.constellation_id IN real_entries
BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;
CREATE TRIGGER deletions_no_update BEFORE UPDATE ON deletions BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;
CREATE TRIGGER deletions_no_delete BEFORE DELETE ON deletions BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;

-- Rows may go only with their whole constellation.
DROP TRIGGER plans_no_delete;
CREATE TRIGGER plans_no_delete BEFORE DELETE ON plans WHEN OLD.id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER satellites_no_delete;
CREATE TRIGGER satellites_no_delete BEFORE DELETE ON satellites WHEN OLD.plan_id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER flights_no_delete;
CREATE TRIGGER flights_no_delete BEFORE DELETE ON flights WHEN OLD.plan_id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER campaigns_no_delete;
CREATE TRIGGER campaigns_no_delete BEFORE DELETE ON campaigns WHEN OLD.plan_id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER burns_no_delete;
CREATE TRIGGER burns_no_delete BEFORE DELETE ON burns WHEN OLD.plan_id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER warnings_no_delete;
CREATE TRIGGER warnings_no_delete BEFORE DELETE ON warnings WHEN OLD.plan_id NOT IN deleted_plans
BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
DROP TRIGGER entries_no_delete;
CREATE TRIGGER entries_no_delete BEFORE DELETE ON entries
WHEN OLD.constellation_id NOT IN (SELECT constellation_id FROM deletions)
BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;

-- The uncorrected lattice is flown when it is asked for, from the scenario.
ALTER TABLE satellites DROP COLUMN uncorrected_json;
