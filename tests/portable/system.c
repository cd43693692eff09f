/* What src/base/os promises on every system. Run it in an empty folder, with NAME as its argument.
 */
#include <errno.h>

#include "base/memory.h"
#include "base/os/blob.h"
#include "base/os/file.h"
#include "base/os/lock.h"
#include "base/os/mapping.h"
#include "base/os/output.h"
#include "base/os/process.h"
#include "base/os/thread.h"
#include "base/text.h"
#include "portable/expect.h"

/* No one code page has these letters, and the last is two units of UTF-16. */
#define NAME "caf\xC3\xA9 \xE5\x9C\xB0\xE5\x9B\xB3 \xF0\x9F\x97\xBA"

static bool put(const char *path, const char *text) {
    return pf_make_parents(NULL, path) == PF_OK &&
           pf_write_whole(NULL, path, text, strlen(text)) == PF_OK;
}

static bool holds(const char *path, const char *text) {
    char *bytes = NULL;
    size_t size = 0;
    const bool same =
        pf_file_read(NULL, path, 100, &bytes, &size, &(const char *){NULL}) == PF_OK &&
        size == strlen(text) && strcmp(bytes, text) == 0;
    pf_release(NULL, bytes);
    return same;
}

static bool has_only(const char *folder, const char *name) {
    pf_path_list names = {0};
    const bool only = pf_folder_list(NULL, folder, &names, &(const char *){NULL}) == PF_OK &&
                      names.count == 1 && strcmp(names.paths[0], name) == 0;
    pf_path_list_release(NULL, &names);
    return only;
}

/* Releases `made`. */
static bool is(char *made, const char *wanted) {
    const bool same = made && strcmp(made, wanted) == 0;
    pf_release(NULL, made);
    return same;
}

static void files_keep_their_bytes_and_their_names(void) {
    static const char bytes[] = "a\nb\r\nc\032d";
    EXPECT(put(NAME "/deep/" NAME, bytes) && holds(NAME "/deep/" NAME, bytes));
    EXPECT(has_only(NAME "/deep", NAME) && has_only(".", NAME));
    EXPECT(pf_file_kind_of(NAME) == PF_FILE_FOLDER && pf_folder_is_usable(NAME));
    EXPECT(pf_file_starts_with_data(NAME "/deep/" NAME));
    EXPECT(pf_make_empty_file(NAME "/deep/" NAME) == PF_IO_ERROR && errno == EEXIST);
    EXPECT(!pf_disk_remove_folder(NAME "/deep") && pf_remove_file(NAME "/deep/" NAME) == PF_OK);
    EXPECT(pf_disk_remove_folder(NAME "/deep") && pf_remove_file(NAME "/deep/" NAME) == PF_OK);
}

static void each_failure_has_its_own_status(void) {
    char *bytes = NULL;
    size_t size = 0;
    const char *cause = NULL;
    pf_path_list names = {0};
    pf_blob *blob = NULL;
    REQUIRE(put("faults/file", "four"));
    EXPECT(pf_file_read(NULL, "faults/file", 3, &bytes, &size, &cause) == PF_BUFFER_TOO_SMALL);
    EXPECT(pf_file_read(NULL, "faults", 9, &bytes, &size, &cause) == PF_INVALID_ARGUMENT);
    EXPECT(pf_file_read(NULL, "absent", 9, &bytes, &size, &cause) == PF_INVALID_ARGUMENT);
    EXPECT(pf_folder_list(NULL, "faults/file", &names, &cause) == PF_INVALID_ARGUMENT);
    EXPECT(pf_path_occupant("") == PF_OCCUPANT_NONE);
    EXPECT(pf_path_occupant("faults/file/below") == PF_OCCUPANT_NONE);
    EXPECT(pf_path_occupant(PF_DISK.has_links ? "/dev/null" : "NUL") == PF_OCCUPANT_OTHER);
    EXPECT(!put("faults/file/below", "x"));
    EXPECT(!put("faults", "x") && has_only("faults", "file"));
    EXPECT(pf_remove_file("faults") == PF_IO_ERROR);
    EXPECT(pf_blob_map(NULL, "faults/file", 5, &blob) == PF_DAMAGED);
    EXPECT(pf_blob_map(NULL, "absent", 4, &blob) == PF_IO_ERROR);
}

static void paths_come_apart_by_the_systems_rules(void) {
    const bool drives = pf_is_separator('\\');
    EXPECT(strcmp(pf_file_name("a/b\\c.d"), drives ? "c.d" : "b\\c.d") == 0);
    EXPECT(strcmp(pf_file_name("C:map"), drives ? "map" : "C:map") == 0);
    EXPECT(is(pf_file_beside(NULL, "a/b", "D:\\c"), drives ? "D:\\c" : "a/D:\\c"));
    EXPECT(is(pf_file_beside(NULL, "a\\b", "c"), drives ? "a\\c" : "c"));
    EXPECT(is(pf_file_beside(NULL, "a/b", "/c"), "/c"));
    EXPECT(is(pf_file_within(NULL, "C:", "c"), drives ? "C:c" : "C:/c"));
    EXPECT(is(pf_file_within(NULL, "//host/share", "c"), "//host/share/c"));
    EXPECT(pf_path_root_length("\\\\host\\share\\c") == (drives ? 13 : 0));
    EXPECT(pf_path_root_length("\\\\?\\C:\\c") == (drives ? 7 : 0));
    EXPECT(pf_path_root_length("\\\\?\\UNC\\host\\share\\c") == (drives ? 19 : 0));
    EXPECT(put("spelt\\so", "x") && holds("spelt/so", "x") == drives);
    char *absolute = NULL;
    REQUIRE(put("one/file", "1") && pf_path_follow(NULL, "one/file", &absolute) == PF_OK);
    EXPECT(pf_path_root_length(absolute) && holds(absolute, "1"));
    EXPECT(is(pf_file_canonical(NULL, "one/../one//file"), absolute));
    pf_release(NULL, absolute);
}

static void a_path_may_be_longer_than_260_characters(void) {
    char *folder = pf_format(NULL, "%0150d/%0150d/%0150d", 1, 2, 3);
    char *absolute = NULL;
    REQUIRE(folder && pf_path_absolute(NULL, folder, "/file", &absolute) == PF_OK);
    EXPECT(put(absolute, "far") && holds(absolute, "far") && has_only(folder, "file"));
    char *real = pf_file_canonical(NULL, absolute);
    EXPECT(real && holds(real, "far") && strcmp(pf_file_name(real), "file") == 0);
    pf_release(NULL, real);
    pf_release(NULL, absolute);
    pf_release(NULL, folder);
}

static void writing_to_a_mapping_changes_nothing_else(void) {
    REQUIRE(put("mapped", "baked"));
    const pf_descriptor file = pf_disk_open("mapped", PF_OPEN_FILE);
    char *shared = pf_mapping_open(file, 5, false), *own = pf_mapping_open(file, 5, true);
    REQUIRE(pf_disk_close(file) && shared && own);
    *own = 'c';
    EXPECT(memcmp(own, "caked", 5) == 0 && memcmp(shared, "baked", 5) == 0);
    pf_mapping_close(own, 5);
    pf_mapping_close(shared, 5);
    EXPECT(holds("mapped", "baked"));
}

static void a_table_that_a_game_has_mapped_can_be_replaced_and_removed(void) {
    pf_blob *first = NULL, *second = NULL;
    REQUIRE(put("tables/t", "old") && pf_blob_map(NULL, "tables/t", 3, &first) == PF_OK);
    REQUIRE(put("tables/t", "new") && pf_blob_map(NULL, "tables/t", 3, &second) == PF_OK);
    EXPECT(memcmp(first->data, "old", 3) == 0 && memcmp(second->data, "new", 3) == 0);
    EXPECT(pf_blob_make_private(NULL, PF_COPY_BY_PAGES, &first) == PF_OK &&
           memcmp(first->data, "old", 3) == 0);
    pf_blob_release(first);
    EXPECT(has_only("tables", "t"));
    EXPECT(pf_remove_file("tables/t") == PF_OK && memcmp(second->data, "new", 3) == 0);
    pf_blob_release(second);
    EXPECT(pf_disk_remove_folder("tables"));
}

static void a_cache_that_games_have_open_can_be_replaced_again_and_again(void) {
    static const char *const versions[] = {"one", "two", "six"};
    pf_descriptor games[PF_COUNT(versions)];
    char *path = NULL;
    REQUIRE(pf_path_absolute(NULL, "open/c.db", "", &path) == PF_OK);
    for (size_t index = 0; index < PF_COUNT(versions); index++) {
        EXPECT(put("open/new", versions[index]) &&
               pf_replace_durably(NULL, "open/new", path) == PF_OK);
        games[index] = pf_disk_open(path, PF_OPEN_FILE);
    }
    for (size_t index = 0; index < PF_COUNT(versions); index++) {
        char seen[9] = "";
        EXPECT(pf_disk_read_at(games[index], seen, 8, 1) == 2 &&
               strcmp(seen, versions[index] + 1) == 0);
        EXPECT(pf_disk_read_at(games[index], seen, 8, 3) == 0 && pf_disk_close(games[index]));
    }
    EXPECT(holds(path, "six") && has_only("open", "c.db"));

    /* C's own fopen pins a file on Windows, as most programs do. */
    FILE *other = fopen("open/c.db", "rb");
    REQUIRE(other && put("open/new", "ten"));
    const pf_status status = pf_replace_durably(NULL, "open/new", path);
    EXPECT(PF_DISK.pins_open_files ? status == PF_IO_ERROR && errno == EBUSY : status == PF_OK);
    EXPECT(fclose(other) == 0 && holds(path, PF_DISK.pins_open_files ? "six" : "ten"));
    pf_release(NULL, path);
}

static void a_replacement_that_was_cut_short_is_undone_or_tidied(void) {
    REQUIRE(put("cut/c.db.pfbake-replaced", "old"));
    EXPECT(pf_recover_replaced(NULL, "cut/c.db") == PF_OK && holds("cut/c.db", "old"));
    REQUIRE(put("cut/c.db.pfbake-replaced", "older"));
    EXPECT(pf_recover_replaced(NULL, "cut/c.db") == PF_OK && holds("cut/c.db", "old"));
    EXPECT(has_only("cut", "c.db"));
}

typedef struct contest {
    pf_mutex mutex;
    bool by_file;
    atomic_int inside, clashes, turns;
} contest;

enum { RIVALS = 3, TURNS = 5 };

static void *take_turns(void *context) {
    contest *shared = context;
    for (int turn = 0; turn < TURNS; turn++) {
        pf_lock lock = {0};
        if (!shared->by_file) {
            pf_mutex_lock(&shared->mutex);
        } else if (pf_lock_acquire("lock", &lock) != PF_OK) {
            break;
        }
        shared->clashes += shared->inside++;
        pf_sleep(2);
        shared->inside--;
        shared->turns++;
        if (!shared->by_file) {
            pf_mutex_unlock(&shared->mutex);
        }
        pf_lock_release(&lock);
    }
    return NULL;
}

static void one_at_a_time_holds_a_lock(bool by_file) {
    contest shared = {.by_file = by_file};
    pf_thread rivals[RIVALS];
    pf_mutex_init(&shared.mutex);
    REQUIRE(!by_file || put("lock", "")); /* as a killed process leaves it */
    const uint64_t start = pf_nanoseconds();
    for (int index = 0; index < RIVALS; index++) {
        REQUIRE(pf_thread_start(&rivals[index], take_turns, &shared));
    }
    for (int index = 0; index < RIVALS; index++) {
        pf_thread_join(&rivals[index]);
    }
    const uint64_t milliseconds = (pf_nanoseconds() - start) / 1000000;
    EXPECT(shared.turns == RIVALS * TURNS && shared.clashes == 0);
    EXPECT(milliseconds >= RIVALS * TURNS && milliseconds < 60000);
    EXPECT(pf_file_kind_of("lock") == PF_FILE_ABSENT);
    pf_mutex_destroy(&shared.mutex);
}

int main(int count, char **words) {
    REQUIRE(pf_process_start(&count, &words));
    EXPECT(count == 2 && strcmp(words[1], NAME) == 0 && !words[2]);
    EXPECT(pf_core_count() >= 1);
    files_keep_their_bytes_and_their_names();
    each_failure_has_its_own_status();
    paths_come_apart_by_the_systems_rules();
    a_path_may_be_longer_than_260_characters();
    writing_to_a_mapping_changes_nothing_else();
    a_table_that_a_game_has_mapped_can_be_replaced_and_removed();
    a_cache_that_games_have_open_can_be_replaced_again_and_again();
    a_replacement_that_was_cut_short_is_undone_or_tidied();
    one_at_a_time_holds_a_lock(false);
    one_at_a_time_holds_a_lock(true);
    return conclude("system");
}
