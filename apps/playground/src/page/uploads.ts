// Files that the user drops or picks. They stay in this page's memory, and go nowhere.
import { takeEngine } from "../engine/client.js";
import { PROBLEM_FILE } from "../engine/messages.js";
import { fragmentOf, LONGEST_TEXT } from "./address.js";
import { element, notify, part } from "./element.js";

const MOST_BYTES = 32 * 2 ** 20;

export const files = new Map<string, Uint8Array>();

export interface UploadHooks {
  /** The problem's text, if one is open. */
  text(): string | undefined;
  /** Its files have changed. */
  restart(): void;
}

function list({ restart }: UploadHooks): void {
  const items = [...files.keys()].map((name) => {
    const remove = element("button", { ariaLabel: `Remove ${name}` }, "×");
    const item = element("li", {}, element("span", {}, name), remove);
    remove.onclick = () => {
      files.delete(name);
      item.remove();
      part("browse").focus();
      restart();
    };
    return item;
  });
  part("files").replaceChildren(...items);
}

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

async function problemFor(file: File): Promise<string> {
  const engine = takeEngine();
  const outcome = await Promise.race([
    engine.service.problemFor(file.name, await bytesOf(file)),
    engine.failure,
  ]);
  engine.stop();
  if (!outcome.fault) return outcome.value;
  files.delete(file.name);
  throw new Error(outcome.fault.message);
}

/** A file that the open problem names serves that problem. Any other opens a new one, and Back leads to the old. */
async function take(given: readonly File[], hooks: UploadHooks): Promise<void> {
  const large = given.find(({ name, size }) => size > (PROBLEM_FILE.test(name) ? LONGEST_TEXT : MOST_BYTES));
  if (large) throw new Error(`${large.name} is too large for the playground; the hjkit command takes it`);
  const problem = given.find(({ name }) => PROBLEM_FILE.test(name));
  const data = given.filter(({ name }) => !PROBLEM_FILE.test(name));
  for (const file of data) files.set(file.name, await bytesOf(file));
  const isWanted = data.some(({ name }) => hooks.text()?.includes(name));
  const text = isWanted && !problem ? undefined : await problemFor(problem ?? data[0]);
  if (text === undefined || text === hooks.text()) hooks.restart();
  else location.hash = fragmentOf({ text });
}

export function acceptFiles(hooks: UploadHooks): void {
  function receive(given?: FileList | null): void {
    if (!given?.length) return;
    void take([...given], hooks)
      .catch(({ message }: Error) => notify(`${message}.`))
      .then(() => list(hooks));
  }
  const picker = part<HTMLInputElement>("picker");
  part("browse").onclick = () => picker.click();
  picker.onchange = () => {
    receive(picker.files);
    picker.value = "";
  };
  // The editor would take a dropped file as text to insert, so these listeners come before its own.
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        part("drop").hidden = type !== "dragover";
        if (type === "drop") receive(event.dataTransfer.files);
      },
      { capture: true },
    );
}
