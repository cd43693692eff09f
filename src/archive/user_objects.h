/* Carries what a user has added to a cache over into the file that replaces it. */
#ifndef PF_ARCHIVE_USER_OBJECTS_H
#define PF_ARCHIVE_USER_OBJECTS_H

#include "archive/publisher.h"
#include "archive/writer.h"

/* Adds the user's tables with their rows, virtual tables, views, indexes and triggers, and columns
 * that were added to pfbake's tables, to a writer that has committed. For whatever cannot be
 * carried over, the publisher keeps a backup. A failure of the system becomes the writer's. */
void pf_user_objects_carry(pf_publisher *publisher, pf_writer *writer);

#endif
