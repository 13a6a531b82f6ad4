#!/usr/bin/env bash
# firmware/tools/tighten.awk. The tests of the I2C image run what it makes of the real sources.
source "$SOURCE_DIR/tests/lib.sh"

# A case is SDCC's lines and what they must become, with ; between the lines.
test_it_shortens_what_is_safe_and_leaves_the_rest() {
    local given wanted
    while IFS='|' read -r given wanted; do
        tr ';' '\n' <<<"$given; end" >in.asm
        awk -v output=out.asm -f "$SOURCE_DIR/firmware/tools/tighten.awk" in.asm
        assert_equal "${wanted:-$given};end" "$(grep -v '^ending_' out.asm | awk '{$1=$1} 1' | paste -sd';')"
    done <<'END'
CALL _f;RETURN|GOTO _f
BTFSC _a,0;CALL _f;RETURN|BTFSC _a,0;GOTO _f;RETURN
BTFSS _a,0;GOTO _1_DS_;CLRF _b;_1_DS_:;CLRF _c|BTFSC _a,0;CLRF _b;CLRF _c
BTFSC _b,0;BTFSS _a,0;GOTO _1_DS_;CLRF _b;_1_DS_:;CLRF _c|
MOVF _a,W;XORLW 1;BTFSC STATUS,2;GOTO _f;MOVF _a,W;XORLW 2|MOVF _a,W;XORLW 1;BTFSC STATUS,2;GOTO _f;XORLW 0^1^2
MOVF _a,W;XORLW 1;BTFSC STATUS,2;CALL _f;MOVF _a,W;XORLW 2|
MOVF _a,W;BSF _a,0;MOVF _a,W;XORLW 2|
MOVF _TMR0,W;BTFSC STATUS,2;GOTO _f;MOVF _TMR0,W;XORLW 2|
MOVF _a,W;MOVWF r0x1;SWAPF r0x1,W|SWAPF _a,W
MOVF _a,W;MOVWF r0x1;SWAPF r0x1,W;ADDWF r0x1,W|
CALL _f;MOVWF r0x1;MOVF r0x1,W|CALL _f;IORLW 0
CALL _f;MOVWF r0x1;MOVF r0x1,W;ADDWF r0x1,W|
DECF _a,F;MOVF _a,W;BTFSC STATUS,2;RETLW 1;MOVLW 2|DECF _a,F;BTFSC STATUS,2;RETLW 1;MOVLW 2
DECF _a,F;MOVF _a,W;BTFSC STATUS,2;RETLW 1;MOVWF _b|
INCF _a,W;MOVWF _a;CALL _f;_f:;MOVLW 2|INCF _a,F;CALL _f;_f:;MOVLW 2
INCF _a,W;MOVWF _a;CALL _g;MOVLW 2|
BTFSC _b,0;INCF _a,W;MOVWF _a;MOVLW 2|
MOVWF _a;MOVLW 15;ANDWF _a,F;MOVLW 2|ANDLW 15;MOVWF _a;MOVLW 2
MOVWF _a;MOVF _b,W;ADDWF _a,F;MOVLW 2|ADDWF _b,W;MOVWF _a;MOVLW 2
MOVWF _FSR;MOVF _INDF,W;ADDWF _FSR,F;MOVLW 2|
MOVF _a,W;SUBWF _b,W;BTFSS STATUS,0;GOTO _f;MOVF _a,W;SUBWF _b,F;MOVLW 2|MOVF _a,W;SUBWF _b,W;BTFSS STATUS,0;GOTO _f;MOVWF _b;MOVLW 2
MOVF _a,W;SUBWF _b,W;BTFSS STATUS,0;GOTO _f;MOVF _a,W;SUBWF _b,F;MOVWF _c|
BANKSEL _FSR;MOVWF _FSR|MOVWF _FSR
BANKSEL _FSR;MOVWF _FSR;MOVWF _TMR0|
END
}

run_tests
