// Every test of the page. run.sh runs this.
import './test_sending.mjs';
import './test_files.mjs';
import './test_findings.mjs';
import './test_access.mjs';
import './test_programs.mjs';
import './test_debugging.mjs';
import './test_captures.mjs';
import { runFirefoxTests } from './firefox.mjs';
import { runPageTests } from './suite.mjs';

runPageTests();
runFirefoxTests();
