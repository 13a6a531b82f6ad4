# shellcheck shell=bash
# Races `lcd675 run` on a busy program, with its display, against another simulator with none. Both
# are timed by their CPU time, in turns, and the best round of each counts.
#
# Sourcing it moves to an empty folder. Build the program there, define `rival`, and call `race`.
set -euo pipefail
export LC_ALL=C.UTF-8
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit

# cpu_seconds COMMAND...: prints how long it took, and leaves its output in the file result.
cpu_seconds() {
    local TIMEFORMAT='%U %S'
    { time "$@" </dev/null >result 2>notes; } 2>spent || { cat notes >&2 && return 1; }
    awk '{ print $1 + $2 }' spent
}

# peak_kb COMMAND...
peak_kb() {
    command time -f %M -o peak "$@" >result 2>notes
    cat peak
}

# race TITLE RIVAL ROUNDS SECONDS CYCLES ROW ARGUMENT...
# `run` gets the arguments and so many simulated seconds, which make CYCLES, and must end with ROW, a
# pattern, on top. The function `rival` runs the other simulator, and prints its cycles and seconds.
race() {
    local title=$1 name=$2 rounds=$3 seconds=$4 cycles=$5 row=$6 spent
    local run=("$LCD675" run "${@:7}" --json --for)
    shopt -s inherit_errexit
    for ((; rounds > 0; rounds--)); do
        spent=$(cpu_seconds "${run[@]}" "$seconds")
        jq -e --arg row "$row" '.verdict == "right" and (.rows[0] | test($row))' result >/dev/null
        echo "bench $cycles $spent"
        spent=$(rival)
        echo "rival $spent"
    done | awk -v title="$title" -v name="$name" '
        { rate = $2 / $3 / 1e6; if (rate > best[$1]) best[$1] = rate }
        END {
            print "Million " title " a CPU second, on a busy program"
            printf "  %-11s %6.1f\n", name, best["rival"]
            printf "  lcd675 run  %6.1f  %5.2f x %s\n", best["bench"], best["bench"] / best["rival"], name
        }'
    echo "  peak memory: $(peak_kb "${run[@]}" 1) kB after 1 second," \
        "and $(peak_kb "${run[@]}" "$seconds") kB after $seconds"
}
