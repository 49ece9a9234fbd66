// The findings view: a list to filter and search, and one finding in full.

const CONFIDENCES = ["high", "medium", "low"];

/** @param {Finding} finding */
function findingHref(finding) {
  return `#findings/${finding.fingerprint}`;
}

/** @param {Finding} finding */
function findingItem(finding) {
  const at = finding.sides[0]?.at ?? finding.locations[0];
  return element(
    "a",
    { class: `item ${finding.confidence}`, href: findingHref(finding) },
    element("span", "", prose(finding.message)),
    element("small", "", `${finding.rule} · ${finding.confidence}`, at !== undefined && ` · ${position(at)}`),
  );
}

/** @param {Side} side */
function sideCard(side) {
  const frames = [...side.path, side.at].map((id) => placeLink(id, report.places[id].frame));
  return element(
    "div",
    "card",
    element("div", "caption", element("span", "", prose(side.label)), placeLink(side.at)),
    excerpt(side.at),
    side.path.length > 0 && element("div", "path", frames),
  );
}

/** @param {Finding} finding */
function findingDetail(finding) {
  const remarks = finding.remarks.filter(([name]) => name !== "visible");
  const siblings = report.findings.filter((other) => other !== finding && other.cause && other.cause === finding.cause);
  return element(
    "article",
    "",
    element(
      "div",
      "tags",
      element("span", `tag ${finding.confidence}`, `${finding.confidence} confidence`),
      element("span", "tag", finding.rule),
      element("code", { class: "fingerprint", title: "fingerprint" }, finding.fingerprint),
    ),
    element("h2", "", prose(finding.message)),
    finding.help && element("p", "fix", element("b", "", "Fix"), element("span", "", prose(finding.help))),
    remarks.length > 0 && facts(remarks),
    finding.sides.length > 1 && section("Threads", lanePicture(finding)),
    section("Code", finding.sides.map(sideCard)),
    finding.visible.length > 0 &&
      section(
        "Visible values",
        element(
          "ul",
          "writes",
          finding.visible.map((id) => writeRow(id)),
        ),
      ),
    siblings.length > 0 && section("Same cause", paged(element("div", "card"), siblings, 10, findingItem)),
    finding.locations.length > finding.sides.length &&
      section("Every place that takes part", placeLinks(finding.locations)),
  );
}

/** @param {Finding} finding */
function searchText(finding) {
  const places = finding.locations.flatMap((id) => [
    report.places[id].frame,
    report.files[report.places[id].file].name,
  ]);
  return [finding.message, finding.package, finding.subject, finding.rule, finding.fingerprint, ...new Set(places)]
    .join(" ")
    .toLowerCase();
}

/**
 * A toggle for each value that occurs, to show only the chosen ones.
 * @param {(finding: Finding) => string} valueOf
 * @param {() => void} onChange
 */
function facet(valueOf, onChange) {
  const chosen = new Set();
  const groups = [...groupBy(report.findings, valueOf)];
  groups.sort(([a], [b]) => CONFIDENCES.indexOf(a) - CONFIDENCES.indexOf(b));
  const toggles = groups.map(([value, findings]) => {
    const attributes = { class: `toggle ${value}`, "aria-pressed": "false" };
    const toggle = element("button", attributes, `${value} `, element("b", "", String(findings.length)));
    toggle.onclick = () => {
      if (!chosen.delete(value)) chosen.add(value);
      toggle.ariaPressed = String(chosen.has(value));
      onChange();
    };
    return toggle;
  });
  return {
    node: element("div", "tags", toggles),
    admits: (/** @type {Finding} */ finding) => !chosen.size || chosen.has(valueOf(finding)),
  };
}

/** @returns {View} */
function findingsView() {
  if (!report.findings.length) {
    return {
      node: element("main", "", element("article", "", element("h2", "", "No findings"), facts(report.summary))),
    };
  }
  const texts = report.findings.map(searchText);
  const [list, detail] = [element("div", "list"), element("main", "")];
  const status = element("small", { role: "status" });
  const box = searchBox("Search findings", filter);
  const facets = [facet((finding) => finding.confidence, filter), facet((finding) => finding.rule, filter)];
  let current = report.findings[0];

  function filter() {
    const matches = matcher(box);
    const shown = report.findings.filter(
      (it, index) => matches(texts[index]) && facets.every(({ admits }) => admits(it)),
    );
    status.textContent = `${shown.length} of ${report.findings.length} findings`;
    list.replaceChildren();
    // A package stands where its most important finding would.
    for (const [name, findings] of groupBy(shown, (finding) => finding.package)) {
      const heading = element("h3", "", element("code", "", name), element("b", "", String(findings.length)));
      list.append(paged(element("section", "package", heading), findings, 50, findingItem));
    }
    markCurrent(list, findingHref(current));
  }

  filter();
  const filters = element(
    "div",
    "filters",
    box,
    facets.map(({ node }) => node),
    status,
  );
  return {
    node: element("div", "split", element("aside", "", filters, list), detail),
    show(fingerprint) {
      current = report.findings.find((finding) => finding.fingerprint === fingerprint) ?? current;
      detail.replaceChildren(findingDetail(current));
      detail.scrollTop = 0;
      markCurrent(list, findingHref(current));
    },
  };
}
