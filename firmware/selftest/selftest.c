/* The self-test of docs/selftest.md. It records GP2 and draws by turns, and uses no setting. */
#include "board.h"
#include "calibration.h"
#include "pic12f675.h"
#include "pulses.h"
#include "recorder.h"
#include "texts.h"
#include "view.h"

/* Pull-ups on, INT on a falling edge, and the watchdog at 1:128, which is over a second. */
#define OPTION 0x0F

/* Until something comes, each rest of the line is a step of the two opening screens. */
#define WORD_STEP       0x40
#define STEPS           0x80
#define NO_OPENING      0x80
#define LIGHT_IS_OFF()  (!BITS(step).b6 && BITS(step).b3)
#define OPENING_IS_ON() (!BITS(step).b7)

/* A bit shorter than this is nearer to twice that rate. */
#define FASTER_THAN(baud) ((uint8_t)(PULSES_BIT(baud) * 7 / 10 + 1))

/* Fewer pulses may be noise, or a byte that has no single bit. */
#define PULSES_TO_NAME_A_RATE 6

#define EQUAL_WITHIN 4 /* counts */
#define BYTES_SHOWN  5

/* The bits that recorder.h and pulses.h number. */
#define JOINED_LATE() (BITS(recorder_found).b1)
#define RESTS_HIGH()  (BITS(recorder_found).b2)
#define RESTS_LOW()   (BITS(recorder_found).b3)
#define FOUND_ONE()   (BITS(pulses_found).b0)
#define BAD_STOP()    (BITS(pulses_found).b1)

static uint8_t step;
static uint8_t answered; /* the screen is about what came since the line last rested high */
static uint8_t count;

static void ask_for_u(void)
{
    view_bottom();
    texts_put(TEXT_SEND_U);
    view_end();
}

static void show_opening(void)
{
    if (step == 0) {
        view_fill();
    }
    if (step == WORD_STEP) {
        view_top();
        texts_put(TEXT_CAL_WORD);
        calibration_read_word();
        if (calibration_best_counts != 0) {
            texts_put(TEXT_LOST);
        } else {
            texts_put(TEXT_RETLW);
            texts_put_hex(calibration_best);
        }
        ask_for_u();
    }
    if (LIGHT_IS_OFF()) {
        board_set_backlight(0);
    } else {
        board_set_backlight(1);
    }
    step++;
    step &= STEPS - 1;
}

static void begin_answer(void)
{
    calibration_restart();
    step = NO_OPENING;
    answered = 1;
    board_set_backlight(1);
    view_top();
}

static void show_clock(void)
{
    begin_answer();
    texts_put(TEXT_CLOCK);
    view_put(calibration_error_sign);
    for (count = '0'; calibration_error_tenths >= 100; count++) {
        calibration_error_tenths -= 100;
    }
    if (count != '0') {
        view_put(count);
    }
    for (count = '0'; calibration_error_tenths >= 10; count++) {
        calibration_error_tenths -= 10;
    }
    view_put(count);
    view_put('.');
    calibration_error_tenths += '0';
    view_put(calibration_error_tenths);
    view_put('%');
    view_bottom();
    if (calibration_best_counts > CALIBRATION_GOOD_COUNTS) {
        texts_put(TEXT_NO_WORD_FITS);
    } else {
        texts_put(TEXT_BEST_WORD);
        texts_put(TEXT_RETLW);
        texts_put_hex(calibration_best);
    }
    view_end();
}

/* What follows a trial's end in the recording was timed at the old OSCCAL, and is left. */
static void take_stream_of_u(void)
{
    pulses_rewind();
    do {
        pulses_next_u();
        if (!FOUND_ONE()) {
            return;
        }
        calibration_take(pulses_value);
    } while (calibration_lengths_left != CALIBRATION_LENGTHS);
    if (calibration_bit == 0) {
        show_clock();
    }
}

/* Bytes such as 00 and 30 have no single bit, and so look slow. A slow rate is believed only if its
 * pulses are all as short as pulses_value, like those of U, or if it spoils a stop bit at 9600. */
static void doubt_slow_rate(void)
{
    pulses_value += EQUAL_WITHIN;
    for (FSR = RECORDER_FIRST; INDF < pulses_value; FSR++) {
        if (FSR == RECORDER_FIRST + PULSES_TO_NAME_A_RATE) {
            return;
        }
    }
    pulses_rewind();
    do {
        pulses_next_byte();
        if (!FOUND_ONE()) {
            count = TEXT_9600;
            return;
        }
    } while (!BAD_STOP());
}

/* Sets `count` to the text of the rate that the shortest pulse fits. */
static void find_rate(void)
{
    pulses_shortest();
    count = TEXT_1200;
    if (pulses_value < FASTER_THAN(1200)) {
        count++;
    }
    if (pulses_value < FASTER_THAN(2400)) {
        count++;
    }
    if (pulses_value < FASTER_THAN(4800)) {
        count++;
    }
    if (pulses_value < FASTER_THAN(9600)) {
        count++;
    }
    if (pulses_value < FASTER_THAN(19200)) {
        count++;
    }
    if (pulses_value <= PULSES_BIT(57600)) {
        count++;
    }
    if (pulses_value < PULSES_BIT(57600)) {
        count++;
    }

    if (count < TEXT_9600) {
        doubt_slow_rate();
    }
    if (recorder_end < RECORDER_FIRST + PULSES_TO_NAME_A_RATE) {
        count = TEXT_9600;
    }
}

static void show_bytes(void)
{
    texts_put(TEXT_BYTES);
    view_bottom();
    pulses_rewind();
    count = BYTES_SHOWN;
    do {
        pulses_next_byte();
        if (!FOUND_ONE()) {
            break;
        }
        if (BAD_STOP()) {
            texts_put(TEXT_BAD_BYTE);
        } else {
            texts_put_hex(pulses_value);
        }
        view_put(' ');
        count--;
    } while (count != 0);
    view_end();
}

static void take_pulses(void)
{
    find_rate();
    if (count == TEXT_9600 && !RESTS_HIGH()) {
        /* One U may be part of any text. Two in a recording are a stream of them. */
        pulses_rewind();
        pulses_next_u();
        pulses_next_u();
        if (FOUND_ONE()) {
            take_stream_of_u();
            return;
        }
    }
    if (answered || calibration_bit != 0) {
        return;
    }
    begin_answer();
    if (count != TEXT_9600) {
        texts_put(TEXT_BAUD_NEAR);
        texts_put(count);
        ask_for_u();
    } else if (JOINED_LATE()) {
        texts_put(TEXT_SEND_AGAIN);
        view_bottom();
        view_end();
    } else {
        show_bytes();
    }
}

static void take_rest(void)
{
    if (!answered && calibration_bit != 0) {
        begin_answer();
        texts_put(TEXT_TOO_FEW);
        ask_for_u();
    }
    calibration_restart();
    answered = 0;
    if (OPENING_IS_ON()) {
        show_opening();
    }
}

void app_main(void)
{
    board_init();
    board_take_gp1();
    CLEAR_WATCHDOG();
    OPTION_REG = OPTION;
    view_init();
    INTCON = 0;
    step = 0;
    answered = 1;
    take_rest();
    for (;;) {
        recorder_run();
        if (RESTS_LOW()) {
            begin_answer();
            texts_put(TEXT_INVERTED);
            view_bottom();
            texts_put(TEXT_OR_HELD_LOW);
            view_end();
            step = WORD_STEP;
        } else if (recorder_end != RECORDER_FIRST) {
            take_pulses();
        }
        if (RESTS_HIGH()) {
            take_rest();
        }
    }
}
