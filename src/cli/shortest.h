/* pfbake path --shortest: finds the shortest paths in the plane, and prints them. */
#ifndef PF_CLI_SHORTEST_H
#define PF_CLI_SHORTEST_H

#include "cli/attached_map.h"

#define PF_SHORTEST_OPTIONS                                                                        \
    {"shortest", NULL, "the shortest path in the plane; X and Y may have decimals", 0, false},     \
        {"circle", "X,Y,R", "with --shortest: go round this too; may repeat", 0, true},            \
        {"box", "X,Y,W,H", "likewise, from its top left corner", 0, true}, {                       \
        "radius", "R", "with --shortest: the moving unit's, added to each shape", 0, false         \
    }

/* The queries of one command, and the last answer. */
typedef struct pf_shortest_job {
    const pf_attached_map *attached;
    pf_shortest_searcher *searcher;
    pf_shape shapes[PF_MAX_SHAPES];
    pf_shortest_query query;
    pf_shortest_path path;
} pf_shortest_job;

/* Reads the shapes, and the ends if there is a --from. Returns an exit status; close the job
 * whatever that is. */
int pf_shortest_open(const pf_arguments *arguments, const pf_attached_map *attached,
                     pf_shortest_job *job);
void pf_shortest_close(pf_shortest_job *job);

/* Asks the job's query. Returns an exit status, which is PF_EXIT_DONE for any answer. */
int pf_shortest_find(pf_shortest_job *job, pf_status *answer);

/* Whether the command has any of PF_SHORTEST_OPTIONS. */
bool pf_wants_shortest(const pf_arguments *arguments);

/* The rest of `pfbake path`, where it does. Returns an exit status. */
int pf_answer_shortest(const pf_arguments *arguments, const pf_attached_map *attached);

#endif
