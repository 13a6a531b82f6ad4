#include "gpsim.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "scratch.h"

/* Private to the bench, and needed to follow gpsim's departures from the data sheet. */
void lcdbi_pic_set_alarm(lcdb_pic *pic, lcdbi_pic_alarm alarm, lcdb_ns time);
void lcdbi_pic_enter_interrupt(lcdb_pic *pic);
void lcdbi_pic_update_timers(lcdb_pic *pic);

enum {
    RAM_END = 0x60,
    NOWHERE = 0x100
};

typedef struct {
    uint64_t cycle;
    unsigned pc;
    unsigned address;
    unsigned value;
} register_write;

/* gpsim logs no write that goes through a mirror in bank 1; the value shows when it is used. */
static bool is_compared(unsigned address)
{
    return (address >= RAM && address < RAM_END) || address == FSR || address == GPIO ||
           address == TRISIO;
}

/* gpsim's chip has no calibration word, and its blank EEPROM is 00: so both get whole images. */
static lcdb_image whole_image(const trial *plan)
{
    lcdb_image image = plan->image;
    image.config &= (uint16_t)~WITH_MCLR; /* as MCLR, GP3 reads 0 (section 3.1), but 1 in gpsim */
    image.program[LCDB_CALIBRATION_WORD] = RETLW(0x80);
    memset(image.has.program, true, sizeof image.has.program);
    lcdb_image_set_eeprom(&image, plan->image.eeprom);
    return image;
}

static bool write_to_file(void *file, const char *text, size_t length)
{
    return fwrite(text, 1, length, file) == length;
}

static void write_script(FILE *script, const trial *plan)
{
    /* A stimulus acts one cycle after its time. */
    static const char source[] = "stimulus asynchronous_stimulus\ninitial_state 1\nstart_cycle 0\n";
    fputs("processor p12f675\nload image.hex\n", script);
    for (int pin = 1; pin <= 3; pin++) {
        fprintf(script, "%s{ 1, 1", source);
        for (size_t i = 0; pin == 2 && i < plan->edge_count; i++) {
            fprintf(script, ",\n%" PRIu64 ", %zu", plan->edges[i] - 1, i % 2);
        }
        fprintf(script, " }\nname source%d\nend\nnode wire%d\nattach wire%d source%d gpio%d\n", pin,
                pin, pin, pin, pin);
    }
    fputs("log on writes.log\n", script);
    for (unsigned address = 0; address < NOWHERE; address++) {
        if (is_compared(address)) {
            fprintf(script, "log w 0x%02x\n", address);
        }
    }
    fprintf(script, "break c %" PRIu64 "\nrun\nlog off\nquit\n", plan->cycles + 10);
}

void record_in_gpsim(const trial *plan)
{
    const lcdb_image image = whole_image(plan);
    scratch_run("rm -f writes.log");
    FILE *hex = fopen("image.hex", "w");
    FILE *script = fopen("script.stc", "w");
    assert_true(hex && script && lcdb_hex_write(&image, (lcdb_writer){write_to_file, hex}));
    write_script(script, plan);
    assert_int_equal(fclose(hex) | fclose(script), 0);
    /* gpsim spins if its script ends without `quit`. */
    scratch_run("ulimit -t 60; gpsim -i -c script.stc </dev/null >gpsim.out");
}

/*     0x0000000000000012 p12f675 0x0006 0x00A0 movwf 0x20
 *       Wrote: 0x00A0 to REG020(0x0020) was 0x00A4          */
static bool next_logged_write(FILE *log, register_write *write)
{
    char line[200];
    while (fgets(line, sizeof line, log)) {
        char *rest = strstr(line, "(0x");
        if (line[0] == '0') {
            write->cycle = strtoull(line, &rest, 16) + 1; /* it stamps the cycle of the fetch */
            write->pc = strtoul(rest + strlen(" p12f675"), NULL, 16) % LCDB_PROGRAM_WORDS;
        } else if (rest && strncmp(line, "  Wrote:", strlen("  Wrote:")) == 0) {
            write->value = strtoul(line + strlen("  Wrote:"), NULL, 16);
            write->address = strtoul(rest + 1, NULL, 16);
            if (is_compared(write->address)) {
                return true;
            }
        }
    }
    return false;
}

static bool writes_file(uint16_t word)
{
    return word == TRIS(GPIO) || (word < BCF(0, 0) ? word & 0x80 : word < BTFSC(0, 0));
}

static unsigned file_of(uint16_t word)
{
    if (word < MOVWF(0) || word >= CALL(0)) {
        return word == TRIS(GPIO) ? TRISIO : NOWHERE;
    }
    return word % 0x80 == INDF ? peek(FSR) : word % 0x80 | bit(STATUS, RP0) << 7;
}

/* gpsim starts with zeros where the data sheet says "unknown". */
static void start_like_gpsim(const trial *plan)
{
    static const unsigned unknown[] = {LCDB_PIC_W, STATUS, FSR,    GPIO,   TMR0,
                                       TMR1L,      TMR1H,  ADRESH, ADRESL, EECON1};
    lcdb_image image = whole_image(plan);
    image.config |= WITH_POWER_UP_TIMER; /* off */
    lcdb_pic_init(&pic, &image, NULL);
    set_pins(LCDB_GP1 | LCDB_GP2 | LCDB_GP3, true);
    for (unsigned address = RAM; address < RAM_END; address++) {
        poke(address, 0);
    }
    for (size_t i = 0; i < COUNT(unknown); i++) {
        poke(unknown[i], 0);
    }
}

/* Where gpsim departs from the data sheet, our chip is nudged into step with it. The other tests
 * hold ours to the data sheet on these very points. */

/* gpsim's PIC12F675 does not count on T0CKI, so the increment that an edge earns is dropped. */
static void run_to_cycle(const trial *plan, size_t *edge, uint64_t cycle)
{
    for (; *edge < plan->edge_count && plan->edges[*edge] <= cycle; ++*edge) {
        run_ns(plan->edges[*edge] * LCDB_US - pic.now);
        set_pins(LCDB_GP2, *edge % 2);
        lcdbi_pic_set_alarm(&pic, LCDBI_PIC_ALARM_TIMER0, LCDB_NEVER);
    }
    run_ns(cycle * LCDB_US - pic.now);
}

/* gpsim runs the vector one cycle after the flag is set, not three (Figure 9-11). */
static bool enter_interrupt_early(void)
{
    if (pic.inner.interrupt_cycle > pic.cycles) {
        return false;
    }
    pic.inner.interrupt_cycle -= 2;
    lcdbi_pic_enter_interrupt(&pic);
    return true;
}

/* It sees no flag during the second cycle of a write to PCL. */
static void finish_computed_jump(const trial *plan, size_t *edge)
{
    run_to_cycle(plan, edge, pic.cycles);
    pic.inner.interrupt_cycle += pic.inner.interrupt_cycle < pic.cycles;
    lcdbi_pic_update_timers(&pic);
}

/* A read of a running timer in gpsim is one cycle ahead of that timer's own overflow. For Timer0
 * that makes the stall after a write one cycle, not two (section 4.1). */
static void execute_with_timers_ahead(unsigned file, bool writes)
{
    lcdbi_pic_timer *timer = file == TMR0 ? &pic.inner.timer0 : &pic.inner.timer1;
    const bool reads_timer = file == TMR0 || ((file == TMR1L || file == TMR1H) && !writes);
    const lcdbi_pic_timer in_step = *timer;
    if (reads_timer && timer->overflow_cycle != UINT64_MAX) {
        timer->counted_to--;
        timer->overflow_cycle--;
        pic.inner.stop_cycle = UINT64_MAX;
    }
    run_ns(LCDB_US / 2);
    if (reads_timer && !writes) {
        *timer = in_step;
        lcdbi_pic_update_timers(&pic);
    }
}

/* Its conversion takes 12 TAD, not 11 (section 7.1.4). */
static void lengthen_conversion(void)
{
    static const lcdb_ns t_ad_ns[] = {500, 2000, 8000, 4000, 1000, 4000, 16000, 4000};
    lcdbi_pic_set_alarm(&pic, LCDBI_PIC_ALARM_ADC,
                        pic.cycles * LCDB_US + 12 * t_ad_ns[peek(ANSEL) >> 4]);
}

static bool next_own_write(const trial *plan, size_t *edge, register_write *write)
{
    while (pic.cycles < plan->cycles && pic.state == LCDB_PIC_RUNNING) {
        run_to_cycle(plan, edge, pic.cycles);
        if (enter_interrupt_early()) {
            continue;
        }
        const uint16_t word = lcdb_pic_word(&pic, pic.pc);
        *write = (register_write){pic.cycles, pic.pc, file_of(word), 0};
        const bool was_converting = bit(ADCON0, GO);
        execute_with_timers_ahead(write->address, writes_file(word));
        if (bit(ADCON0, GO) && !was_converting) {
            lengthen_conversion();
        }
        if (write->address == PCL && writes_file(word)) {
            finish_computed_jump(plan, edge);
        }
        if (writes_file(word) && is_compared(write->address)) {
            write->value = write->address == GPIO ? (uint8_t)pic.inner.latch : peek(write->address);
            return true;
        }
    }
    return false;
}

/* For GPIO, gpsim logs the levels of the inputs rather than what was written to their latches. */
static bool agree(register_write ours, register_write theirs)
{
    const unsigned bits = ours.address == GPIO     ? ~peek(TRISIO)
                          : ours.address == TRISIO ? LCDB_GP_ALL & ~LCDB_GP3
                                                   : 0xFF;
    return ours.cycle == theirs.cycle && ours.pc == theirs.pc && ours.address == theirs.address &&
           ((ours.value ^ theirs.value) & bits) == 0;
}

verdict compare_with_gpsim(const trial *plan)
{
    verdict result = {0};
    size_t edge = 0;
    FILE *log = fopen("writes.log", "r");
    assert_non_null(log);
    start_like_gpsim(plan);

    for (;; result.writes++) {
        register_write ours = {0}, theirs = {0};
        const bool we_wrote = next_own_write(plan, &edge, &ours);
        const bool they_wrote = next_logged_write(log, &theirs) && theirs.cycle < plan->cycles;
        if (!we_wrote && !they_wrote) {
            break;
        }
        if (we_wrote != they_wrote || !agree(ours, theirs)) {
            snprintf(result.difference, sizeof result.difference,
                     "ours: cycle %" PRIu64 ", word %03X wrote %02X to %02X; "
                     "gpsim: cycle %" PRIu64 ", word %03X wrote %02X to %02X",
                     ours.cycle, ours.pc, ours.value, ours.address, theirs.cycle, theirs.pc,
                     theirs.value, theirs.address);
            break;
        }
    }
    fclose(log);
    return result;
}
