import type { Scale } from "@hjkit/contracts";

const AS_GIVEN: Scale = { height: 1, slope: 1 };

/**
 * The units of a threshold. One that the user has set is in those of the problem, as in the papers. A default is in
 * those of the data's own size.
 */
export const unitsOf = (given: number | undefined, { scale }: { readonly scale?: Scale }): Scale =>
  (given === undefined && scale) || AS_GIVEN;
