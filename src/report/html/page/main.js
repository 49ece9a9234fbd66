// The frame around the views: tabs, the address, the theme and the keyboard.

/** @typedef {{node: HTMLElement, show?: (argument: string) => void}} View */

/** @type {{id: string, label: string, count?: number, build: () => View, view?: View}[]} */
const tabs = [
  { id: "findings", label: "Findings", count: report.findings.length, build: findingsView },
  { id: "source", label: "Source", count: report.files.length, build: sourceView },
  { id: "threads", label: "Threads", count: report.threads.length, build: threadsView },
  { id: "summary", label: "Summary", build: summaryView },
];

const tabBar = element(
  "nav",
  "",
  tabs.map(({ id, label, count }) =>
    element("a", { href: `#${id}` }, label, count !== undefined && element("b", "", String(count))),
  ),
);
const stage = element("div", "stage");

function showAddress() {
  const [id, argument = ""] = location.hash.slice(1).split("/");
  const tab = tabs.find((tab) => tab.id === id) ?? tabs[0];
  tab.view ??= tab.build();
  if (!tab.view.node.isConnected) stage.replaceChildren(tab.view.node);
  markCurrent(tabBar, `#${tab.id}`);
  tab.view.show?.(argument);
}

function themeButton() {
  const button = element("button", "toggle", "Light / dark");
  let isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  button.onclick = () => {
    isDark = !isDark;
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  };
  return button;
}

/** Opens the item before or after the current one. @param {number} step */
function moveInList(step) {
  const items = [.../** @type {NodeListOf<HTMLElement>} */ (stage.querySelectorAll(".list .item"))];
  const next = items[items.findIndex((item) => item.ariaCurrent) + step];
  if (!next) return;
  next.focus();
  // At once, since the address may change only after the next key.
  history.pushState(null, "", next.getAttribute("href"));
  showAddress();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isTyping = event.target instanceof HTMLInputElement;
  const isInList = event.target instanceof Element && event.target.closest("aside");
  if (event.key === "/" && !isTyping) stage.querySelector("input")?.focus();
  else if ((event.key === "j" && !isTyping) || (event.key === "ArrowDown" && isInList)) moveInList(1);
  else if ((event.key === "k" && !isTyping) || (event.key === "ArrowUp" && isInList)) moveInList(-1);
  else return;
  event.preventDefault();
}

document.title = `${report.title} · hb-analyze`;
document.body.append(
  element("header", "", element("h1", "", "hb-analyze ", element("span", "", report.title)), tabBar, themeButton()),
  ...report.caveats.map((caveat) => element("p", "caveat", caveat)),
  stage,
);
addEventListener("hashchange", showAddress);
addEventListener("keydown", onKey);
showAddress();
