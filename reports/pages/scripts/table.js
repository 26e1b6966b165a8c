// A table that folds, sorts and filters.

const FOLDED_ROWS = 12, MORE_ROWS = 200, MOST_UNFILTERED = 22, LONGEST_UNBROKEN = 14;
const COLLATOR = new Intl.Collator(LANGUAGE, { numeric: true });

// `only` or `omit` name columns. Those with nothing in them are left out too.
function table(name, rows, { only, omit = "year", title, noted = true, folded = FOLDED_ROWS } = {}) {
  if (!rows.length) return null;
  const listing = REPORT.tables[name];
  const named = only?.split(" ").map((wanted) => listing.columns.find((column) => column.name === wanted));
  const columns = (named ?? listing.columns.filter((column) => !omit.split(" ").includes(column.name))).filter(
    (column) => column && rows.some((row) => (row[column.name] ?? "") !== ""),
  );
  // A process that leads many rows heads them, instead of taking a column.
  const isBanded = columns[0].name === "process" && distinct(rows, "process").length * 2 <= rows.length;
  const view = new TableView(columns, isBanded, rows, rows.length <= folded + 3 ? rows.length : folded);
  const caption = title ?? listing.title;
  const bar = present(caption && element("h3", {}, caption), (view.isFolded || rows.length > MOST_UNFILTERED) && view.filterBox());
  return element(
    "div",
    { class: "listing", "data-name": name },
    bar.length && element("div", { class: "bar" }, bar),
    fitted(element("table", {}, element("thead", {}, element("tr", {}, view.headings)), view.body)),
    view.footer,
    noted && note(listing.note),
  );
}

// One that is too wide for the page is drawn smaller, never cut off.
const tableWidths = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const room = target.parentElement.clientWidth, width = target.getBoundingClientRect().width;
    if (width > room + 1) requestAnimationFrame(() => (target.style.zoom = ((target.style.zoom || 1) * room) / width));
  }
});

function fitted(node) {
  tableWidths.observe(node);
  return node;
}

class TableView {
  constructor(searched, isBanded, rows, most) {
    Object.assign(this, { searched, isBanded, rows, most, wanted: "", order: null });
    this.isFolded = most < rows.length;
    this.columns = isBanded ? searched.slice(1) : searched;
    this.headings = this.columns.map((column) =>
      element("th", { class: column.style }, button(column.heading, () => this.sortBy(column))),
    );
    this.body = element("tbody", {});
    this.footer = element("p", { class: "more" });
    this.fill();
  }

  filterBox() {
    const box = element("input", { type: "search", placeholder: WORDS.filter, "aria-label": WORDS.filter });
    box.addEventListener("input", () => {
      this.wanted = box.value.trim().toLowerCase();
      this.fill();
    });
    return box;
  }

  sortBy(column) {
    const sign = this.order?.column === column ? -this.order.sign : 1;
    this.order = { column, sign };
    const key = (row) => (column.is_number ? row[column.name] : shown(row, column.name) || null);
    const compare = column.is_number ? (a, b) => a - b : COLLATOR.compare;
    const known = this.rows.filter((row) => key(row) != null).sort((a, b) => sign * compare(key(a), key(b)));
    this.rows = [...known, ...this.rows.filter((row) => key(row) == null)];
    this.headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    this.headings[this.columns.indexOf(column)].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    this.fill();
  }

  fill() {
    const matches = (row) => this.searched.some((column) => cellText(row, column).toLowerCase().includes(this.wanted));
    const rows = this.wanted ? this.rows.filter(matches) : this.rows;
    const visible = rows.slice(0, this.most);
    this.body.replaceChildren(...present(visible.map((row, index) => [this.band(row, visible[index - 1]), this.line(row)])));
    const rest = Math.min(rows.length - visible.length, MORE_ROWS);
    const more = button(fill(WORDS.show_more, number(rest)), () => {
      this.most += MORE_ROWS;
      this.fill();
    });
    const count = fill(WORDS.rows_shown, number(visible.length), number(this.rows.length));
    this.footer.replaceChildren(...present(visible.length < this.rows.length && count, rest && more));
  }

  band(row, above) {
    if (!this.isBanded || above?.process === row.process) return null;
    return element("tr", { class: "band" }, element("th", { colspan: this.columns.length }, cell(row, this.searched[0])));
  }

  line(row) {
    const style = (column) => column.style + (cellText(row, column).length <= LONGEST_UNBROKEN ? " unbroken" : "");
    const cells = this.columns.map((column) => element("td", { class: style(column) }, cell(row, column)));
    return element("tr", { class: row.is_own && "own" }, cells);
  }
}

function cellText(row, column) {
  const value = row[column.name];
  if (!column.is_number || value == null) return String(shown(row, column.name));
  if (column.is_whole) return String(value);
  if (column.name === "level") return withRange(row, value);
  return column.is_percent ? percent(value) : number(value);
}

function cell(row, column) {
  const text = cellText(row, column);
  if (column.name === "standing") return badge(text, row.mood);
  const isAlarming = { exceeds: true, complies: false, state: "open", status: "rejected" }[column.name];
  if (text && isAlarming === row[column.name]) return badge(text, "unverified");
  return link(keptWhole(text), text && LINKS[column.name]?.(row));
}
