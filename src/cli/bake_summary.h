/* Says what a bake built and reused, and why: one table of causes, for people and for machines. */
#ifndef PF_CLI_BAKE_SUMMARY_H
#define PF_CLI_BAKE_SUMMARY_H

#include "bake/bake.h"

void pf_print_bake_words(const pf_bake_options *options, const pf_bake_result *result);
void pf_print_bake_json(const pf_bake_options *options, const pf_bake_result *result);

#endif
