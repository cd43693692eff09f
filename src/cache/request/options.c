/* The arguments that open a cache. */
#include "cache/request/options.h"

#include "base/memory.h"

pf_cache_options pf_cache_defaults(void) {
    return (pf_cache_options){0};
}

bool pf_cache_check_request(const void *bytes, size_t size, const pf_cache_options *given,
                            pf_cache **result, pf_cache_options *options) {
    *options = given ? *given : pf_cache_defaults();
    if (result) {
        *result = NULL;
    }
    return result && pf_hooks_valid(&options->hooks) && PF_ALL_ZERO(options->reserved) &&
           (bytes || !size) && size <= PTRDIFF_MAX &&
           (!options->unpack_folder || *options->unpack_folder);
}
