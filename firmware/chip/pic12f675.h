/* The PIC12F675's registers (Microchip DS41190), for SDCC, whose free edition has no chip headers.
 */
#ifndef PIC12F675_H
#define PIC12F675_H

#include <stdint.h>

#include "bits.h"

#ifndef REGISTER
#define REGISTER(address, name) extern __sfr __at(address) name
#endif

REGISTER(0x00, INDF);
REGISTER(0x01, TMR0);
REGISTER(0x04, FSR);
REGISTER(0x05, GPIO);
REGISTER(0x0B, INTCON);
REGISTER(0x0C, PIR1);
REGISTER(0x0E, TMR1L);
REGISTER(0x0F, TMR1H);
REGISTER(0x10, T1CON);
REGISTER(0x1E, ADRESH);
REGISTER(0x1F, ADCON0);
REGISTER(0x81, OPTION_REG);
REGISTER(0x85, TRISIO);
REGISTER(0x90, OSCCAL);
REGISTER(0x95, WPU);
REGISTER(0x96, IOC);
REGISTER(0x9E, ADRESL);
REGISTER(0x9F, ANSEL);

#define CLEAR_WATCHDOG() __asm__("clrwdt")

/* start.S jumps here, with the oscillator calibrated, every pin digital and Timer1 running. */
void app_main(void);

#endif
