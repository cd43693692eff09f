/* The main function of every suite, and its files, processes and allocator. */
#include "support/test.h"

#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TIMEOUT_SECONDS = 300 };

static void **kept;
static size_t kept_count;
static char *scratch;

void *keep(void *block) {
    void **longer = block ? realloc(kept, (kept_count + 1) * sizeof *kept) : NULL;
    require(longer, "out of memory");
    kept = longer;
    kept[kept_count++] = block;
    return block;
}

#define FORMAT_INTO(text)                                                                          \
    do {                                                                                           \
        va_list values;                                                                            \
        va_start(values, format);                                                                  \
        int length = vasprintf(&(text), format, values);                                           \
        va_end(values);                                                                            \
        (text) = keep(length < 0 ? NULL : (text));                                                 \
    } while (0)

char *text_of(const char *format, ...) {
    char *text = NULL;
    FORMAT_INTO(text);
    return text;
}

char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    require(file && fseek(file, 0, SEEK_END) == 0, "cannot open %s", path);
    size_t length = (size_t)ftell(file);
    char *bytes = keep(calloc(length + 1, 1));
    rewind(file);
    require(fread(bytes, 1, length, file) == length && fclose(file) == 0, "cannot read %s", path);
    if (size) {
        *size = length;
    }
    return bytes;
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
            path);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

outcome run(const char *format, ...) {
    char *command = NULL;
    FORMAT_INTO(command);
    int status = system(
        text_of("PATH=\"$PFBAKE_BUILD:$PATH\"; exec </dev/null >%s/out 2>%s/err; (%s\n); exit",
                scratch, scratch, command));
    return (outcome){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     .out = read_file(text_of("%s/out", scratch), NULL),
                     .err = read_file(text_of("%s/err", scratch), NULL)};
}

char *run_ok(const char *format, ...) {
    char *command = NULL;
    FORMAT_INTO(command);
    outcome done = run("%s", command);
    require(done.status == 0, "%.500s: exit %d: %.1200s", command, done.status, done.err);
    return done.out;
}

bool sanitized(void) {
    const char *names = getenv("PFBAKE_SANITIZE");
    return names && *names;
}

static void *tally_allocate(void *context, size_t size) {
    tally *counts = context;
    if (++counts->calls == counts->fail_at) {
        return NULL;
    }
    counts->live++;
    return malloc(size);
}

static void tally_release(void *context, void *block) {
    ((tally *)context)->live--;
    free(block);
}

pf_hooks tally_hooks(tally *counts) {
    return (pf_hooks){.allocate = tally_allocate, .release = tally_release, .context = counts};
}

static void enter_scratch(void) {
    const char *temporary = getenv("TMPDIR");
    scratch = mkdtemp(text_of("%s/pfbake-test-XXXXXX", temporary ? temporary : "/tmp"));
    require(scratch && chdir(scratch) == 0 && system("mkdir work") == 0 && chdir("work") == 0,
            "cannot make a scratch folder");
}

/* Check skips this when a test fails, which leaves the test's files to look at. */
static void leave_scratch(void) {
    require(chdir("/") == 0 &&
                system(text_of("chmod -R u+rwx %s && rm -rf %s", scratch, scratch)) == 0,
            "cannot remove %s", scratch);
    while (kept_count) {
        free(kept[--kept_count]);
    }
}

int main(int count, char **arguments) {
    if (count != 1 || !getenv("PFBAKE_BUILD") || !getenv("PFBAKE_ROOT")) {
        fprintf(stderr, "run this through `make test`\n");
        return 2;
    }
    const char *slash = strrchr(arguments[0], '/');
    Suite *suite = suite_create(slash ? slash + 1 : arguments[0]);
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, enter_scratch, leave_scratch);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}
