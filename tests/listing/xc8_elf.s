; The bytes of a small ELF file for a PIC, laid out as XC8 does.
        .data
file:   .byte 0x7f, 'E', 'L', 'F', 1, 1, 1, 0x42, 0, 0, 0, 0, 0, 0, 0, 0
        .short 2, 204                                   ; a program, for an 8-bit PIC
        .long 1, 0, segment - file, sections - file, 5
        .short 52, 32, 1, 40, 6, 3

segment: .long 1, code - file, 0x701, 0x701, 4, 4, 5, 0
code:   .short 0x1606, 0x0008                           ; bsf 6,4 and return

names:  .byte 0
strtab: .asciz ".strtab"
symtab: .asciz ".symtab"
debug:  .asciz ".debug_line"
strobe: .asciz "_strobe"
psect:  .asciz "__ptext1"
count:  .asciz "_count"

symbols: .long 0, 0, 0, 0                               ; name, value, size, and section << 16 | kind
        .long strobe - names, 0x701, 0, 0x10012
        .long psect - names, 0x701, 0, 0x10010
        .long count - names, 0x20, 0, 0x20011

lines:  .long sections - lines - 4
        .short 3
        .long steps - . - 4
        .byte 1, 1, 0, 1, 10, 0, 1, 1, 1, 1, 0, 0, 0, 1
        .asciz "C:\\Users\\Ana"
        .byte 0
        .asciz "..\\src/lcd.c"
        .byte 1, 0, 0, 0
steps:  .byte 0, 3, 2, 0x01, 0x07                       ; the address, in two bytes
        .byte 3, 6, 1                                   ; line 7
        .byte 2, 1, 3, 1, 1                             ; a word later, line 8
        .byte 2, 1, 0, 1, 1                             ; a word later, the end

sections: .fill 40                                      ; name, type, flags, address, offset, size
        .long 0, 1, 3, 0x701, code - file, 4, 0, 0, 0, 0
        .long 0, 8, 3, 0x20, 0, 1, 0, 0, 0, 0
        .long strtab - names, 3, 0, 0, names - file, symbols - names, 0, 0, 0, 0
        .long symtab - names, 2, 0, 0, symbols - file, lines - symbols, 3, 0, 0, 16
        .long debug - names, 7, 0, 0, lines - file, sections - lines, 0, 0, 0, 0
