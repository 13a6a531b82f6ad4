/* Every character of Unicode through the library, judged by utf8proc and by the protocol. */
#include <stdlib.h>
#include <utf8proc.h>

#include "tape.h"

static const lcd675_rom roms[] = {LCD675_ROM_A00, LCD675_ROM_A02};

static void record(tape *recording, lcd675_rom rom, const int32_t *characters, size_t count)
{
    uint8_t text[64];
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        length += utf8proc_encode_char(characters[i], text + length);
    }
    lcd675 lcd;
    tape_open(recording, &lcd, (lcd675_options){.rom = rom});
    assert_ok(lcd675_print_n(&lcd, (const char *)text, length));
}

/* The vowel signs of other scripts are characters of their own, each shown as '?'. */
static bool only_accents_follow(const int32_t *parts, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const int32_t part = parts[i];
        if (!(part >= 0x300 && part <= 0x36F) && !(part >= 0x1160 && part <= 0x11FF) &&
            part != 0x3099 && part != 0x309A) {
            return false;
        }
    }
    return true;
}

TEST(composed_and_decomposed_text_send_the_same_bytes)
{
    unsigned compared = 0;
    for (int32_t character = 0x80; character <= 0xFFFF; character++) {
        int32_t parts[8];
        const size_t count =
            utf8proc_decompose_char(character, parts, COUNT(parts), UTF8PROC_DECOMPOSE, NULL);
        if (parts[0] == character || !only_accents_follow(parts, count)) {
            continue;
        }
        for (size_t i = 0; i < COUNT(roms); i++) {
            tape composed;
            tape decomposed;
            record(&composed, roms[i], &character, 1);
            record(&decomposed, roms[i], parts, count);
            if (composed.length != decomposed.length ||
                memcmp(composed.bytes, decomposed.bytes, composed.length) != 0) {
                fail_msg("U+%04X differs from its decomposition", (unsigned)character);
            }
        }
        compared++;
    }
    assert_true(compared > 12000);
}

/* The cells that the bytes print, or -1 if they do anything but print and draw glyphs. */
static int cells_printed(const tape *recording)
{
    int cells = 0;
    for (size_t i = 0; i < recording->length; i++) {
        const uint8_t byte = recording->bytes[i];
        if (byte == 0xFE && (recording->bytes[i + 1] & 0xC0) == 0x40) {
            for (i++; i + 1 < recording->length && recording->bytes[i + 1] < 0x20;) {
                i++;
            }
        } else if (byte == 0x80 && i > 0) {
            continue; /* ends the rows, with the cursor where it is */
        } else if (byte == 0x10) {
            cells++;
            i++;
        } else if (byte < 8 || (byte >= 0x20 && byte < 0x80) ||
                   (byte >= 0xC4 && byte != 0xFD && byte != 0xFE)) {
            cells++;
        } else {
            return -1;
        }
    }
    return cells;
}

TEST(no_character_becomes_a_command)
{
    for (int32_t character = 0; character <= 0x10FFFF; character += character < 0x10000 ? 1 : 97) {
        if (character == '\n' || character == '\r' || !utf8proc_codepoint_valid(character)) {
            continue;
        }
        for (size_t i = 0; i < COUNT(roms); i++) {
            tape recording;
            record(&recording, roms[i], &character, 1);
            const int cells = cells_printed(&recording);
            if (cells < 0 || cells > 2) {
                fail_msg("U+%04X sends a command", (unsigned)character);
            }
        }
    }
}

TEST(the_judge_sees_bare_utf8_as_commands)
{
    assert_int_equal(cells_printed(&(tape){.bytes = "25\xC2\xB0", .length = 4}), -1);
    assert_int_equal(cells_printed(&(tape){.bytes = "\xFE\x01", .length = 2}), -1);
}
