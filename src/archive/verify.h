/* Looks for damage in a cache. It writes nothing. */
#ifndef PF_ARCHIVE_VERIFY_H
#define PF_ARCHIVE_VERIFY_H

#include "archive/verify_map.h"

/* Opens the verifier's database, unless it is too damaged for that, and checks all of it. PF_OK
 * means that the check was carried out, whatever it found. The caller closes the database. */
pf_status pf_verify_file(pf_verifier *verifier);

/* The same for a database that is open, and whose seal has been checked. */
pf_status pf_verify_content(pf_verifier *verifier);

#endif
