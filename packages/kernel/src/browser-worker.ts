import { js } from "./cpu/backends/js.js";
import { wasm } from "./cpu/backends/wasm.js";
import { serve, type Invitation } from "./cpu/team.js";

onmessage = ({ data: invitation }: MessageEvent<Invitation>) =>
  (invitation.backend === js.name ? js : wasm)
    .link(invitation.image)
    .then((linked) => {
      postMessage("linked");
      serve(invitation, linked);
    })
    // A rejected promise alone does not reach the worker's owner.
    .catch(reportError);
