/* Keeps what a search has learned, while there is room. */
#include "search/labels/lessons.h"

#include <string.h>

/* Bounds leave room for paths, which are worth more. */
enum { MOST_BOUNDS = (1 << PF_LESSON_BITS) / 2, MOST_LESSONS = (1 << PF_LESSON_BITS) * 3 / 4 };

pf_lessons pf_lessons_begin(pf_scratch *scratch) {
    if (!++scratch->lesson_stamp) {
        memset(scratch->lessons, 0, sizeof *scratch->lessons << PF_LESSON_BITS);
        scratch->lesson_stamp = 1;
    }
    return (pf_lessons){scratch->lessons, scratch->lesson_stamp, 0};
}

/* False if there is no room. */
static bool teach(pf_lessons *lessons, pf_lesson lesson, uint32_t most) {
    pf_lesson *slot = pf_lessons_slot(lessons, lesson.place);
    const bool known = slot->stamp == lessons->stamp;
    if (!known && lessons->count >= most) {
        return false;
    }
    if (!known || (!slot->exact && lesson.cost >= slot->cost)) {
        *slot = lesson;
        slot->stamp = lessons->stamp;
    }
    lessons->count += !known;
    return true;
}

void pf_lessons_learn(pf_lessons *lessons, const pf_route *routes, uint32_t count, uint32_t last,
                      uint64_t cost, uint32_t unit) {
    /* From the end, so that what follows an exact lesson is always there. */
    uint32_t next = routes[last].place;
    for (const pf_route *route = routes + last; route != routes; route = routes + route->parent) {
        const pf_lesson lesson = {
            .cost = cost - route->cost, .place = route->place, .next = next, .exact = true};
        if (!teach(lessons, lesson, MOST_LESSONS)) {
            break;
        }
        next = route->place;
    }
    for (const pf_route *route = routes + 1; route < routes + count; route++) {
        if (route->cost + (uint64_t)route->heuristic * unit < cost && !route->replaced) {
            teach(lessons, (pf_lesson){.cost = cost - route->cost, .place = route->place},
                  MOST_BOUNDS);
        }
    }
}
