/* The entry point of the tool. */
#include <stdio.h>

#include "pfbake/base.h"

int main(void) {
    printf("pfbake %s\n", pf_version());
    return 0;
}
