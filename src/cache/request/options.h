/* The arguments that open a cache, which mean the same in a build that leaves caches out. */
#ifndef PF_CACHE_REQUEST_OPTIONS_H
#define PF_CACHE_REQUEST_OPTIONS_H

#include "pfbake/cache.h"

/* Clears `result`, fills in `options`, and returns whether the arguments are valid. */
bool pf_cache_check_request(const void *bytes, size_t size, const pf_cache_options *given,
                            pf_cache **result, pf_cache_options *options);

#endif
