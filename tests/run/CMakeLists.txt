foreach(name options inputs several refusals senders mistakes)
  lcd675_add_script_test(run_${name} ${name}.sh)
endforeach()
lcd675_add_script_test(run_noise noise.sh)
