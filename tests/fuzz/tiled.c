/* Fuzzes the reader of Tiled maps: each input stands in for one of the sample's files. */
#include "fuzz/files.h"

static const char TEMPLATE[] = "<template><tileset firstgid='1' source='harbour.tsx'/>"
                               "<object name='post' gid='4' width='16' height='16'/></template>";

/* It asks little of a map, so that most get as far as their cells. */
static const char LENIENT[] = "source: harbour.tmx\nfill: clear\nlegend: {other: wall}";

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    prepare("maps");
    if (holds(input, size, "<map")) {
        put_file("post.tx", TEMPLATE, strlen(TEMPLATE));
        put_file("lenient.yaml", LENIENT, strlen(LENIENT));
        read_with("lenient.yaml", "harbour.tmx", input, size);
        read_with("harbour.yaml", "harbour.tmx", input, size);
    } else {
        read_with("harbour.yaml", holds(input, size, "<tile") ? "harbour.tsx" : "harbour.yaml",
                  input, size);
    }
    return 0;
}
