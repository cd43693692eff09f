# A picture with a pixel for each cell. Colours need their quotes, or YAML takes them for comments.
source: atoll.png
legend:
  "#e8d8a0": clear
  "#3070c0": water
  "#806040": cliff
goals:
  north_beach: {at: [24, 5]}
  south_beach: {rect: [23, 25, 3, 2]}
