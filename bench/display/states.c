/* After a reset of the processor alone, a display may be in any state that the program leaves it
 * in. This follows the start-up through each state that can make a difference (one that is 8 bits
 * wide is as after power-up), to see whether they all end in the mode that the program wants. The
 * waits are left to start_up.c. */
#include "internal.h"

enum {
    FOUR_BITS,
    FIRST_BETWEEN_NIBBLES
};

void lcdbi_states_begin(lcdbi_state states[LCDBI_STATES])
{
    /* The half of a byte that is left may begin either function set, or anything else. */
    static const uint8_t halves[LCDBI_STATES - FIRST_BETWEEN_NIBBLES] = {0x20, 0x30, 0x80};
    states[FOUR_BITS] = (lcdbi_state){0};
    for (size_t i = 0; i < sizeof halves; i++) {
        states[FIRST_BETWEEN_NIBBLES + i] =
            (lcdbi_state){.second_nibble = true, .first = halves[i]};
    }
}

static void follow(lcdbi_state *state, const lcdbi_strobe *strobe)
{
    uint8_t value = (uint8_t)strobe->meant_pins;
    if (state->second_nibble) {
        value = lcdbi_join_nibbles(state->first, value);
    }
    state->first = value;
    state->second_nibble = !state->second_nibble && !state->eight_bit;
    if (!state->second_nibble && !(strobe->meant_pins & PINS_ADDRESS) &&
        lcdbi_instruction_of(value) == FUNCTION_SET) {
        state->eight_bit = value & FUNCTION_8_BIT;
    }
}

void lcdbi_states_strobe(lcdbi_state states[LCDBI_STATES], const lcdbi_strobe *strobe)
{
    for (size_t i = 0; i < LCDBI_STATES; i++) {
        follow(&states[i], strobe);
    }
}

void lcdbi_states_judge(lcdb_hd44780 *lcd, lcdb_ns time)
{
    if (lcd->forgiving.controller.eight_bit) { /* such a program never leaves these states behind */
        return;
    }
    for (size_t i = 0; i < LCDBI_STATES; i++) {
        const lcdbi_state *state = &lcd->start_up.states[i];
        if (state->eight_bit || state->second_nibble) {
            lcdbi_add_clue(lcd, i == FOUR_BITS ? CLUE_FAILS_WARM : CLUE_FAILS_MID_BYTE, time);
            return;
        }
    }
}
