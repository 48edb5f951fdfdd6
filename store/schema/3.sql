CREATE TABLE runs (
  id               INTEGER PRIMARY KEY AUTOINCREMENT,
  label            TEXT NOT NULL,
  status           TEXT NOT NULL,    -- complete or incomplete

  family           TEXT NOT NULL,    -- wilkinson, scaled, ... or file
  precision        TEXT NOT NULL,    -- float64 or float32
  case_file        TEXT NOT NULL,    -- a hash of the run's file_cases, if it has any
  file_name        TEXT NOT NULL,    -- where they were read from
  m                INTEGER NOT NULL, -- 0 outside the family wilkinson
  d_min            INTEGER NOT NULL,
  d_max            INTEGER NOT NULL,
  sample           INTEGER NOT NULL, -- 0 for all cases
  seed             INTEGER NOT NULL, -- its 64 bits, read as signed
  shard_index      INTEGER NOT NULL,
  shard_count      INTEGER NOT NULL,
  case_list        TEXT NOT NULL,    -- a hash of the run's chosen_ids, if it has any
  solver           TEXT NOT NULL,    -- an evaluator's name, a command or a library's path
  external         INTEGER NOT NULL, -- 1 if solver is a command or a library
  library          INTEGER NOT NULL, -- 1 if it is a library
  tol_x            REAL NOT NULL,
  tol_w            REAL NOT NULL,
  tol_c            REAL NOT NULL,
  grow_tol_w       INTEGER NOT NULL,
  ulps             REAL NOT NULL,    -- the backward error that a point may have, in ulps of the precision
  require          TEXT NOT NULL,    -- ends, multiple or narrow, separated by commas
  within_tol       INTEGER NOT NULL,
  timeout_ns       INTEGER NOT NULL,
  allow            TEXT NOT NULL,    -- kinds, separated by commas
  keep             INTEGER NOT NULL, -- how many failures of each kind have a row; 0 for all

  cases_total      INTEGER NOT NULL,
  cases_done       INTEGER NOT NULL,
  failed           INTEGER NOT NULL, -- cases with a kind that is not allowed
  skipped          INTEGER NOT NULL, -- they are among cases_done
  max_skipped      REAL,             -- the percentage of them that may be skipped; NULL for any below 100
  baseline         TEXT NOT NULL,    -- what the failures were compared with, if anything
  known            INTEGER NOT NULL, -- failed cases that fail only as they did there
  digest           TEXT NOT NULL,
  forms            TEXT NOT NULL,    -- of the answers: roots, points, complex_points or root, separated by commas
  roots            INTEGER NOT NULL,
  enclosures       INTEGER NOT NULL,
  spurious         INTEGER NOT NULL,
  merged           INTEGER NOT NULL,
  wide_simple      INTEGER NOT NULL,
  points           INTEGER NOT NULL,
  dropped          INTEGER NOT NULL,
  unproved         INTEGER,          -- these six are NULL for
  unproved_simple  INTEGER,          --   a run that was made in
  shortfall        INTEGER,          --   format 1 or 2
  dropped_ends     INTEGER,
  dropped_multiple INTEGER,
  not_narrow       INTEGER,
  mean_width       REAL NOT NULL,
  width_whole      INTEGER NOT NULL, -- the total width is exactly
  width_fraction   INTEGER NOT NULL, --   width_whole + width_fraction / 2^62
  rounding_repairs INTEGER NOT NULL,

  build            TEXT NOT NULL,    -- a commit, or the executable's hash
  git_commit       TEXT NOT NULL,
  solver_version   TEXT NOT NULL,    -- as given for an external solver
  solver_hash      TEXT NOT NULL,    -- of its library, or its program and scripts
  go_version       TEXT NOT NULL,
  platform         TEXT NOT NULL,
  cpu              TEXT NOT NULL,
  backend          TEXT NOT NULL,
  workers          INTEGER NOT NULL,
  started_at       TEXT NOT NULL,    -- UTC
  updated_at       TEXT NOT NULL,
  ended_at         TEXT,             -- NULL until complete
  resumed_cases    INTEGER NOT NULL, -- those that were done when it was last resumed
  cpu_seconds      REAL NOT NULL,
  wall_seconds     REAL NOT NULL,

  tol_list         TEXT NOT NULL,    -- the --tol list that the run is part of
  family_list      TEXT NOT NULL,    -- the --family list, likewise
  first_run        INTEGER NOT NULL, -- the first run of those lists, or else id
  next_run         INTEGER NOT NULL, -- the one that a sweep began after it in those lists, or else 0
  rerun_of         TEXT NOT NULL,    -- the run whose failures were the cases
  merged_shards    INTEGER NOT NULL, -- N for a merge of the shards i/N, or else 0
  missing_shards   TEXT NOT NULL     -- such as 2,5-7
);

-- The cases of a user's file, stored once for all the runs that use them.
CREATE TABLE file_cases (
  case_file TEXT NOT NULL,
  case_id   INTEGER NOT NULL,
  degree    INTEGER NOT NULL,
  request   TEXT NOT NULL,           -- JSON, as a line of such a file
  PRIMARY KEY (case_file, case_id)
);

CREATE TRIGGER drop_unused_file_cases AFTER DELETE ON runs BEGIN
  DELETE FROM file_cases WHERE case_file = old.case_file AND old.case_file NOT IN (SELECT case_file FROM runs);
END;

-- The lowest ids of each kind, as many as the run's keep.
CREATE TABLE failures (
  run_id          INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  case_id         INTEGER NOT NULL,
  kind            TEXT NOT NULL,
  degree          INTEGER NOT NULL,
  exponents       TEXT,              -- JSON, for the roots -m to m; NULL outside the family wilkinson
  polynomial      TEXT NOT NULL,     -- cut in the middle, if it is long
  lo              REAL NOT NULL,
  hi              REAL NOT NULL,
  root            NUMERIC,           -- the real root at fault, or a float beside it
  root_lo         NUMERIC,           -- both equal to root, or else
  root_hi         NUMERIC,           --   the floats on either side of it
  multiplicity    INTEGER,
  form            TEXT NOT NULL,     -- of the answer: roots, points, complex_points or root
  enclosures      TEXT NOT NULL,     -- JSON: [lo, hi, status, sign_lo, sign_hi, sign_deriv] each
  points          TEXT NOT NULL,     -- JSON: x or [re, im] each
  enclosure_count INTEGER NOT NULL,  -- or that of points; more than are listed, if the answer was long
  witness         TEXT,              -- JSON: a place at which the failure can be checked
  detail          TEXT NOT NULL,
  nanos           INTEGER NOT NULL,
  PRIMARY KEY (run_id, kind, case_id)
);

CREATE TABLE failure_counts (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  kind   TEXT NOT NULL,
  degree INTEGER NOT NULL,
  cases  INTEGER NOT NULL,
  PRIMARY KEY (run_id, kind, degree)
) WITHOUT ROWID;

-- Empty for a run that was made in format 1 or 2.
CREATE TABLE failure_multiplicities (
  run_id           INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  kind             TEXT NOT NULL,
  degree           INTEGER NOT NULL,
  max_multiplicity INTEGER NOT NULL,
  cases            INTEGER NOT NULL,
  PRIMARY KEY (run_id, kind, degree, max_multiplicity)
) WITHOUT ROWID;

-- Every failing id, in compressed blocks that do not overlap.
CREATE TABLE failed_ids (
  run_id   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  first_id INTEGER NOT NULL,
  cases    INTEGER NOT NULL,
  ids      BLOB NOT NULL,
  PRIMARY KEY (run_id, first_id)
);

-- The cases that the solver skipped, in blocks like those of failed_ids.
CREATE TABLE skipped_ids (
  run_id   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  first_id INTEGER NOT NULL,
  cases    INTEGER NOT NULL,
  ids      BLOB NOT NULL,
  PRIMARY KEY (run_id, first_id)
);

-- The cases given to a rerun, in blocks like those of failed_ids.
CREATE TABLE chosen_ids (
  run_id   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  first_id INTEGER NOT NULL,
  cases    INTEGER NOT NULL,
  ids      BLOB NOT NULL,
  PRIMARY KEY (run_id, first_id)
);

CREATE TABLE timings (
  run_id           INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  degree           INTEGER NOT NULL,
  max_multiplicity INTEGER NOT NULL,
  cases            INTEGER NOT NULL,
  total_ns         INTEGER NOT NULL,
  max_ns           INTEGER NOT NULL,
  evaluations      INTEGER NOT NULL,
  skipped          INTEGER NOT NULL, -- they are among cases
  max_evaluations  INTEGER,          -- the most work of one case, and the lowest id with that much;
  hardest_id       INTEGER,          --   NULL for a run that was made in format 1 or 2
  brackets              INTEGER NOT NULL, -- the cases in which a bracket solver had a change of sign,
  bracket_evaluations   INTEGER NOT NULL, --   its evaluations in those,
  bisection_evaluations INTEGER NOT NULL, --   and the evaluations that bisection needs
  PRIMARY KEY (run_id, degree, max_multiplicity)
) WITHOUT ROWID;

-- How many cases took at least from_ns and less than to_ns.
CREATE TABLE histograms (
  run_id  INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  degree  INTEGER NOT NULL,
  from_ns INTEGER NOT NULL,
  to_ns   INTEGER NOT NULL,
  cases   INTEGER NOT NULL,
  PRIMARY KEY (run_id, degree, from_ns)
) WITHOUT ROWID;

-- How many cases had a worst point whose backward error was at least from_ulps and less than to_ulps.
CREATE TABLE accuracy (
  run_id    INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  degree    INTEGER NOT NULL,
  from_ulps REAL NOT NULL,
  to_ulps   REAL NOT NULL,
  cases     INTEGER NOT NULL,
  max_ulps  REAL NOT NULL,           -- the largest among them
  PRIMARY KEY (run_id, degree, from_ulps)
) WITHOUT ROWID;

CREATE TABLE slowest (
  run_id      INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  case_id     INTEGER NOT NULL,
  nanos       INTEGER NOT NULL,
  evaluations INTEGER NOT NULL,
  PRIMARY KEY (run_id, case_id)
) WITHOUT ROWID;

-- Up to 100 cases for each measure: those with the largest values or, if drawn is 1,
-- a draw with chances in proportion to the values.
CREATE TABLE rankings (
  run_id  INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  measure TEXT NOT NULL,             -- evaluations, width, over_bisection, or a quality count
  drawn   INTEGER NOT NULL,
  case_id INTEGER NOT NULL,
  value   REAL NOT NULL,
  PRIMARY KEY (run_id, measure, drawn, case_id)
) WITHOUT ROWID;

-- The digest of the run's cases in shard slice/256.
CREATE TABLE slices (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  slice  INTEGER NOT NULL,
  digest TEXT NOT NULL,
  PRIMARY KEY (run_id, slice)
) WITHOUT ROWID;

-- What is done, as positions among a shard's cases in order of id.
CREATE TABLE done_ranges (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  shard  INTEGER NOT NULL,
  start  INTEGER NOT NULL,
  cases  INTEGER NOT NULL,
  PRIMARY KEY (run_id, shard, start)
) WITHOUT ROWID;
