-- What a cache gains when a map has too many goal distances to give each one a row.
-- goal_distances becomes a view with the same columns and rows.

ALTER TABLE goal_distances RENAME TO listed_goal_distances;

CREATE TABLE goal_matrices (
    -- The goal distances of one class on a map that has very many. Query goal_distances.
    map        TEXT NOT NULL COLLATE NOCASE,
    class      TEXT NOT NULL COLLATE NOCASE,
    goal_count INTEGER NOT NULL, -- that were measured: the matrix's rows and columns
    first_row  INTEGER NOT NULL, -- in goal_matrix_rows; classes with equal distances share rows
    digits     INTEGER NOT NULL, -- the width of a cost
    PRIMARY KEY (map, class),
    FOREIGN KEY (map, class) REFERENCES classes
) WITHOUT ROWID;

CREATE TABLE goal_matrix_rows (
    -- The costs from one goal to each goal, in the order of goals.position.
    id    INTEGER PRIMARY KEY,
    costs BLOB NOT NULL -- right-aligned decimals; - for no route, blank if not for the class
);

CREATE VIEW goal_distances AS
    -- The least cost from any cell of one hot goal to any of another, for each class that both
    -- are for. Each pair is here both ways round. The cost is NULL where there is no route.
    SELECT map, class, from_goal, to_goal, cost FROM listed_goal_distances
    UNION ALL
    SELECT map, class, from_goal, to_goal, CAST(nullif(cost, '-') AS INTEGER) FROM (
        SELECT m.map, m.class, a.name AS from_goal, b.name AS to_goal,
            ltrim(substr(r.costs, b.position * m.digits + 1, m.digits)) AS cost
        FROM goal_matrices AS m
        CROSS JOIN goals AS a ON a.map = m.map AND a.position < m.goal_count
        CROSS JOIN goal_matrix_rows AS r ON r.id = m.first_row + a.position
        CROSS JOIN goals AS b ON b.map = m.map AND b.position < m.goal_count
    ) WHERE cost != '';
