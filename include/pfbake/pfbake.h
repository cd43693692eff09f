/* The whole runtime API. Read the headers in this order. */
#ifndef PFBAKE_PFBAKE_H
#define PFBAKE_PFBAKE_H

#include "base.h"

#include "cache.h"

#include "map.h"

#include "path.h"

#include "flow.h"

#endif
