; Strobes the display for ever, never waits for it, and changes RS with each rise of E.
        list    p=12f675
        include "p12f675.inc"
        errorlevel -302
        __config _INTRC_OSC_NOCLKOUT & _WDT_OFF & _PWRTE_ON & _MCLRE_OFF

        org     0
        clrf    GPIO
        movlw   7
        movwf   CMCON
        bsf     STATUS, RP0
        clrf    ANSEL
        movlw   b'001110'
        movwf   TRISIO
        bcf     STATUS, RP0
        movlw   b'100001'       ; E, and the register's clock
again
        while   $ < 0x100
        movwf   GPIO
        clrf    GPIO
        bsf     GPIO, 4         ; the register takes a 0 and a 1 in turn
        iorwf   GPIO, F
        clrf    GPIO
        endw
        goto    again
        end
