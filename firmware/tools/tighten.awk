# Usage: awk -v output=OUT.asm -f tighten.awk IN.asm, where the two may be one file.
# Shortens what SDCC's pic14 port wrote for a chip with one page of program memory:
#
#   GOTO a RETURN, or another GOTO        that instruction
#   CALL f, RETURN                        GOTO f
#   MOVLW k, RETURN                       RETLW k
#   skip, GOTO over one instruction       the opposite skip
#   a function that ends with GOTO f      f itself, moved there
#   MOVF x, XORLW b, when W is x ^ a      XORLW a ^ b
#   a temporary that only passes W on     nothing
#   a temporary that only sets Z from W   IORLW 0
#   a detour through W, if W is not used  the direct way
#   a subtraction that a comparison made  MOVWF
#   an ending that the file has already   GOTO it
#   BANKSEL in a file that needs no bank  nothing
#   what cannot be reached                nothing
#
# Labels are lines of their own. A line is dropped by emptying its operation.

function is_label(i) { return operation[i] ~ /:$/ }
function is_skip(i) { return operation[i] ~ /^(BTFS[SC]|INCFSZ|DECFSZ)$/ }
function leaves(i) { return operation[i] ~ /^(GOTO|RETURN|RETLW)$/ }
function is_instruction(i) { return operation[i] ~ /^[A-Z]+$/ && operation[i] != "BANKSEL" }
function is(i, wanted, with) { return operation[i] == wanted && operand[i] == with }

function register(i,    parts) {
    split(operand[i], parts, ",")
    return parts[1]
}

function after(i) {
    do i++; while (i <= count && operation[i] == "")
    return i
}

function before(i) {
    do i--; while (i > 0 && operation[i] == "")
    return i
}

function past_labels(i) {
    while (is_label(i)) i = after(i)
    return i
}

function may_be_skipped(i) {
    do i = before(i); while (is_label(i))
    return is_skip(i)
}

# The instruction that a GOTO leads to, or 0.
function destination(i) {
    if (operation[i] != "GOTO" || operand[i] !~ /_DS_$/) return 0
    return past_labels(place[operand[i] ":"])
}

function put(i, new_operation, new_operand) {
    operation[i] = new_operation
    operand[i] = new_operand
    line[i] = "\t" new_operation "\t" new_operand
    changed = 1
}

function drop(i) { put(i, "", "") }

function count_uses(    i) {
    split("", uses)
    for (i = 1; i <= count; i++) {
        uses[operand[i] ":"]++
        user[operand[i] ":"] = i
    }
}

function shorten_flow(i,    second, third, target) {
    second = after(i)
    third = after(second)
    target = destination(i)
    if (operation[i] ~ /_DS_:$/ && !(operation[i] in uses)) {
        drop(i)
    } else if (target && target != i && leaves(target)) {
        put(i, operation[target], operand[target])
    } else if (operation[i] ~ /^(CALL|MOVLW)$/ && operation[past_labels(second)] == "RETURN") {
        put(i, operation[i] == "CALL" ? "GOTO" : "RETLW", operand[i])
    } else if (may_be_skipped(i)) {
        return
    } else if (leaves(i) && is_instruction(second)) {
        drop(second)
    } else if (operation[i] ~ /^BTFS/ && is_instruction(third) && !is_skip(third)) {
        target = past_labels(after(third))
        if (destination(second) == target || leaves(second) && line[second] == line[target]) {
            put(i, operation[i] == "BTFSS" ? "BTFSC" : "BTFSS", operand[i])
            drop(second)
        }
    }
}

# What W differs from `name` by on the only way to line i, as an expression. "" if it is not known.
function difference(i, name,    previous, earlier) {
    previous = before(i)
    if (is_label(previous)) {
        earlier = before(previous)
        if (uses[operation[previous]] != 1 || !leaves(earlier) || may_be_skipped(earlier)) return ""
        return operation[previous] ~ /_DS_:$/ ? difference(user[operation[previous]], name) : ""
    }
    if (operation[previous] ~ /^BTFS/ || leaves(previous) ||
        operation[previous] ~ /^B[SC]F$/ && register(previous) != name) {
        return difference(previous, name)
    }
    if (may_be_skipped(previous)) return ""
    if (is(previous, "MOVF", name ",W") || is(previous, "MOVWF", name)) return "0"
    earlier = operation[previous] == "XORLW" ? difference(previous, name) : ""
    return earlier == "" ? "" : earlier "^" operand[previous]
}

function chain_comparison(i,    known) {
    if (operation[i] != "MOVF" || operand[i] !~ /,W$/ || operation[after(i)] != "XORLW") return
    known = may_be_skipped(i) || register(i) in banked ? "" : difference(i, register(i))
    if (known != "") {
        put(after(i), "XORLW", known "^" operand[after(i)])
        drop(i)
    }
}

# Whether each read of a temporary is `MOVF x,W`, `MOVWF it`, and an operation from it into W.
function only_passes_on(name,    i, store) {
    for (i = 1; i <= count; i++) {
        if (register(i) != name) continue
        store = operation[i] == "MOVWF" ? i : before(i)
        if (may_be_skipped(store)) return 0
        if (store != i && !(operation[i] ~ /^(SWAPF|INCF)$/ && operand[i] ~ /,W$/ &&
            is(store, "MOVWF", name) && operation[before(store)] == "MOVF" &&
            operand[before(store)] ~ /,W$/ && !may_be_skipped(before(store)))) return 0
    }
    return 1
}

function bypass_temporary(i,    name) {
    name = operand[i]
    if (operation[i] != "MOVWF" || name !~ /^r0x/ || !only_passes_on(name)) return
    if (operand[after(i)] == name ",W") {
        put(after(i), operation[after(i)], operand[before(i)])
        drop(before(i))
    }
    drop(i)
}

function test_w_in_place(i,    name, other) {
    name = operand[i]
    if (operation[i] != "MOVWF" || name !~ /^r0x/ || may_be_skipped(i)) return
    if (!is(after(i), "MOVF", name ",W")) return
    for (other = 1; other <= count; other++) {
        if (register(other) == name && other != i && other != after(i)) return
    }
    put(after(i), "IORLW", "0")
    drop(i)
}

function loads_w(i) {
    return operation[i] ~ /^(MOVLW|RETLW)$/ ||
           operation[i] ~ /^(MOVF|INCF|DECF|SWAPF)$/ && operand[i] ~ /,W$/
}

# Whether every way on from line i loads W before using it, within so many steps.
function w_is_unused(i, steps,    label) {
    i = past_labels(i)
    label = operand[i] ":"
    if (loads_w(i)) return 1
    if (steps-- == 0) return 0
    if (operation[i] ~ /^(GOTO|CALL)$/) return label in place && w_is_unused(place[label], steps)
    if (operation[i] !~ /^(BTFS[SC]|B[SC]F)$/ || !w_is_unused(after(i), steps)) return 0
    return !is_skip(i) || w_is_unused(after(past_labels(after(i))), steps)
}

# Each of these leaves the same registers and flags, but for W.
function go_direct(i,    name, second, third) {
    name = register(i)
    second = after(i)
    third = after(second)
    if (may_be_skipped(i) || name in banked && name != "_FSR") return
    if (operation[i] ~ /^(INC|DEC)F$/ && w_is_unused(third, 8)) {
        if (operand[i] == name ",F" && is(second, "MOVF", name ",W") ||
            operand[i] == name ",W" && is(second, "MOVWF", name)) {
            put(i, operation[i], name ",F")
            drop(second)
        }
    } else if (operation[i] == "MOVWF" && operation[third] ~ /^(ADD|AND)WF$/ &&
               operand[third] == name ",F" && w_is_unused(after(third), 8)) {
        if (operation[second] == "MOVLW") {
            put(second, substr(operation[third], 1, 3) "LW", operand[second])
        } else if (operation[second] == "MOVF" && loads_w(second) && register(second) != name &&
                   !(register(second) in banked)) {
            put(second, operation[third], operand[second])
        } else {
            return
        }
        put(third, "MOVWF", name)
        drop(i)
    }
}

# MOVF a,W; SUBWF b,W; a skip over a way out; MOVF a,W; SUBWF b,F.
function keep_difference(i,    second, out, again, last) {
    second = after(i)
    out = after(after(second))
    again = after(out)
    last = after(again)
    if (operation[i] != "MOVF" || !loads_w(i) || may_be_skipped(i) || register(i) in banked) return
    if (is(second, "SUBWF", register(last) ",W") && is(after(second), "BTFSS", "STATUS,0") &&
        leaves(out) && is(again, "MOVF", operand[i]) && is(last, "SUBWF", register(last) ",F") &&
        !(register(last) in banked) && w_is_unused(after(last), 8)) {
        put(last, "MOVWF", register(last))
        drop(again)
    }
}

function share_ending(i,    ending) {
    if (!is_instruction(i) || is_skip(i) || may_be_skipped(i) || !leaves(after(i))) return
    ending = line[i] "\n" line[after(i)]
    if (ending in first_with) {
        put(i, "GOTO", "ending_" first_with[ending])
        drop(after(i))
    } else {
        first_with[ending] = i
        line[i] = "ending_" i ":\n" line[i]
    }
}

function ends_function(i) { return operand[after(i)] == "code" || operation[after(i)] == "end" }

# Writes line i, or in its place the function that it only goes on to, if that is still to come.
function write_from(i,    entry, last) {
    entry = operation[i] == "GOTO" && ends_function(i) ? place[operand[i] ":"] : 0
    if (entry > i && operation[entry] != "" && operand[before(entry)] == "code" && !skipped[i]) {
        drop(i)
        drop(before(entry))
        do {
            last = ends_function(entry)
            write_from(entry)
            entry = after(entry)
        } while (!last)
    } else {
        print line[i] > output
        drop(i)
    }
}

$1 !~ /^(;|PAGESEL$)/ && NF > 0 {
    line[++count] = $0
    operation[count] = $1
    sub(/^[ \t]*[^ \t]+[ \t]*/, "")
    sub(/[ \t]*(;.*)?$/, "")
    operand[count] = $0
    if (is_label(count)) place[operation[count]] = count
    if (is_instruction(count)) put(count, operation[count], operand[count])

    # The chip's registers have names in capitals. FSR and INDF are in both banks.
    if (is_instruction(count) && register(count) ~ /^_[A-Z][A-Z0-9_]*$/) {
        banked[register(count)] = 1
        if (register(count) !~ /^_(FSR|INDF)$/) needs_bank = 1
    }
}

END {
    do {
        changed = 0
        for (at = 1; at <= count; at++) {
            if (operation[at] == "BANKSEL" && !needs_bank) drop(at)
            count_uses()
            if (operation[at] != "") shorten_flow(at)
            count_uses()
            chain_comparison(at)
            bypass_temporary(at)
            test_w_in_place(at)
            go_direct(at)
            keep_difference(at)
        }
    } while (changed)
    for (at = 1; at <= count; at++) share_ending(at)
    for (at = 1; at <= count; at++) skipped[at] = may_be_skipped(at)
    for (at = 1; at <= count; at++) if (operation[at] != "") write_from(at)
}
