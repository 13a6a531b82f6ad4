; The I2C target: SCL on GP2, SDA on GP1. docs/i2c.md says what a controller sees.
;
; No bit can be handled in the 10 us that it lasts at 100 kHz. So SCL is caught and held at every
; fall, and the work is done while the bus waits. Other targets' transfers are followed in the same
; way, since that is how their STOP or repeated START is told from data.
;
; Standard mode's least times, in cycles of a chip that is 3% slow, counted from SCL's rise:
;
;   a bit           SCL falls at 3.88, stays low for 4.56, and rises again at 9.7
;                   SDA may seem to change 0.3 before SCL falls, and really 0.24 before it rises
;   repeated START  SDA falls at 4.56, SCL falls at 8.44 and rises at 13.0
;   STOP, START     SDA rises at 3.88 and falls at 8.44, SCL falls at 12.3 and rises at 16.9
;
; An instruction reads a pin at a quarter of its cycle, and drives it at the end. The numbers beside
; the code are the times of those reads. No loop can both catch a low of 4.56 and watch SDA, so
; there are three ways through a bit:
;
;   next_bit     The controller is waiting, so the rise comes when SCL is let go.
;   await_rise   It is not, so the time of the rise is known only within 4 cycles.
;   first_of_byte  Where a START or STOP belongs, unless the controller is quick. The interrupt
;                catches SCL within 7 cycles, which leaves the program free to watch SDA.
;
; A quick controller has shown a high of under 8.25 in this transfer, so its lows may be too short
; for the interrupt. Instead, a longer high at the start of a byte is taken for a START. If that is
; wrong, the byte reads as an address with R/W high, and is refused. So is whatever follows a fall
; that was caught too late, which INTF shows. Elsewhere a fall is caught within 8.75.
;
; In await_rise, "longer" means past s + 9 for a 0, but past s + 6 for a 1. A repeated START can be
; over by s + 9, and the catches leave no cycle to look at SDA in. So a first 1 after a rest may be
; refused if its high is over 5, or if SDA changes before SCL falls.
;
; A fast controller's bytes are drawn one by one with SCL held, since no interrupt could catch its
; next START. A slow one's are kept until its STOP, so that it need not honour stretching. For that,
; SCL must be let go within 45 cycles of each fall. Those counts stand beside the last jumps.
;
; The interrupt has two more uses. Timer0 ends a transfer that has stalled for 8 ms. While drawing
; after a STOP, INT holds SCL at the next START. 2 stack levels.
#include "target.h"

        list    p=12f675, r=dec
        include "p12f675.inc"
        errorlevel -302
        global  _target_receive, _target_address, _target_bytes, _target_end
        global  _target_transfer, _target_state

SDA     equ     1
SCL     equ     2
WIRES   equ     1 << SCL | 1 << SDA

; A bit of under 64 cycles comes from a controller too fast to be ignoring the stretching.
FAST_COUNTS equ 2

; This bit of INTCON enables nothing here. It says that first_of_byte is running.
ARMED   equ     PEIE

        udata
_target_address res 1
_target_bytes res TARGET_SLOTS
_target_end res 1
shift   res     1                       ; the bits so far, inverted, below a leading 1
level   res     1                       ; its SDA is the inverse of the bit
SEEN_LOW equ    7                       ; in first_of_byte: SDA was low, and SCL stayed high

; next_bit looks for a START or STOP at 8.25, as GPIO's first value with these bits flipped.
; Only a quick controller is safe from that look. For the others it can never match, and borrows
; only if SCL has fallen.
flips   res     1
NOT_QUICK equ   0
QUICK_FLIPS equ 1 << SDA
OTHER_FLIPS equ WIRES | 1 << NOT_QUICK

_target_transfer:
transfer res    1                       ; set anew after each START
STARTED equ     0                       ; the bit under way is the first after a START
LISTENING equ   1                       ; the transfer is ours, or may yet be
ADDRESSING equ  2
DRAW_AT_ONCE equ 3                      ; the controller is fast, or the byte fills the last slot
NINTH   equ     4                       ; the bit under way is an acknowledgement,
STORED  equ     5                       ; and of a byte that waits at _target_end
SUSPECT equ     6                       ; it is a quick controller's first of a byte for us

_target_state:
state   res     1
STOPPED equ     0                       ; bytes are being drawn on a free bus
PENDING equ     1                       ; there are bytes to draw
STALLED equ     2

; 2 cycles. Holds SCL if it is low, 1.75 cycles after looking. FSR points at TRISIO.
catch   macro
        btfss   GPIO, SCL
        bcf     INDF, SCL
        endm

; 3 cycles. Makes `level` of the earlier of await_rise's two samples that has SCL high.
choose_sample macro
        btfsc   level, SCL + 4
        swapf   level, f
        comf    level, f
        endm

; 6 cycles. With INT on the rising edge, this is the state of everything but first_of_byte.
follow_rises macro
        bcf     STATUS, RP0
        clrf    TMR0
        movlw   1 << GIE | 1 << T0IE
        movwf   INTCON
        movlw   TRISIO
        movwf   FSR
        endm

; first_of_byte reads the wires through INDF, in loops that have no time to test anything else. The
; interrupt ends them by pointing FSR at PCL. So each must stand where PCL has the bit that it
; awaits. If the check fails, move a block that nothing falls into from before the loop to after it.
awaits  macro   position, value
        if (($ - vector + 5) >> (position) & 1) != (value)
        error   "this loop is at an address that would never end it"
        endif
        endm

; The first three instructions are harmless in the other two uses. No use changes W.
vector  code    4
vector: bcf     INTCON, INTF            ; so that it shows a rise before the hold
        btfss   INDF, SCL
        bcf     TRISIO, SCL
        btfss   INTCON, ARMED
        goto    other_interrupt
        movwf   level
        rrf     FSR, f                  ; from GPIO to PCL
        return                          ; 13 after the fall

acknowledged:
        bsf     INDF, SDA
        btfss   transfer, STORED
        goto    next_byte
        incf    _target_end, f
        bcf     T1CON, TMR1ON
        bsf     state, PENDING
next_byte:
        movlw   ~(1 << NINTH | 1 << STORED) & 0xFF
        andwf   transfer, f
        movlw   b'10'                   ; as if the first bit were 1
        movwf   shift
        btfsc   transfer, LISTENING
        btfsc   transfer, DRAW_AT_ONCE
        goto    draw_or_go_on
first_of_byte:
        btfss   flips, NOT_QUICK
        goto    first_of_quick_byte
        movlw   GPIO
        movwf   FSR
        bsf     STATUS, RP0
        bcf     OPTION_REG, INTEDG
        movlw   1 << GIE | 1 << ARMED | 1 << T0IE | 1 << INTE
        movwf   INTCON
        clrwdt
        bsf     TRISIO, SCL             ; 44

; The interrupt saves W. An instruction 2 cycles after a look at SDA runs only if SCL was still high
; 0.75 after that look. With a look every 3 cycles, that tells a START, which SCL outlasts by 3.88,
; from data, which it outlasts by 0.3 at most.
rising: movf    INDF, w                 ; s, from -1 to 3
        awaits  SCL, 1
        btfss   INDF, SCL
        goto    rising
        btfsc   INDF, SDA               ; s + 3
        goto    while_high
        iorlw   1 << SEEN_LOW
while_low:
        awaits  SDA, 1
        btfss   INDF, SDA
        goto    while_low
        bcf     INTCON, INTE
        btfss   INTCON, GIE
        goto    interrupted
        bsf     OPTION_REG, INTEDG
        follow_rises

; There has been a STOP or a START, and SCL may have fallen since. It must not have risen again.
freed:  btfss   GPIO, SCL
        goto    start
        btfsc   INTCON, INTF
        goto    lost

; SCL can now only fall for a START. It is looked at every 4 cycles or less.
idle:   btfss   GPIO, SCL               ; 16.25 at the soonest
        goto    start
        btfsc   state, PENDING
        goto    draw_on_free_bus
idling: btfss   GPIO, SCL
        goto    start
        clrf    TMR0
        clrf    state
        btfss   GPIO, SCL
        goto    start
        clrwdt
        bcf     INTCON, INTF            ; from break_out
        btfss   GPIO, SCL
        goto    start
        goto    idling

; A STOP before s + 3 leads here too, and is noticed only at the next START or by the stall.
while_high:
        awaits  SDA, 0
        btfsc   INDF, SDA
        goto    while_high
        movlw   1 << SEEN_LOW | WIRES
starting:
        btfsc   INTCON, GIE
        goto    starting

interrupted:                            ; 22 or less after the fall
        btfss   TRISIO, SCL
        btfsc   INTCON, INTF
        goto    unsure
        btfsc   INTCON, T0IF
        goto    unsure
        bsf     OPTION_REG, INTEDG
        follow_rises
        comf    level, w
        andlw   1 << SEEN_LOW | WIRES
        bz      restart
        xorlw   1 << SEEN_LOW | 1 << SDA ; zero if the first sample had SCL high and SDA low
        skpz
        btfsc   level, SEEN_LOW
        bsf     shift, 0                ; the bit is 0

; Lets SCL go, 45 after the fall if `interrupted` leads here. A fast controller is waiting for that.
next_bit:
        bcf     INTCON, INTF
        movf    flips, w
        bsf     INDF, SCL
        clrwdt
        btfss   INTCON, INTF            ; 1.25, which is all that the wire has to rise in
        goto    await_rise
        xorwf   GPIO, w                 ; 3.25
        movwf   level
        bcf     INTCON, INTF
        catch                           ; 6.25
        subwf   GPIO, w                 ; 8.25
        catch                           ; 9.25
        skpz
        goto    no_condition_yet

; SDA changed while SCL was high. The low after a START needs no catching, as there is no work.
        btfsc   level, SDA              ; 13.25
        goto    idle
restart:
        bsf     INDF, SCL
start:  bsf     transfer, STARTED

; The first sample is at s, from 0.75 before the rise to 3.25 after; if that was too early, the
; second is in time.
await_rise:
        swapf   GPIO, w                 ; s
        btfss   INTCON, INTF
        goto    await_rise
        iorwf   GPIO, w                 ; s + 3
        catch                           ; s + 4
        btfss   GPIO, SCL               ; s + 6
        clrf    INDF                    ; holding SDA as well records that this caught it
        bcf     INTCON, INTF
        catch                           ; s + 9
        movwf   level
        btfsc   GPIO, SCL               ; s + 12
        goto    long_after_rest
fell_after_rest:
        movf    INDF, w
        bcf     INDF, SCL

; A wire that rises slowly makes a quick controller look like one that has just stopped resting.
        addlw   -(1 << 3 | 1 << SCL) & 0xFF ; carries unless SCL was held by s + 9
        movlw   QUICK_FLIPS
        btfsc   transfer, DRAW_AT_ONCE
        btfsc   level, SCL
        movf    flips, w
        movwf   flips
        choose_sample
        btfss   transfer, SUSPECT
        goto    let_sda_go

; A first bit of 1 is data if it was caught by s + 6. A START that ends so soon shows in the second
; sample, as SDA low with SCL high.
        btfsc   level, SDA
        goto    fell_early
        btfss   level, SCL + 4
        btfss   level, SDA + 4
        btfsc   INDF, SDA
        setc
        goto    fell_early

long_after_rest:
        movf    GPIO, w                 ; s + 15
        btfss   GPIO, SCL
        goto    fell_after_rest
        choose_sample
        catch                           ; s + 21
        goto    compare

no_condition_yet:
        movf    GPIO, w                 ; 14.25
        catch                           ; 15.25
        bsf     transfer, DRAW_AT_ONCE
        btfss   INDF, SCL
        goto    fell_by_15
compare:
        xorwf   level, w
        andlw   1 << SDA
        catch                           ; 22.25, or s + 27
        bz      condition
watch:  movf    GPIO, w                 ; every 10
        btfss   GPIO, SCL
        goto    fell
        xorwf   level, w
        andlw   1 << SDA
        bz      freed
        btfsc   GPIO, SCL
        goto    watch
fell:   bcf     INDF, SCL               ; 8.75 or less after the fall
caught: btfsc   transfer, SUSPECT
        goto    suspected

; SCL is held, and `level` has the bit.
held:   movf    TMR0, w
        clrf    TMR0
        btfsc   INTCON, INTF            ; caught too late: a bit has gone by unseen
        bcf     transfer, LISTENING
        btfsc   transfer, STARTED
        goto    first_bit
        btfsc   transfer, NINTH
        goto    acknowledged
        rrf     level, f
        rrf     level, f
        rlf     shift, f
        bc      take_byte
        andlw   -FAST_COUNTS & 0xFF
        movlw   _target_bytes + TARGET_SLOTS - 1
        skpz
        xorwf   _target_end, w
        skpnz
        bsf     transfer, DRAW_AT_ONCE
        goto    go_on                   ; 40

take_byte:
        bsf     transfer, NINTH
        btfss   transfer, LISTENING
        goto    go_on
        btfsc   transfer, ADDRESSING
        goto    take_address
        bsf     transfer, STORED
        movf    _target_end, w
        movwf   FSR
        comf    shift, w
        movwf   INDF
        movlw   TRISIO
        movwf   FSR
acknowledge:
        bcf     INDF, SDA
        goto    next_bit                ; 43

take_address:
        bcf     transfer, ADDRESSING
        comf    shift, w
        xorwf   _target_address, w
        bz      acknowledge
        bcf     transfer, LISTENING
go_on:  btfss   transfer, LISTENING
        btfss   state, PENDING
        goto    next_bit                ; 44
draw_or_go_on:
        btfss   state, PENDING
        goto    first_of_byte
        clrf    INTCON
        return

first_bit:
        movlw   1 << LISTENING | 1 << ADDRESSING
        btfsc   INTCON, INTF
        movlw   0
        movwf   transfer
        movlw   b'10'
        btfsc   level, SDA
        movlw   b'11'
        movwf   shift

; After drawing, even a slow controller is waiting, and next_bit would take it for a fast one.
forget_speed:
        movlw   OTHER_FLIPS
        movwf   flips
        clrwdt
        bsf     INDF, SCL               ; 31
        goto    await_rise

; This hold is made the longest, so that a controller that ever waits is waiting now.
first_of_quick_byte:
        call    listen                  ; for its 17 cycles
        decf    shift, f
        btfsc   transfer, LISTENING
        bsf     transfer, SUSPECT
        goto    next_bit

; The carry is clear if the high was a quick controller's.
fell_by_15:
        movlw   QUICK_FLIPS
        skpc
        movwf   flips
fell_early:
        skpc
        bcf     transfer, SUSPECT
let_sda_go:
        bsf     INDF, SDA
        goto    caught

suspected:
        btfsc   transfer, STARTED
        goto    held
condition:
        btfsc   INDF, SCL
        goto    freed
        btfss   INTCON, INTF
        goto    restart

; The place in the transfer is not known. Nothing is taken until the next START.
lost:   clrf    transfer
        bcf     INTCON, INTF
        btfsc   state, STALLED
        goto    idle
        goto    next_bit

; first_of_byte has stalled, or caught SCL too late.
unsure: clrf    transfer
        btfsc   INTCON, T0IF
        bsf     state, STALLED
        call    listen
        btfsc   INDF, SCL
        goto    lost
        bcf     state, STALLED
        goto    held

draw_on_free_bus:
        bsf     state, STOPPED
        clrf    INTCON
        bsf     STATUS, RP0
        bcf     OPTION_REG, INTEDG
        bcf     STATUS, RP0
        movlw   1 << GIE | 1 << INTE
        movwf   INTCON
        btfss   GPIO, SCL
        bsf     INTCON, INTF
        return

other_interrupt:
        btfss   INTCON, T0IE
        goto    start_while_drawing

; Timer0 is cleared at every bit, so the transfer has stalled: drop it. With SCL low and nothing to
; draw, the waiting just goes on.
        btfss   FSR, 7                  ; not at TRISIO, so this is a hang: leave it to the watchdog
        return
        bcf     INTCON, T0IF
        clrf    transfer
        clrf    GPIO                    ; the vector may have set a latch
        bsf     INDF, SDA
        bsf     INDF, SCL
        btfsc   GPIO, SCL               ; a wire that another holds low is no hang of ours
        btfss   GPIO, SDA
        clrwdt
        btfss   GPIO, SCL
        btfsc   state, PENDING
        goto    break_out
        retfie

; INTF ends `await_rise`, and this level makes `watch` take both wires high for a STOP. The first
; loop leads into the second and sets the level anew, so this comes again.
break_out:
        bsf     INTCON, INTF
        bsf     level, SDA
        bsf     state, STALLED
        decfsz  TMR0, f                 ; from 0 to 255, which is 32 cycles from overflowing
        retfie

; The display's port may have left SCL's latch high, but only while it has bank 0.
start_while_drawing:
        bcf     GPIO, SCL               ; in bank 1 this is TRISIO
        bcf     INTCON, INTE
        btfsc   STATUS, RP0
        retfie
        bsf     STATUS, RP0
        bcf     TRISIO, SCL
        bcf     STATUS, RP0
        retfie

_target_receive:
        movlw   _target_bytes
        movwf   _target_end
        call    listen
        rrf     state, f                ; STOPPED
        clrf    state
        bc      condition
        btfsc   transfer, LISTENING
        goto    first_of_byte
        goto    forget_speed

listen: bcf     STATUS, RP0
        clrf    INTCON
        clrf    GPIO                    ; the latches stay low from here
        bsf     STATUS, RP0
        movlw   1 << INTEDG | 1 << PS2  ; weak pull-ups on, and Timer0 at 1:32
        movwf   OPTION_REG              ; the clrwdt that must precede this is the caller's
        follow_rises
        return

        end
