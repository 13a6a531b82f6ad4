/* The images of release 1.0, in released/, must move every wire at the same nanosecond as they did
 * on that release's bench. released/histories.txt has a digest of each run, recorded there.
 * These copies never change, so the engine is held to them whatever firmware/images becomes. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"
#include "rig.h"
#include "unit.h"

typedef struct {
    uint64_t digest;
    uint64_t changes;
    lcdb_ns time; /* of `levels`: only the last levels of one instant count */
    lcdb_levels levels;
    lcdb_levels counted;
} history;

static lcd_rig rig;

static void mix(history *seen, uint64_t value)
{
    seen->digest = (seen->digest ^ value) * UINT64_C(0x100000001B3);
}

static void note_wires(void *user, lcdb_ns time, lcdb_levels levels)
{
    history *seen = user;
    if (time != seen->time && memcmp(&seen->levels, &seen->counted, sizeof levels) != 0) {
        seen->counted = seen->levels;
        seen->changes++;
        mix(seen, seen->time);
        mix(seen, seen->levels.high | (uint64_t)seen->levels.undefined << 16 |
                      (uint64_t)seen->levels.floating << 32);
    }
    seen->time = time;
    seen->levels = levels;
}

static char *read_released(const char *name, const char *extension)
{
    static char text[16384];
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/module/released/%s.%s", getenv("SOURCE_DIR"), name,
             extension);
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

static void send_and_rest(uint64_t *random)
{
    uint8_t bytes[40];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)random_next(random);
    }
    rig_send(&rig, bytes, sizeof bytes);
    rig_run_for(&rig, 300 * LCDB_MS + 1);
}

/* Bytes, then each fault, the button and the jumper, with bytes after each. */
static history run(const char *name, lcdb_board board, lcdb_link link, double clock_error)
{
    lcdb_image image;
    lcdb_hex_error error;
    const char *text = read_released(name, "hex");
    assert_true(lcdb_hex_read(text, strlen(text), &image, &error));
    assert_true(
        rig_open(&rig, &(rig_options){.board = board,
                                      .image = &image,
                                      .link = link,
                                      .volts = 3.3,
                                      .hertz = 1234,
                                      .pic = {.seed = 7, .clock_error_percent = clock_error}}));
    assert_true(rig.built_in); /* when an image changes, rig/images.c must still know the old one */
    history seen = {0};
    lcdb_observer observer = {.user = &seen, .wires = note_wires};
    lcdb_module_observe(&rig.module, &observer);
    uint64_t random = 675;
    rig_boot(&rig);
    send_and_rest(&random);
    for (lcdb_fault_kind kind = 0; kind <= LCDB_FAULT_POWER_CUT; kind++) {
        lcdb_module_inject(&rig.module, (lcdb_fault){kind, rig.module.now + 3, 20 * LCDB_MS, 5});
        rig_run_for(&rig, 300 * LCDB_MS);
        send_and_rest(&random);
    }
    for (int closed = 1; closed >= 0; closed--) {
        lcdb_module_set_button(&rig.module, closed);
        lcdb_module_set_jumper(&rig.module, closed);
        rig_run_for(&rig, 300 * LCDB_MS);
    }
    send_and_rest(&random);
    note_wires(&seen, LCDB_NEVER, rig.module.wires);
    mix(&seen, rig.module.pic.cycles);
    mix(&seen, rig.module.last_activity);
    mix(&seen, board == LCDB_BOARD_UFPB ? rig.module.hc164.high : 0);
    return seen;
}

TEST(the_released_images_move_the_wires_as_they_did)
{
    static const char *const apps[LCDB_LINK_COUNT] = {"uart", "i2c",       "spi",
                                                      "dcp",  "voltmeter", "frequency"};
    char all[4096] = "";
    for (unsigned round = 0; round < LCDB_LINK_COUNT * LCDB_BOARD_COUNT; round++) {
        const lcdb_board board = round / LCDB_LINK_COUNT;
        const lcdb_link link = round % LCDB_LINK_COUNT;
        char name[32];
        snprintf(name, sizeof name, "%s-%s", lcdb_board_describe(board)->name, apps[link]);
        const history seen = run(name, board, link, round % 3 * 1.7 - 1.7);
        snprintf(all + strlen(all), sizeof all - strlen(all),
                 "%s: %" PRIu64 " changes, digest %016" PRIx64 "\n", name, seen.changes,
                 seen.digest);
    }
    if (strcmp(all, read_released("histories", "txt")) != 0) {
        fputs(all, stdout);
        fail();
    }
}
