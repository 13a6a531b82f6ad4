#include "program.h"
#include "unit.h"

#include <lcd675_protocol.h>
#include <rig.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lcd_rig rig;
static program code;

static void boot(rig_options options)
{
    if (!rig_open(&rig, &options)) {
        fail_msg("%s", rig.error);
    }
    rig_boot(&rig);
}

static void assert_shows(const char *text)
{
    assert_true(rig_settle(&rig));
    assert_string_equal(first_row(&rig.module, strlen(text)), text);
    assert_int_equal(rig.module.log.total, 0);
}

static void assert_explains(lcdb_line_finding expected, const char *part)
{
    char message[LCDB_MESSAGE_SIZE];
    rig_settle(&rig);
    if (rig_explain(&rig, message) != expected || !strstr(message, part)) {
        fail_msg("expected %s with \"%s\": %s", lcdb_line_finding_name(expected), part, message);
    }
}

static size_t read_file(const char *variable, const char *name, char *text, size_t size)
{
    char path[512];
    snprintf(path, sizeof path, "%s/%s.hex", getenv(variable), name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t length = fread(text, 1, size, file);
    fclose(file);
    return length;
}

static const lcdb_image *load(const char *variable, const char *name)
{
    static char text[16384];
    static lcdb_image image;
    lcdb_hex_error error;
    assert_true(lcdb_hex_read(text, read_file(variable, name, text, sizeof text), &image, &error));
    return &image;
}

TEST(the_built_in_images_are_the_files_and_each_link_carries_text)
{
    rig_image image;
    size_t count = 0;
    for (; rig_image_at(count, &image); count++) {
        static char text[16384];
        assert_int_equal(read_file("IMAGE_DIR", image.name, text, sizeof text), image.hex_length);
        assert_memory_equal(text, image.hex, image.hex_length);

        boot((rig_options){.board = image.board, .image = load("IMAGE_DIR", image.name)});
        assert_true(rig.built_in);
        assert_int_equal(rig.link, image.link);
        if (rig_takes_bytes(&rig)) {
            rig_send(&rig, "By any link!", 12);
            assert_shows(strcmp(image.app, "selftest") == 0 ? "Bytes in hex" : "By any link! ");
            assert_explains(LCDB_LINE_GOOD, "");
        }
    }
    assert_true(count >= LCDB_BOARD_COUNT);
}

TEST(settling_gives_a_meter_time_for_a_fresh_reading)
{
    boot((rig_options){.app = "voltmeter", .volts = 1.26});
    assert_shows("1.2");
    lcdb_source_set_volts(&rig.source, 3.36);
    assert_shows("3.3");

    boot((rig_options){.app = "frequency", .hertz = 505});
    rig_run_for(&rig, 300 * LCDB_MS);
    lcdb_source_set_hertz(&rig.source, 7005);
    assert_true(rig_settle(&rig));
    assert_non_null(strstr(first_row(&rig.module, 16), " 700"));
}

TEST(bytes_go_back_to_back_within_a_call_and_between_calls)
{
    static const char bytes[1900];
    static const uint32_t bauds[] = {9600, 115200};
    for (size_t i = 0; i < COUNT(bauds); i++) {
        boot((rig_options){.rate = bauds[i]});
        assert_int_equal(rig.module.now, LCD675_READY_MS * LCDB_MS);
        rig_send(&rig, bytes, sizeof bytes);
        for (unsigned single = 0; single < 20; single++) {
            rig_send(&rig, bytes, 1);
        }
        assert_int_equal(rig.module.now - LCD675_READY_MS * LCDB_MS, 19200 * LCDB_S / bauds[i]);
    }
}

TEST(an_offer_takes_only_what_fits_and_runs_nothing)
{
    static const char bytes[1000];
    for (unsigned link = 0; link < LCDB_LINK_COUNT; link++) {
        program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
        assert_true(rig_open(&rig, &(rig_options){.image = program_end(&code), .link = link}));
        const size_t taken = rig_offer(&rig, bytes, sizeof bytes);
        assert_in_range(taken, link <= LCDB_LINK_DCP ? 200 : 0, link <= LCDB_LINK_DCP ? 256 : 0);
        assert_int_equal(rig.module.now, 0);
        assert_int_equal(rig_sending(&rig), taken > 0);
        rig_send(&rig, bytes, 50);
        assert_false(rig_sending(&rig));
    }
}

TEST(the_sender_and_the_glass_follow_the_stored_settings)
{
    uint8_t eeprom[LCDB_EEPROM_BYTES] = {[LCD675_EEPROM_BAUD] = LCD675_BAUD_2400,
                                         [LCD675_EEPROM_COLUMNS] = 20,
                                         [LCD675_EEPROM_ROWS] = 2,
                                         [LCD675_EEPROM_SCRIPT_LENGTH] = 1,
                                         [LCD675_EEPROM_SCRIPT] = '>'};
    for (unsigned jumper = 0; jumper < 2; jumper++) {
        boot((rig_options){.eeprom = eeprom, .jumper = jumper});
        assert_int_equal(rig.module.now,
                         (jumper ? LCD675_READY_MS : LCD675_READY_SCRIPT_MS) * LCDB_MS);
        assert_int_equal(rig.uart.baud, jumper ? 9600 : 2400);
        assert_int_equal(rig.module.options.columns, 20);
        rig_send(&rig, "ok", 2);
        assert_shows(jumper ? "ok " : ">ok ");
    }
}

TEST(a_size_is_stored_only_for_our_image_and_only_if_none_is)
{
    const uint8_t *stored = rig.module.pic.eeprom;
    boot((rig_options){.columns = 20, .rows = 2});
    assert_int_equal(stored[LCD675_EEPROM_COLUMNS], 20);
    assert_int_equal(stored[LCD675_EEPROM_ROWS], 2);
    rig_send(&rig, "twenty columns, full", 20);
    assert_shows("twenty columns, full");

    boot((rig_options){.columns = 8, .rows = 1, .eeprom = stored});
    assert_int_equal(rig.module.options.columns, 8);
    assert_int_equal(stored[LCD675_EEPROM_COLUMNS], 20);

    boot((rig_options){.columns = 8, .image = program_hello(&code, LCDB_BOARD_UFPB, "mine")});
    assert_int_equal(stored[LCD675_EEPROM_COLUMNS], 0xFF);
    assert_shows("mine ");
}

TEST(after_a_power_cut_boot_waits_and_follows_a_new_baud)
{
    boot((rig_options){.board = LCDB_BOARD_LPLEX});
    rig.module.pic.eeprom[LCD675_EEPROM_BAUD] = LCD675_BAUD_2400;
    lcdb_module_inject(&rig.module, (lcdb_fault){.kind = LCDB_FAULT_POWER_CUT, .duration = LCDB_S});
    rig_boot(&rig);
    assert_int_equal(rig.module.now, LCDB_S + 2 * LCDB_MS * LCD675_READY_MS);
    rig_send(&rig, "slow", 4);
    assert_shows("slow ");
}

TEST(waiting_for_a_program_that_is_never_quiet_ends_at_the_limit)
{
    program_begin(&code, LCDB_BOARD_UFPB, DISPLAY_PINS);
    program_start_display(&code);
    const unsigned top = code.length;
    program_print(&code, "x");
    program_delay(&code, 20000);
    program_word(&code, LCDB_PIC_GOTO(top));
    boot((rig_options){.image = &code.image});
    const lcdb_ns start = rig.module.now;
    assert_false(rig_wait_quiet(&rig, 25 * LCDB_MS, 300 * LCDB_MS));
    assert_int_equal(rig.module.now, start + 300 * LCDB_MS);
    assert_true(rig_wait_quiet(&rig, 15 * LCDB_MS, LCDB_NEVER));
}

TEST(the_example_sender_writes_to_the_real_image)
{
    const lcdb_image *sender = load("SOURCE_DIR", "examples/sender/sender");
    for (unsigned board = 0; board < LCDB_BOARD_COUNT; board++) {
        boot((rig_options){.board = board, .sender = sender, .sender_at_power_up = board});
        assert_shows("Hello ");
        lcdb_screen screen;
        rig_screen(&rig, &screen);
        assert_memory_equal(screen.codes[1], "     42 ", 8);
        assert_explains(LCDB_LINE_GOOD, "");
    }
}

TEST(a_sender_that_shows_nothing_is_explained)
{
    program_begin(&code, LCDB_BOARD_UFPB, LCDB_GP0);
    for (unsigned i = 0; i < 10; i++) {
        program_set(&code, GPIO, i & 1);
    }
    boot((rig_options){.sender = program_end(&code)});
    assert_explains(LCDB_LINE_WRONG_PIN, "its GP0");

    code.image.config = LCDB_ERASED_WORD;
    boot((rig_options){.sender = &code.image});
    assert_explains(LCDB_LINE_SILENT, "nothing was sent on the sender's GP2");

    boot((rig_options){.rate = 4800});
    rig_send(&rig, "Hello", 5);
    assert_explains(LCDB_LINE_BIT_TIME, "4800 baud");
}

TEST(no_built_in_image_is_suspected_of_a_beginners_mistake)
{
    static const char *const apps[] = {"uart",      "i2c",       "spi",     "dcp",
                                       "voltmeter", "frequency", "selftest"};
    for (unsigned i = 0; i < COUNT(apps) * LCDB_BOARD_COUNT; i++) {
        boot((rig_options){.board = i % LCDB_BOARD_COUNT, .app = apps[i / LCDB_BOARD_COUNT]});
        rig_send(&rig, "Hi", 2);
        rig_run_for(&rig, 50 * LCDB_MS);
        assert_null(lcdb_pic_diagnosis(&rig.module.pic));
    }
}

TEST(an_erased_calibration_word_restarts_a_program_that_calls_it)
{
    const lcdb_image *image = load("SOURCE_DIR", "examples/sender/sender");
    for (unsigned erased = 0; erased < 2; erased++) {
        boot((rig_options){.image = image, .pic.calibration_erased = erased});
        assert_int_equal(rig.module.log.count[LCDB_RULE_STACK_OVERFLOW] > 0, erased);
    }
}

TEST(the_seed_chooses_what_ram_and_the_register_hold)
{
    uint8_t held[3][9];
    for (unsigned i = 0; i < COUNT(held); i++) {
        assert_true(rig_open(&rig, &(rig_options){.pic.seed = i % 2}));
        held[i][0] = rig.module.hc164.high;
        for (unsigned at = 1; at < sizeof held[i]; at++) {
            held[i][at] = lcdb_pic_peek(&rig.module.pic, 0x20 + at);
        }
    }
    assert_memory_equal(held[0], held[2], sizeof held[0]);
    assert_int_not_equal(held[0][0], held[1][0]);
    assert_memory_not_equal(held[0] + 1, held[1] + 1, sizeof held[0] - 1);
}

/* The frame of a 'U', 55, is ten changes. */
static bool next_change(void *user, lcdb_ns *time, lcdb_levels *levels)
{
    unsigned *index = user;
    *time = LCDB_US * 104 * *index;
    *levels = (lcdb_levels){.high = *index & 1 ? 0 : LCDB_GP2, .floating = LCDB_GP1};
    return (*index)++ <= 30;
}

TEST(a_recording_is_played_after_boot)
{
    unsigned index = 0;
    boot((rig_options){.recording = {next_change, &index}});
    assert_false(rig_takes_bytes(&rig));
    assert_true(rig_sending(&rig));
    assert_shows("UUU ");
}

TEST(bad_options_are_refused_with_the_cause)
{
    static const struct {
        rig_options options;
        const char *part;
    } cases[] = {
        {{.app = "modem"}, "firmware"},
        {{.board = LCDB_BOARD_COUNT}, "board"},
        {{.columns = 40, .rows = 4}, "columns"},
        {{.ohms = -1}, "R must"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_false(rig_open(&rig, &cases[i].options));
        assert_non_null(strstr(rig.error, cases[i].part));
    }
}
