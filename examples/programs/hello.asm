; Right: prints two rows, and keeps every rule of the data sheet.
        list    p=16f877a, st=off, mm=off, n=0
        include "p16f877a.inc"
        errorlevel -302
        __config _XT_OSC & _WDT_OFF & _PWRTE_ON & _LVP_OFF

        cblock  0x20
        index
        endc

        org     0
main    call    lcd_start
        movlw   0x01            ; clear,
        call    lcd_command
        movlw   3               ; which takes up to 2.6 ms
        call    wait_ms
        clrf    index
        call    print_row
        movlw   0xC0            ; the second row
        call    lcd_command
        call    print_row
done    goto    done

print_row
        call    letter
        incf    index, F
        iorlw   0
        btfsc   STATUS, Z
        return
        call    lcd_print
        goto    print_row

letter  movf    index, W
        addwf   PCL, F
        dt      "Hello, world!", 0
        dt      "PIC16F877A", 0

        include "lcd.inc"
        end
