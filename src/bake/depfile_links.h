/* Stand-ins for paths that a depfile cannot hold. Make and Ninja have no common way to write `;`,
 * `=`, `'` and many others, but both follow a symbolic link, whose name can be plain. */
#ifndef PF_BAKE_DEPFILE_LINKS_H
#define PF_BAKE_DEPFILE_LINKS_H

#include "base/os/file.h"

/* Whether Make and Ninja both read the path aright, once ` `, `#` and `$` are escaped. */
bool pf_depfile_can_hold(const char *path);

/* Swaps each path of the list that the depfile cannot hold for that of a link to it, and sorts the
 * list. The links are in a hidden folder, from which it removes those that are no longer wanted.
 * PF_IO_ERROR leaves its cause in errno. */
pf_status pf_depfile_link_sources(const pf_hooks *hooks, const char *depfile,
                                  pf_path_list *sources);

#endif
