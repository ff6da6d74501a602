import { GROUPS, type Entry } from "../catalogue.js";
import { fragmentOf } from "./address.js";
import { element, part } from "./element.js";

function cardFor({ name, description }: Entry): HTMLElement {
  const picture = element("img", {
    loading: "lazy",
    alt: "",
    width: 360,
    height: 240,
    src: `pictures/${name}.webp`,
  });
  const link = element(
    "a",
    { href: fragmentOf({ problem: name }) },
    picture,
    element("strong", {}, name),
    element("span", {}, description),
  );
  return element("li", {}, link);
}

export function fillGallery(entries: readonly Entry[]): void {
  const sections = GROUPS.map((group) => {
    const cards = entries.filter((entry) => entry.group === group).map(cardFor);
    return {
      group,
      cards,
      root: element("section", {}, element("h2", {}, group), element("ul", {}, ...cards)),
    };
  });
  part("cards").replaceChildren(...sections.map(({ root }) => root));
  const search = part<HTMLInputElement>("search");
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const { group, cards, root } of sections) {
      for (const card of cards)
        card.hidden = !words.every((word) => `${group} ${card.textContent}`.toLowerCase().includes(word));
      root.hidden = cards.every(({ hidden }) => hidden);
    }
    part("no-match").hidden = sections.some(({ root }) => !root.hidden);
  };
}
