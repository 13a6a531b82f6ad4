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
BANKSEL _FSR;MOVWF _FSR|MOVWF _FSR
BANKSEL _FSR;MOVWF _FSR;MOVWF _TMR0|
END
}

run_tests
