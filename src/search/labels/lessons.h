/* What guided searches to one goal have learned of the live map, for the next start.
 *
 * A cell on a path that was found has its exact cost and the rest of that path, so a later search
 * can end there. Any other cell that a search came to is at least as far from the goal as the
 * path's cost less its own, as in Adaptive A*. */
#ifndef PF_SEARCH_LABELS_LESSONS_H
#define PF_SEARCH_LABELS_LESSONS_H

#include "search/scratch.h"

typedef struct pf_lessons {
    pf_lesson *slots; /* a hash table by place */
    uint32_t stamp;   /* of its own lessons; others are of earlier goals */
    uint32_t count;
} pf_lessons;

/* With none. This ends all others on the scratch. */
pf_lessons pf_lessons_begin(pf_scratch *scratch);

/* The lesson of a place, or else the free slot where it belongs. */
PF_INLINE pf_lesson *pf_lessons_slot(const pf_lessons *lessons, uint32_t place) {
    uint32_t slot = place * UINT32_C(0x9E3779B1) >> (32 - PF_LESSON_BITS);
    while (lessons->slots[slot].stamp == lessons->stamp && lessons->slots[slot].place != place) {
        slot = (slot + 1) % (1U << PF_LESSON_BITS);
    }
    return &lessons->slots[slot];
}

/* NULL if there is none. Accepts NULL. */
PF_INLINE const pf_lesson *pf_lessons_find(const pf_lessons *lessons, uint32_t place) {
    const pf_lesson *lesson = lessons && lessons->count ? pf_lessons_slot(lessons, place) : NULL;
    return lesson && lesson->stamp == lessons->stamp ? lesson : NULL;
}

/* From the routes of a search whose path costs `cost` and is that of route `last`. That ends in the
 * goal, or on a place whose path is known. `unit` is that of the routes' heuristics. */
void pf_lessons_learn(pf_lessons *lessons, const pf_route *routes, uint32_t count, uint32_t last,
                      uint64_t cost, uint32_t unit);

#endif
