; Right: shows the voltage on RA0, in tenths of a volt. Give that pin one, such as 2.5V.
        list    p=16f877a, st=off, mm=off, n=0
        include "p16f877a.inc"
        errorlevel -302
        __config _XT_OSC & _WDT_OFF & _PWRTE_ON & _LVP_OFF

        cblock  0x20
        reading, tenths, volts
        endc

        org     0
main    call    lcd_start
        bsf     STATUS, RP0
        movlw   b'00001110'     ; only RA0 is analog, and ADRESH has the top 8 bits
        movwf   ADCON1
        bcf     STATUS, RP0
        movlw   b'01000001'     ; the converter is on, with 2 us a bit
        movwf   ADCON0

again   movlw   .100
        call    wait_ms
        bsf     ADCON0, GO
        btfsc   ADCON0, GO
        goto    $ - 1

        movlw   .128            ; tenths = (ADRESH * 50 + 128) / 256
        movwf   reading
        clrf    tenths
        movlw   .50
        movwf   volts
        movf    ADRESH, W
scale   addwf   reading, F
        btfsc   STATUS, C
        incf    tenths, F
        decfsz  volts, F
        goto    scale

        movlw   .10
split   incf    volts, F        ; one too many, as is the last subtraction
        subwf   tenths, F
        btfsc   STATUS, C
        goto    split

        movlw   0x80            ; the first cell
        call    lcd_command
        movlw   '0' - 1
        addwf   volts, W
        call    lcd_print
        movlw   '.'
        call    lcd_print
        movlw   '0' + .10
        addwf   tenths, W
        call    lcd_print
        movlw   ' '
        call    lcd_print
        movlw   'V'
        call    lcd_print
        movlw   'o'
        call    lcd_print
        movlw   'l'
        call    lcd_print
        movlw   't'
        call    lcd_print
        movlw   's'
        call    lcd_print
        goto    again

        include "lcd.inc"
        end
