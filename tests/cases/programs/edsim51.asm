; The way in which many programs for the EdSim51 simulator start their display.
; DB4-DB7 are P1.4-P1.7, RS is P1.3 and E is P1.2. The port is high from reset.
        .area   CODE (ABS)
        .org    0
start:  mov     p1, #0x20       ; this lowers E too
        acall   strobe          ; so this comes while the display is busy
        acall   wait
        clr     f0
        mov     a, #0x28
        acall   send
        mov     a, #0x06
        acall   send
        mov     a, #0x0C
        acall   send
        setb    f0
        mov     dptr, #text
next:   clr     a
        movc    a, @a+dptr
done:   jz      done
        acall   send
        inc     dptr
        sjmp    next

; Sends A, with RS as the flag F0.
send:   acall   nibble
        swap    a
        acall   nibble
wait:   mov     r0, #50
spin:   djnz    r0, spin
        ret

nibble: mov     b, a
        anl     b, #0xF0
        mov     c, f0
        mov     b.3, c
        mov     p1, b
strobe: setb    p1.2
        clr     p1.2
        ret

text:   .asciz  "Hello"
