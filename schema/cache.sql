-- The tables of a cache. Comments stand inside the statements, where SQLite keeps them.

CREATE TABLE seal (
    -- One row, about the file itself.
    tool_version INTEGER NOT NULL, -- a pfbake that knows only lower ones leaves the file alone
    hash         TEXT NOT NULL     -- of the file's bytes, so that any change to them shows
);

CREATE TABLE maps (
    -- One row for each map. Here and below, hashes are XXH3-128 in lower-case hex, and names
    -- match whatever the case of their ASCII letters.
    name     TEXT NOT NULL COLLATE NOCASE PRIMARY KEY,
    map_hash TEXT NOT NULL,    -- of the size and the terrain bytes; twin maps share it
    width    INTEGER NOT NULL, -- in cells
    height   INTEGER NOT NULL,
    digest   TEXT NOT NULL     -- of map_hash and the classes' rules: what lockstep peers compare
) WITHOUT ROWID;

CREATE TABLE terrains (
    -- What the bytes of a map's terrain mean.
    map  TEXT NOT NULL COLLATE NOCASE REFERENCES maps,
    byte INTEGER NOT NULL, -- from 0
    name TEXT NOT NULL COLLATE NOCASE,
    PRIMARY KEY (map, byte)
) WITHOUT ROWID;

CREATE TABLE classes (
    -- The locomotor classes that a map was baked for.
    map           TEXT NOT NULL COLLATE NOCASE REFERENCES maps,
    name          TEXT NOT NULL COLLATE NOCASE,
    position      INTEGER NOT NULL, -- in the config, from 0: the class index of the runtime
    size          INTEGER NOT NULL, -- a unit covers size x size cells
    diagonals     TEXT NOT NULL,    -- no_cut, no_squeeze, free or none
    straight_cost INTEGER NOT NULL, -- of a step, before weights
    diagonal_cost INTEGER NOT NULL,
    PRIMARY KEY (map, name)
) WITHOUT ROWID;

CREATE TABLE weights (
    -- The terrains that a class passes. One without a row blocks it.
    map    TEXT NOT NULL COLLATE NOCASE,
    class  TEXT NOT NULL COLLATE NOCASE,
    byte   INTEGER NOT NULL, -- as in terrains
    weight INTEGER NOT NULL, -- 1 to 255; a step costs the larger weight of its two cells
    PRIMARY KEY (map, class, byte),
    FOREIGN KEY (map, class) REFERENCES classes
) WITHOUT ROWID;

CREATE TABLE goals (
    -- Hot goals: the areas that get flow fields.
    map      TEXT NOT NULL COLLATE NOCASE REFERENCES maps,
    name     TEXT NOT NULL COLLATE NOCASE,
    position INTEGER NOT NULL, -- in the map's file, from 0
    x        INTEGER NOT NULL, -- the top left cell; y grows downward
    y        INTEGER NOT NULL,
    width    INTEGER NOT NULL,
    height   INTEGER NOT NULL,
    PRIMARY KEY (map, name)
) WITHOUT ROWID;

CREATE TABLE goal_classes (
    -- The classes that a goal is limited to. A goal without rows here is for every class.
    map   TEXT NOT NULL COLLATE NOCASE,
    goal  TEXT NOT NULL COLLATE NOCASE,
    class TEXT NOT NULL COLLATE NOCASE,
    PRIMARY KEY (map, goal, class),
    FOREIGN KEY (map, goal) REFERENCES goals,
    FOREIGN KEY (map, class) REFERENCES classes
) WITHOUT ROWID;

CREATE TABLE class_counts (
    -- How a map falls apart for each class.
    map        TEXT NOT NULL COLLATE NOCASE,
    class      TEXT NOT NULL COLLATE NOCASE,
    open_cells INTEGER NOT NULL, -- that it can stand on
    components INTEGER NOT NULL, -- areas with no route from one to another
    zones      INTEGER,          -- NULL if that table is switched off
    PRIMARY KEY (map, class),
    FOREIGN KEY (map, class) REFERENCES classes
) WITHOUT ROWID;

CREATE TABLE goal_distances (
    -- The least cost from any cell of one hot goal to any of another, for each class that both
    -- are for. Each pair is here both ways round. Only a map's first 256 goals are measured.
    map       TEXT NOT NULL COLLATE NOCASE,
    class     TEXT NOT NULL COLLATE NOCASE,
    from_goal TEXT NOT NULL COLLATE NOCASE,
    to_goal   TEXT NOT NULL COLLATE NOCASE,
    cost      INTEGER, -- NULL where there is no route
    PRIMARY KEY (map, class, from_goal, to_goal),
    FOREIGN KEY (map, class) REFERENCES classes,
    FOREIGN KEY (map, from_goal) REFERENCES goals,
    FOREIGN KEY (map, to_goal) REFERENCES goals
) WITHOUT ROWID;

CREATE TABLE artifacts (
    -- One row for each baked table. The runtime finds a table by its key alone.
    map      TEXT NOT NULL COLLATE NOCASE REFERENCES maps,
    map_hash TEXT NOT NULL,       -- as in maps
    class    TEXT COLLATE NOCASE, -- NULL for the terrain
    kind     TEXT NOT NULL,       -- terrain, jump, zones, flow and so on
    goal     TEXT COLLATE NOCASE, -- NULL but for flow fields
    key      TEXT NOT NULL,       -- a hash of all that the table was built from
    blob_id  TEXT NOT NULL REFERENCES blobs,
    FOREIGN KEY (map, class) REFERENCES classes,
    FOREIGN KEY (map, goal) REFERENCES goals
);
CREATE INDEX artifacts_by_key ON artifacts (key);
CREATE INDEX artifacts_by_map_hash ON artifacts (map_hash, class, kind, goal);

CREATE TABLE skipped (
    -- One row for each table that was not baked. Columns are those of artifacts.
    map    TEXT NOT NULL COLLATE NOCASE REFERENCES maps,
    class  TEXT NOT NULL COLLATE NOCASE,
    kind   TEXT NOT NULL,
    goal   TEXT COLLATE NOCASE,
    key    TEXT NOT NULL,
    reason TEXT NOT NULL, -- not_applicable, switched_off, over_budget or blocked_goal
    FOREIGN KEY (map, class) REFERENCES classes,
    FOREIGN KEY (map, goal) REFERENCES goals
);
CREATE INDEX skipped_by_key ON skipped (key, reason);
CREATE INDEX skipped_by_map ON skipped (map);

CREATE TABLE blobs (
    -- The bytes of the tables. Equal tables are stored once.
    id        TEXT NOT NULL PRIMARY KEY, -- the hash of the raw bytes
    raw_size  INTEGER NOT NULL,          -- in bytes
    data_hash TEXT NOT NULL,             -- of data: lets a bake find damage without unpacking
    data      BLOB NOT NULL              -- one standard zstd frame, with checksum
);

CREATE TABLE table_seals (
    -- A hash of the rows of each of pfbake's other tables that has any. Unlike the seal of the
    -- file, these hold after ANALYZE or VACUUM, and when tables or columns are added.
    name TEXT NOT NULL PRIMARY KEY,
    hash TEXT NOT NULL
) WITHOUT ROWID;

CREATE VIEW contents AS
    -- What is baked, and how large it is. A shared blob counts in each row that uses it.
    SELECT map, map_hash, class, kind, goal, raw_size AS raw_bytes, length(data) AS stored_bytes
    FROM artifacts JOIN blobs ON blobs.id = blob_id;

CREATE VIEW overview AS
    -- One row for each map and class: what it is like, and what is baked for it.
    SELECT map, class, width, height, open_cells, components, zones,
        (SELECT group_concat(kind, ' ') FROM (
            SELECT DISTINCT kind FROM artifacts AS a
            WHERE a.map_hash = maps.map_hash AND a.map = c.map AND a.class = c.class ORDER BY kind
        )) AS kinds,
        (SELECT count(goal) FROM artifacts AS a
            WHERE a.map_hash = maps.map_hash AND a.map = c.map AND a.class = c.class
        ) AS flow_fields
    FROM class_counts AS c JOIN maps ON maps.name = c.map;

CREATE VIEW space AS
    -- What takes the space, and what is shared: one row for each blob, so the sizes add up.
    SELECT blob_id, min(kind) AS kind, raw_size AS raw_bytes, length(data) AS stored_bytes,
        count(*) AS uses,
        group_concat(map || coalesce('/' || class, '') || coalesce('/' || goal, ''), ', ') AS used_by
    FROM artifacts JOIN blobs ON blobs.id = blob_id GROUP BY blob_id;
