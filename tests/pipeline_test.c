/* Baking in a build pipeline: summaries, shards, depfiles, housekeeping, map checks and the digest.
 */
#include "bake/bake.h"
#include "cli/progress.h"
#include "support/baked.h"
#include "support/caches.h"
#include "support/manual.h"

static void write_maps(int count) {
    run_ok("mkdir maps");
    for (uint64_t number = 0; number < (uint64_t)count; number++) {
        uint64_t seed = number;
        write_scene(text_of("maps/m%d.yaml", (int)number), keep(scene_random(&seed, 20, 12)),
                    "goals: {all: {rect: [0, 0, 20, 12]}}\n");
    }
}

START_TEST(a_dry_run_says_what_would_change_and_why) {
    write_text("config.yaml", "classes: {a: {passes: [clear, water]}}");
    write_text("m.yaml",
               SMALL_LEGEND SMALL_GRID "goals: {moves: {at: [0, 0]}, stays: {at: [1, 1]}}");
    write_text("n.yaml", "name: \"it's \\\"n\\\"\"\n" OTHER_MAP);
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml n.yaml && cp c.db before.db");
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID
               "goals: {moves: {at: [7, 0]}, stays: {at: [1, 1]}, new: {at: [4, 1]}}");
    ck_assert_str_eq(
        run_ok("pfbake bake -c config.yaml -o c.db --prune --dry-run --depfile d m.yaml"),
        "would build map 'm', class 'a', goal 'moves', flow table: goal moved\n"
        "would build map 'm', class 'a', goal 'new', flow table: new table\n"
        "would drop map 'it's \"n\"'\n"
        "c.db: 1 map, 2 tables to build (1 new table, 1 goal moved), 5 reused, 1 map to drop\n");
    ck_assert_str_eq(run_ok("cmp c.db before.db && ls"),
                     "before.db\nc.db\nconfig.yaml\nm.yaml\nn.yaml\n");
    ck_assert_str_eq(run_ok("pfbake bake -c config.yaml -o c.db --prune --json m.yaml"),
                     "{\"cache\":\"c.db\",\"dry_run\":false,\"up_to_date\":false,\"maps\":1,"
                     "\"built\":2,\"reused\":5,\"over_budget\":0,"
                     "\"causes\":{\"new_map\":0,\"new_table\":1,\"terrain_changed\":0,\"goal_"
                     "moved\":1,\"rules_changed\":0,"
                     "\"damaged\":0,\"unchanged\":5,\"resumed\":0},\"tables\":["
                     "{\"map\":\"m\",\"class\":\"a\",\"kind\":\"flow\",\"goal\":\"moves\","
                     "\"cause\":\"goal_moved\"},"
                     "{\"map\":\"m\",\"class\":\"a\",\"kind\":\"flow\",\"goal\":\"new\",\"cause\":"
                     "\"new_table\"}],"
                     "\"dropped\":[\"it's \\\"n\\\"\"]}\n");
    run_ok("pfbake bake -c config.yaml -o fresh.db m.yaml && cmp c.db fresh.db");
    write_text("config.yaml",
               "costs: {straight: 2, diagonal: 3}\nclasses: {a: {passes: [clear, water]}}");
    assert_contains(run_ok("pfbake bake -c config.yaml -o c.db m.yaml"),
                    "(5 rules changed), 2 reused");
}
END_TEST

START_TEST(merged_shards_are_the_bytes_of_one_bake) {
    write_maps(7);
    run_ok("pfbake bake -o one.db maps");
    write_text("recipe.sh", manual_block("pipeline.md", "Many machines", "sh"));
    run_ok("HOME=$PWD sh -e recipe.sh && cmp maps.db one.db");
    ck_assert_str_eq(
        run_ok("for shard in shard*.db; do sqlite3 $shard 'SELECT name FROM maps'; done | wc -l"),
        "7\n");
    run_ok("rm maps/m3.yaml && HOME=$PWD sh -e recipe.sh && pfbake bake --prune -o one.db maps && "
           "cmp maps.db one.db");
    run_ok("pfbake merge -o maps.db maps.db shard2.db one.db && cmp maps.db one.db");
    const char *shards = "for i in 1 2 3 4 5 6 7; do pfbake bake --dry-run --shard $i/7 -o s.db %s "
                         "| tail -n 1; done";
    run_ok("cp maps/m1.yaml Alpha.yaml && cp maps/m1.yaml alpha.yml");
    ck_assert_str_eq(run_ok(shards, "Alpha.yaml"), run_ok(shards, "alpha.yml"));
    run_ok("pfbake bake -o part.db maps/m1.yaml");
    ck_assert_str_eq(run_ok("pfbake merge --prune -o maps.db part.db"),
                     "maps.db: 1 map merged, 5 maps dropped\n");
    assert_contains(run_for(2, "pfbake bake --shard 3/2 -o c.db maps").err, "--shard takes I/N");
}
END_TEST

START_TEST(merge_refuses_conflicts_and_damage) {
    bake_small();
    run_ok("mkdir other && cp c.db sound.db && cp c.db out.db && cp m.yaml twin.yaml && pfbake "
           "bake -o twin.db twin.yaml");
    write_text("other/m.yaml", OTHER_MAP);
    run_ok("pfbake bake -o other.db other");
    assert_contains(run_for(2, "pfbake merge -o out.db c.db other.db").err,
                    "other.db: error: map 'm' differs from the one in c.db");
    assert_contains(run_for(2, "pfbake merge -o out.db c.db m.yaml").err,
                    "m.yaml: error: the file is not a pfbake cache");
    assert_contains(run_for(2, "pfbake merge -o m.yaml c.db").err, "left as it is");
    sql("UPDATE artifacts SET blob_id = " GROUND_JUMP " WHERE kind = 'jump'");
    reseal("c.db");
    assert_contains(run_for(2, "pfbake merge -o out.db c.db twin.db").err,
                    "jump table differs from the table with the same key in c.db");
    flip_jump_bit();
    assert_contains(run_for(2, "pfbake merge -o out.db c.db").err,
                    "c.db: error: the cache is damaged");
    run_ok("cmp out.db sound.db");
}
END_TEST

START_TEST(make_rebakes_when_any_source_changes) {
    run_ok("mkdir -p 'maps/a #$b' art");
    write_text("game.yaml", "classes: {a: {passes: [clear]}}");
    write_text("maps/a #$b/m.yaml", "source: ../../art/grid.map\n");
    write_text("art/grid.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
    write_text("Makefile", manual_block("pipeline.md", "Make", "make"));
    static const char *const changes[] = {
        "true",         "touch art/grid.map",       "touch game.yaml",
        "rm maps.deps", "cp art/grid.map maps/a*/", "rm maps/a*/m.yaml art/grid.map"};
    for (size_t index = 0; index < PF_COUNT(changes); index++) {
        assert_contains(run_ok("find . -exec touch -d 2001-01-01 {} + && %s && MAKEFLAGS= make",
                               changes[index]),
                        "maps.db: ");
        run_ok("MAKEFLAGS= make -q");
    }
    ck_assert_str_eq(run_ok("sqlite3 maps.db 'SELECT name FROM maps'"), "grid\n");
    assert_contains(
        run_for(2, "pfbake bake -c game.yaml --depfile ./game.yaml -o maps.db maps").err,
        "would overwrite");
}
END_TEST

START_TEST(unpack_fills_the_folder_and_gc_keeps_only_what_is_used) {
    bake_small();
    ck_assert_str_eq(
        run_ok("pfbake unpack c.db && ls c.db.d"),
        text_of("c.db: 8 files unpacked\n%s", sql("SELECT id FROM blobs ORDER BY id")));
    const char *before = run_ok("stat -c '%%n %%i %%y' c.db.d c.db.d/*");
    run_ok("pfbake path c.db m --from 0,0 --to 4,0");
    ck_assert_str_eq(run_ok("stat -c '%%n %%i %%y' c.db.d c.db.d/*"), before);
    ck_assert_str_eq(run_ok("set -- c.db.d/*; echo >$1; cp $2 $2.1-f.tmp; echo >c.db.d/notes; "
                            "pfbake unpack c.db; pfbake gc c.db"),
                     "c.db: 1 file unpacked\nc.db: 1 file removed\n");
    write_text("m.yaml", OTHER_MAP);
    ck_assert_str_eq(run_ok("pfbake bake -o c.db m.yaml >/dev/null; pfbake gc c.db; ls c.db.d"),
                     "c.db: 8 files removed\nnotes\n");
    ck_assert_str_eq(
        run_ok(
            "pfbake bake -o old.db \"$PFBAKE_ROOT/maps/arena.yaml\" >/dev/null && pfbake unpack "
            "old.db --folder assets >/dev/null && "
            "echo mine >assets/%032d && pfbake gc c.db --folder assets >/dev/null && cat assets/*",
            0),
        "mine\n");
    run_ok("rm assets/* && pfbake gc c.db --folder assets && test -d assets");
    assert_contains(run_for(3, "pfbake unpack c.db --folder m.yaml/x").err, "cannot write");
    assert_contains(run_for(2, "pfbake gc m.yaml --folder c.db.d").err, "not a pfbake cache");
    flip_jump_bit();
    assert_contains(run_for(2, "pfbake unpack c.db").err, "damaged");
}
END_TEST

START_TEST(goals_that_are_walled_in_or_cut_off_get_a_warning) {
    write_text("config.yaml", "classes: {foot: {passes: [clear]}, cart: {passes: [clear]}, frog: "
                              "{passes: [clear, water]}}");
    write_text("m.yaml", SMALL_LEGEND
               "grid: |\n  ....~..#.\n  ....~..##\n"
               "goals:\n  isle: {at: [5, 0]}\n  home: {at: [0, 0]}\n  farm: {at: [3, 1]}\n  cell: "
               "{at: [8, 0]}\n"
               "  reef: {at: [6, 1], classes: [frog]}\n  ford: {rect: [3, 0, 3, 1]}\n");
    const char *advice =
        "; if that is meant, write the goal out under `goals`, with a list of `classes`\n";
    const char *warnings = text_of(
        "m.yaml:6:3: warning: goal 'isle' cannot be reached from other goals, such as 'home', by "
        "classes 'foot', 'cart'%s"
        "m.yaml:9:3: warning: goal 'cell' is walled in for classes 'foot', 'cart', 'frog'%s",
        advice, advice);
    run_for(2, "pfbake bake --strict -c config.yaml -o c.db m.yaml || { test -e c.db || exit 2; }");
    ck_assert_str_eq(run_for(0, "pfbake bake -c config.yaml -o c.db m.yaml").err, warnings);
    ck_assert_str_eq(
        run_for(2, "pfbake bake --strict -c config.yaml -o c.db m.yaml").err,
        text_of("%sc.db: error: not baked, as --strict allows no warnings\n", warnings));
    ck_assert_str_eq(sql("SELECT class, to_goal, cost FROM goal_distances WHERE from_goal = 'home' "
                         "AND class != 'cart' AND to_goal > 'home'"),
                     "foot|isle|\nfrog|isle|50\nfrog|reef|64\n");
    run_ok("pfbake bake --strict -o samples.db \"$PFBAKE_ROOT/maps\"");
}
END_TEST

static const char *digest_of(const pf_map *map) {
    char text[PF_HASH_TEXT_SIZE];
    const pf_hash digest = pf_map_digest(map);
    pf_hash_text(&digest, text);
    return text_of("%s\n", text);
}

START_TEST(the_digest_covers_terrain_and_rules_and_is_the_same_everywhere) {
    scene *model = keep(scene_drawn("..#\n.~.\n"));
    write_scene("m.yaml", model, "goals: {home: {at: [0, 0]}}");
    write_text("config.yaml", "classes: {other_name: {passes: [clear]}}");
    rig test = rig_attach(model, NULL, NULL);
    const char *digest = digest_of(test.map);
    assert_contains(run_ok("pfbake bake -c config.yaml -o c.db m.yaml && pfbake ls c.db"),
                    text_of(", digest %s", digest));
    ck_assert_str_eq(sql("SELECT digest FROM maps"), digest);
    assert_ok(pf_map_fill_terrain(test.map, (pf_rect){1, 1, 1, 1}, WALL));
    ck_assert_str_ne(digest_of(test.map), digest);
    rig_release(&test);
    const pf_class rules = model->rules;
    for (int change = 0; change < 5; change++) {
        model->rules = rules;
        model->rules.straight_cost += change == 0;
        model->rules.diagonal_cost += change == 1;
        model->rules.size += change == 2;
        model->rules.diagonals += change == 3;
        model->rules.weights[FENCE] += change == 4;
        test = rig_attach(model, NULL, NULL);
        ck_assert_str_ne(digest_of(test.map), digest);
        rig_release(&test);
    }
}
END_TEST

static uint64_t milliseconds;

static uint64_t test_clock(void) {
    return milliseconds * 1000000;
}

START_TEST(progress_rewrites_a_terminal_line_and_adds_lines_elsewhere) {
    static const uint64_t times[] = {100, 5000, 5050, 5200};
    pf_meter meter = {.stream = fopen("shown", "w"), .terminal = _i, .clock = test_clock};
    pf_meter_start(&meter);
    for (size_t done = 1; done <= PF_COUNT(times); done++) {
        milliseconds = times[done - 1];
        pf_meter_tell(&meter, done, 9, "a\nb");
    }
    pf_meter_clear(&meter);
    fclose(meter.stream);
    ck_assert_str_eq(
        read_file("shown", NULL),
        _i ? "baking: 2 of 9 jobs done, a\\x0ab\r\033[Kbaking: 4 of 9 jobs done, a\\x0ab\r\033[K"
           : "baking: 2 of 9 jobs done, a\\x0ab\n");
}
END_TEST

static void note_long_table(void *context, size_t done, size_t total, const char *subject) {
    *(bool *)context |= done < total && strstr(subject, " s on labels of wide");
}

START_TEST(progress_names_a_table_while_it_is_being_built) {
    run_ok("python3 -c \"print('type octile\\nheight 400\\nwidth 400\\nmap'); [print(''.join("
           "'@' if x %% 16 == y %% 17 == 5 else '.' for x in range(400))) for y in range(400)]\" "
           ">wide.map");
    write_text("c.yaml", "classes: {ground: {passes: [clear], tables: {zones: false}}}");
    bool told = false;
    const pf_bake_options options = {.inputs = {.config = "c.yaml",
                                                .maps = (const char *[]){"wide.map"},
                                                .map_count = 1,
                                                .threads = 1},
                                     .cache = "c.db",
                                     .progress = {note_long_table, &told, 0}};
    pf_bake_result result;
    assert_ok(pf_bake(NULL, &options, &(pf_report){0}, &result));
    pf_bake_result_release(NULL, &result);
    ck_assert(told);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, progress_names_a_table_while_it_is_being_built);
    tcase_add_test(tests, a_dry_run_says_what_would_change_and_why);
    tcase_add_test(tests, merged_shards_are_the_bytes_of_one_bake);
    tcase_add_test(tests, merge_refuses_conflicts_and_damage);
    tcase_add_test(tests, make_rebakes_when_any_source_changes);
    tcase_add_test(tests, unpack_fills_the_folder_and_gc_keeps_only_what_is_used);
    tcase_add_test(tests, goals_that_are_walled_in_or_cut_off_get_a_warning);
    tcase_add_test(tests, the_digest_covers_terrain_and_rules_and_is_the_same_everywhere);
    tcase_add_loop_test(tests, progress_rewrites_a_terminal_line_and_adds_lines_elsewhere, 0, 2);
}
