// Solver threads and child processes run the compiled code.
export { compile as setup } from "../../scripts/compile.js";
