import type { Problem, Scheme } from "@hjkit/contracts";

/** What a scheme's declarations say against a problem, as the words that follow its name. */
export function misfitOf(scheme: Scheme, problem: Problem): string | undefined {
  const { equation, axes, triangles } = problem;
  if (!scheme.equations.includes(equation)) return `does not solve ${equation} equations`;
  if (!scheme.meshes.includes(triangles ? "triangles" : "grid"))
    return triangles
      ? "works on a grid, and this mesh is of triangles; name no scheme, or one for triangles"
      : 'works on triangles, and this mesh is a grid; set "mesh: triangles"';
  if ("reachability" in problem && problem.reachability && !scheme.nodal)
    return "does not take `dynamics`; a finite-difference scheme such as weno5 does";
  if (!scheme.dimensions.includes(axes.length))
    return `works in ${scheme.dimensions.join(", ")} dimensions, not ${axes.length}`;
  return undefined;
}

/** Whether a scheme is meant for this kind of problem. It may still refuse this one. */
export const suits = (scheme: Scheme, problem: Problem): boolean =>
  !misfitOf(scheme, problem) && (!scheme.steady || problem.time === Infinity);
