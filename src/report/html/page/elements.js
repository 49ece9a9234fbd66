// Small builders of elements. A string only ever becomes a text node or an attribute, never markup.

/** @typedef {Node | string | null | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string>} attributes A string is the class.
 * @param {(Child | Child[])[]} children
 */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    if (value) node.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

/** Sets the `quoted` parts of a sentence as code. @param {string} text */
function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/** @param {number} id */
function placeLink(id, text = position(id)) {
  const breakable = text.split(/(?=[.$])/).flatMap((part, index) => [index > 0 && element("wbr", ""), part]);
  return element("a", { class: "place", href: `#source/${id}`, title: report.places[id].frame }, breakable);
}

/** One link for each line among the places. @param {number[]} ids */
function placeLinks(ids) {
  const lines = [...groupBy(ids, position).values()];
  return paged(element("div", "places"), lines, 40, ([id]) => placeLink(id));
}

/** @param {string} heading @param {(Child | Child[])[]} children */
function section(heading, ...children) {
  return element("section", "", element("h3", "", heading), ...children);
}

/** @param {[string, string][]} rows */
function facts(rows) {
  return element(
    "dl",
    "",
    rows.flatMap(([name, text]) => [element("dt", "", name), element("dd", "", prose(text))]),
  );
}

/**
 * Fills a container one page at a time, which keeps a big report quick.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {number} pageSize
 * @param {(item: T) => HTMLElement} build
 */
function paged(container, items, pageSize, build) {
  const [page, rest] = [items.slice(0, pageSize), items.slice(pageSize)];
  container.append(...page.map(build));
  if (rest.length) {
    const more = element("button", "more", `Show more (${rest.length.toLocaleString("en")} left)`);
    more.onclick = () => {
      paged(container, rest, pageSize, build);
      /** @type {HTMLElement} */ (more.nextElementSibling).focus();
      more.remove();
    };
    container.append(more);
  }
  return container;
}

/** @param {string} label @param {() => void} onChange */
function searchBox(label, onChange) {
  const box = element("input", { type: "search", placeholder: `${label}  ( / )`, "aria-label": label });
  box.oninput = onChange;
  return box;
}

/** A test for lower-case text that has every word of the query. @param {HTMLInputElement} box */
function matcher(box) {
  const words = box.value.toLowerCase().split(/\s+/);
  return (/** @type {string} */ text) => words.every((word) => text.includes(word));
}

/** @param {HTMLElement} list @param {string} href */
function markCurrent(list, href) {
  for (const link of list.querySelectorAll("a")) link.ariaCurrent = link.getAttribute("href") === href ? "true" : null;
  list.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
}

/** A write that a read sees or, with a reason, cannot see. @param {number} id */
function writeRow(id, hiddenBecause = "") {
  const { at, thread, values, racy } = report.writes[id];
  const by = thread === null ? "" : ` by ${report.threads[thread].name}`;
  return element(
    "li",
    hiddenBecause && "unseen",
    element("code", "value", values),
    racy && !hiddenBecause && element("span", "tag high", "racy"),
    element("span", "", at === null ? "the default value" : ["written at ", placeLink(at), by]),
    hiddenBecause && element("span", "", "hidden: ", prose(hiddenBecause)),
  );
}
