/* The processor, against sections 2 and 10 of the data sheet. */
#include "chip.h"

enum {
    fC = BIT(C),
    fDC = BIT(DC),
    fZ = BIT(Z),
    ALL = fC | fDC | fZ
};

typedef struct {
    uint8_t w, f, flags;
} values;

TEST(each_instruction_gives_its_result_flags_and_cycles)
{
    static const struct {
        uint16_t word;
        values before, after;
        unsigned cycles;
    } rows[] = {
        {ADDWF(RAM, W), {0x17, 0xC2, ALL}, {0xD9, 0xC2, 0}, 1},
        {ADDWF(RAM, F), {0x01, 0xFF, 0}, {0x01, 0x00, ALL}, 1},
        {ANDWF(RAM, F), {0x17, 0xC2, ALL}, {0x17, 0x02, fC | fDC}, 1},
        {ANDWF(RAM, W), {0x0F, 0xF0, 0}, {0x00, 0xF0, fZ}, 1},
        {CLRF(RAM), {0x11, 0x5A, fC}, {0x11, 0x00, fC | fZ}, 1},
        {CLRW, {0x5A, 0x22, fDC}, {0x00, 0x22, fDC | fZ}, 1},
        {COMF(RAM, W), {0x00, 0x13, fZ}, {0xEC, 0x13, 0}, 1},
        {COMF(RAM, F), {0x07, 0xFF, 0}, {0x07, 0x00, fZ}, 1},
        {DECF(RAM, F), {0x07, 0x01, 0}, {0x07, 0x00, fZ}, 1},
        {DECF(RAM, W), {0x07, 0x00, fZ}, {0xFF, 0x00, 0}, 1},
        {DECFSZ(RAM, F), {0x07, 0x02, fZ}, {0x07, 0x01, fZ}, 1},
        {DECFSZ(RAM, W), {0x07, 0x01, 0}, {0x00, 0x01, 0}, 2},
        {INCF(RAM, F), {0x07, 0xFF, 0}, {0x07, 0x00, fZ}, 1},
        {INCF(RAM, W), {0x07, 0x0F, fZ}, {0x10, 0x0F, 0}, 1},
        {INCFSZ(RAM, W), {0x07, 0x00, fZ}, {0x01, 0x00, fZ}, 1},
        {INCFSZ(RAM, F), {0x07, 0xFF, 0}, {0x07, 0x00, 0}, 2},
        {IORWF(RAM, W), {0x91, 0x13, fZ}, {0x93, 0x13, 0}, 1},
        {IORWF(RAM, F), {0x00, 0x00, 0}, {0x00, 0x00, fZ}, 1},
        {MOVF(RAM, W), {0x00, 0x42, ALL}, {0x42, 0x42, fC | fDC}, 1},
        {MOVF(RAM, F), {0x07, 0x00, 0}, {0x07, 0x00, fZ}, 1},
        {MOVWF(RAM), {0x00, 0xFF, 0}, {0x00, 0x00, 0}, 1},
        {NOP, {0x12, 0x34, fDC}, {0x12, 0x34, fDC}, 1},
        {RLF(RAM, W), {0x00, 0xE6, 0}, {0xCC, 0xE6, fC}, 1},
        {RLF(RAM, F), {0x00, 0x00, fC | fZ}, {0x00, 0x01, fZ}, 1},
        {RRF(RAM, W), {0x00, 0xE6, fC}, {0xF3, 0xE6, 0}, 1},
        {RRF(RAM, F), {0x07, 0x01, 0}, {0x07, 0x00, fC}, 1},
        {SUBWF(RAM, F), {0x02, 0x03, 0}, {0x02, 0x01, fC | fDC}, 1},
        {SUBWF(RAM, W), {0x02, 0x01, ALL}, {0xFF, 0x01, 0}, 1},
        {SWAPF(RAM, W), {0x00, 0xA5, fZ}, {0x5A, 0xA5, fZ}, 1},
        {SWAPF(RAM, F), {0x07, 0x00, 0}, {0x07, 0x00, 0}, 1},
        {XORWF(RAM, F), {0xB5, 0xAF, fZ}, {0xB5, 0x1A, 0}, 1},
        {XORWF(RAM, W), {0xB5, 0xB5, 0}, {0x00, 0xB5, fZ}, 1},
        {BCF(RAM, 7), {0x07, 0x80, 0}, {0x07, 0x00, 0}, 1},
        {BSF(RAM, 7), {0x07, 0x0A, fZ}, {0x07, 0x8A, fZ}, 1},
        {BTFSC(RAM, 1), {0x07, 0x02, 0}, {0x07, 0x02, 0}, 1},
        {BTFSC(RAM, 1), {0x07, 0xFD, 0}, {0x07, 0xFD, 0}, 2},
        {BTFSS(RAM, 6), {0x07, 0xBF, 0}, {0x07, 0xBF, 0}, 1},
        {BTFSS(RAM, 6), {0x07, 0x40, 0}, {0x07, 0x40, 0}, 2},
        {ADDLW(0x08), {0x08, 0x00, 0}, {0x10, 0x00, fDC}, 1},
        {ANDLW(0x5F), {0xA3, 0x00, fZ}, {0x03, 0x00, 0}, 1},
        {IORLW(0x35), {0x9A, 0x00, fZ}, {0xBF, 0x00, 0}, 1},
        {MOVLW(0x00), {0x5A, 0x01, 0}, {0x00, 0x01, 0}, 1},
        {SUBLW(0x02), {0x02, 0x00, 0}, {0x00, 0x00, ALL}, 1},
        {XORLW(0xAF), {0xB5, 0x00, fZ}, {0x1A, 0x00, 0}, 1},
        /* The bits that Table 10-2 marks x; an erased word is ADDLW 0xFF. */
        {0x0060, {0x12, 0x34, 0}, {0x12, 0x34, 0}, 1},
        {0x017F, {0x12, 0x34, 0}, {0x00, 0x34, fZ}, 1},
        {0x3355, {0x12, 0x34, 0}, {0x55, 0x34, 0}, 1},
        {0x3D13, {0x12, 0x34, 0}, {0x01, 0x34, fC | fDC}, 1},
        {0x3FFF, {0x12, 0x34, 0}, {0x11, 0x34, fC | fDC}, 1},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(rows[i].word);
        poke(LCDB_PIC_W, rows[i].before.w);
        poke(RAM, rows[i].before.f);
        poke(STATUS, rows[i].before.flags);
        run_us(1);
        assert_row(i, peek(LCDB_PIC_W), rows[i].after.w);
        assert_row(i, peek(RAM), rows[i].after.f);
        assert_row(i, peek(STATUS), BIT(TO) | BIT(PD) | rows[i].after.flags);
        assert_row(i, pic.cycles, rows[i].cycles);
        assert_row(i, pic.pc, rows[i].cycles);
    }
}

static void check_arithmetic(unsigned address, int f, int w, int result, bool carry, bool half)
{
    lcdb_pic_jump(&pic, address);
    poke(RAM, f);
    poke(LCDB_PIC_W, w);
    run_us(1);
    const uint8_t byte = result;
    assert_row(f << 8 | w, peek(LCDB_PIC_W), byte);
    assert_row(f << 8 | w, peek(STATUS) & ALL, carry * fC | half * fDC | (byte == 0) * fZ);
}

TEST(every_sum_and_difference_has_the_right_flags)
{
    START(ADDWF(RAM, W), SUBWF(RAM, W));
    for (int f = 0; f < 256; f++) {
        for (int w = 0; w < 256; w++) {
            check_arithmetic(0, f, w, f + w, f + w > 255, f % 16 + w % 16 > 15);
            check_arithmetic(1, f, w, f - w, f >= w, f % 16 >= w % 16);
        }
    }
}

TEST(branches_calls_and_returns_take_two_cycles)
{
    START(GOTO(2), NOP, CALL(6), CALL(7), CALL(8), GOTO(5), RETURN, RETLW(0x5A), RETFIE);
    const unsigned path[] = {2, 6, 3, 7, 4, 8, 5};
    for (size_t i = 0; i < COUNT(path); i++) {
        assert_row(i, run_to(path[i]), 2 * (i + 1));
    }
    assert_int_equal(peek(LCDB_PIC_W), 0x5A);
    assert_true(bit(INTCON, GIE));
    assert_int_equal(violations.total, 0);
}

TEST(a_write_to_pcl_jumps_in_two_cycles_to_the_page_in_pclath)
{
    START(MOVLW(0x1E), MOVWF(PCLATH), MOVLW(3), ADDWF(PCL, F));
    assert_int_equal(run_to(0x207), 5);
}

TEST(a_table_that_crosses_a_page_wraps_within_it)
{
    START(MOVLW(5), GOTO(0xFD));
    lcdb_pic_patch(&pic, 0xFD, ADDWF(PCL, F));
    run_us(10);
    assert_int_equal(pic.pc, 0x03);
}

TEST(the_program_counter_wraps_within_1024_words)
{
    START(GOTO(0x7FF));
    lcdb_pic_patch(&pic, 0x3FF, NOP);
    assert_int_equal(run_to(0x3FF), 2);
    assert_int_equal(run_to(0), 3);
}

TEST(status_as_a_destination_keeps_to_and_pd_and_lets_the_flags_win)
{
    static const struct {
        uint16_t word;
        uint8_t w, before, after;
    } rows[] = {
        {CLRF(STATUS), 0x00, 0x23, 0x1F},     {MOVWF(STATUS), 0x25, 0x02, 0x3D},
        {BCF(STATUS, TO), 0x00, 0x00, 0x18},  {IORWF(STATUS, F), 0x27, 0x00, 0x38},
        {ADDWF(STATUS, F), 0x09, 0x00, 0x3A}, {BSF(STATUS, C), 0x00, 0x00, 0x19},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(rows[i].word);
        poke(LCDB_PIC_W, rows[i].w);
        poke(STATUS, rows[i].before);
        run_us(1);
        assert_row(i, peek(STATUS), rows[i].after);
    }
}

TEST(rp0_picks_the_bank_and_ram_is_in_both)
{
    START(MOVLW(0x06), BSF(STATUS, RP0), MOVWF(TRISIO), MOVWF(0x5F), CLRF(STATUS), MOVWF(T1CON),
          MOVLW(BIT(RP0)), MOVWF(STATUS), MOVWF(EEDATA));
    run_us(9);
    assert_int_equal(peek(TRISIO), 0x0E);
    assert_int_equal(peek(0x5F), 0x06);
    assert_int_equal(peek(0xDF), 0x06);
    assert_int_equal(peek(T1CON), 0x06);
    assert_int_equal(peek(EEDATA), BIT(RP0));
}

TEST(indf_reaches_both_banks_and_not_itself)
{
    START(MOVLW(EEDATA), MOVWF(FSR), INCF(INDF, F), MOVLW(0x80), MOVWF(FSR), MOVWF(INDF),
          MOVF(INDF, W));
    run_us(7);
    assert_int_equal(peek(EEDATA), 1);
    assert_int_equal(peek(LCDB_PIC_W), 0);
    assert_true(bit(STATUS, Z));
}

TEST(unimplemented_addresses_read_as_zero)
{
    static const uint8_t addresses[] = {0x06, 0x0D, 0x1A, 0x60, 0x7F, 0x8F, EECON2, 0xE0, 0xFF};
    for (size_t i = 0; i < COUNT(addresses); i++) {
        START(MOVLW(0xFF), MOVWF(addresses[i]), MOVF(addresses[i], W), MOVWF(RAM), DECF(INDF, F),
              MOVF(INDF, W));
        poke(STATUS, addresses[i] & 0x80 ? BIT(RP0) : 0);
        poke(FSR, addresses[i]);
        run_us(6);
        assert_row(i, peek(RAM), 0);
        assert_row(i, peek(LCDB_PIC_W), 0);
    }
}

TEST(unimplemented_bits_read_as_zero)
{
    static const uint8_t rows[][2] = {
        {PCLATH, 0x1F}, {PIR1, 0xC9},  {T1CON, 0x7F}, {CMCON, 0x1F},  {ADCON0, 0xCF},
        {TRISIO, 0x3F}, {PIE1, 0xC9},  {PCON, 0x03},  {OSCCAL, 0xFC}, {WPU, 0x37},
        {IOC, 0x3F},    {VRCON, 0xAF}, {EEADR, 0x7F}, {EECON1, 0x0C}, {ANSEL, 0x7F},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        START(NOP);
        poke(rows[i][0], 0xFF);
        assert_row(i, peek(rows[i][0]), rows[i][1]);
    }
}

TEST(option_and_tris_load_their_registers_from_bank_0)
{
    START(MOVLW(0xD5), OPTION, TRIS(GPIO), MOVLW(0), TRIS(6));
    run_us(5);
    assert_int_equal(peek(OPTION_REG), 0xD5);
    assert_int_equal(peek(TRISIO), 0x1D);
}

/* Calls `depth` deep, returns, and then loops at word 1. */
static void start_nesting(unsigned depth)
{
    START(CALL(2));
    for (unsigned level = 1; level <= depth; level++) {
        lcdb_pic_patch(&pic, 2 * level, level < depth ? CALL(2 * level + 2) : RETURN);
        lcdb_pic_patch(&pic, 2 * level + 1, RETURN);
    }
}

TEST(eight_nested_calls_come_back)
{
    start_nesting(8);
    assert_int_equal(run_to(1), 32);
    assert_int_equal(pic.deepest_stack, 8);
    assert_int_equal(violations.total, 0);
}

TEST(a_ninth_call_is_a_violation_and_overwrites_the_first_return_address)
{
    start_nesting(9);
    run_us(36);
    assert_int_equal(pic.pc, 17);
    assert_int_equal(pic.deepest_stack, 9);
    assert_int_equal(violations.first[0].rule, LCDB_RULE_STACK_OVERFLOW);
    assert_int_equal(violations.first[0].time, 17 * LCDB_US);
    assert_int_equal(violations.first[0].measured, 9);
    assert_int_equal(violations.first[0].required, 8);
}

TEST(an_interrupt_takes_a_level_of_the_stack)
{
    start_nesting(8);
    lcdb_pic_patch(&pic, 16, GOTO(16));
    run_us(20);
    poke(INTCON, BIT(GIE) | BIT(INTE) | BIT(INTF));
    run_to(4);
    assert_int_equal(violations.count[LCDB_RULE_STACK_OVERFLOW], 1);
}

TEST(a_return_without_a_call_is_a_violation)
{
    static const uint16_t returns[] = {RETURN, RETLW(1), RETFIE};
    for (size_t i = 0; i < COUNT(returns); i++) {
        START(NOP, returns[i]);
        run_us(2);
        assert_row(i, violations.total, 1);
        assert_row(i, violations.first[0].rule, LCDB_RULE_STACK_UNDERFLOW);
    }
}

TEST(a_reset_empties_the_stack)
{
    START(CALL(1));
    for (int i = 0; i < 20; i++) {
        run_us(5);
        lcdb_pic_reset(&pic);
    }
    assert_int_equal(pic.deepest_stack, 1);
}
