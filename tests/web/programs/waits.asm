; A sender that is wired right, and has yet to send.
        list    p=12f675
        include "p12f675.inc"
        errorlevel -302
        __config _INTRC_OSC_NOCLKOUT & _WDT_OFF & _MCLRE_OFF

        movlw   7
        movwf   CMCON
        bsf     GPIO, 2
        bsf     STATUS, RP0
        clrf    ANSEL
        bcf     TRISIO, 2
        goto    $
        end
