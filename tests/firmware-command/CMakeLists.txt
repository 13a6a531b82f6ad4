lcd675_add_script_test(firmware-command firmware.sh)
