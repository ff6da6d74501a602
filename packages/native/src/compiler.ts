import { spawn } from "node:child_process";
import { BackendError } from "@hjkit/kernel";
import type { Cpu } from "./c-source.js";

/** The system's C compiler, set up for this processor. */
export interface Compiler {
  readonly cpu: Cpu;
  /** Differs whenever the same source could compile to different code. */
  readonly identity: string;
  compile(source: string, library: string): Promise<void>;
}

// No fast-math: the elementary functions and the checks for NaN rely on IEEE arithmetic.
const FLAGS = [
  "-O2",
  "-ffp-contract=fast",
  "-fno-math-errno",
  "-fno-strict-aliasing",
  "-fPIC",
  "-shared",
  "-pipe",
  "-w",
];
/** Interleaves independent chains of arithmetic, as far as the registers allow. Clang does so by itself. */
const SCHEDULING = ["-fschedule-insns", "-fsched-pressure"];
const TUNINGS = [["-march=native"], ["-mcpu=native"], []];

function run([program, ...args]: readonly string[], input: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args);
    let output = "";
    let complaints = "";
    child.stdout.on("data", (chunk) => (output += chunk));
    child.stderr.on("data", (chunk) => (complaints += chunk));
    child.on("error", (cause) => reject(new BackendError(`there is no C compiler "${program}"`, { cause })));
    child.on("close", (status) => {
      if (status === 0) resolve(output);
      else
        reject(
          new BackendError(
            `the C compiler "${program}" failed: ${complaints.trim().slice(0, 500) || `status ${status}`}`,
          ),
        );
    });
    // A compiler that exits without reading is reported by its status.
    child.stdin.on("error", () => undefined).end(input);
  });
}

/** Finds the compiler named by `command` (words split at spaces, as for `CC`). */
export async function findCompiler(command: string): Promise<Compiler> {
  const words = command.trim().split(/\s+/);
  let failure: unknown;
  for (const tuning of words.some((word) => /^-m(arch|cpu)=/.test(word)) ? [[]] : TUNINGS) {
    try {
      // The predefined macros name the compiler's version and every feature of the processor.
      const macros = await run([...words, ...tuning, "-dM", "-E", "-x", "c", "-"], "");
      const has = (macro: string): boolean => macros.includes(`#define ${macro} `);
      if (!has("__GNUC__")) throw new BackendError(`the C compiler "${words[0]}" is neither GCC nor Clang`);
      const vectorBytes = has("__AVX512DQ__") ? 64 : has("__AVX2__") ? 32 : 16;
      const line = [
        ...words,
        ...tuning,
        ...FLAGS,
        ...(has("__clang__") ? [] : SCHEDULING),
        ...(vectorBytes === 64 ? ["-mprefer-vector-width=512"] : []),
      ];
      return {
        cpu: { vectorBytes, hasAvx: has("__AVX__") },
        identity: `${line.join(" ")}\n${macros.split("\n").sort().join("\n")}`,
        compile: async (source, library) =>
          void (await run([...line, "-x", "c", "-", "-o", library, "-lm"], source)),
      };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
