/* Points and shapes in the plane as the command line writes them. */
#include "cli/positions.h"

#include "cli/print.h"
#include "search/plane/obstacles.h"

/* To the nearest, but never up into the next cell. */
static int32_t fraction_of(int64_t digits, int64_t scale) {
    const int64_t nearest = (digits * PF_CELL_LENGTH + scale / 2) / scale;
    return (int32_t)PF_MIN(nearest, PF_CELL_FRACTION);
}

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/* Returns what follows the number, or NULL. One that is too large comes out as still too large. */
static const char *scan_decimal(const char *text, int32_t *number) {
    enum { FINEST = 1000000000, TOO_MANY_CELLS = 4 * PF_MAX_SIDE };
    const bool negative = *text == '-';
    text += negative;
    if (!is_digit(text[*text == '.'])) {
        return NULL;
    }
    int32_t cells = 0;
    for (; is_digit(*text); text++) {
        cells = PF_MIN(cells * 10 + (*text - '0'), TOO_MANY_CELLS);
    }
    int64_t digits = 0, scale = 1;
    for (text += *text == '.'; is_digit(*text); text++) {
        digits = scale < FINEST ? digits * 10 + (*text - '0') : digits;
        scale = PF_MIN(scale * 10, FINEST);
    }
    *number = cells * PF_CELL_LENGTH + fraction_of(digits, scale);
    *number = negative ? -PF_MAX(*number, digits != 0) : *number;
    return text;
}

static bool scan_decimals(const char *text, int count, int32_t *numbers) {
    for (int index = 0; text && index < count; index++) {
        text = !index || *text++ == ',' ? scan_decimal(text, &numbers[index]) : NULL;
    }
    return text && !*text;
}

bool pf_read_decimal(const char *text, int32_t *number) {
    return scan_decimals(text, 1, number);
}

bool pf_read_position(const pf_map *map, const char *text, pf_position *position) {
    const pf_map_definition *definition = pf_map_describe(map);
    int32_t numbers[2] = {0};
    pf_rect area;
    if (pf_map_find_goal(map, text, &area) == PF_OK && area.width == 1 && area.height == 1) {
        numbers[0] = area.x * PF_CELL_LENGTH + PF_CELL_LENGTH / 2;
        numbers[1] = area.y * PF_CELL_LENGTH + PF_CELL_LENGTH / 2;
    } else if (!scan_decimals(text, 2, numbers)) {
        pf_print_error("a point is X,Y, such as 3.5,4, or a hot goal of one cell, not '%s'", text);
        return false;
    }
    *position = (pf_position){numbers[0], numbers[1]};
    if (position->x < 0 || position->y < 0 || pf_cell_at(*position).x >= definition->width ||
        pf_cell_at(*position).y >= definition->height) {
        pf_print_error("'%s' is not inside the map, which runs from 0,0 to just short of %d,%d",
                       text, definition->width, definition->height);
        return false;
    }
    return true;
}

bool pf_read_shape(pf_shape_kind kind, const char *text, pf_shape *shape) {
    int32_t numbers[4] = {0};
    const bool box = kind == PF_SHAPE_BOX;
    bool valid = scan_decimals(text, box ? 4 : 3, numbers) && numbers[2] >= 0 && numbers[3] >= 0;
    const pf_vector half = {(numbers[2] + 1) / 2, (numbers[3] + 1) / 2};
    *shape = box ? pf_box((pf_position){numbers[0] + half.x, numbers[1] + half.y}, half.x, half.y)
                 : pf_circle((pf_position){numbers[0], numbers[1]}, numbers[2]);
    if (!valid || !pf_shape_is_valid(shape)) {
        pf_print_error("a %s, in cells, with no size below 0 and nothing beyond %d, not '%s'",
                       box ? "box is X,Y,W,H" : "circle is X,Y,R", PF_MAX_SIDE, text);
        return false;
    }
    return true;
}

static int write_decimal(char *text, size_t size, int32_t number) {
    const int32_t fraction = number & PF_CELL_FRACTION;
    int places = 0;
    int32_t digits = 0;
    for (int32_t scale = 1; digits == scale || fraction_of(digits, scale) != fraction; places++) {
        scale *= 10;
        digits = (fraction * scale + PF_CELL_LENGTH / 2) / PF_CELL_LENGTH;
    }
    return places ? snprintf(text, size, "%d.%0*d", number >> PF_CELL_BITS, places, digits)
                  : snprintf(text, size, "%d", number >> PF_CELL_BITS);
}

pf_position_words pf_position_text(pf_position position) {
    pf_position_words words;
    size_t used = (size_t)write_decimal(words.text, sizeof words.text / 2, position.x);
    words.text[used++] = ',';
    write_decimal(words.text + used, sizeof words.text / 2, position.y);
    return words;
}
