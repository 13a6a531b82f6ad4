#include "safe_text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "text/decoder.h"

/* Unicode's controls and separators, and its marks that hide text or turn it round. */
static bool is_harmless(uint32_t point)
{
    static const uint32_t ranges[][2] = {{0x0000, 0x001F}, {0x007F, 0x009F},  {0x00AD, 0x00AD},
                                         {0x061C, 0x061C}, {0x180E, 0x180E},  {0x200B, 0x200F},
                                         {0x2028, 0x202E}, {0x2060, 0x206F},  {0xFEFF, 0xFEFF},
                                         {0xFFF9, 0xFFFB}, {0xE0000, 0xE007F}};
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0] && point >= ranges[i][0]; i++) {
        if (point <= ranges[i][1]) {
            return false;
        }
    }
    return true;
}

size_t rig_spell(const char *text, char spelled[RIG_SPELLED_SIZE])
{
    uint32_t point = 0;
    const size_t length = lcdb_text_character(text, &point);
    if (length > 0 && is_harmless(point)) {
        memcpy(spelled, text, length);
        spelled[length] = '\0';
        return length;
    }
    if (length > 1) {
        snprintf(spelled, RIG_SPELLED_SIZE, "\\u%04X", (unsigned)point);
        return length;
    }
    snprintf(spelled, RIG_SPELLED_SIZE, "\\x%02X", (unsigned char)*text);
    return 1;
}

char *rig_safe_text(char *buffer, size_t size, const char *text)
{
    size_t used = 0;
    while (*text) {
        char spelled[RIG_SPELLED_SIZE];
        text += rig_spell(text, spelled);
        const size_t length = strlen(spelled);
        if (used + length >= size) {
            break;
        }
        memcpy(buffer + used, spelled, length);
        used += length;
    }
    buffer[used] = '\0';
    return buffer;
}
