// The gallery or a problem, whichever the address names.
import { entries } from "../catalogue.js";
import { prepareEngine } from "../engine/client.js";
import { dropPendingAddress, LONGEST_TEXT, readAddress } from "./address.js";
import { notify, part, say } from "./element.js";
import { fillGallery } from "./gallery.js";
import { acceptFiles } from "./uploads.js";
import { Workbench } from "./workbench.js";

const catalogue = entries();
const workbench = new Workbench();
acceptFiles({ text: () => workbench.text, restart: () => workbench.restart() });

/** Shows the problem that the address names, or else the gallery. */
function follow(): void {
  dropPendingAddress();
  const address = readAddress();
  const { problem, text } = address;
  const entry = catalogue.find(({ name }) => name === problem);
  const isTooLong = (text?.length ?? 0) > LONGEST_TEXT;
  if (isTooLong)
    notify(`This link's problem is longer than ${LONGEST_TEXT.toLocaleString("en")} characters.`);
  else if (problem && !entry && text === undefined) notify(`There is no problem named "${problem}".`);
  const isOpen = !isTooLong && (!!entry || text !== undefined);
  const name = isOpen ? (entry?.name ?? "Your problem") : "";
  document.title = name ? `${name} · hjkit playground` : "hjkit playground";
  say(part("name"), name);
  part("gallery").hidden = isOpen;
  part("workbench").hidden = part("actions").hidden = !isOpen;
  if (isOpen) {
    scrollTo(0, 0);
    return workbench.open(address, entry);
  }
  workbench.close();
  prepareEngine();
  if (!part("cards").childElementCount) fillGallery(catalogue);
}

addEventListener("hashchange", () => {
  follow();
  // The link that led here is gone, and the keyboard has to go on from somewhere.
  part(part("gallery").hidden ? "workbench" : "gallery").focus({ preventScroll: true });
});
follow();
