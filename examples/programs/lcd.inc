; A display on PORTB of a PIC16 at 4 MHz, so one instruction takes 1 us.
;
;     RB0-RB3  DB4-DB7        RB4  E        RB5  R/W        RB6  RS

E_PIN   equ     4
RS_PIN  equ     6

        cblock  0x70
        lcd_byte, lcd_rs, wait_inner, wait_outer
        endc

; Starts the display, whatever state it is in.
lcd_start
        clrf    PORTB
        bsf     STATUS, RP0
        clrf    TRISB
        bcf     STATUS, RP0
        clrf    lcd_rs
        movlw   .40
        call    wait_ms
        movlw   3               ; three times 3, and then 2: four wires
        call    lcd_nibble
        movlw   5
        call    wait_ms
        movlw   3
        call    lcd_nibble
        movlw   1
        call    wait_ms
        movlw   0x32
        call    lcd_slowly
        movlw   0x28            ; two lines
        call    lcd_command
        movlw   0x0C            ; display on, no cursor
        call    lcd_command
        movlw   0x06            ; the cursor moves to the right
        goto    lcd_command

; Sends each half of W as an instruction of its own.
lcd_slowly
        movwf   lcd_byte
        swapf   lcd_byte, W
        call    lcd_nibble
        call    wait_70us
        goto    lcd_low_half

lcd_print
        bsf     lcd_rs, RS_PIN
        goto    lcd_send
lcd_command
        bcf     lcd_rs, RS_PIN
lcd_send
        movwf   lcd_byte
        swapf   lcd_byte, W
        call    lcd_nibble
lcd_low_half
        movf    lcd_byte, W
        call    lcd_nibble
wait_70us
        movlw   .23
wait_loop
        movwf   wait_inner
        decfsz  wait_inner, F
        goto    $ - 1
        return

lcd_nibble
        andlw   0x0F
        iorwf   lcd_rs, W
        movwf   PORTB           ; RS and the data first,
        bsf     PORTB, E_PIN    ; and E in a later step
        bcf     PORTB, E_PIN
        return

; Waits W milliseconds.
wait_ms
        movwf   wait_outer
wait_more
        movlw   .166
        call    wait_loop
        movlw   .166
        call    wait_loop
        decfsz  wait_outer, F
        goto    wait_more
        return
