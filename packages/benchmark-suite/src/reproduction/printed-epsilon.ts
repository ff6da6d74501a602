import type { Convention, Series } from "./series.js";

const epsilonOf = (epsilon: number, says: string): Convention => ({
  says,
  apply({ definition, step }) {
    const { scheme } = definition;
    const named = typeof scheme === "object" ? scheme : { name: String(scheme) };
    return { definition: { ...definition, scheme: { epsilon, ...named } }, step };
  },
});

const USUAL = epsilonOf(1e-6, "epsilon in the problem's own units: 1e-6, unless another is named");
const OF_ABEDIAN = epsilonOf(1, "epsilon = h^2, in the problem's own units");

/** Sets WENO's epsilon as the papers do, where a scheme has one. By default hjkit scales it with the data. */
export const withPrintedEpsilon = (all: readonly Series[]): Series[] =>
  all.map((series) => {
    const name = typeof series.scheme === "string" ? series.scheme : series.scheme.name;
    if (!/weno|power|zhang-shu\d/.test(name)) return series;
    return { ...series, conventions: [...series.conventions, /^sweno/.test(name) ? OF_ABEDIAN : USUAL] };
  });
