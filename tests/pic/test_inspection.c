/* What a circuit may ask about a running chip. */
#include <stdio.h>
#include <string.h>

#include "board.h"

static const lcdb_family *const family = &lcdb_pic_family;

static void start(const char *source)
{
    board_start("16f877a", assemble("16f877a", source));
}

static const char *calls(void)
{
    static char text[64];
    uint32_t addresses[9];
    const size_t count = family->calls(board.cpu, addresses, COUNT(addresses));
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%x", i ? " " : "",
                 (unsigned)addresses[i]);
    }
    return text;
}

TEST(every_word_disassembles_to_text_that_assembles_to_the_same_instruction)
{
    static lcdb_program words;
    static char source[24000];
    lcdb_program_erase(&words);
    for (uint32_t at = 0; at < 1000; at++) {
        const unsigned word = at < 0x80 ? at : (at * 2654435761U) >> 18;
        lcdb_program_put(&words, 2 * at, (uint8_t)word);
        lcdb_program_put(&words, 2 * at + 1, (uint8_t)(word >> 8));
    }
    board_start("16f628a", &words);
    for (uint32_t at = 0; at < 1000; at++) {
        snprintf(source + strlen(source), sizeof source - strlen(source), "%s|",
                 family->disassemble(board.cpu, at).text);
    }
    const lcdb_program *again = assemble("16f628a", source);
    for (uint32_t at = 0; at < 1000; at++) {
        /* Table 10-2 leaves some bits free: in NOP, CLRW, MOVLW and RETLW, SUBLW and ADDLW. */
        const unsigned word = lcdb_program_word(&words, 2 * at);
        const unsigned free_bits = (word & 0x3F9F) == 0 ? 0x60
                                   : word >> 7 == 2     ? 0x7F
                                   : word >> 11 == 6    ? 0x300
                                   : word >> 10 == 15   ? 0x100
                                                        : 0;
        assert_int_equal(lcdb_program_word(again, 2 * at) | free_bits, word | free_bits);
    }
}

TEST(a_branch_leads_to_the_page_that_is_selected_before_it)
{
    static const struct {
        uint32_t address;
        lcdb_flow flow;
        uint32_t target;
    } rows[] = {{2, LCDB_FLOW_CALL, 0x1805},          {3, LCDB_FLOW_BRANCH, 5},
                {4, LCDB_FLOW_JUMP, LCDB_NO_ADDRESS}, {7, LCDB_FLOW_JUMP, 0x805},
                {0x1805, LCDB_FLOW_JUMP, 0x1806},     {0x1806, LCDB_FLOW_RETURN, LCDB_NO_ADDRESS}};
    start("pagesel far|call far|btfss 0x20, 0|addwf PCL, f|movlw 8|movwf PCLATH|goto 5|org "
          "0x1805|far: goto $+1|return");
    for (size_t i = 0; i < COUNT(rows); i++) {
        const lcdb_instruction instruction = family->disassemble(board.cpu, rows[i].address);
        assert_int_equal(instruction.flow, rows[i].flow);
        assert_int_equal(instruction.target, rows[i].target);
    }
}

TEST(the_calls_at_a_change_of_pins_begin_with_the_write_and_include_an_interrupt)
{
    start("goto go|org 4|call pulse|retfie|org 0x10|pulse: bsf PORTB, 1|bcf PORTB, 1|return|"
          "org 0x20|go: put TRISB, 1|put INTCON, 0x90|call pulse|call pulse|call wait|org "
          "0x30|wait: goto $");
    static const char *const expected[] = {"23", "10 2c", "11 2c", "10 2d", "11 2d", "10 4 30 2e"};
    for (size_t i = 0; i < COUNT(expected); i++) {
        if (i == 5) {
            board_play("RB0=1@100", 100);
        }
        assert_int_equal(family->run(board.cpu, LCDB_S), LCDB_STOP_PINS);
        assert_int_equal(board.cpu->changed, 1 << 1);
        assert_string_equal(calls(), expected[i]);
    }
}

TEST(stepping_stops_once_before_each_instruction_even_in_a_wait_loop)
{
    static const unsigned expected[] = {1, 2, 3, 2, 3, 2};
    start("bsf STATUS, RP0|bcf TRISB, 0|btfsc TRISB, 1|goto $-1");
    for (size_t i = 0; i < COUNT(expected); i++) {
        char last[8];
        snprintf(last, sizeof last, "%x", i ? expected[i - 1] : 0);
        board_step();
        assert_int_equal(family->status(board.cpu).pc, expected[i]);
        assert_string_equal(calls(), last);
    }
}

TEST(an_instruction_says_which_pin_or_flag_it_reads)
{
    static const char *const expected[] = {"RB3", "RCIF", "PORTC", "GO", "", "", "", "", "T1CON"};
    start(
        "btfss PORTB, 3|btfss PIR1, RCIF|movf PORTC, w|btfss ADCON0, GO|btfss 0x20, 0|bsf PORTB, 0|"
        "movlw T1CON|movwf FSR|movf INDF, w|nop");
    for (size_t i = 0; i < COUNT(expected); i++, board_step()) {
        lcdb_operand operand = {0};
        assert_int_equal(family->reads(board.cpu, &operand), expected[i][0] != '\0');
        assert_string_equal(operand.name, expected[i]);
        assert_int_equal(operand.is_port, i == 0 || i == 2);
        assert_int_equal(operand.is_serial_input, i == 1);
    }
}

static void count_sample(void *circuit, unsigned port, uint8_t pins, lcdb_ns time)
{
    snprintf((char *)circuit + strlen(circuit), 32, "%u:%02x@%u by %s, ", port, pins,
             (unsigned)(time - 256 * LCDB_US), calls());
}

TEST(a_read_of_an_undefined_input_is_told_but_not_a_read_modify_write)
{
    char told[128] = "";
    start("movf PORTD, w|btfsc PORTD, 0|nop|btfss PORTD, 7|bsf PORTD, 0|xorwf PORTD, f|goto $");
    board.cpu->sampled_undefined = count_sample;
    board.cpu->circuit = told;
    board_play("RD7=x@0", 20);
    assert_string_equal(told, "3:80@250 by 0, 3:80@3250 by 3, ");
}

TEST(looking_takes_no_byte_from_the_usart_and_strays_are_counted)
{
    board.input = "ab";
    start("put RCSTA, 0x90|get 0x95|put 0x18F, 1|goto $");
    board_play(NULL, 5000);
    assert_int_equal(board_cell("RCREG"), 'a');
    assert_int_equal(board_cell("PIR1"), 0x20);
    assert_int_equal(family->status(board.cpu).strays, 2);
}
