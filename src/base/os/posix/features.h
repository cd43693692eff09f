/* Comes first in each file of this folder, to have the C library declare more than C11 does. */
#ifndef PF_BASE_OS_POSIX_FEATURES_H
#define PF_BASE_OS_POSIX_FEATURES_H

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE
#endif
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
/* NOLINTEND(bugprone-reserved-identifier) */

/* The umask narrows both. */
enum { PF_FILE_MODE = 0666, PF_FOLDER_MODE = 0777 };

#endif
