/* Each hint and each rule of the stack, and beside it a right program that looks much the same. */
#include <stdio.h>
#include <string.h>

#include "chip.h"
#include "scratch.h"

#define SMALL                  "at89c2051"
#define FEED                   "mov WDTRST,#0x1e|mov WDTRST,#0xe1|"
#define RAISE_TF0              "mov IE,#0x82|setb TF0|sjmp ."
#define DISPLAY_SAYS_BUSY_AT_1 "P1.7=1@0 P1.0=1@0"

typedef struct {
    const char *name;
    const char *source;
    const char *hint; /* its name, its address and a part of its text; or NULL for none */
    const char *stimuli;
    const char *chip;
} example;

/* clang-format off */
#define ROW(text, ...) {.name = text, .source = __VA_ARGS__}
static const example examples[] = {
    ROW("running into a table", "nop|.db 0xa5", "bad-instruction 1 0xA5"),
    ROW("reading a table", "mov a,#2|movc a,@a+pc|sjmp .|.db 0xa5"),
    ROW("an interrupt with no handler", HANDLER(0x03, "reti") RAISE_TF0,
        "no-handler 45 TF0 interrupt happened, but the program has no code at its vector, 0x000b"),
    ROW("one that is enabled but never happens", HANDLER(0x0b, "reti") "mov IE,#0x9f|setb TF0|sjmp ."),
    ROW("no loop at the end", "nop|clr P1.0", "ran-off-end 1 past the end"),
    ROW("empty memory between two parts", "nop|.org 0x30|sjmp ."),
    ROW("a handler that ends with RET", HANDLER(0x0b, "ret") RAISE_TF0, "ret-from-interrupt b RETI"),
    ROW("a handler that calls a routine", HANDLER(0x0b, "acall sub|reti|sub:ret") RAISE_TF0),
    ROW("a handler that lets others in first", HANDLER(0x0b, "acall sub|ret|sub:reti") RAISE_TF0),
    ROW("a RETI after the handler", HANDLER(0x0b, "ret") "mov IE,#0x82|setb TF0|nop|nop|nop|"
        "acall sub|sjmp .|sub:reti"),
    ROW("a hungry watchdog", FEED "sjmp .", "watchdog 6 WDTRST"),
    ROW("a fed one", "loop:" FEED "mov r0,#30|wait:djnz r1,.|djnz r0,wait|sjmp loop"),
    ROW("half of its key", "mov WDTRST,#0xe1|sjmp ."),
    ROW("RAM that the chip lacks", "mov r0,#0x80|mov @r0,#1|sjmp .", "missing-ram 2 at 0x80",
        .chip = SMALL),
    ROW("reading it", "mov r0,#0x80|clr a|mov a,@r0|sjmp .", "missing-ram 3 at 0x80", .chip = SMALL),
    ROW("the same on a larger chip", "mov r0,#0x80|mov @r0,#1|sjmp ."),
    ROW("another maker's register", "mov 0xc0,#1|sjmp .", "unmodelled 0 register at 0xc0"),
    ROW("RAM at that address", "mov r0,#0xc0|mov @r0,#1|sjmp ."),
    ROW("timer 2 on a chip without it", "setb TR2|sjmp .", "unmodelled 0 at 0xc8", .chip = SMALL),
    ROW("a display on the external bus", "mov dptr,#0x8000|loop:movx @dptr,a|inc a|sjmp loop",
        "unmodelled 3 writing to the address 0x8000"),
    ROW("its busy flag", "mov P2,#0x80|mov r0,#2|loop:movx a,@r0|sjmp loop",
        "unmodelled 5 read the address 0x8002"),
    ROW("a start-up that clears external RAM", "loop:movx @dptr,a|inc dptr|djnz r0,loop|sjmp ."),
    ROW("a variable there", "mov r0,#9|loop:movx @dptr,a|djnz r0,loop|movx a,@dptr|sjmp loop"),
    ROW("the comparator", "mov c,P3.6|sjmp .", "unmodelled 0 comparator", .chip = SMALL),
    ROW("the rest of its port", "mov a,P3|mov c,P3.7|sjmp .", .chip = SMALL),
    ROW("P3.6 where it is a pin", "mov c,P3.6|sjmp ."),
    ROW("a baud rate from a pin", "mov TMOD,#0x60|setb TR1|mov SCON,#0x40|mov SBUF,a|sjmp .",
        "unmodelled 8 C/T"),
    ROW("a counter beside timer 2's baud rate",
        "mov TMOD,#0x60|setb TR1|mov T2CON,#0x34|mov SCON,#0x50|mov SBUF,a|sjmp ."),
    ROW("a waveform on RXD", SERIAL(0x50) "sjmp .", "unmodelled b --input", "P3.0=0@100"),
    ROW("a key on RXD", SERIAL(0x40) "sjmp .", NULL, "P3.0=0@100"),
    ROW("reading a pin whose latch is 0", "clr P1.7|jb P1.7,.|sjmp .", "latch-low 2 read P1.7",
        DISPLAY_SAYS_BUSY_AT_1),
    ROW("reading its whole port", "mov P1,#0x38|mov a,P1|sjmp .", "latch-low 3 read P1.7",
        DISPLAY_SAYS_BUSY_AT_1),
    ROW("letting go of the busy flag alone", "mov P1,#0x80|mov a,P1|sjmp .", NULL,
        DISPLAY_SAYS_BUSY_AT_1),
    ROW("and reading it when it is low", "mov P1,#0x80|mov a,P1|sjmp .", NULL, "P1.7=0@0 P1.0=1@0"),
    ROW("reading outputs back", "mov P1,#0|mov a,P1|sjmp ."),
    ROW("two bytes at once", SERIAL(0x40) "mov SBUF,a|mov SBUF,a|sjmp .", "serial-overwrite d TI"),
    ROW("a byte after TI", SERIAL(0x40) "loop:mov SBUF,a|jnb TI,.|clr TI|sjmp loop"),
    ROW("a byte after a delay", SERIAL(0x40) "loop:mov SBUF,a|mov r0,#160|djnz r0,.|sjmp loop"),

    ROW("waiting for RI without REN", SERIAL(0x40) "jnb RI,.", "receiver-off b REN"),
    ROW("waiting for a sender", SERIAL(0x50) "jnb RI,."),
    ROW("waiting for RI with no timer", "mov SCON,#0x50|jnb RI,.", "no-baud-clock 3 for RI"),
    ROW("waiting for TI with no timer", "mov SCON,#0x40|mov SBUF,a|jnb TI,.", "no-baud-clock 5 for TI"),
    ROW("mode 2, which needs none", "mov SCON,#0x90|jnb RI,."),
    ROW("waiting for TI first", SERIAL(0x40) "jnb TI,.", "nothing-sent b printf"),
    ROW("waiting for a slow byte", "mov TMOD,#0x10|setb TR1|mov SCON,#0x40|mov SBUF,a|jnb TI,."),
    ROW("waiting for a stopped timer", "setb TR0|jnb TF1,.", "timer-stopped 2 TF1, but that timer is stopped; set TR1"),
    ROW("the same as a compiler writes it", "loop:jbc TF2,out|sjmp loop|out:ret", "timer-stopped 0 TR2"),
    ROW("waiting for a slow timer", "mov TMOD,#1|setb TR0|jnb TF0,."),
    ROW("waiting for a handler to start it", HANDLER(0x03, "setb TR0|reti") "mov IE,#0x81|jnb TF0,."),
    ROW("looking at its flag in passing", "loop:jb TF0,loop|cpl P1.0|sjmp loop"),
};
/* clang-format on */

static size_t hints_after_a_run(const char *stimuli, lcdb_hint hints[LCDB_HINTS_MAX])
{
    chip_play(stimuli, 40000);
    return lcdb_mcs51_family.hints(chip.cpu, hints);
}

static void an_example_holds(void **state)
{
    const example *e = *state;
    lcdb_hint hints[LCDB_HINTS_MAX];
    chip_start(e->chip, assemble(e->source));
    const size_t count = hints_after_a_run(e->stimuli, hints);
    if (!e->hint) {
        assert_string_equal(count ? hints[0].format : "", "");
        assert_int_equal(chip.violations, 0);
        return;
    }
    assert_int_equal(count, 1);
    char start[64];
    char text[512];
    const int length = snprintf(start, sizeof start, "%s %x ", hints[0].name, hints[0].address);
    snprintf(text, sizeof text, hints[0].format, hints[0].subject[0], hints[0].subject[1]);
    if (strncmp(e->hint, start, length) != 0 || !strstr(text, e->hint + length)) {
        fail_msg("got: %s%s", start, text);
    }
}

/* Its start-up clears 256 bytes, whatever the chip has. */
TEST(a_program_from_sdcc_gets_no_hint_on_the_smallest_chip)
{
    static const char source[] = "#include <8051.h>\n"
                                 "char n = 5;\n"
                                 "void main(void) { P1 = n; for (;;) {} }\n";
    static lcdb_program program;
    lcdb_hint hints[LCDB_HINTS_MAX];
    scratch_write("c.c", source, strlen(source));
    scratch_run("sdcc c.c");
    const char *hex = scratch_read("c.ihx", NULL);
    assert_true(lcdb_program_read_hex(hex, strlen(hex), &program, &(lcdb_hex_error){0}));
    chip_start(SMALL, &program);
    assert_int_equal(hints_after_a_run(NULL, hints), 0);
    assert_int_equal(chip_status().strays, 0);
    assert_int_equal(chip.low, 0xFA);
}

TEST(the_stack_is_judged_by_its_bytes)
{
    static const struct {
        const char *source;
        const char *chip;
        const char *rule;
    } cases[] = {
        {"again:acall again", NULL, "stack-overflow"},
        {"mov SP,#0x7e|acall sub|sub:sjmp .", SMALL, "stack-overflow"},
        {"mov SP,#0x7d|acall sub|sub:sjmp .", SMALL, ""},
        {"mov SP,#0xfd|acall sub|sjmp .|sub:ret", NULL, ""},
        {"ret", NULL, "stack-underflow"},
        {"acall sub|sub:ret", NULL, "stack-underflow"},
        {"mov 0x2f,#0|mov 0x30,#0|mov SP,#0x30|ret", NULL, "stack-underflow"},
        {"mov dptr,#there|push DPL|push DPH|ret|there:sjmp .", NULL, ""},
        {"mov 0x40,#task|mov 0x41,#0|mov SP,#0x41|ret|task:sjmp .", NULL, ""},
        {"loop:acall text|.db 7|sjmp loop|text:pop DPH|pop DPL|mov a,#1|jmp @a+dptr", NULL, ""},
        {"loop:mov SP,#0x30|acall loop", NULL, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        chip_start(cases[i].chip, assemble(cases[i].source));
        chip_play(NULL, 2000);
        if (strcmp(chip.violations ? lcdb_rule_name(chip.rule) : "", cases[i].rule) != 0) {
            fail_msg("%u violations for: %s", chip.violations, cases[i].source);
        }
    }
}

int main(void)
{
    UNIT_ADD_ROWS(examples, an_example_holds);
    return unit_run();
}
