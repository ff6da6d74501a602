import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SolveOptions } from "hjkit";
import { fastMarcher, pythonWithFastMarching } from "../measuring/scikit-fmm.js";
import { printResult, type TableFlags } from "../output/tables.js";
import type { Seeds } from "./audit.js";
import { auditMedium, MEDIA_FAULTS, type MediumAudit } from "./media.js";

function rowOf(name: string, audits: readonly MediumAudit[]): string[] {
  const percent = (of: (audit: MediumAudit) => number | undefined): string => {
    const mean = audits.reduce((sum, audit) => sum + (of(audit) ?? NaN), 0) / audits.length;
    return Number.isNaN(mean) ? "-" : `${(100 * mean).toFixed(2)}%`;
  };
  return [
    name,
    String(audits.length),
    ...MEDIA_FAULTS.map((fault) => String(audits.filter((audit) => audit[fault]).length)),
    percent(({ rayGap }) => rayGap),
    percent(({ errors }) => errors?.own),
    percent(({ errors }) => errors?.theirs),
  ];
}

/** `audit --media`: travel times in rough media, beside scikit-fmm's if Python has it. */
export async function auditMedia(
  [first, last]: Seeds,
  options: SolveOptions,
  flags: TableFlags,
): Promise<void> {
  const python = await pythonWithFastMarching();
  const reference = python
    ? { marcher: fastMarcher(python), folder: await mkdtemp(join(tmpdir(), "hjkit-")) }
    : undefined;
  const audits: MediumAudit[] = [];
  try {
    for (let seed = first; seed <= last; seed++) audits.push(await auditMedium(seed, options, reference));
  } finally {
    reference?.marcher.close();
    if (reference) await rm(reference.folder, { recursive: true });
  }
  const families = [...new Set(audits.map(({ family }) => family))];
  const columns = [
    "media",
    "count",
    "too early",
    "false minimum",
    "not reciprocal",
    "bad ray",
    "ray gap",
    "error",
    "scikit-fmm",
  ];
  const rows = families.map((name) =>
    rowOf(
      name,
      audits.filter(({ family }) => family === name),
    ),
  );
  printResult(audits, { columns, rows: [...rows, rowOf("all", audits)] }, flags);
  if (audits.some((audit) => MEDIA_FAULTS.some((fault) => audit[fault]))) process.exitCode = 1;
}
