; calibration.h. In assembly because SDCC's 16-bit sums would take RAM that the recording needs.
; chip/start.S says why it is safe to call a calibration word that is erased. 2 stack levels.
#include "calibration.h"
#include "clock.h"
#include "recorder.h"

        list    p=12f675, r=dec
        include "p12f675.inc"
        errorlevel -302
        global  _calibration_restart, _calibration_take, _calibration_read_word
        global  _calibration_error_tenths, _calibration_error_sign, _calibration_bit
        global  _calibration_best, _calibration_best_counts, _calibration_lengths_left

WORD    equ     0x3FF
RIGHT   equ     CALIBRATION_LENGTHS * 8 * CLOCK_CYCLES_PER_S / 9600 / RECORDER_COUNT_CYCLES
LAST_BIT equ    1                       ; OSCCAL lacks it, so its trial tries the search's result

#define sign _calibration_lengths_left  /* once the lengths are in */
IS_SLOW equ     2                       ; the bit that '-' has and '+' has not

        udata
_calibration_error_tenths res 1
_calibration_error_sign res 1
_calibration_best res 1
_calibration_best_counts res 1
_calibration_bit res 1
_calibration_lengths_left res 1
excess  res     2                       ; the sum so far, less RIGHT

        code
; Anything but a retlw gives back a W that depends on the W that it was called with.
_calibration_read_word:
        bsf     STATUS, RP0
        movlw   0
        call    WORD
        movwf   _calibration_best
        movlw   0x81
        call    WORD
        xorwf   _calibration_best, w
        movwf   _calibration_best_counts
        return

_calibration_take:
        bsf     STATUS, RP0
        addwf   excess, f
        skpnc
        incf    excess + 1, f
        decfsz  _calibration_lengths_left, f
        return

        movlw   '+'
        btfss   excess + 1, 7
        goto    signed
        comf    excess, f
        comf    excess + 1, f
        incfsz  excess, f
        decf    excess + 1, f
        incf    excess + 1, f
        movlw   '-'
signed: movwf   sign
        movf    _calibration_bit, f
        skpz
        goto    compare

        movwf   _calibration_error_sign
        rrf     excess + 1, w
        rrf     excess, w
        btfsc   excess + 1, 1
        movlw   255
        movwf   _calibration_error_tenths
        movlw   255
        movwf   _calibration_best_counts

compare:
        movf    excess, w
        subwf   _calibration_best_counts, w
        movf    excess + 1, f
        skpnc
        skpz
        goto    next_trial
        movf    excess, w
        movwf   _calibration_best_counts
        movf    OSCCAL, w
        movwf   _calibration_best

next_trial:
        btfsc   _calibration_bit, LAST_BIT
        goto    _calibration_restart
        clrc
        movf    _calibration_bit, w
        skpnz
        setc                            ; which becomes the first bit
        btfsc   sign, IS_SLOW
        movlw   0
        xorwf   OSCCAL, w               ; too fast: without the bit that was tried
        skpnc
        movlw   0
        rrf     _calibration_bit, f
        iorwf   _calibration_bit, w
        movwf   OSCCAL
        goto    begin_trial

_calibration_restart:
        bsf     STATUS, RP0
        movlw   0x81
        call    WORD
        movwf   OSCCAL
        clrf    _calibration_bit
begin_trial:
        movlw   low (-RIGHT)
        movwf   excess
        movlw   high (-RIGHT)
        movwf   excess + 1
        movlw   CALIBRATION_LENGTHS
        movwf   _calibration_lengths_left
        return

        end
