/* Registers and their bits, by their names in the data sheets. */
#ifndef BENCH_PIC_REGISTERS_H
#define BENCH_PIC_REGISTERS_H

#include "lcdbench/pic12f675.h"

/* A register has the same cell on every chip, whatever its address. GPIO is PORTA. */
enum {
    INDF,
    TMR0,
    PCL,
    STATUS,
    FSR,
    PCLATH,
    INTCON,
    OPTION_REG,
    PORTA,
    PORTB,
    PORTC,
    PORTD,
    PORTE,
    TRISA,
    TRISB,
    TRISC,
    TRISD,
    TRISE,
    WPU,
    IOC,
    PIR1,
    PIR2,
    PIE1,
    PIE2,
    PCON,
    OSCCAL,
    OSCCON,
    OSCTUNE,
    WDTCON,
    TMR1L,
    TMR1H,
    T1CON,
    TMR2,
    T2CON,
    PR2,
    CMCON,
    VRCON,
    ANSEL,
    ANSELH,
    ADCON0,
    ADCON1,
    ADRESH,
    ADRESL,
    EEDATA,
    EEDATH,
    EEADR,
    EEADRH,
    EECON1,
    EECON2,
    TXSTA,
    RCSTA,
    TXREG,
    RCREG,
    SPBRG,
    SPBRGH,
    BAUDCTL,
    SSPBUF,
    SSPCON,
    SSPCON2,
    SSPSTAT,
    SSPADD,
    CCPR1L,
    CCPR1H,
    CCP1CON,
    CCPR2L,
    CCPR2H,
    CCP2CON,
    PWM1CON,
    ECCPAS,
    PSTRCON,
    CM1CON0,
    CM2CON0,
    CM2CON1,
    SRCON,
    REGISTER_COUNT
};

/* W and the literals are cells too, so that ADDWF with either destination and ADDLW are one
 * operation, and CLRF is a MOVF from the literal 0. */
enum {
    CELL_W = LCDBI_PIC_REGISTERS,
    CELL_OPERAND, /* what a register with side effects read as */
    CELL_RESULT,  /* what is to be written to one, or thrown away */
    CELL_MISSING, /* every address at which the chip has nothing */
    CELL_LITERALS,
    CELL_RAM = CELL_LITERALS + 256 /* plus the address */
};

_Static_assert((int)REGISTER_COUNT <= (int)LCDBI_PIC_REGISTERS, "each register needs a cell");

enum {
    STATUS_C = 0x01,
    STATUS_DC = 0x02,
    STATUS_Z = 0x04,
    STATUS_FLAGS = 0x07,
    STATUS_PD = 0x08,
    STATUS_TO = 0x10,
    STATUS_RP0 = 0x20,
    STATUS_RP1 = 0x40,
    STATUS_IRP = 0x80,
    STATUS_WRITABLE = 0xE7,

    OPTION_PS = 0x07,
    OPTION_PSA = 0x08,
    OPTION_T0SE = 0x10,
    OPTION_T0CS = 0x20,
    OPTION_INTEDG = 0x40,
    OPTION_GPPU = 0x80,

    INTCON_GPIF = 0x01,
    INTCON_INTF = 0x02,
    INTCON_T0IF = 0x04,
    INTCON_FLAGS = 0x07, /* each one's enable bit is three places up */
    INTCON_PEIE = 0x40,
    INTCON_GIE = 0x80,

    PIR1_TMR1IF = 0x01,
    PIR1_TMR2IF = 0x02,
    PIR1_CMIF = 0x08, /* on the chips with one comparator */
    PIR1_SSPIF = 0x08,
    PIR1_TXIF = 0x10,
    PIR1_RCIF = 0x20,
    PIR1_ADIF = 0x40,
    PIR1_EEIF = 0x80,
    PIR2_BCLIF = 0x08,
    PIR2_EEIF = 0x10,

    TRISE_PSPMODE = 0x10,

    PCON_BOD = 0x01,
    PCON_POR = 0x02,
    PCON_OSCF = 0x08,

    OSCCON_SCS = 0x01,
    OSCCON_LTS = 0x02,
    OSCCON_HTS = 0x04,
    OSCCON_OSTS = 0x08,
    OSCCON_IRCF = 0x70,

    WDTCON_SWDTEN = 0x01,
    WDTCON_WDTPS = 0x1E,

    T1CON_TMR1ON = 0x01,
    T1CON_TMR1CS = 0x02,
    T1CON_T1SYNC = 0x04,
    T1CON_T1OSCEN = 0x08,
    T1CON_TMR1GE = 0x40,
    T1CON_T1GINV = 0x80,

    T2CON_TMR2ON = 0x04,

    CMCON_CM = 0x07,
    CMCON_CIS = 0x08,
    CMCON_CINV = 0x10,
    CMCON_COUT = 0x40,

    VRCON_VR = 0x0F,
    VRCON_VRR = 0x20,
    VRCON_VREN = 0x80,

    ADCON0_ADON = 0x01,
    ADCON1_PCFG = 0x0F,

    EECON1_RD = 0x01,
    EECON1_WR = 0x02,
    EECON1_WREN = 0x04,
    EECON1_WRERR = 0x08,
    EECON1_EEIF = 0x10, /* on the PIC16F84A */
    EECON1_EEPGD = 0x80,

    TXSTA_TX9D = 0x01,
    TXSTA_TRMT = 0x02,
    TXSTA_BRGH = 0x04,
    TXSTA_SYNC = 0x10,
    TXSTA_TXEN = 0x20,
    TXSTA_TX9 = 0x40,
    RCSTA_RX9D = 0x01,
    RCSTA_READ_ONLY = 0x07,
    RCSTA_CREN = 0x10,
    RCSTA_RX9 = 0x40,
    RCSTA_SPEN = 0x80,
    BAUDCTL_BRG16 = 0x08,
    BAUDCTL_SCKP = 0x10,
    BAUDCTL_READ_ONLY = 0xC0,

    SSPCON_SSPM = 0x0F,
    SSPCON_SSPEN = 0x20,
    SSPCON_SSPOV = 0x40,
    SSPCON_WCOL = 0x80,
    SSPCON2_SEN = 0x01,
    SSPCON2_RSEN = 0x02,
    SSPCON2_PEN = 0x04,
    SSPCON2_RCEN = 0x08,
    SSPCON2_ACKEN = 0x10,
    SSPCON2_JOBS = 0x1F,
    SSPCON2_ACKDT = 0x20,
    SSPCON2_ACKSTAT = 0x40,
    SSPSTAT_BF = 0x01,
    SSPSTAT_RW = 0x04,
    SSPSTAT_S = 0x08,
    SSPSTAT_P = 0x10,
    SSPSTAT_READ_ONLY = 0x3F,

    OSCCAL_CENTRE = 0x80
};

#endif
