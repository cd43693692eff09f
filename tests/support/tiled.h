/* What the suites on Tiled share: the parts of small maps, and a tileset. */
#ifndef PF_TESTS_TILED_H
#define PF_TESTS_TILED_H

#include "support/reading.h"

#define SIZE "width='3' height='2'"
#define TILES "tilewidth='16' tileheight='8'"
#define SET "<tileset firstgid='1' source='art\\set.tsx'/>\n"
#define MAP(attributes, body) "<map " SIZE " " TILES " " attributes ">\n" SET body "</map>"
#define LAYER(name, attributes, ids)                                                               \
    "<layer name='" name "' " SIZE " " attributes "><data encoding='csv'>" ids "</data></layer>\n"
#define GROUND LAYER("Ground", "", "1,1,1,1,1,2")
#define WALLS LAYER("Walls", "visible='0'", "0,3,0,0,0,0")
#define OBJECTS(attributes, body)                                                                  \
    "<objectgroup name='Things' " attributes ">\n" body "</objectgroup>"
#define BY_ID "legend: {tile 0: clear, tile 1: water, tile 2..3: wall}\n"

/* Reads the map with these keys. Its tile 1 is of the class Sea and not solid, and its tile 2 is a
 * solid Wall. */
static inline const char *read_tiled(const char *tiled, const char *yaml) {
    run_ok("mkdir -p art");
    write_text("art/set.tsx",
               "<tileset name='set' tilecount='4' " TILES ">"
               "<tile id='2' type='Wall'><objectgroup><object/></objectgroup>"
               "<properties><property name='solid' value='true'/></properties></tile>"
               "<tile id='1' class='Sea'><properties><property name='solid' value='false'/>"
               "<property name='kind'>deep</property></properties></tile></tileset>");
    write_text("art/wall.tx", "<template><tileset firstgid='1' source='set.tsx'/>"
                              "<object name='post' gid='3' width='16' height='8'/></template>");
    write_text("m.tmx", tiled);
    return rows_of("m.yaml", text_of("source: m.tmx\n%s", yaml));
}

/* A map, its keys, the rows that they give, and words of their one warning or NULL. */
typedef struct drawing {
    const char *tiled, *yaml, *rows, *warning;
} drawing;

static inline void assert_drawing(const drawing *wanted) {
    ck_assert_str_eq(read_tiled(wanted->tiled, wanted->yaml), wanted->rows);
    assert_warning(wanted->warning);
}

#endif
