/* Turns hub labels into the records of the labels table. */
#ifndef PF_TABLES_LABELS_PACK_H
#define PF_TABLES_LABELS_PACK_H

#include "tables/labels/hubs.h"
#include "tables/labels/writer.h"

/* For any layout that has exits. */
pf_status pf_labels_pack(const pf_jump_grid *grid, pf_hubs *hubs, pf_label_writer *writer);

#endif
