// Files that the user drops or picks. They stay in this page's memory, and go nowhere.
import { takeEngine } from "../engine/client.js";
import { fragmentOf, LONGEST_TEXT } from "./address.js";
import { element, notify, part } from "./element.js";

const MOST_BYTES = 32 * 2 ** 20;
const PROBLEM_FILE = /\.(ya?ml|json)$/i;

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

async function templateFor(name: string): Promise<string> {
  const engine = takeEngine();
  const outcome = await engine.service.problemFor(name, files.get(name) as Uint8Array);
  engine.stop();
  if (!outcome.fault) return outcome.value;
  files.delete(name);
  throw new Error(outcome.fault.message);
}

/** A file that the open problem names serves that problem. Any other opens a new one, and Back leads to the old. */
async function take(given: readonly File[], hooks: UploadHooks): Promise<void> {
  const large = given.find(({ name, size }) => size > (PROBLEM_FILE.test(name) ? LONGEST_TEXT : MOST_BYTES));
  if (large) throw new Error(`${large.name} is too large for the playground; the hjkit command takes it`);
  const [problem, data] = [
    given.find(({ name }) => PROBLEM_FILE.test(name)),
    given.filter(({ name }) => !PROBLEM_FILE.test(name)),
  ];
  for (const file of data) files.set(file.name, new Uint8Array(await file.arrayBuffer()));
  const isWanted = data.some(({ name }) => hooks.text()?.includes(name));
  const text = problem ? await problem.text() : isWanted ? undefined : await templateFor(data[0].name);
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
