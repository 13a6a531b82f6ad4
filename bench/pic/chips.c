/* The chips, from their data sheets' register summaries, memory maps and pin tables. */
#include "chips.h"

#include <stdio.h>
#include <string.h>

#include "processor.h"

#define RA(mask) ((lcdbi_pic_pins)(mask))
#define RB(mask) ((lcdbi_pic_pins)(mask) << 8)
#define RC(mask) ((lcdbi_pic_pins)(mask) << 16)
#define RD(mask) ((lcdbi_pic_pins)(mask) << 24)
#define RE(mask) ((lcdbi_pic_pins)(mask) << 32)
#define A(bit)   LCDB_PIN(0, bit)
#define B(bit)   LCDB_PIN(1, bit)
#define C(bit)   LCDB_PIN(2, bit)
#define E(bit)   LCDB_PIN(4, bit)

/* clang-format off */

/* The columns: address, cell, the bits that exist, the reset value, and the bits that are kept. */
#define R(address, cell, bits, reset, kept)           {#cell, address, cell, bits, reset, kept}
#define NAMED(name, address, cell, bits, reset, kept) {name, address, cell, bits, reset, kept}
#define FIXED(cell, value)                            {#cell, NO_DATA_ADDRESS, cell, 0, value, 0}
#define PORT(letter, index, bits)                     R(0x05 + (index), PORT##letter, bits, 0, bits), \
                                                      R(0x85 + (index), TRIS##letter, bits, bits, 0)

/* ---- Registers that several series share */

static const pic_register core[] = {
    R(0x00, INDF,       0xFF, 0x00, 0x00), R(0x01, TMR0,   0xFF, 0x00, 0xFF),
    R(0x02, PCL,        0xFF, 0x00, 0x00), R(0x03, STATUS, 0xFF, 0x00, 0x1F),
    R(0x04, FSR,        0xFF, 0x00, 0xFF), R(0x0A, PCLATH, 0x1F, 0x00, 0x00),
    R(0x81, OPTION_REG, 0xFF, 0xFF, 0x00), R(0x0B, INTCON, 0xFF, 0x00, 0x01), {0}};

static const pic_register plain_port_b[] = {PORT(B, 1, 0xFF), FIXED(WPU, 0xFF), FIXED(IOC, 0xF0), {0}};

static const pic_register timers_and_ccp1[] = {
    R(0x0E, TMR1L,  0xFF, 0x00, 0xFF), R(0x0F, TMR1H,  0xFF, 0x00, 0xFF),
    R(0x10, T1CON,  0x3F, 0x00, 0x3F), R(0x11, TMR2,   0xFF, 0x00, 0x00),
    R(0x12, T2CON,  0x7F, 0x00, 0x00), R(0x92, PR2,    0xFF, 0xFF, 0x00),
    R(0x15, CCPR1L, 0xFF, 0x00, 0xFF), R(0x16, CCPR1H, 0xFF, 0x00, 0xFF),
    R(0x17, CCP1CON, 0x3F, 0x00, 0x00), {0}};

static const pic_register ccp2[] = {
    R(0x1B, CCPR2L,  0xFF, 0x00, 0xFF), R(0x1C, CCPR2H, 0xFF, 0x00, 0xFF),
    R(0x1D, CCP2CON, 0x3F, 0x00, 0x00), {0}};

static const pic_register usart[] = {
    R(0x18, RCSTA, 0xFF, 0x00, 0x00), R(0x19, TXREG, 0xFF, 0x00, 0x00),
    R(0x1A, RCREG, 0xFF, 0x00, 0x00), R(0x98, TXSTA, 0xF7, 0x02, 0x00),
    R(0x99, SPBRG, 0xFF, 0x00, 0x00), {0}};

static const pic_register mssp[] = {
    R(0x13, SSPBUF,  0xFF, 0x00, 0xFF), R(0x14, SSPCON, 0xFF, 0x00, 0x00),
    R(0x91, SSPCON2, 0xFF, 0x00, 0x00), R(0x93, SSPADD, 0xFF, 0x00, 0x00),
    R(0x94, SSPSTAT, 0xFF, 0x00, 0x00), {0}};

static const pic_register eeprom_and_flash[] = {
    R(0x10C, EEDATA, 0xFF, 0x00, 0xFF), R(0x10D, EEADR,  0xFF, 0x00, 0xFF),
    R(0x10E, EEDATH, 0x3F, 0x00, 0x3F), R(0x10F, EEADRH, 0x1F, 0x00, 0x1F),
    R(0x18C, EECON1, 0x8F, 0x00, 0x88), R(0x18D, EECON2, 0xFF, 0x00, 0x00), {0}};

/* ---- PIC12F629/675 (DS41190) and PIC16F630/676 (DS40039) */

static const pic_register registers_629[] = {
    NAMED("GPIO", 0x05, PORTA, 0x3F, 0x00, 0x3F), NAMED("TRISIO", 0x85, TRISA, 0x3F, 0x3F, 0x00),
    R(0x0C, PIR1,   0xC9, 0x00, 0x00), R(0x8C, PIE1,   0xC9, 0x00, 0x00),
    R(0x0E, TMR1L,  0xFF, 0x00, 0xFF), R(0x0F, TMR1H,  0xFF, 0x00, 0xFF),
    R(0x10, T1CON,  0x7F, 0x00, 0x7F), R(0x19, CMCON,  0x5F, 0x00, 0x00),
    R(0x8E, PCON,   0x03, 0x00, 0x03), R(0x90, OSCCAL, 0xFC, 0x80, 0x00),
    R(0x95, WPU,    0x37, 0x37, 0x00), R(0x96, IOC,    0x3F, 0x00, 0x00),
    R(0x99, VRCON,  0xAF, 0x00, 0x00), R(0x9A, EEDATA, 0xFF, 0x00, 0x00),
    R(0x9B, EEADR,  0x7F, 0x00, 0x00), R(0x9C, EECON1, 0x0F, 0x00, 0x08),
    R(0x9D, EECON2, 0xFF, 0x00, 0x00), {0}};

static const pic_register registers_675[] = {
    R(0x1E, ADRESH, 0xFF, 0x00, 0xFF), R(0x9E, ADRESL, 0xFF, 0x00, 0xFF),
    R(0x1F, ADCON0, 0xCF, 0x00, 0x00), R(0x9F, ANSEL,  0x7F, 0x0F, 0x00), {0}};

static const pic_register registers_630[] = {
    PORT(A, 0, 0x3F), PORT(C, 2, 0x3F),
    NAMED("WPUA", 0x95, WPU, 0x37, 0x37, 0x00), NAMED("IOCA", 0x96, IOC, 0x3F, 0x00, 0x00), {0}};

static const pic_register registers_676[] = {
    R(0x1E, ADRESH, 0xFF, 0x00, 0xFF), R(0x9E, ADRESL, 0xFF, 0x00, 0xFF),
    R(0x1F, ADCON0, 0xDF, 0x00, 0x00), R(0x9F, ADCON1, 0x70, 0x00, 0x00),
    R(0x91, ANSEL,  0xFF, 0xFF, 0x00), {0}};

static const pic_ram ram_629[] = {{0x20, 0x5F, 0x20}, {0xA0, 0xDF, 0x20}, {0}};

static const pic_adc adc_675 = {
    4, {A(0), A(1), A(2), A(4)},
    .go = {ADCON0, 0x02}, .channel = {ADCON0, 0x0C}, .right_justify = {ADCON0, 0x80},
    .clock = {ANSEL, 0x30}, .clock_halved = {ANSEL, 0x40},
    .use_vref_high = {ADCON0, 0x40}, .vref_high = A(1)};

static const pic_adc adc_676 = {
    8, {A(0), A(1), A(2), A(4), C(0), C(1), C(2), C(3)},
    .go = {ADCON0, 0x02}, .channel = {ADCON0, 0x1C}, .right_justify = {ADCON0, 0x80},
    .clock = {ADCON1, 0x30}, .clock_halved = {ADCON1, 0x40},
    .use_vref_high = {ADCON0, 0x40}, .vref_high = A(1)};

#define SERIES_629 \
    .banks = 2, .config = {.fosc2 = 0x04, .wdte = 0x08, .pwrte = 0x10, .mclre = 0x20, .boren = 0x40}, \
    .power_up_ms = {72, 28, 132}, .watchdog_ms = {17, 10, 30}, .eeprom_write_ms = {5, 5, 6}, \
    .eeif = {PIR1, PIR1_EEIF}, .mclr = RA(0x08), .osc1 = RA(0x20), .osc2 = RA(0x10), \
    .interrupt = RA(0x04), .t0cki = RA(0x04), .t1cki = RA(0x20), .t1g = RA(0x10), .t1osc = RA(0x30), \
    .input_only = RA(0x08), .change_port = 0, .change_on_outputs = 0xFF, \
    .comparator_pins = {0x03, 0x03, 0x03, 0x02, 0x02, 0x03, 0x03, 0x00}, .has_one_comparator = true

static const pic_series series_675 = {SERIES_629, .schmitt = RA(0x04), .adc = &adc_675};
static const pic_series series_676 = {SERIES_629, .schmitt = RA(0x04), .adc = &adc_676};

/* ---- PIC16F84A (DS35007). Its EEIE is where the others have PEIE. */

static const pic_register registers_84[] = {
    PORT(A, 0, 0x1F), FIXED(PIE1, PIR1_EEIF),
    R(0x08, EEDATA, 0xFF, 0x00, 0xFF), R(0x09, EEADR,  0xFF, 0x00, 0xFF),
    R(0x88, EECON1, 0x1F, 0x00, 0x08), R(0x89, EECON2, 0xFF, 0x00, 0x00), {0}};

static const pic_ram ram_84[] = {{0x0C, 0x4F, 0x0C}, {0x8C, 0xCF, 0x0C}, {0}};

#define TIMES_OF_PIC16 .power_up_ms = {72, 28, 132}, .watchdog_ms = {18, 7, 33}, .eeprom_write_ms = {4, 4, 8}
#define PINS_OF_PIC16  .interrupt = RB(0x01), .t0cki = RA(0x10), .change_port = 1

static const pic_series series_84 = {
    .banks = 2, .config = {.wdte = 0x04, .pwrte = 0x08}, TIMES_OF_PIC16, PINS_OF_PIC16,
    .eeif = {PIR1, PIR1_EEIF}, .schmitt = RA(0x10)};

/* ---- PIC16F627A/628A/648A (DS40044) */

static const pic_register registers_628[] = {
    R(0x05, PORTA,  0xFF, 0x00, 0xFF), R(0x85, TRISA,  0xFF, 0xFF, 0x00),
    R(0x0C, PIR1,   0xF7, 0x00, 0x00), R(0x8C, PIE1,   0xF7, 0x00, 0x00),
    R(0x1F, CMCON,  0xFF, 0x00, 0x00), R(0x9F, VRCON,  0xEF, 0x00, 0x00),
    R(0x9A, EEDATA, 0xFF, 0x00, 0xFF), R(0x9B, EEADR,  0xFF, 0x00, 0xFF),
    R(0x9C, EECON1, 0x0F, 0x00, 0x08), R(0x9D, EECON2, 0xFF, 0x00, 0x00),
    R(0x8E, PCON,   0x0B, 0x08, 0x03), {0}};

#define COMMON_RAM {0x20, 0x7F, 0x20}, {0xF0, 0xFF, 0x70}, {0x170, 0x17F, 0x70}, {0x1F0, 0x1FF, 0x70}

static const pic_ram ram_224[] = {COMMON_RAM, {0xA0, 0xEF, 0xA0}, {0x120, 0x14F, 0x120}, {0}};
static const pic_ram ram_256[] = {COMMON_RAM, {0xA0, 0xEF, 0xA0}, {0x120, 0x16F, 0x120}, {0}};

static const pic_series series_628 = {
    .banks = 4, TIMES_OF_PIC16, PINS_OF_PIC16, .eeif = {PIR1, PIR1_EEIF},
    .config = {.fosc2 = 0x10, .wdte = 0x04, .pwrte = 0x08, .mclre = 0x20, .boren = 0x40, .lvp = 0x80},
    .mclr = RA(0x20), .pgm = RB(0x10), .osc1 = RA(0x80), .osc2 = RA(0x40),
    .t1cki = RB(0x40), .t1osc = RB(0xC0), .input_only = RA(0x20), .schmitt = RA(0xFF),
    .comparator_pins = {0x0F, 0x0F, 0x0F, 0x07, 0x0F, 0x06, 0x07, 0x00}};

/* ---- PIC16F873A to 877A (DS39582), and their elders, which lack the comparators */

static const pic_register registers_87x[] = {
    PORT(A, 0, 0x3F), PORT(C, 2, 0xFF),
    R(0x0C, PIR1,   0xFF, 0x00, 0x00), R(0x8C, PIE1,   0xFF, 0x00, 0x00),
    R(0x0D, PIR2,   0x59, 0x00, 0x00), R(0x8D, PIE2,   0x59, 0x00, 0x00),
    R(0x1E, ADRESH, 0xFF, 0x00, 0xFF), R(0x9E, ADRESL, 0xFF, 0x00, 0xFF),
    R(0x1F, ADCON0, 0xFD, 0x00, 0x00), R(0x9F, ADCON1, 0x8F, 0x00, 0x00),
    R(0x8E, PCON,   0x03, 0x00, 0x03), {0}};

static const pic_register registers_87xa[] = {
    R(0x9C, CMCON, 0xFF, 0x07, 0x00), NAMED("CVRCON", 0x9D, VRCON, 0xEF, 0x00, 0x00),
    R(0x9F, ADCON1, 0xCF, 0x00, 0x00), {0}};

static const pic_register ports_877[] = {
    PORT(D, 3, 0xFF), R(0x09, PORTE, 0x07, 0x00, 0x07), R(0x89, TRISE, 0x17, 0x07, 0x00), {0}};

static const pic_ram ram_870[] = {
    COMMON_RAM, {0xA0, 0xBF, 0xA0}, {0x120, 0x16F, 0x20}, {0x1A0, 0x1BF, 0xA0}, {0}};
static const pic_ram ram_873[] = {
    {0x20, 0x7F, 0x20}, {0xA0, 0xFF, 0xA0}, {0x120, 0x17F, 0x20}, {0x1A0, 0x1FF, 0xA0}, {0}};
static const pic_ram ram_368[] = {
    COMMON_RAM, {0xA0, 0xEF, 0xA0}, {0x110, 0x16F, 0x110}, {0x190, 0x1EF, 0x190}, {0}};

static const pic_adc adc_87x = {
    8, {A(0), A(1), A(2), A(3), A(5), E(0), E(1), E(2)},
    .go = {ADCON0, 0x04}, .channel = {ADCON0, 0x38}, .right_justify = {ADCON1, 0x80},
    .clock = {ADCON0, 0xC0}, .clock_halved = {ADCON1, 0x40},
    .has_pcfg = true, .vref_high = A(3), .vref_low = A(2)};

static const pic_series series_87x = {
    .banks = 4, TIMES_OF_PIC16, PINS_OF_PIC16, .eeif = {PIR2, PIR2_EEIF},
    .config = {.wdte = 0x04, .pwrte = 0x08, .boren = 0x40, .lvp = 0x80},
    .pgm = RB(0x08), .t1cki = RC(0x01), .t1osc = RC(0x03),
    .schmitt = RA(0x10) | RC(0xFF) | RD(0xFF) | RE(0x07),
    .comparator_pins = {0x0F, 0x09, 0x0F, 0x0F, 0x0B, 0x0B, 0x0F, 0x00}, .adc = &adc_87x};

/* ---- PIC16F87/88 (DS30487). Their SSP is no I2C controller. */

static const pic_register registers_87[] = {
    PORT(A, 0, 0xFF),
    R(0x0C, PIR1,    0x7F, 0x00, 0x00), R(0x8C,  PIE1,   0x7F, 0x00, 0x00),
    R(0x0D, PIR2,    0xD0, 0x00, 0x00), R(0x8D,  PIE2,   0xD0, 0x00, 0x00),
    R(0x13, SSPBUF,  0xFF, 0x00, 0xFF), R(0x14,  SSPCON, 0xFF, 0x00, 0x00),
    R(0x93, SSPADD,  0xFF, 0x00, 0x00), R(0x94, SSPSTAT, 0xFF, 0x00, 0x00),
    R(0x8E, PCON,    0x03, 0x00, 0x03), R(0x8F,  OSCCON, 0x7F, 0x00, 0x00),
    R(0x90, OSCTUNE, 0x3F, 0x00, 0x3F), R(0x105, WDTCON, 0x1F, 0x08, 0x00),
    R(0x9C, CMCON,   0xFF, 0x07, 0x00), NAMED("CVRCON", 0x9D, VRCON, 0xEF, 0x00, 0x00), {0}};

static const pic_register registers_88[] = {
    R(0x1E, ADRESH, 0xFF, 0x00, 0xFF), R(0x9E, ADRESL, 0xFF, 0x00, 0xFF),
    R(0x1F, ADCON0, 0xFD, 0x00, 0x00), R(0x9F, ADCON1, 0xF0, 0x00, 0x00),
    R(0x9B, ANSEL,  0x7F, 0x7F, 0x00), {0}};

static const pic_adc adc_88 = {
    7, {A(0), A(1), A(2), A(3), A(4), B(6), B(7)},
    .go = {ADCON0, 0x04}, .channel = {ADCON0, 0x38}, .right_justify = {ADCON1, 0x80},
    .clock = {ADCON0, 0xC0}, .clock_halved = {ADCON1, 0x40},
    .use_vref_high = {ADCON1, 0x20}, .use_vref_low = {ADCON1, 0x10}, .vref_high = A(3), .vref_low = A(2)};

static const pic_series series_88 = {
    .banks = 4, TIMES_OF_PIC16, PINS_OF_PIC16, .eeif = {PIR2, PIR2_EEIF}, .scs = 0x02,
    .config = {.fosc2 = 0x10, .wdte = 0x04, .pwrte = 0x08, .mclre = 0x20, .boren = 0x40, .lvp = 0x80},
    .mclr = RA(0x20), .pgm = RB(0x08), .osc1 = RA(0x80), .osc2 = RA(0x40),
    .t1cki = RB(0x40), .t1osc = RB(0xC0), .input_only = RA(0x20), .schmitt = RA(0xF0),
    .comparator_pins = {0x0F, 0x0F, 0x0F, 0x07, 0x0F, 0x06, 0x07, 0x00}, .adc = &adc_88};

/* ---- PIC16F882 to 887 (DS41291) */

static const pic_register registers_88x[] = {
    PORT(A, 0, 0xFF), PORT(B, 1, 0xFF), PORT(C, 2, 0xFF), PORT(E, 4, 0x08),
    NAMED("WPUB", 0x95, WPU, 0xFF, 0xFF, 0x00), NAMED("IOCB", 0x96, IOC, 0xFF, 0x00, 0x00),
    R(0x0C,  PIR1,    0x7F, 0x00, 0x00), R(0x8C,  PIE1,    0x7F, 0x00, 0x00),
    R(0x0D,  PIR2,    0xFD, 0x00, 0x00), R(0x8D,  PIE2,    0xFD, 0x00, 0x00),
    R(0x10,  T1CON,   0xFF, 0x00, 0xFF), R(0x17,  CCP1CON, 0xFF, 0x00, 0x00),
    R(0x1E,  ADRESH,  0xFF, 0x00, 0xFF), R(0x9E,  ADRESL,  0xFF, 0x00, 0xFF),
    R(0x1F,  ADCON0,  0xFF, 0x00, 0x00), R(0x9F,  ADCON1,  0xB0, 0x00, 0x00),
    R(0x8E,  PCON,    0x33, 0x10, 0x03), R(0x8F,  OSCCON,  0x7F, 0x60, 0x00),
    R(0x90,  OSCTUNE, 0x1F, 0x00, 0x1F), R(0x97,  VRCON,   0xFF, 0x00, 0x00),
    R(0x98,  TXSTA,   0xFF, 0x02, 0x00), R(0x9A,  SPBRGH,  0xFF, 0x00, 0x00),
    R(0x9B,  PWM1CON, 0xFF, 0x00, 0x00), R(0x9C,  ECCPAS,  0xFF, 0x00, 0x00),
    R(0x9D,  PSTRCON, 0x1F, 0x01, 0x00), R(0x105, WDTCON,  0x1F, 0x08, 0x00),
    R(0x107, CM1CON0, 0xB7, 0x00, 0x00), R(0x108, CM2CON0, 0xB7, 0x00, 0x00),
    R(0x109, CM2CON1, 0x33, 0x02, 0x00), R(0x185, SRCON,   0xFD, 0x00, 0x00),
    R(0x187, BAUDCTL, 0xDB, 0x40, 0x00), R(0x188, ANSEL,   0x1F, 0x1F, 0x00),
    R(0x189, ANSELH,  0x3F, 0x3F, 0x00), R(0x10C, EEDATA,  0xFF, 0x00, 0x00),
    R(0x10D, EEADR,   0xFF, 0x00, 0x00), R(0x10E, EEDATH,  0x3F, 0x00, 0x00),
    R(0x10F, EEADRH,  0x1F, 0x00, 0x00), {0}};

static const pic_register ports_887[] = {
    PORT(D, 3, 0xFF), PORT(E, 4, 0x0F), R(0x188, ANSEL, 0xFF, 0xFF, 0x00), {0}};

static const pic_ram ram_882[] = {COMMON_RAM, {0xA0, 0xBF, 0xA0}, {0}};

static const pic_adc adc_88x = {
    14, {A(0), A(1), A(2), A(3), A(5), E(0), E(1), E(2), B(2), B(3), B(1), B(4), B(0), B(5)},
    .go = {ADCON0, 0x02}, .channel = {ADCON0, 0x3C}, .right_justify = {ADCON1, 0x80},
    .clock = {ADCON0, 0xC0}, .use_vref_high = {ADCON1, 0x10}, .use_vref_low = {ADCON1, 0x20},
    .vref_high = A(3), .vref_low = A(2)};

static const pic_series series_88x = {
    .banks = 4, PINS_OF_PIC16, .eeif = {PIR2, PIR2_EEIF}, .scs = OSCCON_SCS,
    .config = {.fosc2 = 0x04, .wdte = 0x08, .pwrte = 0x10, .mclre = 0x20, .boren = 0x200, .lvp = 0x1000},
    .power_up_ms = {65, 40, 140}, .eeprom_write_ms = {5, 5, 6},
    .mclr = RE(0x08), .pgm = RB(0x08), .osc1 = RA(0x80), .osc2 = RA(0x40),
    .t1cki = RC(0x01), .t1g = RB(0x20), .t1osc = RC(0x03), .input_only = RE(0x08),
    .schmitt = RC(0xFF), .adc = &adc_88x};

/* ---- The chips */

#define NO_I2C    .scl = LCDB_NO_PIN, .sda = LCDB_NO_PIN
#define NO_USART  .rx = LCDB_NO_PIN, .tx = LCDB_NO_PIN
#define I2C_ON_C  .scl = C(3), .sda = C(4)
#define USART_ON_C .rx = C(7), .tx = C(6)
#define RA_TO_RC(a, drain) {"RA", a, drain}, {"RB", 0xFF, 0}, {"RC", 0xFF, 0}

#define PINS_8      1, {{"GP", 0x3F, 0}}, NO_I2C, NO_USART
#define PINS_14     3, {{"RA", 0x3F, 0}, {"RB", 0, 0}, {"RC", 0x3F, 0}}, NO_I2C, NO_USART
#define PINS_84     2, {{"RA", 0x1F, 0x10}, {"RB", 0xFF, 0}}, NO_I2C, NO_USART
#define PINS_628    2, {{"RA", 0xFF, 0x10}, {"RB", 0xFF, 0}}, NO_I2C, .rx = B(1), .tx = B(2)
#define PINS_88     2, {{"RA", 0xFF, 0}, {"RB", 0xFF, 0}}, NO_I2C, .rx = B(2), .tx = B(5)
#define PINS_28     3, {RA_TO_RC(0x3F, 0x10)}
#define PINS_40     5, {RA_TO_RC(0x3F, 0x10), {"RD", 0xFF, 0}, {"RE", 0x07, 0}}
#define PINS_876    PINS_28, I2C_ON_C, USART_ON_C
#define PINS_877    PINS_40, I2C_ON_C, USART_ON_C
#define PINS_886    5, {RA_TO_RC(0xFF, 0), {"RD", 0, 0}, {"RE", 0x08, 0}}, I2C_ON_C, USART_ON_C
#define PINS_887    5, {RA_TO_RC(0xFF, 0), {"RD", 0xFF, 0}, {"RE", 0x0F, 0}}, I2C_ON_C, USART_ON_C

#define OF_628 core, plain_port_b, timers_and_ccp1, usart, registers_628
#define OF_87  core, plain_port_b, timers_and_ccp1, usart, eeprom_and_flash, registers_87
#define OF_870 core, plain_port_b, timers_and_ccp1, eeprom_and_flash, registers_87x
#define OF_87X OF_870, ccp2, usart, mssp
#define OF_88X core, timers_and_ccp1, ccp2, usart, mssp, eeprom_and_flash, registers_88x

#define CHIP(name, megahertz, ...) {name, &lcdb_pic_family, __VA_ARGS__, .usual_hz = (megahertz) * 1000000}

/* After the pins: the series, program words, EEPROM bytes, RAM and registers. */
static const pic_chip chips[] = {
    {CHIP("pic12f675",  4, PINS_8),   &series_675, 1024, 128, ram_629, {core, registers_629, registers_675}},
    {CHIP("pic12f629",  4, PINS_8),   &series_675, 1024, 128, ram_629, {core, registers_629}},
    {CHIP("pic16f630",  4, PINS_14),  &series_676, 1024, 128, ram_629, {core, registers_629, registers_630}},
    {CHIP("pic16f676",  4, PINS_14),  &series_676, 1024, 128, ram_629, {core, registers_629, registers_630, registers_676}},
    {CHIP("pic16f84a",  4, PINS_84),  &series_84,  1024,  64, ram_84,  {core, plain_port_b, registers_84}},
    {CHIP("pic16f627a", 4, PINS_628), &series_628, 1024, 128, ram_224, {OF_628}},
    {CHIP("pic16f628a", 4, PINS_628), &series_628, 2048, 128, ram_224, {OF_628}},
    {CHIP("pic16f648a", 4, PINS_628), &series_628, 4096, 256, ram_256, {OF_628}},
    {CHIP("pic16f87",   4, PINS_88),  &series_88,  4096, 256, ram_368, {OF_87}},
    {CHIP("pic16f88",   4, PINS_88),  &series_88,  4096, 256, ram_368, {OF_87, registers_88}},
    {CHIP("pic16f870",  4, PINS_28, NO_I2C, USART_ON_C), &series_87x, 2048, 64, ram_870, {OF_870, usart}},
    {CHIP("pic16f871",  4, PINS_40, NO_I2C, USART_ON_C), &series_87x, 2048, 64, ram_870, {OF_870, usart, ports_877}},
    {CHIP("pic16f872",  4, PINS_28, I2C_ON_C, NO_USART), &series_87x, 2048, 64, ram_870, {OF_870, mssp}},
    {CHIP("pic16f873",  4, PINS_876), &series_87x, 4096, 128, ram_873, {OF_87X}},
    {CHIP("pic16f874",  4, PINS_877), &series_87x, 4096, 128, ram_873, {OF_87X, ports_877}},
    {CHIP("pic16f876",  4, PINS_876), &series_87x, 8192, 256, ram_368, {OF_87X}},
    {CHIP("pic16f877",  4, PINS_877), &series_87x, 8192, 256, ram_368, {OF_87X, ports_877}},
    {CHIP("pic16f873a", 4, PINS_876), &series_87x, 4096, 128, ram_873, {OF_87X, registers_87xa}},
    {CHIP("pic16f874a", 4, PINS_877), &series_87x, 4096, 128, ram_873, {OF_87X, registers_87xa, ports_877}},
    {CHIP("pic16f876a", 4, PINS_876), &series_87x, 8192, 256, ram_368, {OF_87X, registers_87xa}},
    {CHIP("pic16f877a", 4, PINS_877), &series_87x, 8192, 256, ram_368, {OF_87X, registers_87xa, ports_877}},
    {CHIP("pic16f882",  8, PINS_886), &series_88x, 2048, 128, ram_882, {OF_88X}},
    {CHIP("pic16f883",  8, PINS_886), &series_88x, 4096, 256, ram_256, {OF_88X}},
    {CHIP("pic16f884",  8, PINS_887), &series_88x, 4096, 256, ram_256, {OF_88X, ports_887}},
    {CHIP("pic16f886",  8, PINS_886), &series_88x, 8192, 256, ram_368, {OF_88X}},
    {CHIP("pic16f887",  8, PINS_887), &series_88x, 8192, 256, ram_368, {OF_88X, ports_887}},
};

/* clang-format on */

const pic_chip *lcdbi_pic_chip_at(size_t index)
{
    return index < sizeof chips / sizeof chips[0] ? &chips[index] : NULL;
}

const pic_chip *lcdbi_pic_chip_named(const char *name)
{
    name += strncmp(name, "pic", 3) == 0 ? 3 : name[0] == 'p';
    if (strlen(name) < 4) {
        return NULL;
    }
    /* An LF chip differs only in its supply, and the A is a later revision. */
    const char *model = name + (name[2] == 'l' ? 3 : 2);
    for (int revised = 0; revised <= 1; revised++) {
        char whole[LCDB_CHIP_NAME_SIZE];
        snprintf(whole, sizeof whole, "pic%.2s%.12s%.*s", name, model, revised, "a");
        for (size_t i = 0; lcdbi_pic_chip_at(i); i++) {
            if (strcmp(whole, chips[i].chip.name) == 0) {
                return &chips[i];
            }
        }
    }
    return NULL;
}

const pic_register *lcdbi_pic_register(const pic_chip *chip, unsigned cell)
{
    const pic_register *found = NULL;
    for (size_t list = 0; list < REGISTER_LISTS_MAX && chip->registers[list]; list++) {
        for (const pic_register *entry = chip->registers[list]; entry->name; entry++) {
            found = entry->cell == cell ? entry : found;
        }
    }
    return found;
}
