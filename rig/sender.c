#include "sender.h"

#include <stdio.h>
#include <string.h>

#include "chips.h"
#include "guess/chip.h"
#include "links.h"
#include "parts/pin_list.h"
#include "pic/processor.h"
#include "processor.h"
#include "quantity.h"
#include "wiring_text.h"

/* Long enough for a power-up timer, and for a program to set its ports up. */
#define TRIAL_NS (200 * LCDB_MS)

static const lcdb_chip *module_chip(void)
{
    return lcdb_pic_family.find("pic12f675");
}

static bool suits_module_chip(const rig_request *request)
{
    const lcdb_chip *chip = module_chip();
    const char *named = request->program->chip;
    const lcdb_processor_options options = {.clock_hz = chip->usual_hz};
    char message[RIG_MESSAGE_SIZE];
    lcdb_processor *cpu = named[0] && !strstr(named, "12f6")
                              ? NULL
                              : rig_open_processor(chip, request->program, &options, message);
    if (!cpu) {
        return false;
    }
    lcdb_circuit circuit;
    lcdb_circuit_init(&circuit, cpu);
    lcdb_circuit_run(&circuit, TRIAL_NS);
    const bool suits = lcdb_processor_status(cpu).strays == 0;
    rig_close_processor(cpu);
    return suits;
}

const lcdb_chip *rig_other_chip(const rig_request *request)
{
    const rig_board none = {0};
    rig_chip_choice choice;
    char message[RIG_MESSAGE_SIZE];
    return !suits_module_chip(request) && rig_choose_chip(request, &none, &choice, message) &&
                   !lcdb_chip_fits_our_boards(choice.chip)
               ? choice.chip
               : NULL;
}

/* `words` are separated by spaces, or NULL. */
static bool is_among(const char *name, const char *words)
{
    char list[80];
    snprintf(list, sizeof list, "%s", words ? words : "");
    for (char *word = list, *rest = NULL; word && *word; word = rest) {
        rest = rig_split(word, ' ');
        if (rig_same_word(word, name)) {
            return true;
        }
    }
    return false;
}

static lcdb_sender_pins usual_pins(const lcdb_chip *chip, lcdb_link link)
{
    const lcdb_sender_pins same = {lcdb_pin_from_name(chip, "GP1"),
                                   lcdb_pin_from_name(chip, "GP2")};
    if (same.gp2 != LCDB_NO_PIN) {
        return (lcdb_sender_pins){rig_link_uses_gp1(link) ? same.gp1 : LCDB_NO_PIN, same.gp2};
    }
    return link == LCDB_LINK_I2C    ? (lcdb_sender_pins){chip->sda, chip->scl}
           : link == LCDB_LINK_UART ? (lcdb_sender_pins){LCDB_NO_PIN, chip->tx}
                                    : same;
}

static bool read_pins(rig_sender *sender, const char *text, lcdb_link link,
                      char message[RIG_MESSAGE_SIZE])
{
    const char *const *names = rig_link_describe(link)->wire_names;
    lcdb_sender_pins *pins = &sender->pins;
    lcdb_pin_list list = {.rest = text};
    *pins = usual_pins(sender->chip, link);
    for (lcdb_pin_list_status status; (status = lcdb_pin_list_next(&list)) != LCDB_PIN_LIST_END;) {
        const bool is_gp2 = rig_same_word(list.signal, "GP2") || is_among(list.signal, names[0]);
        const bool is_gp1 =
            names[1] && (rig_same_word(list.signal, "GP1") || is_among(list.signal, names[1]));
        if (status != LCDB_PIN_LIST_PAIR || !(is_gp1 || is_gp2)) {
            return rig_refuse(message,
                              "--pins takes a wire of the module's link and then the sender's pin, "
                              "such as GP2=GP0, not '%.60s'",
                              list.entry);
        }
        if (!rig_read_pin("--pins", sender->chip, list.pin, is_gp2 ? &pins->gp2 : &pins->gp1,
                          message)) {
            return false;
        }
    }
    if (pins->gp2 == LCDB_NO_PIN || (names[1] && pins->gp1 == LCDB_NO_PIN)) {
        return rig_refuse(message, "say which of the %s's pins is on the module's %s, with --pins",
                          sender->chip->name, pins->gp2 == LCDB_NO_PIN ? "GP2" : "GP1");
    }
    return pins->gp1 != pins->gp2 ||
           rig_refuse(message, "--pins puts %s and %s on the same pin", "GP1", "GP2");
}

bool rig_sender_plan(rig_sender *sender, const rig_request *request, lcdb_link link,
                     char message[RIG_MESSAGE_SIZE])
{
    const bool is_module_chip = !request->chip && suits_module_chip(request);
    const rig_board board = {.chip = is_module_chip ? module_chip()->name : NULL};
    rig_chip_choice choice;
    if (!rig_choose_chip(request, &board, &choice, message)) {
        return false;
    }
    *sender =
        (rig_sender){.chip = choice.chip,
                     .program = request->program,
                     .clock_hz = choice.clock_hz ? choice.clock_hz
                                                 : guess_usual_hz(request->program, choice.chip),
                     .clock_is_assumed = !request->clock && !choice.clock_hz};
    return rig_read_clock("--sender-clock", request->clock, &sender->clock_hz, message) &&
           read_pins(sender, request->pins, link, message);
}

bool rig_sender_open(rig_sender *sender, lcd_rig *rig, rig_options *options,
                     char message[RIG_MESSAGE_SIZE])
{
    const lcdb_processor_options chip = {.clock_hz = sender->clock_hz,
                                         .reset_delay_ns = sender->chip->reset_delay_ns,
                                         .seed = options->pic.seed + 1,
                                         .reporter = lcdb_chip_sender_reporter(&rig->chip_sender)};
    rig_sender_close(sender);
    sender->cpu = rig_open_processor(sender->chip, sender->program, &chip, message);
    options->sender_cpu = sender->cpu;
    options->sender_pins = sender->pins;
    return sender->cpu != NULL;
}

void rig_sender_close(rig_sender *sender)
{
    rig_close_processor(sender->cpu);
    sender->cpu = NULL;
}
