import { TOLERANCE } from "@hjkit/benchmark-suite/internal";
import { auditTable, type Audit } from "../audit/audit.js";
import { absent, command, counted, folded, plainTable, table } from "./elements.js";
import { markup, type Content } from "./html.js";
import { page } from "./layout.js";
import type { Plan } from "./plan.js";

const percent = (share: number): string => `${100 * share}%`;

/** The runs of a scheme that were not plainly right. */
function remarksOn({ scheme, runs, quietProblems }: Audit): Content {
  const rows = runs
    .filter(({ verdict, said }) => verdict !== "right" || said.length)
    .map(({ seed, family, verdict, detail, said }) => [seed, family, verdict, detail, said.join(". ")]);
  const files = quietProblems.map((file) => markup`<pre><code>${file}</code></pre>`);
  const listed = table(
    `The audit of ${scheme}`,
    ["Seed", "Problem", "Verdict", "Measured", "The run said"],
    rows,
  );
  return rows.length > 0 && folded(`${scheme}: ${counted(rows.length, "run")}`, markup`${listed}${files}`);
}

export function auditPage(plan: Plan): string {
  const audits = plan.audits.flatMap(({ result }) => result ?? []);
  const { continuous, jumping } = TOLERANCE;
  return page(
    plan,
    "Audit",
    markup`<h1>Audit</h1><p class="lead">Each scheme on random problems whose answers owe nothing to hjkit.</p>
<p>A result is <strong>right</strong> if its mean error is within ${percent(continuous.mean)} of the answer's range and its largest within ${percent(continuous.largest)}; where the answer jumps, the mean may be ${percent(jumping.mean)}. Any other is <strong>warned</strong> if the run warned or stopped, and <strong>quiet</strong> if it did not. A scheme has <strong>refused</strong> a problem that it would not take or finish. A false alarm is a warning on a right result. A few problems have no answer, and have to be warned of.</p>
${command("hjkit-bench audit --all")}
${audits.length > 0 && plainTable({ ...auditTable(audits), title: "The verdicts of each scheme" })}
${plan.audits.filter(({ result }) => !result).map(absent)}
<h2>What was not plainly right</h2>
${audits.map(remarksOn)}`,
  );
}
