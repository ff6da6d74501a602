// How formulas are spelt on paper, in NumPy, MATLAB and JavaScript, and by word processors.

/** Characters that stand for one of ASCII, or for a space. Offsets stay as they are. */
export const plainCharacters = (text: string): string =>
  text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‐‑]/g, "-")
    .replace(/[×·⋅∙∗\u2062]/g, "*")
    .replace(/[÷∕]/g, "/")
    .replace(/[\u200B-\u200F\u202A-\u202E\u2060\u2061]/g, " ");

export const OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ".*": "*",
    "./": "/",
    ".^": "^",
    "**": "^",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "~=": "!=",
    "&&": "and",
    "||": "or",
  }),
);

/** Other names of functions that take the same arguments in the same order. */
const FUNCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    arcsin: "asin",
    arccos: "acos",
    arctan: "atan",
    arctan2: "atan2",
    ln: "log",
    fabs: "abs",
    minimum: "min",
    maximum: "max",
    where: "if",
    clip: "clamp",
    sgn: "sign",
    "√": "sqrt",
  }),
);

const LIBRARY = /^(?:np|numpy|math)\./i;

/** The name in the formula language of a function. */
export function functionName(text: string): string {
  const name = text.replace(LIBRARY, "").normalize("NFKC").toLowerCase();
  return FUNCTIONS.get(name) ?? name;
}

/** The value of a name such as `π` or `np.e`. */
export function constantNamed(text: string): number | undefined {
  const name = functionName(text);
  return name === "pi" || name === "π" ? Math.PI : name === "e" && LIBRARY.test(text) ? Math.E : undefined;
}

/** The usual spelling of a name such as `φₓ`, `ρ` or an italic `𝑥`. */
export const variableName = (text: string): string =>
  text
    .replace(/_?ₓ/g, "_x")
    .normalize("NFKC")
    .replace(/^(?:φ|PHI|Phi)(?=_|$)/, "phi")
    .replace(/^ρ$/, "rho")
    .replace(/^ω$/, "omega");
