import { extname } from "node:path";
import { checkWritable, writeWhole } from "@hjkit/io/node";
import type { LogLogPlot } from "@hjkit/plot";
import { InputError } from "hjkit";

const formatOf = (path: string): string => extname(path).toLowerCase();

/** Finds, before the runs, whatever would stop their plot from being written. */
export async function checkPictures(paths: readonly string[] = []): Promise<void> {
  for (const path of paths) {
    if (![".svg", ".png"].includes(formatOf(path)))
      throw new InputError(
        `cannot write ${path}: a plot is a .svg or .png file; for the table, see --format`,
      );
    await checkWritable(path);
  }
}

export async function writePictures(plot: LogLogPlot, paths: readonly string[] = []): Promise<void> {
  for (const path of paths) {
    const svg = (await import("@hjkit/plot")).logLogSvg(plot);
    await writeWhole(
      path,
      formatOf(path) === ".svg" ? svg : (await import("@hjkit/plot/node")).svgToPng(svg),
    );
    console.error(`wrote ${path}`);
  }
}
