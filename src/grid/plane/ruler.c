/* Works out the ruler's unit vectors, and true lengths. */
#include "grid/plane/ruler.h"

#include "grid/sight.h"

/* side / sqrt(square), rounded to PF_RULER_BITS. The division is done in two halves to fit. */
static uint32_t share_of(uint64_t side, uint64_t square) {
    enum { HALF = PF_RULER_BITS + 1 };
    const uint64_t upper = side * side << HALF;
    const uint64_t ratio = (upper / square << HALF) + (upper % square << HALF) / square;
    return (pf_square_root(ratio) + 1) / 2;
}

void pf_ruler_make(pf_ruler *ruler) {
    for (uint64_t rise = 0; rise <= PF_FACETS; rise++) {
        const uint64_t square = (uint64_t)PF_FACETS * PF_FACETS + rise * rise;
        ruler->units[rise].major = share_of(PF_FACETS, square);
        ruler->units[rise].minor = share_of(rise, square);
    }
    ruler->units[PF_FACETS + 1] = ruler->units[PF_FACETS];
}

/* One step of Newton's method from the measure. The two squares overflow, but their difference is
 * small, and so comes out right in unsigned arithmetic. */
uint64_t pf_true_length(const pf_ruler *ruler, pf_vector vector) {
    enum { GUESS_BITS = 12, GAINED = PF_RULER_BITS - GUESS_BITS };
    const uint64_t guess = pf_measure(ruler, vector) >> GAINED;
    if (!guess) {
        return 0;
    }
    const uint64_t missing = ((uint64_t)pf_dot(vector, vector) << 2 * GUESS_BITS) - guess * guess;
    return missing >> 63 ? (guess << GAINED) - ((0 - missing) << (GAINED - 1)) / guess
                         : (guess << GAINED) + (missing << (GAINED - 1)) / guess;
}
