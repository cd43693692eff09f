# A map with no grid: rectangles are painted over a plain fill, each over those before it.
width: 48
height: 32
fill: wall
paint:
  - {rect: [1, 1, 46, 30], terrain: clear}
  - {rect: [16, 8, 16, 16], terrain: water}   # a moat
  - {rect: [19, 11, 10, 10], terrain: clear}  # its island
  - {rect: [29, 15, 3, 2], terrain: clear}    # the causeway
  - {rect: [23, 8, 2, 3], terrain: rubble}    # a fallen bridge
  - {rect: [8, 1, 1, 24], terrain: fence}
  - {at: [8, 4], terrain: clear}
goals:
  entrance: {at: [2, 16]}
  island: {rect: [22, 14, 4, 4]}
