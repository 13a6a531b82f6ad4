/* The shortcuts that make the PIC fast must change nothing. Run in slices shorter than a cycle it
 * can take none of them, so each program is run both ways and the two histories are compared. */
#include "chip.h"
#include "random.h"

typedef void program_maker(uint64_t *random, uint16_t words[64]);

/* Any words at all, leaning towards the special registers. */
static void make_noise(uint64_t *random, uint16_t words[64])
{
    for (size_t i = 0; i < 64; i++) {
        words[i] = random_below(random, 0x4000);
        words[i] &= words[i] < CALL(0) ? 0x3F9F : words[i] < MOVLW(0) ? 0x383F : 0x3BFF;
    }
    words[63] = GOTO(0);
}

static uint16_t any_look(uint64_t *random)
{
    static const uint8_t files[] = {TMR0,   TMR0, TMR1L, TMR1H,  TMR1H,
                                    INTCON, PIR1, GPIO,  STATUS, RAM};
    const unsigned file = files[random_below(random, COUNT(files))];
    const unsigned number = random_below(random, 8);
    const uint16_t looks[] = {
        BTFSC(file, number), BTFSS(file, number),          BTFSS(file, number), MOVF(file, W),
        SUBWF(file, W),      ANDLW(0xFF << number & 0xFF), ADDLW(number),       CLRWDT};
    return looks[random_below(random, COUNT(looks))];
}

/* Loops of four looks, which leave by skipping their GOTO. Each exit shows on the pins. */
static void make_wait_loops(uint64_t *random, uint16_t words[64])
{
    const uint16_t opening[8] = {GOTO(8),           NOP,        NOP,   NOP, INCF(RAM, F),
                                 BCF(INTCON, T0IF), CLRF(PIR1), RETFIE};
    for (size_t i = 0; i < 64; i++) {
        words[i] = i < COUNT(opening) ? opening[i] : any_look(random);
    }
    for (size_t head = 8; head < 64; head += 7) {
        words[head + 4] = GOTO(head + random_below(random, 4));
        words[head + 5] = COMF(GPIO, F);
        words[head + 6] = head + 7 < 64 ? MOVWF(random_below(random, 2) ? TMR0 : TMR1H) : GOTO(8);
    }
}

static void start_random(program_maker *make, uint64_t *random)
{
    uint16_t words[64];
    make(random, words);
    const uint16_t features = random_next(random) & (WITH_WATCHDOG | WITH_BROWN_OUT);
    start(PLAIN ^ features ^ (make == make_noise ? WITH_MCLR : 0),
          (lcdb_pic_options){
              .seed = *random, .clock_error_percent = 1.7, .watchdog = LCDB_PIC_SHORTEST},
          words, COUNT(words));
    make_pins_digital();
    poke(TRISIO, LCDB_GP2);
    poke(OPTION_REG, random_below(random, 9));
    poke(T1CON, random_below(random, 4) << 4 | BIT(TMR1ON));
    poke(PIE1, BIT(TMR1IF));
    poke(INTCON, random_next(random) & (BIT(GIE) | BIT(PEIE) | BIT(T0IE)));
    poke(STATUS, make == make_noise ? random_next(random) : 0);
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    return hash * 1000003 + value;
}

/* A hash of every change of the pins, and of all the registers at every change of the inputs. */
static uint64_t history(program_maker *make, uint64_t seed, lcdb_ns span, lcdb_ns slice)
{
    uint64_t random = seed, hash = 0;
    start_random(make, &random);
    while (pic.now < span) {
        const lcdb_ns until = pic.now + random_below(&random, span / 10);
        for (bool changed = true; changed || pic.now < until;) {
            const lcdb_ns before = pic.now;
            changed = lcdb_pic_run(&pic, before + slice < until ? before + slice : until);
            assert_in_range(pic.now, before, until);
            hash = changed ? mix(mix(hash, pic.now), pic.drive.high) : hash;
        }
        for (unsigned address = 0; address <= ANSEL; address++) {
            hash = mix(hash, peek(address));
        }
        hash = mix(mix(mix(hash, peek(LCDB_PIC_W)), pic.pc), pic.cycles);
        const uint8_t pins = random_next(&random);
        lcdb_pic_set_volts(&pic, pins, random_below(&random, 6));
    }
    return hash;
}

static void assert_same_both_ways(program_maker *make, uint64_t programs, lcdb_ns span)
{
    for (uint64_t seed = 0; seed < programs; seed++) {
        assert_row(seed, history(make, seed, span, LCDB_S), history(make, seed, span, 830));
    }
}

TEST(any_program_runs_the_same_however_its_time_is_sliced)
{
    assert_same_both_ways(make_noise, 300, 400 * LCDB_US);
}

TEST(a_waiting_loop_ends_in_the_same_cycle_however_its_time_is_sliced)
{
    assert_same_both_ways(make_wait_loops, 150, 12 * LCDB_MS);
}

TEST(the_watchdog_runs_from_the_last_clrwdt_of_a_waiting_loop)
{
    for (uint64_t exit_us = 1000; exit_us < 1010; exit_us++) {
        START_WITH(WITH_WATCHDOG, BTFSC(GPIO, 5), GOTO(4), CLRWDT, GOTO(0));
        poke(OPTION_REG, 0xF8);
        run_us(exit_us);
        set_pins(LCDB_GP5, true);
        const uint64_t last_clrwdt_us = (exit_us + 4) / 5 * 5 - 2;
        run_us(last_clrwdt_us + 17000 - 1 - exit_us);
        assert_row(exit_us, pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
        run_us(1);
        assert_row(exit_us, pic.resets[LCDB_PIC_RESET_WATCHDOG], 1);
    }
}

TEST(a_lap_that_changes_only_a_flag_is_not_taken_for_the_next)
{
    START(GOTO(4), BTFSC(STATUS, Z), GOTO(5), ANDLW(0), GOTO(1));
    poke(STATUS, 0);
    poke(LCDB_PIC_W, 0);
    lcdb_pic_patch(&pic, 5, SLEEP);
    run_us(100);
    assert_int_equal(pic.cycles, 13);
}

TEST(a_year_of_waiting_is_counted_to_the_cycle)
{
    const uint64_t seconds = UINT64_C(365) * 24 * 3600;
    START(BTFSS(GPIO, 5), GOTO(0));
    run_ns(seconds * LCDB_S);
    assert_int_equal(pic.cycles, seconds * 1000000);
}

TEST(a_patch_that_makes_a_loop_write_is_obeyed)
{
    START(NOP, GOTO(0));
    run_us(300);
    poke(RAM, 0);
    lcdb_pic_patch(&pic, 0, INCF(RAM, F));
    run_us(300);
    assert_int_equal(peek(RAM), 100);
}
