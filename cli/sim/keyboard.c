#include "sim/keyboard.h"

#include <math.h>
#include <string.h>

#include "lcd675_protocol.h"

#define CONTROL(letter) ((letter) - '@')
#define ESCAPE          '\033'
#define DELETE          '\177'

#define POWER_CUT (100 * LCDB_MS)
#define HERTZ_MAX 5e6

static bool queue_bytes(void *user, const uint8_t *bytes, size_t count)
{
    sim_keyboard *keyboard = user;
    for (size_t i = 0; i < count && keyboard->sent_count < KEYBOARD_SENT_MAX; i++) {
        keyboard->sent[keyboard->sent_count++] = bytes[i];
    }
    return rig_queue_add(&keyboard->sim->queue, bytes, count);
}

static bool queue_silence(void *user, uint32_t silence_us)
{
    const sim_keyboard *keyboard = user;
    if (silence_us >= LCD675_PAUSE_MS * 1000) {
        rig_queue_pause(&keyboard->sim->queue);
    }
    return true;
}

static void meet_module(sim_keyboard *keyboard)
{
    const lcd675_port port = {.write = queue_bytes, .wait = queue_silence, .user = keyboard};
    rig_init_library(&keyboard->sim->rig, &keyboard->library, &port);
    keyboard->overwritten = rig_stored_settings(&keyboard->sim->rig).script_length > 0;
    if (!keyboard->overwritten) {
        lcd675_assume_blank(&keyboard->library);
    }
}

void keyboard_init(sim_keyboard *keyboard, simulation *sim)
{
    *keyboard = (sim_keyboard){
        .sim = sim, .volts = sim->settings.rig.volts, .hertz = sim->settings.rig.hertz};
    meet_module(keyboard);
}

void keyboard_distrust(sim_keyboard *keyboard)
{
    lcd675_distrust(&keyboard->library);
    keyboard->overwritten = true;
}

void keyboard_idle(sim_keyboard *keyboard)
{
    keyboard->pending_length = 0;
}

static void restart(sim_keyboard *keyboard)
{
    lcd_rig *rig = &keyboard->sim->rig;
    lcdb_module_inject(&rig->module,
                       (lcdb_fault){.kind = LCDB_FAULT_POWER_CUT, .duration = POWER_CUT});
    rig_run_for(rig, POWER_CUT);
    rig_boot(rig);
    meet_module(keyboard);
}

/* Up and down take large steps, right and left small ones. */
static void turn_knob(sim_keyboard *keyboard, char arrow)
{
    lcd_rig *rig = &keyboard->sim->rig;
    const bool large = arrow == 'A' || arrow == 'B';
    const int sign = (arrow == 'A' || arrow == 'C') - (arrow == 'B' || arrow == 'D');
    if (rig->link == LCDB_LINK_VOLTAGE) {
        keyboard->volts = fmin(fmax(keyboard->volts + sign * (large ? 0.25 : 0.01), 0), 5);
        lcdb_source_set_volts(&rig->source, keyboard->volts);
        return;
    }
    const double hertz = keyboard->hertz;
    const double stepped = round(hertz * pow(large ? 10 : 1.02, sign));
    keyboard->hertz = fmin(fmax(stepped == hertz ? hertz + sign : stepped, 0), HERTZ_MAX);
    lcdb_source_set_hertz(&rig->source, keyboard->hertz);
}

static void erase_cell(lcd675 *library)
{
    lcd675_print(library, " ");
    lcd675_move(library, -1);
}

/* `name` is what follows the escape and its [ or O. */
static void press_named_key(sim_keyboard *keyboard, const char *name)
{
    lcd675 *library = &keyboard->library;
    const int columns = library->options.columns;
    const int moves[] = {-columns, columns, 1, -1};
    const char last = name[strlen(name) - 1];
    const bool is_arrow = last >= 'A' && last <= 'D';
    if (!rig_takes_bytes(&keyboard->sim->rig)) {
        if (is_arrow) {
            turn_knob(keyboard, last);
        }
    } else if (is_arrow) {
        lcd675_move(library, moves[last - 'A']);
    } else if (last == 'H' || strcmp(name, "1~") == 0) {
        lcd675_home(library);
    } else if (strcmp(name, "3~") == 0) {
        erase_cell(library);
    }
}

static void press_key(sim_keyboard *keyboard, const char *key)
{
    lcd675 *library = &keyboard->library;
    const lcd_rig *rig = &keyboard->sim->rig;
    if (*key == CONTROL('D')) {
        keyboard->quit = true;
    } else if (*key == CONTROL('R')) {
        restart(keyboard);
    } else if (*key == ESCAPE) {
        if (key[2]) {
            press_named_key(keyboard, key + 2);
        }
    } else if (!rig_takes_bytes(rig)) {
        return;
    } else if (*key == CONTROL('L')) {
        lcd675_heal(library);
        for (unsigned slot = 0; slot < LCD675_GLYPH_SLOTS; slot++) {
            lcd675_release_glyph(library, slot);
        }
    } else if (*key == CONTROL('T')) {
        lcdb_screen screen;
        rig_screen(rig, &screen);
        lcd675_backlight(library, !screen.backlight);
    } else if (*key == DELETE || *key == CONTROL('H')) {
        lcd675_move(library, -1);
        erase_cell(library);
    } else {
        lcd675_print(library, *key == '\r' ? "\n" : key);
    }
}

static bool is_whole_key(const char *key, size_t length)
{
    if (*key != ESCAPE) {
        return lcd675_text_valid(key, length) == length;
    }
    const bool has_name = length > 1 && (key[1] == '[' || key[1] == 'O');
    return has_name ? length > 2 && key[length - 1] >= '@' : length == 2;
}

void keyboard_take(sim_keyboard *keyboard, const char *bytes, size_t count)
{
    char *key = keyboard->pending;
    for (size_t i = 0; i < count; i++) {
        const bool continues = *key == ESCAPE ? bytes[i] != ESCAPE : (bytes[i] & 0xC0) == 0x80;
        if (!continues || keyboard->pending_length + 1 == sizeof keyboard->pending) {
            keyboard->pending_length = 0;
        }
        key[keyboard->pending_length++] = bytes[i];
        key[keyboard->pending_length] = '\0';
        if (is_whole_key(key, keyboard->pending_length)) {
            if (keyboard->overwritten && rig_queue_is_sent(&keyboard->sim->queue)) {
                rig_take_over_screen(&keyboard->sim->rig, &keyboard->library);
                keyboard->overwritten = false;
            }
            keyboard->sent_count = 0;
            press_key(keyboard, key);
            keyboard->pending_length = 0;
        }
    }
}
