/* The ports, timers, interrupts and serial port, seen from outside.
 *
 * The times are worked out from the data sheet. A flag that rises in cycle N is polled in N + 1,
 * and the call takes two more: so an idle chip's handler has turned a pin at N + 4. */
#include <stdlib.h>

#include "chip.h"

#define IDLE "idle:orl PCON,#1|sjmp idle"
#define TURN "cpl P1.0|reti"
/* Cycles 3 to 11. */
#define TIMER(n, tmod, high, low, ie, run)                                                         \
    "mov TMOD,#" #tmod "|mov TH" #n ",#" #high "|mov TL" #n ",#" #low "|mov IE,#" #ie              \
    "|setb " #run "|"
/* Timer 0's handler holds P1.0 low for five cycles, and timer 1's holds P1.1 low for one. */
#define TWO_HANDLERS(second)                                                                       \
    HANDLER(0x0b,                                                                                  \
            "clr P1.0|" second "|nop|nop|nop|setb P1.0|reti|.org 0x1b|clr P1.1|setb P1.1|reti")

typedef struct {
    const char *name;
    const char *source;
    const char *stimuli;
    unsigned port;
    uint64_t end;
    const char *changes;
} example;

/* clang-format off */
static const example examples[] = {
    {"a write reaches the pins as its instruction ends",
     "mov P1,#0x55|cpl P1.0|anl P1,#0x0f|sjmp .", NULL, 1, 20, "55@2 54@3 04@5"},
    {"a read takes the pins",
     "loop:mov P1,P2|sjmp loop", "P2.3=0@9 P2.3=z@21", 1, 40, "f7@10 ff@22"},
    {"a read-modify-write takes the latch",
     "cpl P1.0|orl P1,#1|inc P1|dec P1|djnz P1,.+3|jbc P1.7,.+3|sjmp .", "P1.7=0@0", 1, 20,
     "fe@1 ff@3 00@4 ff@5 fe@7 7e@9"},
    {"a move from a port to itself takes the pins",
     "mov P1,P1|sjmp .", "P1.7=0@0", 1, 20, "7f@2"},
    {"a pin whose latch is 0 reads low",
     "clr P2.0|mov P1,P2|sjmp .", "P2.0=1@0", 1, 20, "fe@3"},
    {"an open pin of P0 reads high",
     "mov P1,P0|sjmp .", "P0.1=0@0", 1, 20, "fd@2"},
    {"a wait for a pin ends in the next turn of its loop",
     "jb P2.0,.|clr P1.0|sjmp .", "P2.0=0@1001", 1, 2000, "fe@1003"},
    {"a delay loop takes two cycles a turn",
     "mov r0,#200|outer:mov r1,#0|djnz r1,.|djnz r0,outer|clr P1.0|sjmp .", NULL, 1, 200000,
     "fe@103002"},
    {"the second data pointer is separate",
     "mov dptr,#0x11|inc AUXR1|mov dptr,#0x22|inc AUXR1|mov P1,DPL|mov P1,0x84|sjmp .", NULL, 1, 20,
     "11@8 22@10"},

    {"mode 0 counts thirteen bits",
     HANDLER(0x0b, TURN) TIMER(0, 0x00, 0xff, 0x10, 0x82, TR0) IDLE, NULL, 1, 9000,
     "fe@31 ff@8223"},
    {"mode 1 counts sixteen bits",
     HANDLER(0x1b, TURN) TIMER(1, 0x10, 0xff, 0xf0, 0x88, TR1) IDLE, NULL, 1, 70000,
     "fe@31 ff@65567"},
    {"mode 2 reloads",
     HANDLER(0x0b, TURN) TIMER(0, 0x02, -100, -16, 0x82, TR0) IDLE, NULL, 1, 300,
     "fe@31 ff@131 fe@231"},
    {"in mode 3, TH0 has TR1 and TF1",
     HANDLER(0x1b, TURN) TIMER(0, 0x03, -16, 0, 0x88, TR1) IDLE, NULL, 1, 300, "fe@31 ff@287"},
    {"timer 1 stands still in mode 3",
     "mov TMOD,#0x30|setb TR1|nop|mov P1,TL1|sjmp .", NULL, 1, 20, "00@6"},
    {"a counter counts the falls of its pin",
     "mov TMOD,#5|setb TR0|loop:mov P1,TL0|sjmp loop", "P3.4=0@10 P3.4=z@20 P3.4=0@30 P3.5=0@40",
     1, 60, "00@5 01@13 02@33"},
    {"a gated timer measures a pulse on INT0",
     "mov TMOD,#9|setb TR0|jb P2.0,.|mov P1,TL0|sjmp .", "P3.2=0@0 P3.2=z@20 P3.2=0@57 P2.0=0@98",
     1, 200, "25@101"},
    {"timer 2 reloads, and its handler must clear TF2",
     HANDLER(0x2b, "cpl P1.7|clr TF2|reti") "mov RCAP2H,#-1|mov RCAP2L,#-100|mov TH2,#-1|"
     "mov TL2,#-16|mov IE,#0xa0|setb TR2|" IDLE, NULL, 1, 200, "7f@33 ff@133"},
    {"timer 2 captures at a fall of T2EX",
     "mov T2CON,#0x0d|jnb EXF2,.|mov P2,RCAP2L|sjmp .", "P1.1=0@50", 2, 100, "31@54"},
    {"or reloads at one",
     "mov RCAP2H,#0x5a|mov T2CON,#0x0c|jnb EXF2,.|mov P2,TH2|sjmp .", "P1.1=0@50", 2, 100, "5a@54"},
    {"timer 2 counts down while T2EX is low",
     "mov T2MOD,#1|mov TL2,#10|setb TR2|nop|nop|clr TR2|mov P2,TL2|sjmp .", "P1.1=0@0", 2, 20,
     "07@10"},
    {"timer 2 gives a clock on P1.0",
     "mov RCAP2H,#-1|mov RCAP2L,#-60|mov TH2,#-1|mov TL2,#-60|mov T2MOD,#2|setb TR2|sjmp .", NULL,
     1, 45, "fe@21 ff@31 fe@41"},
    {"the watchdog resets the chip and its ports",
     "clr P1.0|mov WDTRST,#0x1e|mov WDTRST,#0xe1|sjmp .", NULL, 1, 20000,
     "fe@1 ff@16388 fe@16398"},

    {"an edge interrupts once",
     HANDLER(0x03, TURN) "setb IT0|mov IE,#0x81|" IDLE, "P3.2=0@50 P3.2=z@80 P3.2=0@90", 1, 200,
     "fe@55 ff@95"},
    {"a level interrupts again after each instruction",
     HANDLER(0x13, TURN) "mov IE,#0x84|sjmp .", "P3.3=0@10 P3.3=z@26", 1, 60, "fe@15 ff@22 fe@29"},
    {"an interrupt waits for the end of a long instruction",
     HANDLER(0x03, TURN) "setb IT0|mov IE,#0x81|nop|mul ab|sjmp .", "P3.2=0@5", 1, 40, "fe@13"},
    {"without EA nothing interrupts",
     HANDLER(0x0b, TURN) "mov IE,#0x02|setb TF0|sjmp .", NULL, 1, 40, ""},
    {"one more instruction runs after a write to IE",
     HANDLER(0x0b, TURN) "setb TF0|nop|mov IE,#0x82|clr P1.7|clr P1.6|sjmp .", NULL, 1, 40,
     "7f@7 7e@10 3e@13"},
    {"equal priorities are served in order, with one instruction between",
     TWO_HANDLERS("nop") "mov TCON,#0xa0|mov IE,#0x8a|nop|clr P1.7|sjmp .", NULL, 1, 40,
     "fe@10 ff@15 7f@18 7d@21 7f@22"},
    {"a high priority is served first",
     TWO_HANDLERS("nop") "setb PT1|mov TCON,#0xa0|mov IE,#0x8a|nop|sjmp .", NULL, 1, 40,
     "fd@11 ff@12 fe@19 ff@24"},
    {"a high priority interrupts a low one",
     TWO_HANDLERS("setb TF1") "setb PT1|mov TCON,#0x20|mov IE,#0x8a|nop|sjmp .", NULL, 1, 40,
     "fe@11 fc@17 fe@18 ff@22"},
    {"power-down stops the timers, and INT0 ends it",
     HANDLER(0x03, "reti") "mov TMOD,#1|mov IE,#0x81|setb TR0|orl PCON,#2|clr TR0|mov P1,TH0|sjmp .",
     "P3.2=0@5000 P3.2=z@5003", 1, 6000, "00@5009"},

    {"mode 1 sends eight bits at timer 1's rate",
     SERIAL(0x40) "mov SBUF,#0x0f|sjmp .", NULL, 3, 500, "fd@9 ff@41 fd@169 ff@297"},
    {"SMOD doubles the rate",
     SERIAL(0x40) "orl PCON,#0x80|mov SBUF,#0|sjmp .", NULL, 3, 500, "fd@11 ff@155"},
    {"mode 2 sends nine bits of 64 clocks",
     "mov SCON,#0x80|mov SBUF,#0|sjmp .", NULL, 3, 500, "fd@4 ff@57.33"},
    {"mode 3 sends TB8 as the ninth bit",
     SERIAL(0xc8) "mov SBUF,#0|sjmp .", NULL, 3, 500, "fd@9 ff@297"},
    {"timer 2 can give the rate",
     "mov RCAP2H,#-1|mov RCAP2L,#-3|mov T2CON,#0x14|mov SCON,#0x40|mov SBUF,#0|sjmp .", NULL, 3, 500,
     "fd@10 ff@82"},
    {"TI rises with the stop bit, and the next byte waits for its end",
     SERIAL(0x40) "mov SBUF,#0|jnb TI,.|clr P3.7|mov SBUF,#0xff|sjmp .", NULL, 3, 900,
     "fd@9 ff@297 7f@300 7d@329 7f@361"},
    {"the serial port's handler must clear its flag",
     HANDLER(0x23, TURN) "mov IE,#0x90|setb TI|sjmp .", NULL, 1, 25, "fe@10 ff@17 fe@24"},
    {"mode 0 shifts a byte out on RXD, with its clock on TXD",
     "mov SBUF,#0xfd|sjmp .", NULL, 3, 6,
     "fd@3.33 ff@3.83 fe@4 fc@4.33 fe@4.83 ff@5 fd@5.33 ff@5.83"},
    {"mode 0 shifts a byte in",
     "setb REN|jnb RI,.|mov P1,SBUF|sjmp .", "P3.0=0@4 P3.0=z@6", 1, 40, "f3@13"},
};
/* clang-format on */

static void an_example_holds(void **state)
{
    const example *e = *state;
    chip_start(NULL, assemble(e->source));
    chip.watched = e->port;
    chip_play(e->stimuli, e->end);
    assert_string_equal(chip.changes, e->changes);
    assert_int_equal(chip.violations, 0);
}

TEST(a_one_is_a_weak_pull_up_or_on_an_open_drain_nothing)
{
    chip_start(NULL, assemble("mov P0,#0x0f|mov P1,#0x0f|sjmp ."));
    chip_play(NULL, 10);
    assert_true(lcdb_drive_equal(chip.cpu->out[0], (lcdb_drive){.low = 0xF0}));
    assert_true(lcdb_drive_equal(chip.cpu->out[1], (lcdb_drive){.low = 0xF0, .pull_up = 0x0F}));
    chip_start("at89c2051", assemble("sjmp ."));
    assert_int_equal(chip.cpu->out[1].pull_up, 0xFC);
}

static void note_sample(void *sampled, unsigned port, uint8_t pins, lcdb_ns time)
{
    *(uint64_t *)sampled += time << 16 | port << 8 | pins;
}

TEST(only_a_read_of_an_undefined_pin_is_told_to_the_circuit)
{
    uint64_t sampled = 0;
    chip_start(NULL, assemble("mov c,P2.0|cpl P2.1|mov a,P2|sjmp ."));
    chip.cpu->in[2] = (lcdb_drive){.low = 0x80, .high = 0x80};
    chip.cpu->sampled_undefined = note_sample;
    chip.cpu->circuit = &sampled;
    chip_play(NULL, 10);
    assert_int_equal(sampled, 3 * LCDB_US << 16 | 0x280);
}

TEST(a_byte_arrives_a_frame_after_the_receiver_is_on)
{
    chip_start(NULL, assemble(SERIAL(0x50) "jnb RI,.|mov P1,SBUF|sjmp ."));
    chip.input = "A";
    chip_play(NULL, 1000);
    assert_string_equal(chip.changes, "41@331");
}

TEST(a_slow_program_loses_no_byte_in_whichever_order_it_reads_and_clears)
{
#define DAWDLE     "mov r0,#9|wait:djnz r1,.|djnz r0,wait|"
#define ECHO(take) SERIAL(0x50) "next:jnb RI,.|" take "|inc a|mov SBUF,a|jnb TI,.|clr TI|sjmp next"
    static const char *const sources[] = {ECHO(DAWDLE "mov a,SBUF|clr RI"),
                                          ECHO("clr RI|" DAWDLE "mov a,SBUF")};
    for (size_t i = 0; i < COUNT(sources); i++) {
        chip_start(NULL, assemble(sources[i]));
        chip.input = "HAL";
        chip_play(NULL, 30000);
        assert_string_equal(chip.sent, "IBM");
    }
}

TEST(the_program_starts_after_the_reset_delay_and_keeps_an_odd_crystals_time)
{
    const lcdb_program *program = assemble("clr P1.0|sjmp .");
    const lcdb_processor_options options = {.clock_hz = 11059200, .reset_delay_ns = 100 * LCDB_MS};
    lcdb_processor *cpu = test_calloc(1, lcdb_mcs51_family.size);
    assert_null(lcdb_mcs51_family.open(cpu, lcdb_mcs51_family.chip_at(0), program, &options));
    assert_int_equal(lcdb_mcs51_family.run(cpu, LCDB_S), LCDB_STOP_PINS);
    assert_int_equal(cpu->now, 100 * LCDB_MS + 1085);
    assert_int_equal(lcdb_mcs51_family.run(cpu, 100 * LCDB_MS + 86400 * LCDB_S), LCDB_STOP_TIME);
    assert_int_equal(lcdb_mcs51_family.status(cpu).cycles, UINT64_C(86400) * 921600 - 1);
    test_free(cpu);
}

int main(void)
{
    UNIT_ADD_ROWS(examples, an_example_holds);
    return unit_run();
}
