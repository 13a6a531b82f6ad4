/* What the chip tells of itself: its names, its instructions, its calls and what it waits for. */
#include <string.h>

#include "chip.h"

static const lcdb_family *const family = &lcdb_mcs51_family;

TEST(a_chips_kin_are_known_by_name_and_faster_cores_are_not)
{
    static const char *const names[][2] = {
        {"8051", "8051"},         {"at89c51", "8051"},
        {"p89v51rd2", "8051"},    {"80c31", "8051"},
        {"89s52", "8052"},        {"stc89c52rc", "8052"},
        {"w78e052", "8052"},      {"at89s8253", "8052"},
        {"89c2051", "at89c2051"}, {"at89s4051", "at89c4051"},
        {"at89lp52", ""},         {"ds89c450", ""},
        {"stc15w408as", ""},      {"c8051f340", ""},
        {"80c552", ""},           {"", ""},
    };
    for (size_t i = 0; i < COUNT(names); i++) {
        const lcdb_chip *found = family->find(names[i][0]);
        assert_string_equal(found ? found->name : "", names[i][1]);
    }
}

TEST(a_pin_has_the_names_that_compilers_give_it)
{
    static const char *const same[] = {"P3.2", "p3_2", "P3^2", "P32", "int0"};
    static const char *const none[] = {"P4.0", "P1.8", "P1", "P", "P1-2", ""};
    for (size_t i = 0; i < COUNT(same); i++) {
        assert_int_equal(lcdb_pin_from_name(family->find("8051"), same[i]), LCDB_PIN(3, 2));
    }
    for (size_t i = 0; i < COUNT(none); i++) {
        assert_int_equal(lcdb_pin_from_name(family->find("8051"), none[i]), LCDB_NO_PIN);
    }
    assert_int_equal(lcdb_pin_from_name(family->find("at89c2051"), "P2_0"), LCDB_NO_PIN);
}

TEST(a_program_that_does_not_fit_is_refused)
{
    const lcdb_program *program = assemble(".org 0x800|nop");
    chip_start("at89c4051", program);
    const char *why = family->open(chip.cpu, family->find("at89c2051"), program,
                                   &(lcdb_processor_options){.clock_hz = 1});
    assert_non_null(strstr(why, "larger"));
}

TEST(an_instruction_reads_as_it_was_written)
{
    static const struct {
        const char *text;
        lcdb_flow flow;
        uint32_t target;
    } cases[] = {
        {"mov 0x30, P1", LCDB_FLOW_ON, LCDB_NO_ADDRESS},
        {"mov dptr, #0x1234", LCDB_FLOW_ON, LCDB_NO_ADDRESS},
        {"anl c, /P1.7", LCDB_FLOW_ON, LCDB_NO_ADDRESS},
        {"xchd a, @r1", LCDB_FLOW_ON, LCDB_NO_ADDRESS},
        {"jnb TF0, 0x0000", LCDB_FLOW_BRANCH, 0},
        {"cjne r7, #0x05, 0x0010", LCDB_FLOW_BRANCH, 0x10},
        {"acall 0x0321", LCDB_FLOW_CALL, 0x321},
        {"ljmp 0xabcd", LCDB_FLOW_JUMP, 0xABCD},
        {"jmp @a+dptr", LCDB_FLOW_JUMP, LCDB_NO_ADDRESS},
        {"reti", LCDB_FLOW_RETURN, LCDB_NO_ADDRESS},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const lcdb_program *program = assemble(cases[i].text);
        chip_start(NULL, program);
        const lcdb_instruction found = family->disassemble(chip.cpu, 0);
        assert_string_equal(found.text, cases[i].text);
        assert_int_equal(found.size, program->end);
        assert_int_equal(found.flow, cases[i].flow);
        assert_int_equal(found.target, cases[i].target);
    }
}

static void assert_calls(const char *source, const uint32_t *expected, size_t count)
{
    uint32_t found[8];
    chip_start(NULL, assemble(source));
    assert_int_equal(family->run(chip.cpu, LCDB_MS), LCDB_STOP_PINS);
    assert_int_equal(family->calls(chip.cpu, found, COUNT(found)), count);
    assert_memory_equal(found, expected, count * sizeof *found);
    assert_int_equal(family->calls(chip.cpu, found, 1), 1);
}

TEST(a_write_to_a_pin_has_its_chain_of_calls)
{
    assert_calls("acall a1|.org 0x10|a1:push ACC|acall a0|acall a2|a0:ret|.org 0x20|a2:clr P1.0",
                 (const uint32_t[]){0x20, 0x14, 0}, 3);
    assert_calls(HANDLER(0x0b, "clr P1.0") "acall sub|sub:mov IE,#0x82|setb TF0|sjmp .",
                 (const uint32_t[]){0x0B, 0x47, 0x40}, 3);
}

TEST(a_call_is_forgotten_however_it_leaves_the_stack)
{
    assert_calls("acall sub|sub:pop ACC|pop ACC|push ACC|push ACC|clr P1.0", (const uint32_t[]){10},
                 1);
    assert_calls("acall sub|sub:mov SP,#7|mov SP,#9|clr P1.0", (const uint32_t[]){8}, 1);
}

TEST(a_waiting_instruction_names_what_it_reads)
{
    static const struct {
        const char *source;
        const char *name;
        uint8_t bits;
        bool is_port;
        bool is_serial_input;
    } cases[] = {
        {"jb P2.3,.", "P2.3", 0x08, true, false}, {"mov a,P1", "P1", 0xFF, true, false},
        {"jnb RI,.", "RI", 0x01, false, true},    {"jbc TF1,.", "TF1", 0x80, false, false},
        {"cpl P1.0", NULL, 0, false, false},      {"jb ACC.7,.", NULL, 0, false, false},
        {"mov P1,0x30", NULL, 0, false, false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        lcdb_operand read;
        chip_start(NULL, assemble(cases[i].source));
        assert_int_equal(family->reads(chip.cpu, &read), cases[i].name != NULL);
        if (cases[i].name) {
            assert_string_equal(read.name, cases[i].name);
            assert_int_equal(read.bits, cases[i].bits);
            assert_int_equal(read.is_port, cases[i].is_port);
            assert_int_equal(read.is_serial_input, cases[i].is_serial_input);
        }
    }
}

TEST(an_idle_chip_is_asleep_while_its_timer_goes_on)
{
    chip_start(NULL, assemble("mov TMOD,#1|setb TR0|orl PCON,#1"));
    chip_play(NULL, 3 + 0x1234);
    assert_int_equal(chip_status().state, LCDB_CPU_ASLEEP);
    assert_int_equal(chip_register("TH0") << 8 | chip_register("TL0"), 0x1234);
}
