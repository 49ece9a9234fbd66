// The two views of the whole program: its threads, and how far the report reaches.

/** @returns {View} */
function threadsView() {
  const isRoot = (/** @type {number} */ id) =>
    lineage(id).length === 1 || lineage(report.threads[id].parent ?? id).includes(id);
  const children = groupBy(report.threads.keys(), (id) => (isRoot(id) ? null : report.threads[id].parent));

  /** @param {number | null} parent @returns {HTMLElement} */
  function branches(parent) {
    return element(
      "ul",
      "tree",
      (children.get(parent) ?? []).map((id) => {
        const { name, many, start, joins } = report.threads[id];
        const findings = report.findings.filter(({ sides }) => sides.some((side) => side.thread === id)).length;
        const row = element(
          "div",
          "thread",
          element("b", "", prose(name)),
          many && element("span", "tag", "many"),
          start !== null && element("small", "", "start ", placeLink(start)),
          joins.slice(0, 3).map((join) => element("small", "", "join ", placeLink(join))),
          findings > 0 && element("small", "", `findings: ${findings}`),
        );
        return element("li", "", row, children.has(id) && branches(id));
      }),
    );
  }

  const deadlocks = report.findings.filter((finding) => finding.rule === "deadlock" && finding.sides.length);
  const cycle = (/** @type {Finding} */ finding) => element("div", "card", findingItem(finding), lanePicture(finding));
  const cycles = deadlocks.length > 0 && section("Deadlock cycles", paged(element("div", ""), deadlocks, 10, cycle));
  return { node: element("main", "", element("article", "", section("Who starts whom", branches(null)), cycles)) };
}

/** @returns {View} */
function summaryView() {
  const row = (/** @type {Table["rows"][number]} */ { name, text, places }) =>
    element(
      "div",
      "row",
      element("small", "", name),
      element("div", "", element("span", "", prose(text)), placeLinks(places)),
    );
  const tables = report.tables.map(({ heading, rows }) =>
    section(heading, paged(element("div", "card"), rows, 100, row)),
  );
  return { node: element("main", "", element("article", "", section("Summary", facts(report.summary)), tables)) };
}
