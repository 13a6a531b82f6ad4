; Enters a routine with a jump, so its return has no call.
        list    p=16f84a
        include "p16f84a.inc"
        __config _XT_OSC & _WDT_OFF

main    call    routine
        goto    routine

routine clrw
        return
        end
