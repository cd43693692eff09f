/* Maps with walls and patches of other ground, attached with one set of tables. */
#ifndef PF_TESTS_PATCHY_H
#define PF_TESTS_PATCHY_H

#include "support/judge.h"

enum { WHOLE_LABELS, LABELS_ON_CORE, LANDMARKS, TABLE_SETS };

/* It lasts until the test ends. */
scene *patchy_scene(uint64_t *seed, pf_diagonals rule, bool weighted);

/* Gives it king moves, at weights that leave labels room. */
void use_king_moves(scene *model, uint32_t cost);

rig rig_with(const scene *model, int table_set, bool plain_code);

#endif
