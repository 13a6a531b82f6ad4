/* The PIC runs on through changes of the display's wires, and crossings that nobody watches are
 * passed together. Neither may change anything. A module that is run in slices shorter than a
 * cycle, with an observer on every wire, can take neither shortcut: that is the reference. */
#include "program.h"
#include "random.h"
#include "rig.h"
#include "unit.h"

#define SLICE_NS 470

/* Hashes of what happened, and when. */
typedef struct {
    uint64_t wires;
    uint64_t display; /* the bytes that it took, the violations, and the PIC's final state */
    uint64_t events;
    uint64_t violations;
} history;

static lcd_rig rig;

static void mix(uint64_t *hash, uint64_t value)
{
    *hash = *hash * 1000003 + value;
}

static void note_wires(void *user, lcdb_ns time, lcdb_levels levels)
{
    history *seen = user;
    const uint64_t facts[] = {time, levels.high, levels.undefined, levels.floating};
    for (size_t i = 0; i < COUNT(facts); i++) {
        mix(&seen->wires, facts[i]);
    }
}

static void note_event(void *user, const lcdb_hd44780_event *event)
{
    history *seen = user;
    seen->events++;
    mix(&seen->display, event->time);
    mix(&seen->display, event->value + 256U * event->access);
}

static void note_violation(void *user, const lcdb_violation *violation)
{
    history *seen = user;
    char message[LCDB_MESSAGE_SIZE];
    lcdb_violation_message(violation, message);
    seen->violations++;
    mix(&seen->display, violation->time);
    for (const char *letter = message; *letter; letter++) {
        mix(&seen->display, (uint8_t)*letter);
    }
}

static history run(const rig_options *options, lcdb_ns start, lcdb_ns span, lcdb_ns slice,
                   bool watched)
{
    history seen = {0};
    lcdb_observer observer = {.user = &seen,
                              .wires = watched ? note_wires : NULL,
                              .event = note_event,
                              .violation = note_violation};
    assert_true(rig_open(&rig, options));
    rig_run_until(&rig, start);
    lcdb_module_observe(&rig.module, &observer);
    rig_offer(&rig, "Shortcuts \xC1 change \xC2\x95nothing", 27);
    while (rig.module.now < start + span) {
        const lcdb_ns left = start + span - rig.module.now;
        rig_run_for(&rig, left < slice ? left : slice);
    }
    for (unsigned address = 0; address <= LCDB_PIC_W; address++) {
        mix(&seen.display, lcdb_pic_peek(&rig.module.pic, address));
    }
    mix(&seen.display, rig.module.pic.cycles);
    mix(&seen.display, rig.module.pic.pc);
    return seen;
}

static history assert_same_every_way(const rig_options *options, lcdb_ns start, lcdb_ns span)
{
    const history reference = run(options, start, span, SLICE_NS, true);
    const history watched = run(options, start, span, span, true);
    assert_int_equal(watched.wires, reference.wires);
    assert_int_equal(watched.display, reference.display);
    assert_int_equal(run(options, start, span, span, false).display, reference.display);
    return reference;
}

TEST(the_built_images_give_the_same_pins_and_cycles_without_the_shortcuts)
{
    static const char *const apps[] = {"uart", "i2c", "spi"};
    for (unsigned round = 0; round < COUNT(apps) * LCDB_BOARD_COUNT; round++) {
        const rig_options options = {.board = round % LCDB_BOARD_COUNT,
                                     .app = apps[round / LCDB_BOARD_COUNT],
                                     .pic.clock_error_percent = 1.3};
        assert_true(assert_same_every_way(&options, 250 * LCDB_MS, 20 * LCDB_MS).events > 10);
    }
}

/* Mostly writes to the pins and short delays; now and then a change of what the pins are for. */
static void add_careless_step(program *code, uint64_t *random)
{
    static const unsigned set_ups[] = {TRISIO, 0x96 /* IOC */, 0x9F /* ANSEL */, 0x19 /* CMCON */,
                                       0x10 /* T1CON */};
    const unsigned kind = random_below(random, 40);
    const uint8_t value = random_next(random);
    if (kind < 10) {
        program_set(code, GPIO, value);
    } else if (kind < 24) { /* BCF or BSF, which read the pins back */
        program_word(code, 0x1000 | random_below(random, 16) << 7 | GPIO);
    } else if (kind < 36) {
        program_delay(code, random_below(random, kind < 30 ? 4 : 70));
    } else if (kind < 37) {
        program_set(code, set_ups[random_below(random, COUNT(set_ups))], value);
    } else if (kind < 39) {
        program_set(code, TRISIO, LCDB_GP2);
    } else { /* a CALL that never returns, until the stack overflows */
        program_word(code, 0x2000 | (code->length + 1));
    }
}

TEST(careless_programs_break_the_same_rules_without_the_shortcuts)
{
    static program code;
    static const double ohms[] = {1000, 100, 330, 4700};
    static const double farads[] = {22e-9, 1e-9, 4.7e-9, 100e-12};
    uint64_t violations = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        uint64_t random = seed;
        program_begin(&code, seed % 4 ? LCDB_BOARD_LPLEX : LCDB_BOARD_UFPB, DISPLAY_PINS);
        const unsigned top = code.length;
        while (code.length < 400) {
            add_careless_step(&code, &random);
        }
        program_word(&code, LCDB_PIC_GOTO(top));
        const rig_options options = {.board = code.board,
                                     .image = &code.image,
                                     .ohms = ohms[random_below(&random, COUNT(ohms))],
                                     .farads = farads[random_below(&random, COUNT(farads))]};
        violations += assert_same_every_way(&options, 72 * LCDB_MS, 3 * LCDB_MS).violations;
    }
    assert_true(violations > 1000);
}
