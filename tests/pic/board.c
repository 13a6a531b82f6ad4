#include "board.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scratch.h"

enum {
    RESULTS = 0x40
};

test_board board;
static lcdb_ns started_at;

static const char macros[] =
    "results set 0x40\n"
    "put macro register, value\n banksel register\n movlw value\n"
    " movwf register\n banksel 0\n endm\n"
    "get macro register\n banksel register\n movf register, w\n"
    " banksel 0\n movwf results\nresults += 1\n endm\n"
    "await macro register, bit\n btfss register, bit\n goto $ - 1\n endm\n";

static const char plain_config[] = " ifdef _CONFIG1\n"
                                   " __config _CONFIG1, _FOSC_XT & _WDTE_OFF & _LVP_OFF\n"
                                   " else\n ifdef OSCCAL\n"
                                   " __config _FOSC_INTRCIO & _WDTE_OFF & _MCLRE_OFF\n"
                                   " else\n __config _FOSC_XT & _WDTE_OFF & ~0x80 & 0x3FFF\n"
                                   " endif\n endif\n";

const lcdb_program *assemble(const char *chip, const char *source)
{
    static char text[32768];
    static lcdb_program program;
    size_t length = (size_t)snprintf(text, sizeof text, " radix dec\n include p%s.inc\n%s%s", chip,
                                     macros, strstr(source, "__config") ? "" : plain_config);
    for (const char *line = source; *line; line += *line == '|') {
        const int size = (int)strcspn(line, "|");
        const bool labelled = line[strcspn(line, " :|")] == ':';
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%.*s\n",
                                   labelled ? "" : " ", size, line);
        assert_true(length < sizeof text);
        line += size;
    }
    length += (size_t)snprintf(text + length, sizeof text - length, " end\n");
    scratch_write("p.asm", text, length);
    scratch_run("gpasm -p p%s p.asm >p.out || { grep Error p.out; false; }", chip);

    lcdb_hex_error error;
    const char *hex = scratch_read("p.hex", &length);
    assert_true(lcdb_program_read_hex(hex, length, &program, &error));
    return &program;
}

static int next_byte(void *user)
{
    (void)user;
    return board.input && *board.input ? (uint8_t)*board.input++ : -1;
}

static void keep_byte(void *user, uint8_t byte)
{
    (void)user;
    strncat(board.sent, (const char[]){(char)byte, '\0'},
            sizeof board.sent - strlen(board.sent) - 1);
}

static void count_violation(void *user, const lcdb_violation *violation)
{
    (void)user;
    (void)violation;
    board.violations++;
}

void board_start(const char *chip, const lcdb_program *program)
{
    const lcdb_processor_options options = {.clock_hz = 4000000,
                                            .seed = board.seed,
                                            .reporter = {count_violation, NULL},
                                            .serial = {next_byte, keep_byte, NULL}};
    const lcdb_chip *row = lcdb_pic_family.find(chip);
    assert_non_null(row);
    free(board.cpu);
    board.cpu = calloc(1, lcdb_pic_family.size);
    board.sent[0] = board.changes[0] = '\0';
    board.violations = 0;
    assert_null(lcdb_pic_family.open(board.cpu, row, program, &options));
    board_step();
    started_at = board.cpu->now;
}

static char drive_of_watched(void)
{
    const lcdb_drive out = board.cpu->out[LCDB_PIN_PORT(board.watched)];
    const uint8_t mask = LCDB_PIN_MASK(board.watched);
    return (char)(out.high & mask ? '1' : out.low & mask ? '0' : out.pull_up & mask ? 'u' : 'z');
}

static void run_to_us(uint64_t time_us)
{
    char was = drive_of_watched();
    while (lcdb_pic_family.run(board.cpu, started_at + time_us * LCDB_US) == LCDB_STOP_PINS) {
        const size_t length = strlen(board.changes);
        if (drive_of_watched() != was) {
            was = drive_of_watched();
            snprintf(board.changes + length, sizeof board.changes - length, "%s%c@%g",
                     length ? " " : "", was, (double)(board.cpu->now - started_at) / LCDB_US);
        }
    }
}

static void drive(lcdb_pin pin, const char *level)
{
    lcdb_processor *cpu = board.cpu;
    const unsigned port = LCDB_PIN_PORT(pin);
    const uint8_t mask = LCDB_PIN_MASK(pin);
    lcdb_drive *in = &cpu->in[port];
    in->low = (uint16_t)((in->low & ~mask) | (strchr("0x", level[0]) ? mask : 0));
    in->high = (uint16_t)((in->high & ~mask) | (strchr("1x", level[0]) ? mask : 0));
    cpu->analog[port] = (uint8_t)((cpu->analog[port] & ~mask) | (level[1] == '.' ? mask : 0));
    cpu->millivolts[pin] = (uint16_t)(strtod(level, NULL) * 1000);
    lcdb_pic_family.sense(cpu, port);
}

void board_play(const char *stimuli, uint64_t end_us)
{
    for (const char *at = stimuli; at && *at; at += *at == ' ') {
        char name[4] = "";
        char *rest = NULL;
        memcpy(name, at, 3);
        const lcdb_pin pin = lcdb_pin_from_name(board.cpu->chip, name);
        assert_int_not_equal(pin, LCDB_NO_PIN);
        run_to_us(strtoull(strchr(at, '@') + 1, &rest, 10));
        drive(pin, at + 4);
        at = rest;
    }
    run_to_us(end_us);
}

void board_step(void)
{
    const lcdb_ns deadline = board.cpu->now + LCDB_S;
    lcdb_stop stop = LCDB_STOP_PINS;
    board.cpu->stepping = true;
    while (stop == LCDB_STOP_PINS) {
        stop = lcdb_pic_family.run(board.cpu, deadline);
    }
    board.cpu->stepping = false;
    assert_int_equal(stop, LCDB_STOP_STEP);
}

uint8_t board_cell(const char *name)
{
    lcdb_cell cell;
    for (size_t i = 0; lcdb_pic_family.cell_at(board.cpu, i, &cell); i++) {
        if (cell.name && strcmp(cell.name, name) == 0) {
            return cell.value;
        }
    }
    fail_msg("the chip has no %s", name);
    return 0;
}

const char *board_results(size_t count)
{
    static char text[3 * 16 + 1];
    lcdb_cell cell;
    text[0] = '\0';
    for (size_t i = 0; lcdb_pic_family.cell_at(board.cpu, i, &cell); i++) {
        if (cell.kind == LCDB_CELL_RAM && cell.address >= RESULTS &&
            cell.address < RESULTS + count) {
            const size_t length = strlen(text);
            snprintf(text + length, sizeof text - length, "%s%02x", length ? " " : "", cell.value);
        }
    }
    return text;
}
