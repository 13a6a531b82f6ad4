#include "text/decoder.h"

#include <string.h>

#define REPLACEMENT 0xFFFDU

static char *put_utf8(char *text, uint32_t point)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    *text++ = (char)(leads[more] | point >> 6 * more);
    while (more-- > 0) {
        *text++ = (char)(0x80 | (point >> 6 * more & 0x3F));
    }
    return text;
}

static char *put_unit(lcdb_text_decoder *decoder, char *text, uint16_t unit)
{
    const uint32_t first = decoder->surrogate;
    const bool is_second = (unit & 0xFC00) == 0xDC00;
    decoder->surrogate = (unit & 0xFC00) == 0xD800 ? unit : 0;
    if (first != 0 && is_second) {
        return put_utf8(text, 0x10000 + ((first & 0x3FF) << 10 | (unit & 0x3FFU)));
    }
    if (first != 0) {
        text = put_utf8(text, REPLACEMENT);
    }
    return decoder->surrogate != 0 ? text : put_utf8(text, is_second ? REPLACEMENT : unit);
}

static char *put_utf16(lcdb_text_decoder *decoder, char *text, const uint8_t *bytes, size_t size)
{
    const bool big = decoder->encoding == LCDB_TEXT_UTF16_BIG;
    for (size_t i = 0; i < size; i++) {
        decoder->held[decoder->held_count++] = bytes[i];
        if (decoder->held_count == 2) {
            decoder->held_count = 0;
            text =
                put_unit(decoder, text, (uint16_t)(decoder->held[!big] << 8 | decoder->held[big]));
        }
    }
    return text;
}

/* The bytes that are held are a mark, which is dropped; or the start of one; or text. */
static void look_for_mark(lcdb_text_decoder *decoder)
{
    static const char *const marks[] = {
        [LCDB_TEXT_BYTES] = "\xEF\xBB\xBF",
        [LCDB_TEXT_UTF16_LITTLE] = "\xFF\xFE",
        [LCDB_TEXT_UTF16_BIG] = "\xFE\xFF",
    };
    for (lcdb_text_encoding kind = LCDB_TEXT_BYTES; kind <= LCDB_TEXT_UTF16_BIG; kind++) {
        if (memcmp(decoder->held, marks[kind], decoder->held_count) == 0) {
            if (marks[kind][decoder->held_count] == '\0') {
                decoder->encoding = kind;
                decoder->held_count = 0;
            }
            return;
        }
    }
    decoder->encoding = LCDB_TEXT_BYTES;
}

static size_t unify_line_ends(lcdb_text_decoder *decoder, char *text, size_t length)
{
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        const char letter = text[i];
        if (letter != '\n' || !decoder->after_return) {
            text[used++] = (char)(letter == '\r' ? '\n' : letter);
        }
        decoder->after_return = letter == '\r';
    }
    return used;
}

size_t lcdb_text_decode(lcdb_text_decoder *decoder, const void *bytes, size_t size, bool is_last,
                        char *text)
{
    const uint8_t *next = bytes;
    for (; decoder->encoding == LCDB_TEXT_UNKNOWN && size > 0; size--) {
        decoder->held[decoder->held_count++] = *next++;
        look_for_mark(decoder);
    }
    char *end = text;
    if (decoder->encoding > LCDB_TEXT_BYTES) {
        end = put_utf16(decoder, end, next, size);
        if (is_last && (decoder->held_count > 0 || decoder->surrogate != 0)) {
            end = put_utf8(end, REPLACEMENT);
            decoder->held_count = 0;
            decoder->surrogate = 0;
        }
    } else if (decoder->encoding == LCDB_TEXT_BYTES || is_last) {
        memcpy(end, decoder->held, decoder->held_count);
        end += decoder->held_count;
        decoder->held_count = 0;
        if (size > 0) {
            memcpy(end, next, size);
            end += size;
        }
    }
    const size_t length = (size_t)(end - text);
    return decoder->unify_line_ends ? unify_line_ends(decoder, text, length) : length;
}

size_t lcdb_text_character(const char *start, uint32_t *point)
{
    const uint8_t *text = (const uint8_t *)start;
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t length = *text < 0x80   ? 1
                          : *text < 0xC0 ? 0
                          : *text < 0xE0 ? 2
                          : *text < 0xF0 ? 3
                          : *text < 0xF8 ? 4
                                         : 0;
    *point = length > 1 ? *text & (0x7FU >> length) : *text;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        *point = *point << 6 | (text[i] & 0x3FU);
    }
    const bool is_surrogate = *point >= 0xD800 && *point <= 0xDFFF;
    return *point >= least[length] && *point <= 0x10FFFF && !is_surrogate ? length : 0;
}

/* Controls, marks of direction and format, line separators, surrogates and private use. */
static bool is_printable(uint32_t point)
{
    static const uint32_t hidden[][2] = {
        {0x0000, 0x001F}, {0x007F, 0x009F}, {0x00AD, 0x00AD}, {0x061C, 0x061C},
        {0x200B, 0x200F}, {0x2028, 0x202E}, {0x2060, 0x206F}, {0xD800, 0xF8FF},
        {0xFEFF, 0xFEFF}, {0xFFF0, 0xFFFB}, {0xFFFE, 0xFFFF}, {0xE0000, UINT32_MAX},
    };
    for (size_t i = 0; i < sizeof hidden / sizeof hidden[0]; i++) {
        if (point >= hidden[i][0] && point <= hidden[i][1]) {
            return false;
        }
    }
    return true;
}

void lcdb_text_make_printable(char *text)
{
    while (*text != '\0') {
        uint32_t point = 0;
        const size_t length = lcdb_text_character(text, &point);
        const size_t step = length > 0 ? length : 1;
        if (length == 0 || !is_printable(point)) {
            memset(text, '?', step);
        }
        text += step;
    }
}
