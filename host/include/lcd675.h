/* liblcd675: text and widgets in, the module's bytes out. docs/library.md is its manual.
 *
 *     lcd675_print(), lcd675_goto(), ... ──┐
 *                                          ├─► lcd675 ─► lcd675_port ─► UART, I2C, SPI or DCP
 *     lcd675_frame ─► lcd675_present() ────┘
 *
 * The caller owns every struct. Only the last section, "Devices", needs an operating system.
 * Rows and columns count from 0, and text is UTF-8. A call has handed all its bytes to the port
 * when it returns; one that refuses its arguments has sent and changed nothing. */
#ifndef LCD675_H
#define LCD675_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCD675_CELLS_MAX    80 /* 20x4 or 40x2 */
#define LCD675_GLYPH_SLOTS  8
#define LCD675_GLYPH_HEIGHT 8
#define LCD675_GLYPH_WIDTH  5
#define LCD675_WRITE_MAX    16 /* the most bytes that a port gets at once */

typedef enum {
    LCD675_OK = 0,
    LCD675_ERROR_ARGUMENT,    /* a value that the module does not have */
    LCD675_ERROR_POSITION,    /* off the screen */
    LCD675_ERROR_TEXT,        /* not UTF-8 */
    LCD675_ERROR_UNSUPPORTED, /* not possible with this port, dialect or system */
    LCD675_ERROR_PORT,        /* the port failed; a device keeps the errno */
    LCD675_ERROR_BUSY,        /* another program holds the device */
    LCD675_ERROR_CANCELLED    /* the progress callback returned false */
} lcd675_status;

const char *lcd675_status_text(lcd675_status status);

/* ---- The port ---- */

typedef enum {
    LCD675_LINK_UART = 0,
    LCD675_LINK_I2C,
    LCD675_LINK_SPI,
    LCD675_LINK_DCP
} lcd675_link;

/* The library paces the bytes as `link` and `baud` require, by calling `wait` after `write`:
 *
 *     UART at 2400 or 9600 baud, I2C   only after a settings frame, and for a pause
 *     UART at 19200 baud               after each short burst
 *     SPI                              after each byte
 *     DCP                              after each write
 *
 * lcd675_protocol.h has the figures. */
typedef struct {
    /* Sends or queues 1 to LCD675_WRITE_MAX bytes; on DCP, as the payload of one frame. Returns
     * false on failure. */
    bool (*write)(void *user, const uint8_t *bytes, size_t length);
    /* Keeps the line silent for at least this long after the last byte has left it. Returns false
     * on failure. May be NULL on I2C and at 9600 baud or less; whatever needs a silence then
     * gives LCD675_ERROR_UNSUPPORTED. */
    bool (*wait)(void *user, uint32_t silence_us);
    void *user;
    lcd675_link link;
    uint32_t baud; /* UART only; 0 means 9600 */
} lcd675_port;

/* ---- The module ---- */

typedef enum {
    LCD675_ROM_A00 = 0, /* Japanese, the usual one */
    LCD675_ROM_A02      /* European */
} lcd675_rom;

/* The values are those of the EEPROM. */
typedef enum {
    LCD675_SPEAK_DEFAULT = 0,
    LCD675_SPEAK_RAW,
    LCD675_SPEAK_UFPB_I2C /* cannot print glyphs, nor codes 10-1F, 80-C3, FD and FE */
} lcd675_dialect;

typedef enum {
    LCD675_CURSOR_OFF = 0,
    LCD675_CURSOR_BLINK,
    LCD675_CURSOR_UNDERLINE,
    LCD675_CURSOR_BOTH
} lcd675_cursor_style;

/* What the module is. All zeros describe one as it comes: 16x4, A00, the default dialect. */
typedef struct {
    uint8_t columns;
    uint8_t rows;
    lcd675_rom rom;
    lcd675_dialect dialect;
} lcd675_options;

/* What the module is believed to show. The members are private, but hold no pointers: a copy may
 * be stored, and given to lcd675_resume() by a later run of the same program. */
typedef struct {
    uint16_t symbols[LCD675_GLYPH_SLOTS];
    uint8_t glyphs[LCD675_GLYPH_SLOTS][LCD675_GLYPH_HEIGHT];
    uint8_t codes[LCD675_CELLS_MAX];
    uint8_t columns, rows;
    uint8_t cursor;
    uint8_t wrapped;
    uint8_t stray_slots;
    uint8_t next_victim;
    uint8_t display_control;
    uint8_t shifted;
} lcd675_memory;

/* One module. `options` and `memory` may be read; the rest is private. */
typedef struct {
    lcd675_options options;
    lcd675_memory memory;
    lcd675_port port;
    uint8_t sure_cells[LCD675_CELLS_MAX / 8];
    uint8_t sure_slots;
    bool sure_cursor;
    uint8_t glyph_address;
    bool failed;
    uint8_t queued;
    uint8_t queue[LCD675_WRITE_MAX];
} lcd675;

/* Sends nothing, and assumes nothing of the screen: the first frame is sent whole, and every glyph
 * slot is free. `options` may be NULL.
 *
 * After any call gives LCD675_ERROR_PORT, the library acts as lcd675_distrust(). A sequence may be
 * half sent, so call lcd675_pause() or lcd675_heal() before going on. */
lcd675_status lcd675_init(lcd675 *lcd, const lcd675_port *port, const lcd675_options *options);

/* Says that the module has just started, with no start-up script: blank, cursor at (0,0). */
void lcd675_assume_blank(lcd675 *lcd);

/* Says that the module may have restarted, or been written to by others. Every cell and glyph is
 * sent again when next needed; glyphs believed to be on screen are still left alone. */
void lcd675_distrust(lcd675 *lcd);

/* Takes over the `memory` that an earlier run saved, and then acts as lcd675_distrust(). Damaged
 * memory gives LCD675_ERROR_ARGUMENT. */
lcd675_status lcd675_resume(lcd675 *lcd, const lcd675_memory *memory);

/* ---- Text ----
 *
 * A character is shown by the ROM, else by a glyph that the library draws, else by its plain
 * letter, else as '?'. A tab is a space; other control characters take no cell. U+E000 to U+E007
 * stand for the glyphs of lcd675_define_glyph(). Composed and decomposed accents give the same
 * bytes, if a letter and its accent come in one call. A glyph's slot is never redefined while it
 * is on screen. */

/* Prints at the cursor, in reading order. LF starts the next row and CR this one. */
lcd675_status lcd675_print(lcd675 *lcd, const char *text);
lcd675_status lcd675_print_n(lcd675 *lcd, const char *text, size_t length);

/* How many of the `length` bytes, from the start, are whole and valid UTF-8. */
size_t lcd675_text_valid(const char *text, size_t length);

/* The cells that the text takes on one row. */
size_t lcd675_text_width(const char *text);

/* How many bytes, from the start, fit in `width` cells. It never parts a letter from its accent. */
size_t lcd675_text_fit(const char *text, size_t width);

/* The characters that the library draws as glyphs, such as "ã" and "€". Both functions write one
 * character of UTF-8 and a NUL to `text`, and return `text`, or NULL if there is none. */
#define LCD675_LETTER_BYTES 4

/* Lists them: call it with 0, 1, 2... until it returns NULL. */
const char *lcd675_letter_text(size_t index, char text[LCD675_LETTER_BYTES]);
/* The one that these dots draw, as sent for either ROM. Pieces of bars and big digits are not
 * letters. The top three bits of a row are ignored, as the display ignores them. */
const char *lcd675_glyph_text(const uint8_t dots[LCD675_GLYPH_HEIGHT],
                              char text[LCD675_LETTER_BYTES]);

/* ---- The protocol's commands ---- */

/* Also turns the display on and undoes the shift. */
lcd675_status lcd675_clear(lcd675 *lcd);
/* Cursor to (0,0), and undoes the shift. */
lcd675_status lcd675_home(lcd675 *lcd);
lcd675_status lcd675_goto(lcd675 *lcd, unsigned row, unsigned column);
/* Moves the cursor in reading order, backward if negative. */
lcd675_status lcd675_move(lcd675 *lcd, int cells);
/* Shifts every row to the right, or to the left if negative. */
lcd675_status lcd675_shift(lcd675 *lcd, int columns);
lcd675_status lcd675_backlight(lcd675 *lcd, bool on);
lcd675_status lcd675_cursor(lcd675 *lcd, lcd675_cursor_style style);
/* Hides or shows the text, which is kept. */
lcd675_status lcd675_display(lcd675 *lcd, bool on);
/* Prints a character code of the display, whatever it is. */
lcd675_status lcd675_put_code(lcd675 *lcd, uint8_t code);

/* Takes a slot (0-7) away from the library's letters. Rows run from the top, and bit 4 is the left
 * dot. A letter that was using the slot moves to another, or becomes plain. */
lcd675_status lcd675_define_glyph(lcd675 *lcd, unsigned slot,
                                  const uint8_t rows[LCD675_GLYPH_HEIGHT]);
/* Gives the slot back, for use once it is off the screen. */
lcd675_status lcd675_release_glyph(lcd675 *lcd, unsigned slot);

/* Stays silent until the module has dropped any unfinished sequence. */
lcd675_status lcd675_pause(lcd675 *lcd);
/* A pause and a clear: a working, blank screen after any noise. */
lcd675_status lcd675_heal(lcd675 *lcd);
/* Sends protocol bytes as they are, paced, and then assumes nothing of the screen. */
lcd675_status lcd675_send(lcd675 *lcd, const uint8_t *bytes, size_t length);

/* ---- Frames ----
 *
 * Draw a whole screen in memory, then present it. The members are private. */
typedef struct {
    uint16_t cells[LCD675_CELLS_MAX];
    uint8_t columns, rows;
} lcd675_frame;

typedef enum {
    LCD675_ALIGN_LEFT = 0,
    LCD675_ALIGN_CENTER,
    LCD675_ALIGN_RIGHT
} lcd675_align;

/* A frame of the module's size, all spaces. */
void lcd675_frame_blank(lcd675_frame *frame, const lcd675 *lcd);
/* A frame of the module's size that leaves alone every cell not drawn on. */
void lcd675_frame_overlay(lcd675_frame *frame, const lcd675 *lcd);

/* Fills `width` cells of a row with the text, padded with spaces or cut at its end. */
lcd675_status lcd675_frame_text(lcd675_frame *frame, unsigned row, unsigned column, unsigned width,
                                lcd675_align align, const char *text);
/* The same, but text that is too long runs leftward in a loop, one cell for each `step`. */
lcd675_status lcd675_frame_marquee(lcd675_frame *frame, unsigned row, unsigned column,
                                   unsigned width, uint32_t step, const char *text);
lcd675_status lcd675_frame_code(lcd675_frame *frame, unsigned row, unsigned column, uint8_t code);

/* Bars show value/full to the nearest dot, and are full past it. A horizontal one grows from the
 * left; a vertical one has its top in `row`, and grows from the bottom. A bar needs one glyph
 * slot, and on ROM A02 all bars share another for their full cells. */
lcd675_status lcd675_frame_hbar(lcd675_frame *frame, unsigned row, unsigned column, unsigned width,
                                uint16_t value, uint16_t full);
lcd675_status lcd675_frame_vbar(lcd675_frame *frame, unsigned row, unsigned column, unsigned height,
                                uint16_t value, uint16_t full);

/* Big digits, 2 or 4 rows high, from (row, column) rightward and downward. The text may hold
 * digits, spaces, "-:.°%", 'C' and 'F'. They need up to five glyph slots, or six on ROM A02. */
lcd675_status lcd675_frame_big(lcd675_frame *frame, unsigned row, unsigned column, unsigned height,
                               const char *text);
/* The columns that such a text takes, or 0 if it holds another character. */
size_t lcd675_big_width(const char *text);

/* Makes the screen equal to the frame, by the fewest bytes, which may include a clear. The cursor
 * ends anywhere. One changed digit costs two bytes, or three past column 15, and a new glyph adds
 * up to 12.
 *
 * If the frame has more than eight glyphs, those already on screen keep their slots. Bars and big
 * digits come next, and then letters in reading order. */
lcd675_status lcd675_present(lcd675 *lcd, const lcd675_frame *frame);
/* The same, but it never clears, so a cell that stays the same never blinks. */
lcd675_status lcd675_present_in_place(lcd675 *lcd, const lcd675_frame *frame);

/* ---- Settings ----
 *
 * The module keeps them in its EEPROM, and applies them at its next start. To make a start-up
 * script, let a second lcd675 write into `script`, after lcd675_assume_blank(). */

#define LCD675_SETTINGS_BYTES      128
#define LCD675_SETTINGS_SCRIPT_MAX 120

typedef struct {
    uint32_t baud; /* 2400, 9600 or 19200 */
    uint8_t i2c_address;
    uint8_t columns;
    uint8_t rows;
    lcd675_dialect dialect;
    uint8_t script_length;
    uint8_t script[LCD675_SETTINGS_SCRIPT_MAX]; /* protocol bytes, run at every start */
} lcd675_settings;

/* Which settings to change. */
enum {
    LCD675_SET_BAUD = 1,
    LCD675_SET_I2C_ADDRESS = 2,
    LCD675_SET_SIZE = 4,
    LCD675_SET_DIALECT = 8,
    LCD675_SET_SCRIPT = 16,
    LCD675_SET_ALL = 31
};

bool lcd675_size_valid(unsigned columns, unsigned rows);
void lcd675_settings_default(lcd675_settings *settings);

/* The settings that a module with this EEPROM starts with. */
void lcd675_settings_decode(lcd675_settings *settings, const uint8_t eeprom[LCD675_SETTINGS_BYTES]);
/* Changes just the bytes of the settings in `which`. */
lcd675_status lcd675_settings_encode(const lcd675_settings *settings, unsigned which,
                                     uint8_t eeprom[LCD675_SETTINGS_BYTES]);

/* Called before the first byte is stored, and after each. Returns false to stop. */
typedef bool (*lcd675_progress)(void *user, unsigned done, unsigned total);

/* Stores the settings in `which`, after a pause, whatever the module's dialect. Stopped at any
 * point, it leaves a module that works, with the old script, none, or the new one. `progress` may
 * be NULL. */
lcd675_status lcd675_configure(lcd675 *lcd, const lcd675_settings *settings, unsigned which,
                               lcd675_progress progress, void *user);
/* Stores one EEPROM byte. */
lcd675_status lcd675_store(lcd675 *lcd, unsigned address, uint8_t value);

/* ---- Devices (POSIX) ----
 *
 * Open one, give its `port` to lcd675_init(), and close it at the end; it must not move between.
 * The first byte written takes an advisory lock, so that programs never mix their bytes. */
typedef struct lcd675_device {
    lcd675_port port;
    int error; /* the errno behind the last LCD675_ERROR_PORT */
    int fd;
    /* Private. */
    const struct lcd675i_device_kind *kind;
    uint64_t busy_until_ns;
    uint8_t i2c_address;
    bool locked;
} lcd675_device;

/* Raw 8N1 at 2400, 9600 or 19200 baud. */
lcd675_status lcd675_open_serial(lcd675_device *device, const char *path, uint32_t baud);
/* A pipe, socket or file that leads to a UART at this rate. The descriptor is duplicated. */
lcd675_status lcd675_open_stream(lcd675_device *device, int fd, uint32_t baud);
/* Linux's /dev/i2c-N and /dev/spidevB.C. Elsewhere they give LCD675_ERROR_UNSUPPORTED.
 *
 * On I2C each byte is a transfer of its own, with 1 ms after it. One that is not acknowledged is
 * repeated every 30 ms, for as long as a module may take to start. A port of your own must do the
 * same if its controller ignores clock stretching. On SPI the port sets mode 0 and the clock. */
lcd675_status lcd675_open_i2c(lcd675_device *device, const char *path, unsigned address);
lcd675_status lcd675_open_spi(lcd675_device *device, const char *path);

/* Takes the lock and sets the line up. Without `block`, it may give LCD675_ERROR_BUSY. */
lcd675_status lcd675_device_lock(lcd675_device *device, bool block);
/* Waits until every byte has left the wire, and lets other programs write. */
lcd675_status lcd675_device_unlock(lcd675_device *device);
/* Unlocks, and closes even if that fails. */
lcd675_status lcd675_device_close(lcd675_device *device);

#ifdef __cplusplus
}
#endif

#endif
