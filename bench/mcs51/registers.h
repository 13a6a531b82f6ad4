/* The special function registers and their bits, by the names of the AT89S52's data sheet. */
#ifndef LCDBENCH_MCS51_REGISTERS_H
#define LCDBENCH_MCS51_REGISTERS_H

enum {
    FIRST_SFR = 0x80,
    P0 = 0x80,
    SP = 0x81,
    DPL = 0x82,
    DPH = 0x83,
    DP1L = 0x84,
    DP1H = 0x85,
    PCON = 0x87,
    TCON = 0x88,
    TMOD = 0x89,
    TL0 = 0x8A,
    TL1 = 0x8B,
    TH0 = 0x8C,
    TH1 = 0x8D,
    AUXR = 0x8E,
    P1 = 0x90,
    SCON = 0x98,
    SBUF = 0x99,
    P2 = 0xA0,
    AUXR1 = 0xA2,
    WDTRST = 0xA6,
    IE = 0xA8,
    P3 = 0xB0,
    IP = 0xB8,
    T2CON = 0xC8,
    T2MOD = 0xC9,
    RCAP2L = 0xCA,
    RCAP2H = 0xCB,
    TL2 = 0xCC,
    TH2 = 0xCD,
    PSW = 0xD0,
    ACC = 0xE0,
    B = 0xF0
};

enum {
    PSW_P = 0x01,
    PSW_OV = 0x04,
    PSW_BANK = 0x18,
    PSW_AC = 0x40,
    PSW_CY = 0x80,

    PCON_IDL = 0x01,
    PCON_PD = 0x02,
    PCON_POF = 0x10,
    PCON_SMOD = 0x80,

    TCON_IT0 = 0x01,
    TCON_IE0 = 0x02,
    TCON_IT1 = 0x04,
    TCON_IE1 = 0x08,
    TCON_TR0 = 0x10,
    TCON_TF0 = 0x20,
    TCON_TR1 = 0x40,
    TCON_TF1 = 0x80,

    TMOD_MODE = 0x03, /* timer 1's are four bits higher */
    TMOD_COUNTER = 0x04,
    TMOD_GATE = 0x08,

    T2CON_CAPTURE = 0x01,
    T2CON_COUNTER = 0x02,
    T2CON_TR2 = 0x04,
    T2CON_EXEN2 = 0x08,
    T2CON_TCLK = 0x10,
    T2CON_RCLK = 0x20,
    T2CON_EXF2 = 0x40,
    T2CON_TF2 = 0x80,
    T2MOD_DCEN = 0x01,
    T2MOD_T2OE = 0x02,

    SCON_RI = 0x01,
    SCON_TI = 0x02,
    SCON_RB8 = 0x04,
    SCON_TB8 = 0x08,
    SCON_REN = 0x10,

    IE_EA = 0x80,
    AUXR_WDIDLE = 0x10,
    AUXR1_DPS = 0x01
};

/* The second jobs of P3's pins, and of P1's. */
enum {
    P3_RXD = 0x01,
    P3_TXD = 0x02,
    P3_INT0 = 0x04,
    P3_INT1 = 0x08,
    P3_T0 = 0x10,
    P3_T1 = 0x20,
    P1_T2 = 0x01,
    P1_T2EX = 0x02
};

#endif
