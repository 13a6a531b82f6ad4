#include "guess/traffic.h"

#include <string.h>

#define SET_UP_BONUS  (4 * GUESS_BIT) /* for each of four steps that come in their usual order */
#define BEST_BYTE     (5 * GUESS_BIT)
#define ODD_REPEATS   6 /* how often the same unlikely byte counts against a sequence */
#define ODD_TEXT      (-8 * GUESS_BIT) /* some programs write any code, so more of it tells little */
#define WORST_TEXT    (-12 * GUESS_BIT)
#define LONGEST_COUNT 16
#define STRAY_BYTES   2 /* pins that are being set up may strobe anything at first */

typedef struct {
    uint8_t first;
    uint8_t last;
    uint16_t weight; /* of each, in about 10,000 */
} byte_range;

/* These are estimates, not counts. A later row overrides an earlier. */
static const byte_range instructions[] = {
    {0x00, 0xFF, 2},   {0x00, 0x00, 12},  {0x01, 0x01, 1100}, {0x02, 0x02, 300},  {0x03, 0x03, 100},
    {0x04, 0x05, 12},  {0x06, 0x06, 800}, {0x07, 0x07, 25},   {0x08, 0x08, 200},  {0x0C, 0x0C, 800},
    {0x0D, 0x0D, 30},  {0x0E, 0x0E, 300}, {0x0F, 0x0F, 200},  {0x10, 0x10, 70},   {0x14, 0x14, 50},
    {0x18, 0x18, 60},  {0x1C, 0x1C, 50},  {0x20, 0x20, 60},   {0x30, 0x30, 200},  {0x38, 0x38, 100},
    {0x40, 0x40, 100}, {0x48, 0x48, 40},  {0x50, 0x50, 25},   {0x58, 0x58, 20},   {0x60, 0x60, 15},
    {0x68, 0x68, 15},  {0x70, 0x70, 15},  {0x78, 0x78, 15},   {0x80, 0x80, 1000}, {0x81, 0x8F, 50},
    {0x90, 0xA7, 8},   {0x90, 0x90, 40},  {0x94, 0x94, 80},   {0xC0, 0xC0, 700},  {0xC1, 0xCF, 50},
    {0xD0, 0xE7, 8},   {0xD0, 0xD0, 40},  {0xD4, 0xD4, 80},   {0x28, 0x28, 30},   {0},
};
static const byte_range on_eight_wires[] = {{0x38, 0x38, 1100}, {0x3C, 0x3C, 60}, {0}};
/* The single nibbles of a start-up read as pairs. */
static const byte_range on_four_wires[] = {
    {0x28, 0x28, 1100}, {0x2C, 0x2C, 60}, {0x32, 0x33, 500}, {0x22, 0x22, 100}, {0}};
static const byte_range characters[] = {
    {0x00, 0x1F, 16}, {0x20, 0x7F, 8},
    {0x80, 0xFF, 3},  {' ', ' ', 1100},
    {'0', '9', 90},   {'0', '0', 300},
    {'!', '!', 60},   {',', '.', 60},
    {':', ':', 130},  {'=', '=', 50},
    {'*', '*', 30},   {0xDF, 0xDF, 20},
    {0xFF, 0xFF, 12}, {0},
};
/* Of a to z, between English and Portuguese. A capital has two thirds of it. */
static const uint16_t letters[26] = {400, 65,  170, 170, 500, 70,  80,  130, 290, 18, 30, 220, 170,
                                     260, 380, 110, 15,  280, 270, 290, 150, 55,  60, 20, 50,  18};

static void fill(uint32_t weights[256], const byte_range *range)
{
    for (; range->weight != 0; range++) {
        for (unsigned byte = range->first; byte <= range->last; byte++) {
            weights[byte] = range->weight;
        }
    }
}

/* To base 2, in eighths. */
static int logarithm(uint32_t value)
{
    static const uint8_t fraction[16] = {0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 8};
    const int whole = 31 - __builtin_clz(value);
    return whole * GUESS_BIT + fraction[((uint64_t)value << 4 >> whole) & 15];
}

static unsigned by_wires(unsigned byte)
{
    unsigned mixed = 0;
    for (unsigned bit = 4; bit-- > 0;) {
        mixed = mixed << 2 | (byte >> (bit + 4) & 1) << 1 | (byte >> bit & 1);
    }
    return mixed;
}

static void grow(int8_t tree[512], const uint32_t weights[256], bool four_wires)
{
    uint32_t sum[512];
    for (unsigned byte = 0; byte < 256; byte++) {
        sum[256 + (four_wires ? by_wires(byte) : byte)] = weights[byte];
    }
    for (size_t node = 255; node > 0; node--) {
        sum[node] = sum[2 * node] + sum[2 * node + 1];
    }
    for (uint32_t node = 1; node < 512; node++) {
        const int depth = logarithm(1U << (31 - __builtin_clz(node)));
        tree[node] = (int8_t)(logarithm(sum[node]) - logarithm(sum[1]) + depth);
    }
}

void guess_model_init(guess_model *model)
{
    for (unsigned four_wires = 0; four_wires < 2; four_wires++) {
        uint32_t weights[256] = {0};
        fill(weights, instructions);
        fill(weights, four_wires ? on_four_wires : on_eight_wires);
        grow(model->tree[four_wires][0], weights, four_wires);
        fill(weights, characters);
        for (unsigned i = 0; i < 26; i++) {
            weights['a' + i] = letters[i];
            weights['A' + i] = letters[i] * 2U / 3;
        }
        grow(model->tree[four_wires][1], weights, four_wires);
    }
}

/* A program sets the function, then turns the display on and clears it, and only then writes. */
static int score_set_up(const uint16_t bytes[], size_t count, bool four_wires)
{
    bool function = false;
    bool on = false;
    bool cleared = false;
    size_t i = 0;
    for (; i < count && (bytes[i] < GUESS_DATA || (!function && i < STRAY_BYTES)); i++) {
        function |= (bytes[i] & 0x1F3) == (four_wires ? 0x20 : 0x30);
        on |= function && (bytes[i] & 0xFC) == 0x0C;
        cleared |= function && (bytes[i] == 0x01 || bytes[i] == 0x06);
    }
    const bool writes = i < count && (on || cleared);
    return SET_UP_BONUS * (function + on + cleared + writes);
}

static bool is_letter(unsigned byte)
{
    return (byte | 0x20) >= (GUESS_DATA | 'a') && (byte | 0x20) <= (GUESS_DATA | 'z');
}

int guess_traffic_score(const guess_model *model, const uint16_t bytes[], size_t count,
                        bool four_wires)
{
    uint8_t seen[2 * GUESS_DATA];
    memset(seen, 0, sizeof seen);
    int total = score_set_up(bytes, count, four_wires);
    int text = 0;
    unsigned counted = 0;
    bool in_glyph = false;
    for (size_t i = 0; i < count; i++) {
        const unsigned byte = bytes[i];
        const bool is_data = byte >= GUESS_DATA;
        const unsigned leaf = 256 + (four_wires ? by_wires(byte & 0xFF) : byte & 0xFF);
        int score = (int)model->tree[four_wires][is_data][leaf];
        if (!is_data && (byte >= 0x40 || byte <= 0x03)) {
            in_glyph = (byte & 0xC0) == 0x40;
        } else if (is_data && in_glyph) {
            score = byte < (GUESS_DATA | 0x20) ? GUESS_BIT / 2 : -GUESS_BIT;
        } else if (is_data && i > 1 && bytes[i - 1] + 1U == byte && bytes[i - 2] + 2U == byte) {
            score = counted++ < LONGEST_COUNT ? GUESS_BIT : 0; /* as in a test of the alphabet */
        } else if (i > 0 && is_letter(byte) && is_letter(bytes[i - 1])) {
            score -= byte < (GUESS_DATA | 'a') && bytes[i - 1] >= (GUESS_DATA | 'a') ? score : 0;
        }
        int *sum = is_data ? &text : &total;
        if (score < 0) {
            *sum += seen[byte] >= (is_data ? ODD_REPEATS / 3 : ODD_REPEATS) ? 0
                    : i < STRAY_BYTES                                       ? score / 2
                                                                            : score;
        } else {
            *sum += seen[byte] == 0 ? score : seen[byte] == 1 && is_data ? score / 2 : 0;
        }
        seen[byte] = (uint8_t)(seen[byte] + (seen[byte] < UINT8_MAX));
    }
    text = text < ODD_TEXT ? ODD_TEXT + (text - ODD_TEXT) / 16 : text;
    return total + (text < WORST_TEXT ? WORST_TEXT : text);
}

int guess_traffic_bound(size_t different)
{
    return 4 * SET_UP_BONUS + (int)different * BEST_BYTE;
}
