; texts.h. The table lies in the first 256 words, so PCLATH stays 0. The image has no interrupt.
        list    p=12f675, r=dec
        include "p12f675.inc"
        extern  _view_put
        global  _texts_put, _texts_put_hex

        udata
wanted  res     1
offset  res     1

; Bit 7 marks the last character.
text    macro   most, last
        dt      most, last | 0x80
        endm

texts   code    3
character:
        movf    offset, w
        incf    offset, f
        addwf   PCL, f
        text    "120", '0'
        text    "240", '0'
        text    "480", '0'
        text    "Send U at 960", '0'
        text    "1920", '0'
        text    "3840", '0'
        text    "5760", '0'
        text    "11520", '0'
        text    "Baud near", ' '
        text    "Cal word", ' '
        text    "los", 't'
        text    "3", '4'
        text    "Clock", ' '
        text    "Best word", ' '
        text    "No word fit", 's'
        text    "Bytes in he", 'x'
        text    "?", '?'
        text    "Line inverte", 'd'
        text    "or held lo", 'w'
        text    "Send agai", 'n'
        text    "Too few ", 'U'

        code
_texts_put:
        movwf   wanted
        clrf    offset
skip:   movf    wanted, f
        bz      print
        call    character
        andlw   0x80
        skpz
        decf    wanted, f
        goto    skip
print:  call    character
        movwf   wanted
        andlw   0x7F
        call    _view_put
        btfss   wanted, 7
        goto    print
        return

_texts_put_hex:
        movwf   wanted
        swapf   wanted, w
        call    digit
        movf    wanted, w
digit:  andlw   15
        addlw   -10 & 0xFF
        skpnc
        addlw   'A' - '9' - 1
        addlw   '0' + 10
        goto    _view_put

        end
