# A map drawn in Tiled. Each layer covers those below it, and the legend says what its tiles mean.
source: harbour.tmx
legend:
  tile 0..1: clear
  property depth=deep: water
  class Wall: wall
  layer Piers: clear
  layer Crates: rubble
  layer Flags: ignore
goals: layer Places
