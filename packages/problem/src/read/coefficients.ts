import type { HamiltonJacobiProblem } from "@hjkit/contracts";
import { substitute, variablesOf, type Expr } from "@hjkit/expr";
import type { Frame } from "../kind.js";
import { fieldsIn, nodesOf } from "./node-values.js";
import { standIn } from "./stand-in.js";

/** H as a problem holds it, whether or not it uses parameters that are arrays. */
export function hamiltonianFrom(
  exact: Expr,
  frame: Frame,
): Pick<HamiltonJacobiProblem, "hamiltonian" | "coefficients"> {
  if (!variablesOf(exact).some((symbol) => frame.reader.fields.has(symbol))) return { hamiltonian: exact };
  const points = nodesOf(frame.axes);
  const fields = fieldsIn([exact], frame, points);
  return {
    hamiltonian: substitute(
      exact,
      fields.map(({ symbol, values }) => [symbol, standIn(values, points.grid)]),
    ),
    coefficients: { hamiltonian: exact, fields },
  };
}
