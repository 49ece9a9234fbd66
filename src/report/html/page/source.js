// The source view: each file with the values of its reads and marks for its findings.

/** The rows of a file: its lines, then a stand-in for each place that has none. @param {number} file @param {number[]} ids */
function rowsOfFile(file, ids) {
  const collator = new Intl.Collator("en", { numeric: true });
  const places = ids.map((id) => ({ id, ...report.places[id] }));
  places.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || collator.compare(a.frame, b.frame));
  const standIns = new Set(places.map(({ id }) => rowOf(id)));
  return [
    ...report.files[file].lines.map((_, index) => index + 1),
    ...[...standIns].filter((row) => typeof row === "string"),
  ];
}

/** @param {Finding} finding */
function findingMark(finding) {
  const attributes = { class: `tag ${finding.confidence}`, href: findingHref(finding), title: finding.message };
  return element("a", attributes, finding.rule);
}

/** @returns {View} */
function sourceView() {
  const fileOf = (/** @type {number} */ id) => report.places[id].file;
  const placesOfFile = groupBy(report.places.keys(), fileOf);
  const marks = report.findings.flatMap((finding) => finding.locations.map((at) => ({ at, finding })));
  const marksOfFile = groupBy(marks, ({ at }) => fileOf(at));
  const findingsIn = (/** @type {typeof marks} */ some = []) => [...new Set(some.map(({ finding }) => finding))];
  const entries = [...placesOfFile].map(([file]) => {
    const { name } = report.files[file];
    const reads = readsOfFile.get(file) ?? [];
    const text = [name, ...new Set(reads.map((read) => read.field))].join(" ").toLowerCase();
    return { file, name, text, reads: reads.length, findings: findingsIn(marksOfFile.get(file)).length };
  });
  entries.sort((a, b) => a.name.localeCompare(b.name, "en"));
  const hrefOf = (/** @type {number} */ file) => `#source/${placesOfFile.get(file)?.[0]}`;
  const [list, detail] = [element("div", "list"), element("main", "")];
  const box = searchBox("Search files and fields", filter);
  /** @type {{file: number, rows: (number | string)[], lines: HTMLElement[]} | undefined} */
  let open;

  /** @param {(typeof entries)[number]} entry */
  function fileItem({ file, name, reads, findings }) {
    const counts = element("small", "", `reads: ${reads}`, findings > 0 && ` · findings: ${findings}`);
    return element("a", { class: "item", href: hrefOf(file) }, element("span", "", name), counts);
  }

  function filter() {
    const matches = matcher(box);
    list.replaceChildren();
    paged(
      list,
      entries.filter(({ text }) => matches(text)),
      1000,
      fileItem,
    );
  }

  /** @param {number} file */
  function openFile(file) {
    const rows = rowsOfFile(file, placesOfFile.get(file) ?? []);
    const marksOfRow = groupBy(marksOfFile.get(file) ?? [], ({ at }) => rowOf(at));
    const lines = codeRows(file, rows, (row) => findingsIn(marksOfRow.get(row)).slice(0, 3).map(findingMark));
    const hint = report.files[file].lines.length
      ? "Select a value to see the writes that it comes from."
      : "The source was not found; --source-path says where it is.";
    const caption = element("div", "caption", element("h2", "", report.files[file].name), element("small", "", hint));
    detail.replaceChildren(caption, element("div", "code", lines));
    markCurrent(list, hrefOf(file));
    return { file, rows, lines };
  }

  filter();
  return {
    node: element("div", "split", element("aside", "", element("div", "filters", box), list), detail),
    show(argument) {
      if (!entries.length) return detail.replaceChildren(element("article", "", "This report has no reads."));
      const isPlace = /^\d+$/.test(argument) && Number(argument) < report.places.length;
      const id = isPlace ? Number(argument) : 0;
      if (open?.file !== fileOf(id)) open = openFile(fileOf(id));
      detail.querySelector(".current")?.classList.remove("current");
      const line = open.lines[open.rows.indexOf(rowOf(id))];
      line.classList.add("current");
      line.scrollIntoView({ block: "center" });
      if (list.contains(document.activeElement)) return;
      line.tabIndex = -1;
      line.focus();
    },
  };
}
