; Faulty: it prints too soon after a clear, so the display loses the first letters.
        list    p=16f877a, st=off, mm=off, n=0
        include "p16f877a.inc"
        errorlevel -302
        __config _XT_OSC & _WDT_OFF & _PWRTE_ON & _LVP_OFF

        cblock  0x20
        position
        endc

        org     0
main    call    lcd_start
        clrf    position
        movlw   0x01            ; clear
        call    lcd_command
        movlw   1               ; a clear needs 3 ms here
        call    wait_ms
next    call    message
        xorlw   0
        btfsc   STATUS, Z
        goto    done
        call    lcd_print
        incf    position, F
        goto    next
done    goto    done

message movf    position, W
        addwf   PCL, F
        dt      "Wait for me!", 0

        include "lcd.inc"
        end
