/* Reading and writing Intel HEX. */
#include <string.h>

#include "chip.h"
#include "random.h"

#define CODE   ":040000005A30012849"
#define CONFIG ":02400E009431EB"
#define EEPROM ":02420000670055"
#define END    ":00000001FF"
#define LINEAR ":020000040000FA"

typedef struct {
    char text[8192];
    size_t length;
    size_t room;
} file;

static lcdb_image image;
static lcdb_hex_error error;

static bool read_text(const char *text)
{
    return lcdb_hex_read(text, strlen(text), &image, &error);
}

static bool append(void *user, const char *text, size_t length)
{
    file *out = user;
    if (out->length + length > out->room) {
        return false;
    }
    memcpy(out->text + out->length, text, length);
    out->length += length;
    return true;
}

static void assert_is_the_sample(const lcdb_image *sample)
{
    assert_int_equal(lcdb_image_words(sample), 2);
    assert_int_equal(sample->program[0], MOVLW(0x5A));
    assert_int_equal(sample->program[1], GOTO(1));
    assert_int_equal(sample->program[2], 0x3FFF);
    assert_int_equal(sample->config, PLAIN);
    assert_int_equal(sample->eeprom[0], 0x67);
    assert_int_equal(sample->eeprom[1], 0xFF);
    assert_true(sample->has.config && sample->has.eeprom[0] && !sample->has.eeprom[1]);
}

TEST(every_way_of_saving_a_file_gives_the_same_image_whole_or_in_pieces)
{
    static const char *const files[] = {
        CODE "\n" CONFIG "\n" EEPROM "\n" END "\n",
        LINEAR "\r\n" CODE "\r\n" CONFIG "\r\n" EEPROM "\r\n" END "\r\n",
        CODE "\r" CONFIG "\r" EEPROM "\r" END,
        "\xEF\xBB\xBF" CODE "\n" CONFIG "\n" EEPROM "\n" END "\n\x1A",
        "\n  " CODE " \t\n\n\n" CONFIG "\n" EEPROM "\n" END "\n\n \n",
        ":040000005a30012849\n:02400e009431eb\n" EEPROM "\n:00000001ff\n",
        /* MPLAB and CCS end a file with comments. */
        CODE "\n" CONFIG ";config\n" EEPROM "\n" END "\n;PIC12F675\n;CRC=1A2B CREATED=\"\xE7\"\n",
        /* Out of order, repeated, and split inside a word. */
        EEPROM "\n" CONFIG "\n:03000100300128A3\n:010000005AA5\n" CODE "\n" END,
        /* A segment, a start address, and ones in the unused bits. */
        CODE "\n:020000020400F8\n:02000E0094F16B\n:0202000067FF96\n:0400000500000000F7\n" END,
    };
    static lcdb_hex_reader reader;
    for (size_t i = 0; i < COUNT(files); i++) {
        assert_row(i, read_text(files[i]), true);
        assert_is_the_sample(&image);
        lcdb_hex_start(&reader);
        for (const char *c = files[i]; *c; c++) {
            assert_true(lcdb_hex_feed(&reader, c, 1));
        }
        assert_true(lcdb_hex_finish(&reader));
        assert_is_the_sample(&reader.image);
    }
}

TEST(utf_16_reads_too)
{
    const char text[] = CODE "\r\n" CONFIG "\r\n" EEPROM "\r\n" END "\r\n";
    for (size_t big = 0; big < 2; big++) {
        uint8_t wide[2 * sizeof text] = {big ? 0xFE : 0xFF, big ? 0xFF : 0xFE};
        for (size_t i = 0; text[i]; i++) {
            wide[2 + 2 * i + big] = text[i];
        }
        assert_true(lcdb_hex_read(wide, sizeof wide, &image, &error));
        assert_is_the_sample(&image);
    }
}

TEST(a_bad_file_gets_its_line_and_cause_and_changes_nothing)
{
    static const struct {
        const char *text;
        lcdb_hex_cause cause;
        uint32_t line;
        const char *message;
    } rows[] = {
        {"", LCDB_HEX_EMPTY, 1, "empty"},
        {"\n; nothing\n", LCDB_HEX_EMPTY, 1, "empty"},
        {LINEAR "\n" END, LCDB_HEX_EMPTY, 2, "no data"},
        {CODE "\r\n\r\n:02400E009431EC\r\n" END, LCDB_HEX_CHECKSUM, 3, "EC, and its bytes need EB"},
        {CODE "\n" CONFIG "\n\n", LCDB_HEX_CUT, 2, "no end record"},
        {CODE "\n:02400E0094", LCDB_HEX_CUT, 2, "10 of its 14 digits"},
        {CODE "\n:\n" END, LCDB_HEX_CUT, 2, "0 of its 10"},
        {CODE "00\n" END, LCDB_HEX_SYNTAX, 1, "longer"},
        {CODE " x\n" END, LCDB_HEX_SYNTAX, 1, "'x' follows"},
        {":04000O005A30012849\n" END, LCDB_HEX_SYNTAX, 1, "'O' is not a hexadecimal digit"},
        {"\tlist p=12f675\n", LCDB_HEX_SYNTAX, 1, "not Intel HEX"},
        {CODE "\n\x1B[2J", LCDB_HEX_SYNTAX, 2, "byte 1B"},
        {":00000006FA\n" END, LCDB_HEX_SYNTAX, 1, "type 06"},
        {":0100000400FB\n" END, LCDB_HEX_SYNTAX, 1, "2 bytes, not 1"},
        {CODE "\n:020800000000F6\n" END, LCDB_HEX_OTHER_CHIP, 2, "word 0400"},
        {":02430000FF00BC\n" END, LCDB_HEX_OTHER_CHIP, 1, "EEPROM ends at 217F"},
        {":02401000FF3F70\n" END, LCDB_HEX_OTHER_CHIP, 1, "word 2008"},
        {":020000040030CA\n" CODE "\n" END, LCDB_HEX_OTHER_CHIP, 2, "word 180000"},
        {":020000000C945E\n" END, LCDB_HEX_OTHER_CHIP, 1, "940C"},
        {CODE "\n:021FFE00EA0FE8\n" END, LCDB_HEX_OTHER_CHIP, 2, "word 0FFF"},
        {CODE "\n" END "\n\n" CONFIG "\n", LCDB_HEX_AFTER_END, 4, "line 2"},
        {CODE "\n" CONFIG "\n:020002000228D2\n" END, LCDB_HEX_OVERLAP, 3, "word 0001"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        image.config = 0x1234;
        assert_row(i, read_text(rows[i].text), false);
        assert_row(i, error.cause, rows[i].cause);
        assert_row(i, error.line, rows[i].line);
        assert_row(i, strstr(error.message, rows[i].message) != NULL, true);
        assert_row(i, image.config, 0x1234);
    }
}

TEST(a_file_cut_anywhere_or_with_any_digit_wrong_is_refused)
{
    char text[] = LINEAR "\n" CODE "\n" CONFIG "\n" END;
    for (size_t at = 0; text[at]; at++) {
        assert_false(lcdb_hex_read(text, at, &image, &error));
        const char right = text[at];
        text[at] = right == '1' ? '2' : '1';
        assert_false(read_text(text));
        text[at] = right;
    }
    assert_true(read_text(text));
}

TEST(a_file_may_fill_the_size_limit_but_not_pass_it)
{
    static char text[LCDB_HEX_MAX_BYTES + 1] = CODE "\n" END;
    memset(text + strlen(text), ' ', sizeof text - strlen(text));
    assert_true(lcdb_hex_read(text, LCDB_HEX_MAX_BYTES, &image, &error));
    assert_false(lcdb_hex_read(text, sizeof text, &image, &error));
    assert_int_equal(error.cause, LCDB_HEX_TOO_BIG);
}

TEST(the_writer_writes_what_the_image_has_and_no_more)
{
    const char text[] = LINEAR "\n" CODE "\n" CONFIG "\n" EEPROM "\n" END "\n";
    file out = {.room = sizeof out.text};
    assert_true(read_text(text));
    assert_true(lcdb_hex_write(&image, (lcdb_writer){append, &out}));
    assert_string_equal(out.text, text);

    out = (file){.room = strlen(text) - 1};
    assert_false(lcdb_hex_write(&image, (lcdb_writer){append, &out}));
}

TEST(an_eeprom_file_holds_128_bytes_and_nothing_else)
{
    uint8_t eeprom[LCDB_EEPROM_BYTES];
    for (size_t i = 0; i < sizeof eeprom; i++) {
        eeprom[i] = 2 * i + 1;
    }
    file out = {.room = sizeof out.text};
    assert_true(lcdb_hex_write_eeprom(eeprom, (lcdb_writer){append, &out}));
    assert_non_null(strstr(out.text, LINEAR "\n:1042000001000300050007000900"));
    assert_true(read_text(out.text));
    assert_memory_equal(image.eeprom, eeprom, sizeof eeprom);
    assert_int_equal(lcdb_image_words(&image), 0);
    assert_false(image.has.config);
}

TEST(any_image_reads_back_as_it_was_written)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        uint64_t random = seed;
        lcdb_image written;
        lcdb_image_erase(&written);
        for (size_t i = 0; i < 40 * seed + 1; i++) {
            const size_t at = random_below(&random, LCDB_PROGRAM_WORDS);
            written.program[at] = written.id[at % 4] = random_below(&random, 0x4000);
            written.eeprom[at % 128] = random_next(&random);
            written.has.program[at] = written.has.id[at % 4] = written.has.eeprom[at % 128] = true;
        }
        static file out;
        out = (file){.room = sizeof out.text};
        assert_true(lcdb_hex_write(&written, (lcdb_writer){append, &out}));
        assert_true(lcdb_hex_read(out.text, out.length, &image, &error));
        assert_memory_equal(&image, &written, sizeof image);
    }
}
