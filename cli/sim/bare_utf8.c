#include "sim/bare_utf8.h"

#include <string.h>
#include <utf8proc.h>

#include "lcd675_protocol.h"

static bool is_text(int32_t character)
{
    /* The ROM's degree sign and a "go to" would make one of these rare letters. */
    if (character >= 0x7C0 && character <= 0x7FF) {
        return false;
    }
    return character == '\n' || character == '\r' || character == '\t' ||
           utf8proc_category(character) != UTF8PROC_CATEGORY_CC;
}

static void watch_byte(bare_utf8 *watch, uint8_t byte)
{
    if (watch->length == 0 && byte == LCD675_CLEAR) {
        watch->after_text = false;
        return;
    }
    watch->sequence[watch->length++] = byte;
    if (watch->length < utf8proc_utf8class[watch->sequence[0]]) {
        return;
    }
    int32_t character = 0;
    if (utf8proc_iterate(watch->sequence, watch->length, &character) < 0 || !is_text(character)) {
        watch->is_binary = true;
        watch->found[0] = '\0';
    } else if (watch->length > 1 && watch->after_text && !watch->found[0]) {
        memcpy(watch->found, watch->sequence, watch->length);
    }
    watch->after_text = true;
    watch->length = 0;
}

void bare_utf8_watch(bare_utf8 *watch, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count && !watch->is_binary; i++) {
        watch_byte(watch, bytes[i]);
    }
}
