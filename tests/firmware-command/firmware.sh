#!/usr/bin/env bash
# lcd675 firmware. What it writes is read back by objcopy, which shares no code with it.
source "$SOURCE_DIR/tests/lib.sh"

# word FILE ADDRESS: the word there, as four hexadecimal digits.
word() {
    objcopy -I ihex -O binary --gap-fill 0xFF "$1" words.bin
    od -An -tx1 -j $(($2 * 2)) -N2 words.bin | awk '{ print toupper($2 $1) }'
}

# program FILE: the bytes below word 3FF.
program() {
    objcopy -I ihex -O binary --gap-fill 0xFF --pad-to 2046 "$1" words.bin
    od -An -v -tx1 -N2046 words.bin
}

# record BYTE_ADDRESS WORD
record() {
    local sum=$((2 + ($1 >> 8) + ($1 & 255) + ($2 >> 8) + ($2 & 255)))
    printf ':02%04X00%02X%02X%02X\r\n' "$1" $(($2 & 255)) $(($2 >> 8)) $((-sum & 255))
}

# chip ADDRESS=WORD...: a HEX file that starts with a goto.
chip() {
    local pair
    record 0 0x2800
    for pair; do
        record $((${pair%=*} * 2)) $((${pair#*=}))
    done
    printf ':00000001FF\r\n'
}

test_every_image_is_listed_and_exported_byte_for_byte() {
    local name description
    "$LCD675" firmware list >images
    assert_equal "$(cd "$IMAGE_DIR" && printf '%s\n' *.hex | sort)" "$(sed 's/ .*/.hex/' images | sort)"
    while read -r name description; do
        [[ $description ]] || fail "$name has no description"
        "$LCD675" firmware export "$name" | cmp - "$IMAGE_DIR/$name.hex"
    done <images
    "$LCD675" firmware export LPLEX-uart 'my module.hex'
    cmp 'my module.hex' "$IMAGE_DIR/lplex-uart.hex"
}

test_no_image_overwrites_the_calibration_word() {
    local image
    for image in "$IMAGE_DIR"/*.hex; do
        assert_equal FFFF "$(word "$image" 0x3FF)"
    done
}

test_a_backup_gives_its_calibration_and_band_gap_and_nothing_else() {
    local image=$IMAGE_DIR/ufpb-uart.hex
    chip 0x3FF=0x3458 0x2007=0x1000 >backup.hex
    "$LCD675" firmware export ufpb-uart module.hex --keep backup.hex
    assert_equal 3458 "$(word module.hex 0x3FF)"
    assert_equal $((0x$(word "$image" 0x2007) & 0x0FFF | 0x1000)) $((0x$(word module.hex 0x2007)))
    assert_equal "$(program "$image")" "$(program module.hex)"
    printf 'Still runs' | "$LCD675" sim --firmware module.hex --input - >screen
    assert_contains "$(cat screen)" 'Still runs'
}

test_values_given_by_hand_win_over_the_backups() {
    chip 0x3FF=0x3FFF 0x2007=0x31FF >erased.hex
    "$LCD675" firmware export lplex-uart module.hex --keep erased.hex --calibration 0x3480 --band-gap 0
    assert_equal 3480 "$(word module.hex 0x3FF)"
    assert_equal 0 $((0x$(word module.hex 0x2007) >> 12))
}

test_a_backup_of_the_program_alone_says_that_it_has_no_band_gap() {
    chip 0x3FF=0x3404 >code.hex
    assert_status 0 "$LCD675" firmware export ufpb-uart module.hex --keep code.hex
    assert_contains "$(cat stderr)" 'no band-gap bits'
    assert_equal 3404 "$(word module.hex 0x3FF)"
}

test_minipro_gets_each_page_in_its_own_form() {
    chip 0x3FE=0x0008 0x2001=0x0005 0x2007=0x3184 0x2100=0x27 0x217F=0x42 >own.hex
    "$LCD675" firmware export own.hex code.hex --minipro code --calibration 0x3458
    assert_equal "$(program own.hex)" "$(program code.hex)"
    assert_equal 3458 "$(word code.hex 0x3FF)"
    assert_equal 2048 "$(wc -c <words.bin)"
    assert_contains "$(cat code.hex)" ':0207FC000800'

    "$LCD675" firmware export own.hex data.bin --minipro data
    assert_equal "27$(printf 'ff%.0s' {1..126})42" "$(od -An -v -tx1 data.bin | tr -d ' \n')"

    assert_equal 'word1=0x3184 user_id0=0x3fff user_id1=0x0005 user_id2=0x3fff user_id3=0x3fff' \
        "$("$LCD675" firmware export own.hex --minipro config | xargs)"
}

test_bad_input_names_its_cause_and_leaves_every_file_alone() {
    local arguments cause before
    chip 0x3FF=0x3458 0x2007=0x11FF >backup.hex
    chip 0x3FF=0x3FFF >erased.hex
    chip 0x3FF=0x2800 >full.hex
    chip >bare.hex
    head -n 1 backup.hex >cut.hex
    { record 0x4200 0x27 && echo ':00000001FF'; } >eeprom.hex
    echo precious >out.hex
    before=$(cksum ./*.hex)
    while IFS='|' read -r arguments cause; do
        # shellcheck disable=SC2086 # the arguments are words
        assert_status 2 "$LCD675" firmware $arguments </dev/null
        assert_contains "$(cat stderr)" "$cause"
        assert_equal "$before" "$(cksum ./*.hex)"
    done <<'END'
flash|export
list ufpb-uart|takes nothing more
export|which image
export uart out.hex|ufpb-uart or lplex-uart
export ufbp-uart out.hex|did you mean 'ufpb-uart'
export something-else out.hex|firmware list
export eeprom.hex out.hex|holds no program
export ufpb-uart missing/out.hex|missing/out.hex
export ufpb-uart out.hex --keep missing.hex|missing.hex
export ufpb-uart out.hex --keep cut.hex|cut.hex:
export ufpb-uart out.hex --keep bare.hex|has no word 3FF
export ufpb-uart out.hex --keep erased.hex|had lost its calibration
export ufpb-uart ./backup.hex --keep backup.hex|the chip's backup
export ufpb-uart out.hex --calibration 0x58|0x3400 to 0x34FF
export ufpb-uart out.hex --band-gap 4|--band-gap
export ufpb-uart out.hex --minipro fuses|--minipro
export full.hex out.hex --calibration 0x3458|uses word 3FF
export bare.hex out.hex --band-gap 1|no configuration word
export bare.hex out.hex --minipro config|no configuration word
export backup.hex backup.hex --minipro data|replace the whole
END
}

run_tests
