; pulses.h. In assembly because SDCC's temporaries would take RAM that the recording needs.
; 1 stack level.
#include "pulses.h"

        list    p=12f675, r=dec
        include "p12f675.inc"
        extern  _recorder_end
        global  _pulses_shortest, _pulses_rewind, _pulses_next_u, _pulses_next_byte
        global  _pulses_value, _pulses_found

BIT     equ     PULSES_BIT(9600)
LONGEST_PERIOD equ BIT * 5 / 2          ; with a clock a quarter fast

#define left _pulses_found              /* until it is known */

        udata
_pulses_value res 1
_pulses_found res 1
next    res     1                       ; the address of the low to go on from
counts  res     1

; Goes to `label` if FSR is past the last length.
at_end  macro   label
        movf    _recorder_end, w
        subwf   FSR, w
        bc      label
        endm

        code
_pulses_shortest:
        movlw   255
        movwf   _pulses_value
        movlw   RECORDER_FIRST
        movwf   FSR
shorter:
        at_end  _pulses_rewind
        movf    _pulses_value, w
        subwf   INDF, w
        skpc
        addwf   _pulses_value, f
        incf    FSR, f
        goto    shorter

_pulses_rewind:
        movlw   RECORDER_FIRST
        movwf   next
none:   clrf    _pulses_found
        return

skip_period:
        movlw   2
        addwf   next, f
_pulses_next_u:
        movf    next, w
        movwf   FSR
        movlw   4
        movwf   left
        clrf    _pulses_value
period: incf    FSR, f
        at_end  none
        movf    INDF, w
        decf    FSR, f
        addwf   INDF, w
        bc      skip_period
        addwf   _pulses_value, f
        btfsc   left, 2
        movwf   counts                  ; the first period
        subwf   counts, w
        addlw   1                       ; equal periods may be a count apart
        addlw   -3 & 0xFF
        bc      skip_period
        movlw   LONGEST_PERIOD
        subwf   counts, w
        bc      skip_period
        incf    FSR, f
        incf    FSR, f
        decfsz  left, f
        goto    period
found:  bsf     _pulses_found, PULSES_ONE
        movf    FSR, w
        movwf   next
        return

; `counts` is the time from the start of the pulse at FSR to the middle of a bit.
_pulses_next_byte:
        movf    next, w
        movwf   FSR
        movlw   10
        movwf   left
        movlw   BIT / 2
        movwf   counts
pulse:  at_end  none
        movf    INDF, w
        subwf   counts, w
        bnc     sample
        movwf   counts
        incf    FSR, f
        goto    pulse
sample: decfsz  left, f
        goto    shift
        btfss   FSR, 0                  ; the highs have the odd addresses
        bsf     _pulses_found, PULSES_BAD_STOP
        bsf     FSR, 0
        incf    FSR, f
        goto    found
shift:  rrf     FSR, w
        rrf     _pulses_value, f
        movlw   BIT
        addwf   counts, f
        goto    pulse

        end
