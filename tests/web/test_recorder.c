/* The page's recorder, built for the host so that the sanitizers watch its rings. */
#include "unit.h"

#include "module/program.h"
#include "taps.h"

#define WIRE_E LCDB_WIRE(LCDB_AT_E)

static lcdb_module module;
static recorder tape;
static module_tap tap;
static recorder_clip early;
static recorder_clip late;

/* A program that strobes for ever, and never waits for the display. */
static void start_flood(lcdb_board board)
{
    static program code;
    program_begin(&code, board, DISPLAY_PINS);
    const unsigned again = code.length;
    program_set(&code, GPIO, LCDB_GP5 | LCDB_GP0);
    program_set(&code, GPIO, 0);
    program_word(&code, LCDB_PIC_GOTO(again));
    const lcdb_module_options options = lcdb_module_defaults(board);
    assert_true(lcdb_module_init(&module, program_end(&code), &options));
    tap_module(&tap, &tape, &module);
}

static void run_until_samples(uint64_t count)
{
    while (tape.sample_count < count) {
        lcdb_module_run(&module, module.now + 50 * LCDB_US);
    }
}

static void assert_holds(const recorder_clip *clip, lcdb_ns time)
{
    assert_true(clip->count > 0);
    assert_in_range(time, clip->samples[0].time, clip->end);
    for (size_t i = 1; i < clip->count; i++) {
        assert_true(clip->samples[i].time > clip->samples[i - 1].time);
    }
}

TEST(a_violation_keeps_its_waveform_when_the_ring_has_moved_on)
{
    for (lcdb_board board = 0; board < LCDB_BOARD_COUNT; board++) {
        start_flood(board);
        run_until_samples(RECORDER_SAMPLES / 2);
        const lcdb_ns time = module.log.first[0].time;
        recorder_clip_around(&tape, time, &early);

        run_until_samples(RECORDER_SAMPLES * 3 / 2);
        recorder_clip_around(&tape, time, &late);
        assert_int_equal(late.count, 0);

        recorder_clip_violation(&tape, 0, &late);
        assert_int_equal(late.count, early.count);
        assert_memory_equal(late.samples, early.samples, early.count * sizeof early.samples[0]);
        assert_true(tape.violation_count >= LCDB_LOG_KEPT);
        for (size_t i = 0; i < tape.violation_count; i++) {
            recorder_clip_violation(&tape, i, &late);
            assert_holds(&late, module.log.first[i].time);
        }
    }
}

TEST(a_violation_has_a_waveform_as_soon_as_it_is_listed)
{
    start_flood(LCDB_BOARD_UFPB);
    run_until_samples(RECORDER_SAMPLES + 1);
    lcdb_module_clear_log(&module);
    recorder_forget_violations(&tape);
    recorder_clip_violation(&tape, 0, &late);
    assert_int_equal(late.count, 0);

    while (module.log.kept == 0) {
        lcdb_module_run(&module, module.now + LCDB_US);
    }
    recorder_clip_violation(&tape, 0, &late);
    assert_holds(&late, module.log.first[0].time);
    assert_int_equal(late.end, module.now);
}

TEST(a_flood_of_one_rule_does_not_hide_another)
{
    const uint16_t return_instruction = 0x0008;
    start_flood(LCDB_BOARD_UFPB);
    run_until_samples(RECORDER_SAMPLES / 10);
    const size_t count = tape.violation_count;
    assert_true(module.log.total > RECORDER_VIOLATIONS);

    for (unsigned word = 0; word < LCDB_CALIBRATION_WORD; word++) {
        lcdb_pic_patch(&module.pic, word, return_instruction);
    }
    lcdb_module_run(&module, module.now + 5 * LCDB_US);
    assert_int_equal(tape.violation_count, count + 1);
    assert_int_equal(module.log.first[count].rule, LCDB_RULE_STACK_UNDERFLOW);
}

TEST(just_the_last_instructions_are_kept)
{
    start_flood(LCDB_BOARD_UFPB);
    run_until_samples(RECORDER_SAMPLES / 10);
    const uint64_t count = tape.event_count;
    assert_true(count > RECORDER_EVENTS);
    assert_null(recorder_event(&tape, count));
    assert_null(recorder_event(&tape, count - RECORDER_EVENTS - 1));
    for (uint64_t number = count - RECORDER_EVENTS + 1; number < count; number++) {
        assert_true(recorder_event(&tape, number)->time > recorder_event(&tape, number - 1)->time);
    }
}

TEST(an_ignored_wire_is_undefined_and_takes_no_room)
{
    start_flood(LCDB_BOARD_UFPB);
    run_until_samples(1000);
    const uint16_t busy =
        WIRE_E | LCDB_WIRE(LCDB_AT_GP5) | LCDB_WIRE(LCDB_AT_GP0) | LCDB_WIRE(LCDB_AT_CLOCK);
    tap_ignore(&tap, busy);
    const uint64_t count = tape.sample_count;
    lcdb_module_run(&module, module.now + LCDB_MS);
    assert_int_equal(tape.sample_count, count);
    assert_int_equal(recorder_sample_at(&tape, count - 1)->levels.undefined & busy, busy);
}
