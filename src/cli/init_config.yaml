# The terrains of your game and how its units move. All of its maps share this file.

# A terrain's position in this list, from 0, is the byte that your game passes for it.
terrain: [clear, water, cliff, rubble, fence, wall]

# What a step costs, before weights.
costs: {straight: 10, diagonal: 14}

# One class for each way of moving. The first is the default.
classes:
  ground:
    passes: [clear]                 # all other terrain blocks it
  amphibious:
    passes: [clear, water]
  tank:
    passes: {clear: 1, rubble: 3}   # weights, from 1 to 255: rubble costs three times as much
    size: 2                         # covers 2 x 2 cells, from its top left
    diagonals: no_cut               # or no_squeeze, free, none
    # tables: {zones: false}        # leaves a kind of table out of the cache
