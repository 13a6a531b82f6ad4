lcd675_add_script_test(guess_programs programs.sh LONG)
