# A map whose grid is in a Moving AI file. The legend makes its swamp and trees passable for some.
source: outpost.map
legend: {S: rubble, T: fence}
goals:
  gate: {at: [9, 10]}
  keep: {rect: [8, 4, 4, 2]}
