/** A new element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An element of index.html. */
export const part = <Type extends HTMLElement = HTMLElement>(id: string): Type =>
  document.getElementById(id) as Type;

/** Sets an element's text, and hides it if there is none. */
export function say(target: HTMLElement, text = ""): void {
  if (target.textContent !== text) target.textContent = text;
  target.hidden = !text;
}

let noticeTimer: number | undefined;

/** A passing message at the foot of the page. */
export function notify(text: string): void {
  say(part("notice"), text);
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => say(part("notice")), 2000 + 60 * text.length);
}
