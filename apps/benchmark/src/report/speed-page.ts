import type { SpeedReport } from "../speed/speed.js";
import { absent, bar, command, table } from "./elements.js";
import { markup, type Html } from "./html.js";
import { page } from "./layout.js";
import type { Plan } from "./plan.js";

function group({ titles, rows: all }: SpeedReport): Html {
  const peak = all.find(({ name }) => /^peak\b/.test(name));
  const rows = all.filter((row) => row !== peak);
  const fastest = Math.max(...rows.map((row) => row.updatesPerSecond));
  const hasPeak = rows.some(({ ofPeak }) => ofPeak !== undefined);
  const cells = rows.map(({ name, updatesPerSecond, against, ratio, ofPeak }) => [
    name,
    Number((updatesPerSecond / 1e6).toPrecision(3)),
    bar(updatesPerSecond / fastest, /\bC\b/.test(name) ? "baseline" : ""),
    ratio !== undefined && markup`${ratio.toFixed(2)} <span class="quiet">× ${against}</span>`,
    ...(hasPeak ? [ofPeak !== undefined && `${Math.round(100 * ofPeak)}%`] : []),
  ]);
  const columns = ["Case", "Million updates/s", "", "Ratio", ...(hasPeak ? ["Of peak"] : [])];
  const title = titles.join("; ");
  return markup`<div class="card speed"><h3>${title}</h3>${table(title, columns, cells, [1, 4])}
${peak && markup`<p class="quiet">The peak is ${(peak.updatesPerSecond / 1e9).toPrecision(3)} billion arithmetic operations a second on one core.</p>`}</div>`;
}

export function speedPage(plan: Plan): string {
  const { machine, quick } = plan.setting;
  return page(
    plan,
    "Speed",
    markup`<h1>Speed</h1><p class="lead">The compiled schemes beside C that was written by hand, and the back ends beside each other.</p>
<p>Measured on <strong>${machine}</strong>. An update is one node or cell in one stage. The cases of a group take turns, and each ratio is a median over the rounds. Grey bars are the C baselines.</p>
${quick && markup`<p class="banner">These are quick figures, from one round on small grids. They are noisy, and large runs may differ.</p>`}
${command("hjkit-bench speed")}
${plan.speed.map((task) => markup`<h2>${task.group}</h2>${task.result ? group(task.result) : absent(task)}`)}`,
  );
}
