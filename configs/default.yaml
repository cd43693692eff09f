# The config that pfbake uses when it is given none.

# A terrain's position in this list is the byte that a game passes for it.
terrain: [clear, water, cliff, rubble, fence, wall]

costs: {straight: 10, diagonal: 14}

classes:
  ground:        {passes: [clear]}
  amphibious:    {passes: [clear, water]}
  cliff_climber: {passes: [clear, cliff]}
  rubble_walker: {passes: [clear, rubble]}
  crusher:       {passes: [clear, rubble, fence]}
