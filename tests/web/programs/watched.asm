; A sender that never clears its watchdog.
        list    p=12f675
        include "p12f675.inc"
        errorlevel -302
        __config _INTRC_OSC_NOCLKOUT & _WDT_ON & _MCLRE_OFF

        movlw   7
        movwf   CMCON
        bsf     GPIO, 2
        bsf     STATUS, RP0
        clrf    ANSEL
        bcf     TRISIO, 2
        movlw   8               ; no prescaler: 18 ms
        movwf   OPTION_REG
        goto    $
        end
