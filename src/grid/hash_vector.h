/* The vector twin of pf_hash_bytes. */
#ifndef PF_GRID_HASH_VECTOR_H
#define PF_GRID_HASH_VECTOR_H

#include "base/compiler.h"
#include "pfbake/base.h"

enum { PF_LONG_HASH_INPUT = 1024 };

/* For at least PF_LONG_HASH_INPUT bytes, which leaves out xxHash's code for short inputs. */
pf_hash pf_hash_long_vector(const void *bytes, size_t size);

#endif
