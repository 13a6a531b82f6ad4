/* The I2C link: it listens and draws by turns. */
#include "board.h"
#include "clock.h"
#include "lcd675_protocol.h"
#include "pic12f675.h"
#include "settings.h"
#include "target.h"
#include "terminal.h"

/* Timer1 times the display's waits while drawing, and the pause while listening. */
#define T1CON_DRAWING   0x01
#define T1CON_LISTENING 0x21 /* prescaler at 1:4 */
#define TMR1H_CYCLES    (4 * 256L)

/* A pause is timed from the end of drawing, which may be 25 ms after the last byte came. */
#define PAUSE_MS    240
#define PAUSE_TMR1H ((uint8_t)(256 - PAUSE_MS * (CLOCK_CYCLES_PER_S / 1000) / TMR1H_CYCLES))

#define TMR1IF BITS(PIR1).b0

static uint8_t next;

static void load_address(void)
{
    target_address = settings_read(LCD675_EEPROM_I2C_ADDRESS);
    if (target_address < LCD675_I2C_ADDRESS_MIN || target_address > LCD675_I2C_ADDRESS_MAX) {
        target_address = LCD675_I2C_ADDRESS_DEFAULT;
    }
    target_address += target_address;
}

void app_main(void)
{
    board_init();
    TERMINAL_START();
    load_address();
    target_transfer = 0;
    target_state = 0;
    for (;;) {
        screen_show_cursor();
        TMR1H = PAUSE_TMR1H;
        T1CON = T1CON_LISTENING;
        TMR1IF = 0;
        target_receive();
        T1CON = T1CON_DRAWING;
        if (TMR1IF) {
            terminal_pause();
        }
        next = (uint8_t)target_bytes;
        do {
            CLEAR_WATCHDOG();
            FSR = next;
            screen_byte = INDF;
            terminal_put();
            next++;
        } while (next != target_end);
    }
}
