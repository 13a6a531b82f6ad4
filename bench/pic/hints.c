/* Hints. Each states only what the chip saw happen. */
#include <stdio.h>

#include "file.h"
#include "inspect.h"
#include "instruction.h"
#include "sights.h"
#include "wordings.h"

enum {
    STUCK_RETURNS = 1000,
    SETTLED_CYCLES = 1000, /* by when a program has set the chip up */
    OPCODE_MOVLW = 0x3000
};

typedef struct {
    const lcdb_pic *pic;
    lcdb_hint *hints;
    size_t count;
    const char *diagnosis;
} hint_list;

static void add(hint_list *list, const pic_wording *words, uint32_t address, const char *first,
                const char *second)
{
    if (!list->diagnosis) {
        list->diagnosis = words->diagnosis;
    }
    if (list->count < LCDB_HINTS_MAX) {
        lcdb_hint *hint = &list->hints[list->count++];
        *hint = (lcdb_hint){words->name, words->format, {"", ""}, address};
        snprintf(hint->subject[0], LCDB_NAME_SIZE, "%s", first);
        snprintf(hint->subject[1], LCDB_NAME_SIZE, "%s", second);
    }
}

static void add_finding(hint_list *list, pic_finding finding, uint32_t address, const char *first,
                        const char *second)
{
    add(list, &lcdbi_pic_findings[finding], address, first, second);
}

static const char *name_of(const lcdb_pic *pic, unsigned cell)
{
    return lcdbi_pic_register(pic->inner.chip, cell)->name;
}

static void judge_supply_and_clock(hint_list *list)
{
    const lcdb_pic *pic = list->pic;
    const lcdbi_pic_inner *in = &pic->inner;
    char pin[LCDB_NAME_SIZE];
    if (pic->state == LCDB_PIC_OFF || in->held_by_brown_out) {
        add_finding(list, FOUND_LOW_SUPPLY, LCDB_NO_ADDRESS, "", "");
    } else if (!lcdbi_pic_has_clock(pic)) {
        add_finding(list, FOUND_NO_CLOCK, LCDB_NO_ADDRESS, "", "");
    } else if (in->held_by_mclr) {
        add_finding(list, FOUND_MCLR_LOW, LCDB_NO_ADDRESS,
                    lcdb_pin_name(&in->chip->chip, lcdbi_pic_lowest(in->settings.mclr), pin), "");
    }
    if (pic->resets[LCDB_PIC_RESET_WATCHDOG] != 0) {
        add_finding(list, FOUND_WATCHDOG, LCDB_NO_ADDRESS, "", "");
    }
}

static void judge_interrupt(hint_list *list)
{
    static const uint8_t registers[] = {INTCON, PIR1, PIR2};
    const lcdb_pic *pic = list->pic;
    const lcdbi_pic_inner *in = &pic->inner;
    if (in->returns_to_vector < STUCK_RETURNS || !in->waiting_flags ||
        pic->state != LCDB_PIC_RUNNING) {
        return;
    }
    const uint32_t neglected = in->waiting_flags & ~in->cleared_flags;
    const unsigned flag = lcdbi_pic_lowest(neglected ? neglected : in->waiting_flags);
    const char *known = lcdbi_pic_bit_name(pic, registers[flag / 8], flag % 8);
    const char *name = known ? known : name_of(pic, registers[flag / 8]);
    const unsigned bank = lcdbi_pic_bank(pic);

    if (lcdbi_pic_handler_needs_bank_0(pic, bank)) {
        const char digit[] = {(char)('0' + bank), '\0'};
        add_finding(list, FOUND_HANDLER_BANK, INTERRUPT_VECTOR, digit, "");
    } else if (1U << flag == INTCON_GPIF && lcdbi_pic_port_mismatch(pic)) {
        add_finding(list, FOUND_PORT_NOT_READ, INTERRUPT_VECTOR,
                    name_of(pic, PORTA + in->series->change_port), name);
    } else if (!neglected) {
        add_finding(list, FOUND_SLOW_HANDLER, INTERRUPT_VECTOR, name, "");
    } else if (1U << flag == PIR1_RCIF << 8) {
        add_finding(list, FOUND_RCREG_NOT_READ, INTERRUPT_VECTOR, "", "");
    } else {
        add_finding(list,
                    1U << flag == PIR1_TXIF << 8 ? FOUND_NOTHING_TO_SEND : FOUND_FLAG_NOT_CLEARED,
                    INTERRUPT_VECTOR, name, "");
    }
}

static void add_first_pin(hint_list *list, pic_finding finding, lcdbi_pic_pins pins)
{
    if (pins) {
        const lcdbi_pic_inner *in = &list->pic->inner;
        const lcdb_pin pin = lcdbi_pic_lowest(pins);
        char name[LCDB_NAME_SIZE];
        add_finding(list, finding, in->first_set_at[pin], lcdb_pin_name(&in->chip->chip, pin, name),
                    name_of(list->pic, TRISA + LCDB_PIN_PORT(pin)));
    }
}

/* Setting a latch alone proves little: a program may do so long before it needs the pin. */
static void judge_directions(hint_list *list)
{
    const lcdbi_pic_inner *in = &list->pic->inner;
    const lcdbi_pic_pins driven = in->ever_set & ~in->tris;
    const lcdbi_pic_pins meant =
        in->ever_output ? in->set_by_bsf & in->cleared_by_bcf : in->ever_set;
    add_first_pin(list, FOUND_INPUT_ONLY, in->set_by_bsf & in->series->input_only);
    add_first_pin(list, FOUND_OSCILLATOR_PIN, driven & lcdbi_pic_oscillator_pins(in));
    /* The pin goes on working, since a bootloader or a programmer often overrules the file. */
    add_first_pin(list, FOUND_PGM_PIN, driven & in->settings.pgm);
    if (list->pic->cycles >= SETTLED_CYCLES) {
        add_first_pin(list, FOUND_NEVER_OUTPUT,
                      meant & in->drivable & ~in->ever_output & ~in->series->input_only);
    }
}

/* Those that are still unset are named, as far as there is room. */
static void add_unset_latches(hint_list *list, const lcdbi_pic_sight *seen)
{
    const lcdb_pic *pic = list->pic;
    char names[LCDB_NAME_SIZE] = "";
    size_t length = 0;
    for (lcdbi_pic_pins left = pic->inner.unset & pic->inner.high;
         left && length + sizeof " RA0" <= sizeof names; left &= left - 1) {
        char name[LCDB_NAME_SIZE];
        lcdb_pin_name(&pic->inner.chip->chip, lcdbi_pic_lowest(left), name);
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%.3s",
                                   length ? " " : "", name);
    }
    if (length) {
        add_finding(list, FOUND_NEVER_WRITTEN, LCDB_NO_ADDRESS, names, "");
    }
    add(list, &lcdbi_pic_sights[SAW_UNSET_LATCH], seen->address, name_of(pic, PORTA + seen->detail),
        name_of(pic, TRISA + seen->detail));
}

static void add_analog_pin(hint_list *list, pic_sight sight)
{
    const lcdbi_pic_inner *in = &list->pic->inner;
    const lcdbi_pic_sight *seen = &in->sight[sight];
    const lcdb_pin pin = (lcdb_pin)seen->detail;
    const bool by_adc = seen->detail & ANALOG_BY_ADC;
    const bool by_cmcon = seen->detail & ANALOG_BY_CMCON;
    const char *selector = !by_adc                                                   ? ""
                           : in->series->adc->has_pcfg                               ? "ADCON1"
                           : in->bits[ANSELH] && LCDB_PIN_PORT(pin) == PORTB - PORTA ? "ANSELH"
                                                                                     : "ANSEL";
    char name[LCDB_NAME_SIZE];
    char registers[LCDB_NAME_SIZE];
    snprintf(registers, sizeof registers, "%s%s%s", selector, by_adc && by_cmcon ? " + " : "",
             by_cmcon ? "CMCON" : "");
    add(list, &lcdbi_pic_sights[sight], seen->address, lcdb_pin_name(&in->chip->chip, pin, name),
        registers);
}

static void add_way_into_routine(hint_list *list, unsigned address)
{
    const uint32_t way = lcdbi_pic_way_into_routine(list->pic, address);
    if (way != LCDB_NO_ADDRESS && lcdbi_pic_disassemble(list->pic, way).flow != LCDB_FLOW_JUMP) {
        add_finding(list, FOUND_FALL_INTO_ROUTINE, way, "", "");
    }
}

/* Whether W held a literal at `address`, with at most a change of bank between. */
static bool follows_literal(const lcdb_pic *pic, unsigned address)
{
    const lcdbi_pic_instruction *code = lcdbi_pic_code(pic, 0);
    while (address > 0 && code[address - 1].operation == OP_SET_BANK_BIT) {
        address--;
    }
    return (lcdb_pic_word(pic, address - 1) & 0x3C00) == OPCODE_MOVLW;
}

static void judge_calibration(hint_list *list)
{
    const lcdb_pic *pic = list->pic;
    const lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_sight *written = &in->sight[SAW_OSCCAL_WRITTEN];
    if (!lcdbi_pic_has(pic, OSCCAL) || !lcdbi_pic_has_intosc(pic) || pic->cycles < SETTLED_CYCLES ||
        in->cell[OSCCAL] == (in->right_osccal & in->bits[OSCCAL])) {
        return;
    }
    if (!written->seen) {
        add_finding(list, FOUND_OSCCAL_UNSET, LCDB_NO_ADDRESS, "", "");
    } else if (written->detail == in->cell[OSCCAL] && follows_literal(pic, written->address)) {
        add_finding(list, FOUND_OSCCAL_LITERAL, written->address, "", "");
    }
}

static void add_sight(hint_list *list, pic_sight sight)
{
    const lcdb_pic *pic = list->pic;
    const pic_wording *words = &lcdbi_pic_sights[sight];
    const lcdbi_pic_sight *seen = &pic->inner.sight[sight];
    char text[LCDB_NAME_SIZE];
    switch (sight) {
    case SAW_EMPTY_STACK:
        add_way_into_routine(list, seen->address);
        break;
    case SAW_ANALOG_CLEARED:
    case SAW_ANALOG_TESTED:
        add_analog_pin(list, sight);
        break;
    case SAW_UNSET_LATCH:
        add_unset_latches(list, seen);
        break;
    case SAW_TRIS_FOR_PORT:
        add(list, words, seen->address, name_of(pic, PORTA + seen->detail),
            name_of(pic, TRISA + seen->detail));
        break;

    case SAW_RX_WAVEFORM:
        add(list, words, LCDB_NO_ADDRESS,
            lcdb_pin_name(&pic->inner.chip->chip, (lcdb_pin)seen->detail, text), "");
        break;
    case SAW_MISSING:
        snprintf(text, sizeof text, "0x%02x", seen->detail);
        add(list, words, seen->address, text, "");
        break;
    case SAW_END_OF_CODE:
        add(list, words, LCDB_NO_ADDRESS, "", "");
        break;
    case SAW_OSCCAL_WRITTEN:
        break;
    default:
        add(list, words, seen->address, seen->detail ? name_of(pic, seen->detail) : "", "");
    }
}

static hint_list judge(const lcdb_pic *pic, lcdb_hint hints[LCDB_HINTS_MAX])
{
    hint_list list = {.pic = pic, .hints = hints};
    const lcdbi_pic_sight *sights = pic->inner.sight;
    judge_supply_and_clock(&list);
    judge_interrupt(&list);
    for (pic_sight sight = 0; sight < SIGHTS; sight++) {
        if (sight == SAW_ANALOG_CLEARED) {
            judge_directions(&list);
        }
        /* Running off the end also runs into the calibration word's RETLW. */
        if (sights[sight].seen && !(sight == SAW_EMPTY_STACK && sights[SAW_END_OF_CODE].seen)) {
            add_sight(&list, sight);
        }
    }
    judge_calibration(&list);
    if (pic->inner.settings.oscillator == FOSC_UNKNOWN) {
        add_finding(&list, FOUND_NO_CONFIGURATION, LCDB_NO_ADDRESS, "", "");
    }
    return list;
}

size_t lcdbi_pic_hints(const lcdb_pic *pic, lcdb_hint hints[LCDB_HINTS_MAX])
{
    return judge(pic, hints).count;
}

const char *lcdb_pic_diagnosis(const lcdb_pic *pic)
{
    lcdb_hint hints[LCDB_HINTS_MAX];
    return judge(pic, hints).diagnosis;
}
