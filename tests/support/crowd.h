/* An overlay, and the same marks kept the obvious way for a scene. */
#ifndef PF_TESTS_CROWD_H
#define PF_TESTS_CROWD_H

#include "support/judge.h"

typedef struct crowd {
    scene *model;
    pf_overlay *overlay;
    uint8_t *added, *blocked, *applied;
} crowd;

/* Destroy its overlay at the end. */
crowd crowd_create(scene *model, const pf_map *map);

/* Empties it, and fills it by each of the four calls. With `blocks_only`, by two of them. */
void crowd_refill(crowd *of, uint64_t *seed, int marks, bool blocks_only);

void crowd_block(crowd *of, pf_rect area);

/* Lays the marks on the scene, but for the blocks under these starts. */
void crowd_apply(crowd *of, const pf_cell *starts, uint32_t count);
void crowd_lift(crowd *of);

#endif
