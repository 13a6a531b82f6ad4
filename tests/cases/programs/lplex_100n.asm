; A routine for the lplex wiring with 1 kohm and 100 nF, which waits about three times RC.
; That does not quite empty a capacitor: a low stays just over the data sheet's 0.6 V.
        processor 12f675
        #include <p12f675.inc>
        errorlevel -302
        radix   dec
        __config _INTRC_OSC_NOCLKOUT & _WDT_OFF & _MCLRE_OFF & _PWRTE_ON

        cblock  0x20
        byte, rs, pins, count, index
        endc

        movlw   7
        movwf   CMCON
        clrf    GPIO
        bsf     STATUS, RP0
        call    0x3FF
        movwf   OSCCAL
        clrf    ANSEL
        movlw   0x0E
        movwf   TRISIO
        bcf     STATUS, RP0
        clrf    rs
        clrf    index
        movlw   0x30
        call    lone
        call    lone_again
        call    lone_again
        movlw   0x20
        call    lone
        movlw   0x28
        call    send
        movlw   0x0C
        call    send
        movlw   0x01
        call    send
        call    wait_5ms
        bsf     rs, 5
next    call    text
        iorlw   0
done    btfsc   STATUS, Z
        goto    done
        call    send
        incf    index, f
        goto    next

text    movf    index, w
        addwf   PCL, f
        dt      "Hello", 0

lone    movwf   byte
lone_again
        call    nibble
wait_5ms
        movlw   17
        movwf   pins
again   call    wait
        decfsz  pins, f
        goto    again
        return

send    movwf   byte
        call    wait
        call    nibble
        swapf   byte, f
; Sends the high half of `byte`: first DB5, DB4 and RS to the capacitors, then DB7, DB6 and E.
nibble  movf    rs, w
        btfsc   byte, 5
        iorlw   1 << GP0
        btfsc   byte, 4
        iorlw   1 << GP4
        movwf   GPIO
        call    wait
        movlw   1 << GP5
        btfsc   byte, 7
        iorlw   1 << GP0
        btfsc   byte, 6
        iorlw   1 << GP4
        movwf   GPIO
        bcf     GPIO, GP5
        return

wait    movlw   91
        movwf   count
spin    decfsz  count, f
        goto    spin
        return
        end
