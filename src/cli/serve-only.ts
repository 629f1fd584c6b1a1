// The bundle's entry: the program with `serve` as its only command.
import "./interpret-schemas.js";
import * as serve from "./commands/serve.js";
import { runProgram } from "./program.js";

// The bundle is CommonJS, which has no top-level `await`.
void runProgram([serve]);
