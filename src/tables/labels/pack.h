/* Turns hub labels into the records of the labels table. */
#ifndef PF_TABLES_LABELS_PACK_H
#define PF_TABLES_LABELS_PACK_H

#include "tables/labels/hubs.h"
#include "tables/labels/labels.h"

/* `hubs` must be complete. The rest of their budget of work is spent here. */
pf_status pf_labels_pack(const pf_view *view, const int16_t *jumps, pf_hubs *hubs, pf_blob **table);

#endif
