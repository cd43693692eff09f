/* The figures that a cache keeps of each class of a map, for people who have only SQL. */
#ifndef PF_BAKE_FACTS_H
#define PF_BAKE_FACTS_H

#include "bake/entry.h"
#include "bake/writer.h"

/* Distances are kept among the first so many goals, as their number grows with the square. */
enum { PF_MOST_MEASURED_GOALS = 256 };

/* Sets the facts of an entry from its terrain, which the viewer has. */
pf_status pf_facts_measure(const pf_hooks *hooks, pf_viewer *viewer, pf_entry *entry);

/* Sets them from a cache, or leaves them NULL if its rows are wrong. Fails only if the system does.
 */
pf_status pf_facts_read(const pf_hooks *hooks, pf_database *database, pf_entry *entry);

void pf_facts_write(pf_writer *writer, const pf_entry *entry);

#endif
