#include "chips.h"

#include <stdlib.h>
#include <string.h>

#include "avr.h"

#define PA(bit) LCDB_PIN(0, bit)
#define PB(bit) LCDB_PIN(1, bit)
#define PC(bit) LCDB_PIN(2, bit)
#define PD(bit) LCDB_PIN(3, bit)
#define PE(bit) LCDB_PIN(4, bit)
#define PF(bit) LCDB_PIN(5, bit)
#define PH(bit) LCDB_PIN(7, bit)
#define PJ(bit) LCDB_PIN(8, bit)
#define PK(bit) LCDB_PIN(9, bit)
#define NONE    LCDB_NO_PIN

#define SIX(P)   P(0), P(1), P(2), P(3), P(4), P(5)
#define EIGHT(P) SIX(P), P(6), P(7)

/* The maps of registers: an address, and the names from there on. A ? marks one whose peripheral is
 * not modelled. */
static const char stack[] = "5D SPL SPH SREG";
static const char classic[] =
    "24 ADCL ADCH ADCSRA ADMUX ACSR 2D SPCR SPSR SPDR 3C EECR EEDR EEARL EEARH 41 WDTCR 43 OCR2 "
    "TCNT2 TCCR2 ICR1L ICR1H OCR1BL OCR1BH OCR1AL OCR1AH TCNT1L TCNT1H TCCR1B TCCR1A 52 TCNT0 "
    "TCCR0 MCUCSR MCUCR";
static const char small_classic[] = "20 TWBR TWSR TWAR TWDR 29 UBRRL UCSRB UCSRA UDR 40 UCSRC 42 "
                                    "ASSR 50 SFIOR OSCCAL 56 TWCR SPMCR TIFR TIMSK GIFR GICR";
static const char large_classic[] =
    "29 UBRR0L UCSR0B UCSR0A UDR0 40 SFIOR 42 OCDR 50 ASSR OCR0 56 TIFR TIMSK EIFR EIMSK EICRB "
    "RAMPZ ?XDIV 68 SPMCSR 6A EICRA 6C ?XMCRB ?XMCRA 6F OSCCAL TWBR TWSR TWAR TWDR TWCR 78 OCR1CL "
    "OCR1CH TCCR1C 7C ETIFR ETIMSK 80 ICR3L ICR3H OCR3CL OCR3CH OCR3BL OCR3BH OCR3AL OCR3AH TCNT3L "
    "TCNT3H TCCR3B TCCR3A TCCR3C 90 UBRR0H 95 UCSR0C 98 UBRR1H UBRR1L UCSR1B UCSR1A UDR1 UCSR1C";
static const char modern[] =
    "35 TIFR0 TIFR1 3B PCIFR EIFR EIMSK GPIOR0 EECR EEDR EEARL EEARH GTCCR TCCR0A TCCR0B TCNT0 "
    "OCR0A OCR0B 4A GPIOR1 GPIOR2 SPCR SPSR SPDR 50 ACSR 53 SMCR MCUSR MCUCR 57 SPMCSR 5D SPL SPH "
    "SREG WDTCSR CLKPR 64 PRR 66 OSCCAL 68 PCICR EICRA 6B PCMSK0 PCMSK1 6E TIMSK0 TIMSK1 80 TCCR1A "
    "TCCR1B TCCR1C 84 TCNT1L TCNT1H ICR1L ICR1H OCR1AL OCR1AH OCR1BL OCR1BH";
static const char adc_twi[] =
    "78 ADCL ADCH ADCSRA ADCSRB ADMUX 7E DIDR0 DIDR1 B8 TWBR TWSR TWAR TWDR TWCR TWAMR";
static const char timer2_uart0[] =
    "37 TIFR2 6D PCMSK2 70 TIMSK2 B0 TCCR2A TCCR2B TCNT2 OCR2A OCR2B "
    "B6 ASSR C0 UCSR0A UCSR0B UCSR0C C4 UBRR0L UBRR0H UDR0";
static const char uart1[] = "51 OCDR C8 UCSR1A UCSR1B UCSR1C CC UBRR1L UBRR1H UDR1";
static const char third_channel[] = "64 PRR0 PRR1 6A EICRB 8C OCR1CL OCR1CH";
static const char timer3[] = "38 TIFR3 5B RAMPZ 64 PRR0 PRR1 71 TIMSK3 90 TCCR3A TCCR3B TCCR3C 94 "
                             "TCNT3L TCNT3H ICR3L ICR3H OCR3AL OCR3AH OCR3BL OCR3BH OCR3CL OCR3CH";
static const char timers45[] =
    "39 TIFR4 TIFR5 5C EIND 72 TIMSK4 TIMSK5 ?XMCRA ?XMCRB 7D DIDR2 A0 TCCR4A TCCR4B TCCR4C A4 "
    "TCNT4L TCNT4H ICR4L ICR4H OCR4AL OCR4AH OCR4BL OCR4BH OCR4CL OCR4CH 120 TCCR5A TCCR5B TCCR5C "
    "124 TCNT5L TCNT5H ICR5L ICR5H OCR5AL OCR5AH OCR5BL OCR5BH OCR5CL OCR5CH";
static const char uarts23[] = "D0 UCSR2A UCSR2B UCSR2C D4 UBRR2L UBRR2H UDR2 130 UCSR3A UCSR3B "
                              "UCSR3C 134 UBRR3L UBRR3H UDR3";
static const char usb[] =
    "49 PLLCSR D8 ?USBCON E0 UDCON UDINT UDIEN UDADDR UDFNUML UDFNUMH UDMFN E8 UEINTX UENUM UERST "
    "UECONX UECFG0X UECFG1X UESTA0X UESTA1X UEIENX UEDATX UEBCLX UEBCHX UEINT";
static const char only_32u4[] =
    "39 TIFR4 52 PLLFRQ 67 RCCTRL 72 ?TIMSK4 7D DIDR2 BE ?TCNT4 TC4H TCCR4A TCCR4B TCCR4C TCCR4D "
    "TCCR4E CLKSEL0 CLKSEL1 CLKSTA CF ?OCR4A ?OCR4B OCR4C ?OCR4D D4 DT4 D7 UHWCON D9 USBSTA USBINT";
static const char tiny[] = "28 ACSR 3C EECR EEDR EEARL 46 CLKPR 51 OSCCAL TCNT0 TCCR0B MCUSR MCUCR "
                           "OCR0A SPMCSR TIFR TIMSK GIFR GIMSK";
static const char tiny_adc[] = "23 ADCSRB ADCL ADCH ADCSRA ADMUX";
static const char tiny_timer1[] =
    "2D ?USICR USISR USIDR 33 GPIOR0 GPIOR1 GPIOR2 41 WDTCSR TCCR1C GTCCR ICR1L ICR1H 48 OCR1BL "
    "OCR1BH OCR1AL OCR1AH TCNT1L TCNT1H TCCR1B TCCR1A TCCR0A 5C OCR0B";
static const char only_x4[] =
    "20 PRR DIDR0 2B TIFR1 TIMSK1 30 USIBR 32 PCMSK0 3F EEARH PCMSK1 58 TIFR0 TIMSK0";

#define FIRST_MEGA .is_classic = true, .own_mhz = {0, 1, 2, 4, 8}
#define SMALL_CLASSIC                                                                              \
    .map = {stack, classic, small_classic}, .ram_start = 0x60, FIRST_MEGA,                         \
    .pull_up_disable = {0x50, 0x04}, .tx = {PD(1)}, .rx = {PD(0)}
#define MODERN                                                                                     \
    .own_mhz = {[2] = 8}, .sleep_enable = {0x53, 0x01}, .sleep_mode = {0x53, 0x0E},                \
    .pull_up_disable = {0x55, 0x10}
#define TINY         .ram_start = 0x60, .sleep_enable = {0x55, 0x20}
#define SMALL_TINY   TINY, .sleep_mode = {0x55, 0x18}, .pull_up_disable = {0x55, 0x40}
#define SPI_28_PINS  .mosi = PB(3), .miso = PB(4), .sck = PB(5)
#define SPI_40_PINS  .mosi = PB(5), .miso = PB(6), .sck = PB(7)
#define SPI_64_PINS  .mosi = PB(2), .miso = PB(3), .sck = PB(1)
#define ADC(...)     .adc = {__VA_ARGS__}, .adc_count = sizeof((lcdb_pin[]){__VA_ARGS__})
#define UNO          .arduino = "D0D1D2D3D4D5D6D7B0B1B2B3B4B5/C0C1C2C3C4C5"
#define CLASSIC_40   SMALL_CLASSIC, SPI_40_PINS, ADC(EIGHT(PA))
#define JTAG_40_PINS .jtag_disable = {0x54, 0x80}, .jtag = PC(2)
#define SLEEP_16     .sleep_enable = {0x55, 0x40}, .sleep_mode = {0x55, 0xB0}
#define SLEEP_32     .sleep_enable = {0x55, 0x80}, .sleep_mode = {0x55, 0x70}

static const avr_series mega8 = {SMALL_CLASSIC, SPI_28_PINS, ADC(SIX(PC)), SLEEP_32, UNO};
static const avr_series mega8535 = {CLASSIC_40, SLEEP_16};
static const avr_series mega16 = {CLASSIC_40, SLEEP_16, JTAG_40_PINS};
static const avr_series mega32 = {CLASSIC_40, SLEEP_32, JTAG_40_PINS};
static const avr_series mega128 = {.map = {stack, classic, large_classic},
                                   .ram_start = 0x100,
                                   FIRST_MEGA,
                                   .sleep_enable = {0x55, 0x20},
                                   .sleep_mode = {0x55, 0x1C},
                                   .pull_up_disable = {0x40, 0x04},
                                   .jtag_disable = {0x54, 0x80},
                                   .jtag = PF(4),
                                   .tx = {PE(1), PD(3)},
                                   .rx = {PE(0), PD(2)},
                                   SPI_64_PINS,
                                   ADC(EIGHT(PF))};
static const avr_series mega_x8 = {.map = {modern, adc_twi, timer2_uart0},
                                   .ram_start = 0x100,
                                   .tx = {PD(1)},
                                   .rx = {PD(0)},
                                   MODERN,
                                   SPI_28_PINS,
                                   ADC(SIX(PC)),
                                   UNO};
static const avr_series mega_x4 = {.map = {modern, adc_twi, timer2_uart0, uart1, "73 PCMSK3"},
                                   .ram_start = 0x100,
                                   .jtag_disable = {0x55, 0x80},
                                   .jtag = PC(2),
                                   .tx = {PD(1), PD(3)},
                                   .rx = {PD(0), PD(2)},
                                   MODERN,
                                   SPI_40_PINS,
                                   ADC(EIGHT(PA))};
#define LARGE_MEGA                                                                                 \
    .map = {modern, adc_twi, timer2_uart0, uart1, third_channel, timer3, timers45},                \
    .ram_start = 0x200, .tx = {PE(1), PD(3), PH(1), PJ(1)}, .rx = {PE(0), PD(2), PH(0), PJ(0)},    \
    MODERN, SPI_64_PINS
static const avr_series mega_x1 = {LARGE_MEGA, ADC(EIGHT(PF))};
static const avr_series mega_x0 = {
    LARGE_MEGA, ADC(EIGHT(PF), EIGHT(PK)),
    .arduino = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1"
               "G0L7L6L5L4L3L2L1L0B3B2B1B0/F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7"};
#define USB_CHIP .ram_start = 0x100, .tx = {PD(3)}, .rx = {PD(2)}, MODERN, SPI_64_PINS
static const avr_series mega32u4 = {
    .map = {modern, adc_twi, uart1, third_channel, timer3, usb, only_32u4},
    USB_CHIP,
    ADC(PF(0), PF(1), NONE, NONE, PF(4), PF(5), PF(6), PF(7), PD(4), PD(6), PD(7), PB(4), PB(5),
        PB(6)),
    .arduino = "D2D3D1D0D4C6D7E6B4B5B6B7D6C7B3B1B2B0/F7F6F5F4F1F0"};
static const avr_series usb162 = {
    .map = {modern, uart1, third_channel, usb, "62 WDTCKD REGCR D0 CLKSEL0 CLKSEL1 CLKSTA"},
    USB_CHIP};
static const avr_series tiny13 = {
    .map = {stack, tiny, tiny_adc, "34 DIDR0 PCMSK 41 WDTCR 48 GTCCR OCR0B 4F TCCR0A"},
    SMALL_TINY,
    ADC(PB(5), PB(2), PB(4), PB(3))};
static const avr_series tiny_x5 = {
    .map = {stack, tiny, tiny_adc,
            "2D ?USICR USISR USIDR USIBR GPIOR0 GPIOR1 GPIOR2 DIDR0 PCMSK 3F EEARH PRR WDTCR 43 "
            "DTPS1 DT1B DT1A 47 PLLCSR OCR0B OCR0A TCCR0A ?OCR1B GTCCR ?OCR1C ?OCR1A TCNT1 TCCR1 "
            "56 -"},
    SMALL_TINY,
    .own_mhz = {[1] = 16, [2] = 8},
    ADC(PB(5), PB(2), PB(4), PB(3))};
static const avr_series tiny_x4 = {.map = {stack, tiny, tiny_adc, tiny_timer1, only_x4},
                                   SMALL_TINY,
                                   .own_mhz = {[2] = 8},
                                   ADC(EIGHT(PA))};
static const avr_series tiny_x313 = {
    .map = {stack, tiny, tiny_timer1,
            "21 DIDR UBRRH UCSRC PCMSK1 PCMSK2 PRR 29 UBRRL UCSRB UCSRA UDR 40 PCMSK"},
    TINY,
    .own_mhz = {[2] = 4, [4] = 8},
    .sleep_mode = {0x55, 0x50},
    .pull_up_disable = {0x55, 0x80},
    .tx = {PD(1)},
    .rx = {PD(0)}};

/* The pins of ports A to L, and then SCL, SDA, RX and TX. */
#define PORTS(count, a, b, c, d, e, f, g, rest)                                                    \
    count,                                                                                         \
    {                                                                                              \
        {"PA", a, 0}, {"PB", b, 0}, {"PC", c, 0}, {"PD", d, 0}, {"PE", e, 0}, {"PF", f, 0},        \
            {"PG", g, 0}, {"PH", rest, 0}, {"PJ", rest, 0}, {"PK", rest, 0}, {"PL", rest, 0},      \
    }
#define ALL        0xFF
#define PINS_8     PORTS(2, 0, 0x3F, 0, 0, 0, 0, 0, 0), NONE, NONE, NONE, NONE
#define PINS_14    PORTS(2, ALL, 0x0F, 0, 0, 0, 0, 0, 0), NONE, NONE, NONE, NONE
#define PINS_20    PORTS(4, 0x07, ALL, 0, 0x7F, 0, 0, 0, 0), NONE, NONE, PD(0), PD(1)
#define PINS_28    PORTS(4, 0, ALL, 0x7F, ALL, 0, 0, 0, 0), PC(5), PC(4), PD(0), PD(1)
#define PINS_40    PORTS(4, ALL, ALL, ALL, ALL, 0, 0, 0, 0), PC(0), PC(1), PD(0), PD(1)
#define LARGE      PD(0), PD(1), PE(0), PE(1)
#define PINS_64(g) PORTS(7, ALL, ALL, ALL, ALL, ALL, ALL, g, 0), LARGE
#define PINS_RADIO PORTS(7, 0, ALL, 0, ALL, ALL, ALL, 0x3F, 0), LARGE
#define PINS_100   PORTS(11, ALL, ALL, ALL, ALL, ALL, ALL, 0x3F, ALL), LARGE
#define PINS_32U4  PORTS(6, 0, ALL, 0xC0, ALL, 0x44, 0xF3, 0, 0), PD(0), PD(1), PD(2), PD(3)
#define PINS_162   PORTS(4, 0, ALL, 0xF7, ALL, 0, 0, 0, 0), NONE, NONE, PD(2), PD(3)

/* The fuses of a new chip, and of an Arduino, hold it in reset for 65 ms. */
#define CHIP(name, pins, mhz, flash_kib, ram_end, vectors)                                         \
    {                                                                                              \
        {name, &avr_family, pins, (mhz)*1000000, 65 * LCDB_MS}, (flash_kib)*1024, ram_end, vectors \
    }

/* The commonest first. simavr's ATmega16M1 is left out, as it crashes simavr's own start-up. */
static const avr_chip chips[] = {
    {CHIP("atmega328p", PINS_28, 16, 32, 0x8FF, 26), "atmega328p", &mega_x8, NULL},
    {CHIP("atmega32", PINS_40, 8, 32, 0x85F, 21), "atmega32", &mega32, "5C OCR0"},
    {CHIP("atmega16", PINS_40, 8, 16, 0x45F, 21), "atmega16", &mega16, "5C OCR0"},
    {CHIP("atmega8", PINS_28, 8, 8, 0x45F, 19), "atmega8", &mega8, NULL},
    {CHIP("atmega2560", PINS_100, 16, 256, 0x21FF, 57), "atmega2560", &mega_x0, uarts23},
    {CHIP("atmega168", PINS_28, 16, 16, 0x4FF, 26), "atmega168", &mega_x8, NULL},
    {CHIP("atmega128", PINS_64(0x1F), 8, 128, 0x10FF, 35), "atmega128", &mega128, NULL},
    {CHIP("atmega64", PINS_64(0x1F), 8, 64, 0x10FF, 35), "atmega128", &mega128, "8E ADCSRB"},
    {CHIP("atmega8535", PINS_40, 8, 8, 0x25F, 21), "atmega16", &mega8535, "5C OCR0"},
    {CHIP("attiny2313", PINS_20, 8, 2, 0xDF, 19), "attiny2313", &tiny_x313, NULL},
    {CHIP("attiny85", PINS_8, 8, 8, 0x25F, 15), "attiny85", &tiny_x5, NULL},
    {CHIP("atmega32u4", PINS_32U4, 16, 32, 0xAFF, 43), "atmega32u4", &mega32u4, NULL},
    {CHIP("atmega88", PINS_28, 8, 8, 0x4FF, 26), "atmega88", &mega_x8, NULL},
    {CHIP("atmega48", PINS_28, 8, 4, 0x2FF, 26), "atmega48", &mega_x8, NULL},
    {CHIP("atmega324p", PINS_40, 8, 32, 0x8FF, 31), "atmega324p", &mega_x4, NULL},
    {CHIP("atmega644p", PINS_40, 8, 64, 0x10FF, 31), "atmega644p", &mega_x4, NULL},
    {CHIP("atmega164p", PINS_40, 8, 16, 0x4FF, 31), "atmega164p", &mega_x4, NULL},
    {CHIP("atmega1284p", PINS_40, 8, 128, 0x40FF, 35), "atmega1284p", &mega_x4, timer3},
    {CHIP("atmega1280", PINS_100, 16, 128, 0x21FF, 57), "atmega1280", &mega_x0, uarts23},
    {CHIP("atmega1281", PINS_64(0x3F), 8, 128, 0x21FF, 51), "atmega1281", &mega_x1, NULL},
    {CHIP("attiny13", PINS_8, 1, 1, 0x9F, 10), "attiny13", &tiny13, NULL},
    {CHIP("attiny45", PINS_8, 8, 4, 0x15F, 15), "attiny45", &tiny_x5, NULL},
    {CHIP("attiny25", PINS_8, 8, 2, 0xDF, 15), "attiny25", &tiny_x5, NULL},
    {CHIP("attiny84", PINS_14, 8, 8, 0x25F, 17), "attiny84", &tiny_x4, NULL},
    {CHIP("attiny44", PINS_14, 8, 4, 0x15F, 17), "attiny44", &tiny_x4, NULL},
    {CHIP("attiny24", PINS_14, 8, 2, 0xDF, 17), "attiny24", &tiny_x4, NULL},
    {CHIP("attiny2313a", PINS_20, 8, 2, 0xDF, 21), "attiny2313a", &tiny_x313, NULL},
    {CHIP("attiny4313", PINS_20, 8, 4, 0x15F, 21), "attiny4313", &tiny_x313, NULL},
    {CHIP("at90usb162", PINS_162, 16, 16, 0x2FF, 29), "at90usb162", &usb162, NULL},
    {CHIP("atmega128rfa1", PINS_RADIO, 16, 128, 0x41FF, 72), "atmega128rfa1", &mega_x1, NULL},
    {CHIP("atmega128rfr2", PINS_RADIO, 16, 128, 0x41FF, 77), "atmega128rfr2", &mega_x1, NULL},
};

#define CHIP_COUNT (sizeof chips / sizeof chips[0])

const lcdb_chip *avr_chip_at(size_t index)
{
    return index < CHIP_COUNT ? &chips[index].layout.chip : NULL;
}

/* The length of a name without the last letters, which tell only the supply, the power or the
 * process: "atmega32a", "atmega8l", "atmega328pa". */
static size_t stem_length(const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && strchr("alpv", name[length - 1])) {
        length--;
    }
    return length;
}

const lcdb_chip *avr_find_chip(const char *name)
{
    const lcdb_chip *kin = NULL;
    const size_t length = stem_length(name);
    for (size_t i = 0; i < CHIP_COUNT; i++) {
        const lcdb_chip *chip = avr_chip_at(i);
        if (strcmp(name, chip->name) == 0) {
            return chip;
        }
        if (!kin && strlen(name) <= length + 2 && stem_length(chip->name) == length &&
            strncmp(name, chip->name, length) == 0) {
            kin = chip;
        }
    }
    return kin;
}

lcdb_pin avr_alias(const lcdb_chip *chip, const char *name)
{
    const char *digital = ((const avr_chip *)chip)->series->arduino;
    const char *digits = name + (name[0] == 'D' || name[0] == 'A');
    const size_t length = strlen(digits);
    if (strcmp(name, "SCL") == 0 || strcmp(name, "SDA") == 0) {
        return name[1] == 'C' ? chip->scl : chip->sda;
    }
    if (!digital || length < 1 || length > 2 || strspn(digits, "0123456789") != length) {
        return LCDB_NO_PIN;
    }
    /* The digital numbers go on through the analog pins: an Uno's D14 is A0. */
    const size_t slash = strcspn(digital, "/");
    size_t at = 2 * strtoul(digits, NULL, 10) + (name[0] == 'A' ? slash : 0);
    at += at >= slash;
    if (at >= strlen(digital)) {
        return LCDB_NO_PIN;
    }
    return LCDB_PIN(digital[at] - 'A' - (digital[at] > 'I'), digital[at + 1] - '0');
}
