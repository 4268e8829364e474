-- Real satellites, and what orbit files have said of them.

CREATE TABLE tracked (
  constellation_id INTEGER NOT NULL REFERENCES constellations,
  id               TEXT NOT NULL,
  aliases_json     TEXT NOT NULL,
  -- The operator's choice of slot: empty for none, and null if it is left to Trellis.
  pinned_slot      TEXT,
  -- The latest fit. It can always be made again from the observations.
  orbit_json       TEXT NOT NULL,
  PRIMARY KEY (constellation_id, id)
) STRICT;

CREATE TABLE observations (
  constellation_id INTEGER NOT NULL,
  satellite        TEXT NOT NULL,
  -- Its kind and its epoch, so that no record is stored twice.
  key              TEXT NOT NULL,
  record_json      TEXT NOT NULL,
  PRIMARY KEY (constellation_id, satellite, key),
  FOREIGN KEY (constellation_id, satellite) REFERENCES tracked
) STRICT, WITHOUT ROWID;
