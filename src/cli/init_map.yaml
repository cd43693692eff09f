# A map. Cells are (x, y), from (0, 0) at the top left.

# Its name in the cache. The default is the file's name.
name: first

# The terrain of each glyph. Keep the quotes.
legend: {".": clear, "~": water, ",": rubble, "#": wall}

# In place of `grid`, `source: FILE` reads a .csv, .png, .tmx or .map file.
grid: |
  ################
  #......~~......#
  #......~~......#
  #..##..,,......#
  #..##..,,......#
  #......~~......#
  #..............#
  #..............#
  ################

# Rectangles, as x, y, width, height, that go over the grid in this order.
paint:
  - {rect: [11, 3, 1, 2], terrain: wall}

# Places that many units head for. Each gets a flow field for each of its classes.
goals:
  base: {rect: [13, 1, 2, 2]}
  rally: {at: [1, 6], classes: [ground, amphibious]}
