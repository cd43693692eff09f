/* The whole runtime API. Read the headers in this order. */
#ifndef PFBAKE_PFBAKE_H
#define PFBAKE_PFBAKE_H

#include "base.h"

#include "cache.h"

#include "map.h"

#include "path.h"

#include "flow.h"

/* A game links only those of these that it uses. */
#include "edit.h"
#include "flow_cache.h"
#include "group.h"
#include "line.h"
#include "move_range.h"
#include "nearest.h"
#include "order.h"
#include "overlay.h"
#include "shortest.h"
#include "site.h"
#include "sliced.h"
#include "target.h"

#endif
