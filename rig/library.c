#include "library.h"

#include "links.h"

lcd675_settings rig_stored_settings(const lcd_rig *rig)
{
    lcd675_settings stored;
    if (rig_link_describe(rig->link)->has_baud && rig->module.options.jumper) {
        lcd675_settings_default(&stored);
    } else {
        lcd675_settings_decode(&stored, rig->module.pic.eeprom);
    }
    return stored;
}

void rig_init_library(const lcd_rig *rig, lcd675 *library, const lcd675_port *port)
{
    const lcd675_settings stored = rig_stored_settings(rig);
    const lcdb_module_options *glass = &rig->module.options;
    const lcd675_options options = {
        .columns = rig->built_in ? stored.columns : (uint8_t)glass->columns,
        .rows = rig->built_in ? stored.rows : (uint8_t)glass->rows,
        .rom = glass->rom == LCDB_ROM_A02 ? LCD675_ROM_A02 : LCD675_ROM_A00,
        .dialect = stored.dialect,
    };
    lcd675_init(library, port, &options);
}

void rig_take_over_screen(const lcd_rig *rig, lcd675 *library, const lcd675_port *port)
{
    const lcd675_options options = library->options;
    lcdb_screen screen;
    rig_screen(rig, &screen);
    lcd675_init(library, port, &options);
    const unsigned shown = rig_glyphs_shown(&screen);
    for (unsigned slot = 0; slot < LCDB_GLYPHS; slot++) {
        if (shown >> slot & 1) {
            lcd675_define_glyph(library, slot, screen.glyphs[slot]);
        }
    }
}

unsigned rig_glyphs_shown(const lcdb_screen *screen)
{
    unsigned shown = 0;
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            const uint8_t code = screen->codes[row][column];
            shown |= code < 2 * LCDB_GLYPHS ? 1U << code % LCDB_GLYPHS : 0;
        }
    }
    return shown;
}
