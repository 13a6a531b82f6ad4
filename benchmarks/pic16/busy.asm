; For the board pic-kit. It computes between its writes to the display, with a timer's interrupt
; every 256 cycles, and has no loop that the bench could skip. Like a compiler's code, it changes
; banks and pages, and reaches an array through FSR.
        radix   dec
        include p16f877a.inc
        errorlevel -302, -306
        __config _FOSC_XT & _WDTE_OFF & _PWRTE_ON & _LVP_OFF

E       equ     4
RS      equ     6
array   equ     0xA0

        cblock  0x70
        saved_w, saved_status, ticks, crc:2, count, byte, control, column
        endc

        goto    main

        org     4
        movwf   saved_w
        swapf   STATUS, w
        movwf   saved_status
        incf    ticks, f
        bcf     INTCON, T0IF
        swapf   saved_status, w
        movwf   STATUS
        swapf   saved_w, f
        swapf   saved_w, w
        retfie

send    movwf   byte
        swapf   byte, w
        call    nibble
        movf    byte, w
nibble  andlw   0x0F
        iorwf   control, w
        movwf   PORTB
        bsf     PORTB, E
        bcf     PORTB, E
        pagesel compute
        call    compute
        pagesel $
        return

main    clrf    PORTB
        clrf    control
        banksel TRISB
        clrf    TRISB
        movlw   0x88
        movwf   OPTION_REG
        banksel PORTB
        movlw   1 << GIE | 1 << T0IE
        movwf   INTCON
        movlw   0x33
        call    send
        movlw   0x32
        call    send
        movlw   0x28
        call    send
        movlw   0x0C
        call    send
        movlw   0x01
        call    send
        movlw   0x06
        call    send

line    bcf     control, RS
        movlw   0x80
        call    send
        bsf     control, RS
        movlw   16
        movwf   column
digit   movf    crc, w
        andlw   7
        addlw   '0'
        call    send
        decfsz  column, f
        goto    digit
        goto    line

; About 5 ms.
        org     0x800
compute clrf    count
step    bcf     STATUS, C
        rrf     crc + 1, f
        rrf     crc, f
        btfss   STATUS, C
        goto    mix
        movlw   0xA0
        xorwf   crc + 1, f
mix     movf    count, w
        andlw   0x1F
        addlw   array
        movwf   FSR
        movf    ticks, w
        addwf   INDF, f
        bsf     STATUS, RP0
        movf    array, w
        bcf     STATUS, RP0
        xorwf   crc, f
        decfsz  count, f
        goto    step
        return

        end
