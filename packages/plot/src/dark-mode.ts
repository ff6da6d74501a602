import { FAINT, GUIDE, INK } from "./frame.js";

const DARK = {
  [INK]: "#dde3ea",
  [FAINT]: "#2c343e",
  [GUIDE]: "#9aa7b5",
  "#1d5fb8": "#6aa9ff",
  "#00875f": "#2fc597",
  "#b0468c": "#e07cc0",
};

/** A plot that turns dark where the browser prefers that, and has no background of its own. Colour maps keep their colours. */
export function withDarkMode(svg: string): string {
  const rules = Object.entries(DARK).flatMap(([light, dark]) =>
    ["fill", "stroke"].map((paint) => `[${paint}="${light}"]{${paint}:${dark}}`),
  );
  const style = `[fill="white"]{fill:none}@media (prefers-color-scheme:dark){${rules.join("")}}`;
  return svg.replace(">", `><style>${style}</style>`);
}
