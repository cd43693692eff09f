/* What the suites of the readers share: a report that is kept, and maps as text. */
#ifndef PF_TESTS_READING_H
#define PF_TESTS_READING_H

#include "source/source.h"
#include "support/test.h"

/* Every line that the last report from new_report has got. */
const char *reported(void);
pf_report *new_report(void);

/* From this text, or the built-in one for NULL. It must have no fault. */
pf_config *config_of(const char *text);

/* From now on maps are read with the built-in config plus these keys, which is also `config.yaml`.
 */
void extend_config(const char *keys);

/* "name=x,y,width,height " for each goal of a map, or else what was reported. */
const char *goals_of(const char *path);

/* Reads a map with the built-in config. Gives its rows in the glyphs ".~^,+#", each with a "/"
 * after it, or if it is bad input, what was reported. */
const char *read_rows(const char *path);

/* The same for a file that is written first. */
const char *rows_of(const char *path, const char *text);

char *replaced(const char *text, const char *old, const char *fresh);
char *repeated(const char *format, int count); /* each time, a "%d" is the next number from 0 */

/* A file, where its one error is, and words of that error. */
typedef struct mistake {
    const char *text, *place, *words;
} mistake;

void assert_one_error(const char *path, const mistake *wanted);

/* The last report has one warning, with these words; or none, for NULL. */
void assert_warning(const char *words);

#endif
