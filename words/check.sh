#!/usr/bin/env bash
# Usage: words/check.sh [--update]
# Holds each catalogue against the sources. It lists the messages that lack a translation, the
# translations whose values do not match their message's, and those of messages that are gone. It
# exits with 1 if there are any.
#
# --update first adds the new messages to the catalogue, for you to translate. Where a message was
# only reworded, its old translation is offered, marked "fuzzy": mend it and remove the mark.
set -euo pipefail
export LC_ALL=C.UTF-8 LANGUAGE=
cd "$(dirname "$0")/.."

case ${1:-} in
'' | --update) ;;
*) echo "Usage: $0 [--update]" >&2 && exit 2 ;;
esac

# The libraries know nothing of languages, so nothing marks their messages. Every string of theirs
# that reads like words is taken for one, except in the files that hold other text. The few that
# are still no message get themselves as their translation.
libraries=(avr bench capture guess listing/read.c rig web/shim cli/output/plain*.c)
other_text='/(disassemble|opcodes|rom_a0.|trace|module/vcd|rate|channels|links)\.c$'
reads_like_words='(^|[ (])[A-Za-z]?[a-z]{2,}[,:;.]? | [a-z]{3,}'

# Elsewhere in the command, only the strings in these calls count. Usage errors stay in English.
calls='cli_note|cli_plain_line|cli_plain_part|cli_words|rig_add_note'

# Single words, and what the sources join from pieces.
unseen=(error warning program pass fail unmet right risky wrong unjudged 'standard input'
    '%s level' '%s levels' '%s: %s' 'line %lu: %s' 'the image is for another chip: %s')

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# statements PATTERN COMMAND: a sed script that gives each such statement, whole, to the command.
statements() {
    printf '/\\b(%s)\\(/ { :more; /[;{]$/ !{ N; b more }; %s }\n' "$1" "$2"
}

mkdir "$work/sources"
find cli -name '*.c' -print0 | xargs -0 cp --parents -t "$work/sources"
find "$work/sources" -type f -exec sed -i -E -n "$(statements "$calls" p)" {} +
find "${libraries[@]}" -name '*.[ch]' | grep -vE "$other_text" | xargs cp --parents -t "$work/sources"
# gettext takes neither raw bytes nor an empty string.
find "$work/sources" -type f -exec sed -i -E -e "$(statements _Static_assert d)" \
    -e 's/\\(x[0-9A-Fa-f]+|[0-7]+)/?/g; s/([ ({])""/\1 0/g' {} +

# strings_in FOLDER: every string in its files, as a catalogue.
strings_in() {
    find "$1" -type f -printf '%P\n' | sort |
        xgettext --directory="$1" --files-from=- --language=C --from-code=UTF-8 --extract-all \
            --add-location=file --output=- | sed 's/charset=CHARSET/charset=UTF-8/'
}

mkdir -p "$work/named/words"
printf '"%s";\n' "${unseen[@]}" >"$work/named/words/check.sh"
strings_in "$work/named" >"$work/unseen"
strings_in "$work/sources" | msggrep --msgid -E -e "$reads_like_words" >"$work/seen"
msgcat --use-first "$work/seen" "$work/unseen" >"$work/messages"

status=0

# report CATALOGUE TITLE OPTION...: prints the entries that msgattrib selects, if there are any.
report() {
    local entries
    entries=$(msgattrib "${@:3}" "$work/merged" | sed '1,/^$/d')
    if [[ $entries ]]; then
        printf '%s: %s\n\n%s\n\n' "$1" "$2" "$entries"
        status=1
    fi
}

for catalogue in words/*.po; do
    if [[ ${1:-} ]]; then
        msgmerge --quiet --previous "$catalogue" "$work/messages" |
            msgattrib --no-obsolete --width=100 | grep -v '^"POT-Creation-Date' >"$work/updated"
        cp "$work/updated" "$catalogue"
    fi
    msgmerge --quiet --no-fuzzy-matching "$catalogue" "$work/messages" >"$work/merged"
    report "$catalogue" 'these messages have no translation:' --untranslated --no-obsolete
    report "$catalogue" 'these translations are only guesses:' --only-fuzzy --no-obsolete
    report "$catalogue" 'these messages are no longer in the sources:' --only-obsolete
    if ! msgfmt --check-format -o /dev/null "$work/merged" 2>"$work/faults"; then
        echo "$catalogue: these translations do not match their messages:"
        while IFS=: read -r _ line fault; do
            [[ $line =~ ^[0-9]+$ ]] || continue
            printf '\n%s\n' "${fault# }"
            sed -n "$line,/^\$/p" "$work/merged"
        done <"$work/faults"
        status=1
    fi
done
((status == 0)) || echo "Run words/check.sh --update, and then edit the catalogue." >&2
exit $status
