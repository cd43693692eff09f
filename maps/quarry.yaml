# A grid of numbers, as a spreadsheet, Tiled or LDtk exports it.
source: quarry.csv
legend:
  0: clear
  1: water
  2: rubble
  3..5: cliff
  9: wall
goals:
  road: {at: [0, 1]}
  pit: {rect: [5, 4, 2, 1]}
