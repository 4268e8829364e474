-- What verification found for every kind of box. Plans of older formats have nulls and empty series.

ALTER TABLE plans ADD COLUMN keeping TEXT CHECK (keeping IN ('absolute', 'relative'));
-- The fleet's mean offset from its slots.
ALTER TABLE plans ADD COLUMN shared_phase_deg BLOB;
ALTER TABLE plans ADD COLUMN shared_raan_deg BLOB;
ALTER TABLE plans ADD COLUMN shared_inclination_deg BLOB;

ALTER TABLE satellites ADD COLUMN excursions_json TEXT;
ALTER TABLE satellites ADD COLUMN lower_bound_mps REAL;
-- Of a geostationary slot.
ALTER TABLE satellites ADD COLUMN longitude_deg REAL;

-- The elements and rates that the slot was given when the fleet was placed.
ALTER TABLE flights ADD COLUMN slot_json TEXT;
-- The daily extremes of a geostationary satellite's longitude and latitude.
ALTER TABLE flights ADD COLUMN west_deg BLOB NOT NULL DEFAULT x'';
ALTER TABLE flights ADD COLUMN east_deg BLOB NOT NULL DEFAULT x'';
ALTER TABLE flights ADD COLUMN south_deg BLOB NOT NULL DEFAULT x'';
ALTER TABLE flights ADD COLUMN north_deg BLOB NOT NULL DEFAULT x'';
ALTER TABLE flights ADD COLUMN eccentricity_x BLOB NOT NULL DEFAULT x'';
ALTER TABLE flights ADD COLUMN eccentricity_y BLOB NOT NULL DEFAULT x'';
