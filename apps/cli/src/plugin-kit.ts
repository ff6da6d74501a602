import * as kernel from "@hjkit/kernel";
import * as device from "@hjkit/kernel/device";
import * as method from "@hjkit/method";
import * as laws from "@hjkit/method/laws";
import * as triangles from "@hjkit/method/triangles";
import * as hjkit from "hjkit";

/** What a plugin's default function is handed, so that it needs no imports. */
export const kit: hjkit.PluginKit = { ...kernel, ...device, ...method, ...laws, ...triangles, ...hjkit };
