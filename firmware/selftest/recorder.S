; recorder.h. GP2 is read every 5 cycles on average, so the sum of several lengths is as exact as
; one. That follows 115200 baud, whose bit lasts 8.7 cycles. 1 stack level.
#include "clock.h"
#include "recorder.h"

        list    p=12f675, r=dec
        include "p12f675.inc"
        global  _recorder_run, _recorder_found, _recorder_end

RX      equ     2
REST_TMR1H equ  256 - RECORDER_REST_MS * (CLOCK_CYCLES_PER_S / 1000) / 256

lengths udata_shr RECORDER_FIRST
        res     RECORDER_END - RECORDER_FIRST

        udata
_recorder_found res 1
_recorder_end res 1

; 4 cycles.
time_rest macro
        clrwdt
        movlw   REST_TMR1H
        movwf   TMR1H
        bcf     PIR1, TMR1IF
        endm

        code
_recorder_run:
        banksel GPIO
        clrf    _recorder_found
        movlw   RECORDER_END
        movwf   FSR
preset: decf    FSR, f                  ; to 1: the reading that finds an edge is the first count
        clrf    INDF
        incf    INDF, f
        movlw   RECORDER_FIRST
        xorwf   FSR, w
        skpz
        goto    preset
        decf    FSR, f

        time_rest
await_high:
        btfsc   PIR1, TMR1IF
        goto    rests_low
        btfss   GPIO, RX
        goto    await_high
        btfsc   INTCON, INTF
        bsf     _recorder_found, RECORDER_JOINED_LATE
        goto    long_high

; From one reading to the next is 6 cycles at a fall and 4 at a rise, so a period loses nothing.
fell:   incf    FSR, f
        btfsc   FSR, RECORDER_END_BIT
        goto    finish
in_low: btfsc   GPIO, RX
        goto    rose
        incfsz  INDF, f
        goto    in_low
        decf    INDF, f
        time_rest
resting_low:
        btfsc   GPIO, RX
        goto    rose
        btfss   PIR1, TMR1IF
        goto    resting_low
rests_low:
        bsf     _recorder_found, RECORDER_RESTS_LOW
        goto    rested

rose:   incf    FSR, f
in_high:
        btfss   GPIO, RX
        goto    fell
        incfsz  INDF, f
        goto    in_high
        decf    INDF, f
long_high:
        bcf     INTCON, INTF
        time_rest
resting_high:
        btfss   GPIO, RX
        goto    fell
        btfss   PIR1, TMR1IF
        goto    resting_high
        bsf     _recorder_found, RECORDER_RESTS_HIGH
rested: incf    FSR, f
finish: movf    FSR, w
        movwf   _recorder_end
        return

        end
