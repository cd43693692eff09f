# A road that winds up a hill. Rows can be a list, and glyphs can be any characters.
legend: {"·": clear, "▲": cliff, "░": rubble, "█": wall}
grid:
  - "█··············█"
  - "█··············█"
  - "█▲▲▲▲▲▲░░▲▲▲▲··█"
  - "█··············█"
  - "█··▲▲▲▲▲▲▲▲▲▲▲▲█"
  - "█··············█"
  - "█▲▲▲░░▲▲▲▲▲▲▲··█"
  - "█··············█"
goals:
  summit: {rect: [1, 0, 3, 2]}
  foot: {at: [1, 7]}
