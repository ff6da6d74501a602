import type { Device, Format, Part, Scheme } from "@hjkit/contracts";
import type { ProblemKind } from "@hjkit/problem";
import type { Recipe } from "./catalogue.js";

/** What a plugin's default function is handed, so that it needs no imports. */
export type PluginKit = typeof import("./index.js") &
  typeof import("@hjkit/kernel") &
  typeof import("@hjkit/kernel/device") &
  typeof import("@hjkit/method") &
  typeof import("@hjkit/method/laws") &
  typeof import("@hjkit/method/triangles");

type Addition = Part | Scheme | Recipe | ProblemKind | Format | Device;

/** A plugin's default export, where that is a function. */
export type Plugin = (
  kit: PluginKit,
) => Addition | readonly Addition[] | Promise<Addition | readonly Addition[]>;
