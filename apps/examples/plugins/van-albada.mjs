// Second-order one-sided slopes, with van Albada's smooth average of two second differences.
export default ({ formula, finiteDifference, localLaxFriedrichs, sspRungeKutta }) => {
  const average = (a, b) => formula("a*b*(a + b) / (a^2 + b^2 + 1e-30)", { a, b });

  const reconstruction = {
    kind: "reconstruction",
    name: "van-albada",
    order: 2,
    slopes({ value, spacing: h }) {
      const slope = (i) => formula("(right - left) / h", { left: value(i), right: value(i + 1), h });
      const bend = (i) => formula("after - before", { before: slope(i - 1), after: slope(i) });
      return {
        minus: formula("slope + bend/2", { slope: slope(-1), bend: average(bend(-1), bend(0)) }),
        plus: formula("slope - bend/2", { slope: slope(0), bend: average(bend(0), bend(1)) }),
      };
    },
  };

  const parts = { reconstruction, hamiltonian: localLaxFriedrichs(), stepper: sspRungeKutta(2) };
  return [reconstruction, { ...finiteDifference(parts), name: "albada2" }];
};
