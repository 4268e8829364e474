-- A column ending in _tt_s is an instant, in seconds of TT since J2000.
-- A blob is a run of little-endian 64-bit floats; see packing.ts.

CREATE TABLE constellations (
  id   INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  -- Tells it from any other in the world, in exported calendars.
  uid  TEXT NOT NULL DEFAULT (lower(hex(randomblob(12))))
) STRICT;

CREATE TABLE plans (
  id                  INTEGER PRIMARY KEY,
  constellation_id    INTEGER NOT NULL REFERENCES constellations,
  revision            INTEGER NOT NULL,
  created_utc         TEXT NOT NULL,
  scenario_json       TEXT NOT NULL,
  start_tt_s          REAL NOT NULL,
  end_tt_s            REAL NOT NULL,
  drift_rad_per_day   REAL NOT NULL,
  interval_days       REAL,
  raan_rate_rad_per_s REAL NOT NULL,
  nodal_period_s      REAL NOT NULL,
  last_entry_id       INTEGER NOT NULL,
  UNIQUE (constellation_id, revision)
) STRICT;

CREATE TABLE satellites (
  plan_id            INTEGER NOT NULL REFERENCES plans,
  id                 TEXT NOT NULL,
  plane              INTEGER NOT NULL,
  slot               INTEGER NOT NULL,
  semi_major_axis_km REAL NOT NULL,
  initial_state      BLOB NOT NULL,
  uncorrected_json   TEXT NOT NULL,
  max_track_deg      REAL NOT NULL,
  max_lattice_deg    REAL NOT NULL,
  leaves_box_tt_s    REAL,
  depletion_tt_s     REAL,
  final_tank_kg      REAL NOT NULL,
  sequel_json        TEXT NOT NULL,
  PRIMARY KEY (plan_id, id),
  UNIQUE (plan_id, plane, slot)
) STRICT;

CREATE TABLE flights (
  plan_id         INTEGER NOT NULL,
  satellite       TEXT NOT NULL,
  anchors         BLOB NOT NULL,
  track_deg       BLOB NOT NULL,
  phase_deg       BLOB NOT NULL,
  raan_deg        BLOB NOT NULL,
  inclination_deg BLOB NOT NULL,
  PRIMARY KEY (plan_id, satellite),
  FOREIGN KEY (plan_id, satellite) REFERENCES satellites
) STRICT;

CREATE TABLE campaigns (
  plan_id         INTEGER NOT NULL REFERENCES plans,
  number          INTEGER NOT NULL,
  correction_json TEXT NOT NULL,
  first_burn_tt_s REAL NOT NULL,
  last_burn_tt_s  REAL NOT NULL,
  burns           INTEGER NOT NULL,
  trims           INTEGER NOT NULL,
  unfunded_burns  INTEGER NOT NULL,
  conflicts       INTEGER NOT NULL,
  delta_v_mps     REAL NOT NULL,
  propellant_kg   REAL NOT NULL,
  PRIMARY KEY (plan_id, number)
) STRICT;

CREATE TABLE burns (
  plan_id            INTEGER NOT NULL,
  id                 TEXT NOT NULL,
  satellite          TEXT NOT NULL,
  campaign           INTEGER NOT NULL,
  kind               TEXT NOT NULL,
  epoch_tt_s         REAL NOT NULL,
  state_before       BLOB NOT NULL,
  delta_v_mps        REAL NOT NULL,
  delta_v_gcrf_mps   BLOB NOT NULL,
  duration_s         REAL NOT NULL,
  propellant_kg      REAL NOT NULL,
  propellant_left_kg REAL NOT NULL,
  funded             INTEGER NOT NULL CHECK (funded IN (0, 1)),
  is_flown           INTEGER NOT NULL CHECK (is_flown IN (0, 1)),
  conflicts_json     TEXT NOT NULL,
  PRIMARY KEY (plan_id, id),
  FOREIGN KEY (plan_id, satellite) REFERENCES satellites,
  FOREIGN KEY (plan_id, campaign) REFERENCES campaigns
) STRICT, WITHOUT ROWID;

CREATE INDEX burns_by_campaign ON burns (plan_id, campaign, epoch_tt_s);
CREATE INDEX burns_by_satellite ON burns (plan_id, satellite, epoch_tt_s);

CREATE TABLE warnings (
  plan_id   INTEGER NOT NULL REFERENCES plans,
  code      TEXT NOT NULL,
  severity  TEXT NOT NULL,
  message   TEXT NOT NULL,
  advice    TEXT NOT NULL,
  epoch_utc TEXT
) STRICT;

CREATE TRIGGER plans_no_update BEFORE UPDATE ON plans BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER plans_no_delete BEFORE DELETE ON plans BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER satellites_no_update BEFORE UPDATE ON satellites BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER satellites_no_delete BEFORE DELETE ON satellites BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER flights_no_update BEFORE UPDATE ON flights BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER flights_no_delete BEFORE DELETE ON flights BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER campaigns_no_update BEFORE UPDATE ON campaigns BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER campaigns_no_delete BEFORE DELETE ON campaigns BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER burns_no_update BEFORE UPDATE ON burns BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER burns_no_delete BEFORE DELETE ON burns BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER warnings_no_update BEFORE UPDATE ON warnings BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;
CREATE TRIGGER warnings_no_delete BEFORE DELETE ON warnings BEGIN SELECT RAISE(ABORT, 'A plan is immutable'); END;

-- What people decide and record. It stands apart from the plans, so replanning cannot lose it.
CREATE TABLE entries (
  id               INTEGER PRIMARY KEY,
  constellation_id INTEGER NOT NULL REFERENCES constellations,
  logged_utc       TEXT NOT NULL,
  operator         TEXT NOT NULL,
  reason           TEXT NOT NULL,
  simulated        INTEGER NOT NULL CHECK (simulated IN (0, 1)),
  kind             TEXT NOT NULL,
  satellite        TEXT NOT NULL,
  epoch_tt_s       REAL NOT NULL,
  plan_id          INTEGER,
  burn             TEXT,
  delta_v_mps      REAL CHECK (delta_v_mps >= 0),
  vector_json      TEXT,
  commanded_mps    REAL,
  propellant_kg    REAL CHECK (propellant_kg >= 0),
  ratio            REAL CHECK (ratio > 0),
  reverses         INTEGER UNIQUE REFERENCES entries,
  CHECK ((kind = 'reversal') = (reverses IS NOT NULL)),
  FOREIGN KEY (plan_id, burn) REFERENCES burns
) STRICT;

CREATE TRIGGER entries_no_update BEFORE UPDATE ON entries BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;
CREATE TRIGGER entries_no_delete BEFORE DELETE ON entries BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;
-- INSERT OR REPLACE removes a row without firing the delete trigger.
CREATE TRIGGER entries_no_replace BEFORE INSERT ON entries
WHEN EXISTS (SELECT 1 FROM entries WHERE id = NEW.id OR reverses = NEW.reverses)
BEGIN SELECT RAISE(ABORT, 'The log is append-only'); END;
