// Shows the view that the address names, with the way to every other.

const VIEWS = new Map(Object.entries({
  overview,
  sector: sectorView,
  process: processView,
  level: levelView,
  plants: plantsView,
  plant: plantView,
  mill: millView,
  questions: questionsView,
  question: questionView,
  adoption: adoptionView,
  findings: findingsView,
  grounds: groundsView,
}));
// Each entry of the menu, and the table without which it has nothing to show.
const MENU = { questions: "questions", plants: "submissions", adoption: "adopted", findings: "findings", grounds: "factors" };

function viewAt(year) {
  try {
    const [, name = "overview", ...keys] = partsOfAddress();
    const view = VIEWS.get(name || "overview")?.(year, ...keys);
    if (view) return view;
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
  }
  return { title: WORDS.no_such_view, parts: element("p", {}, link(fill(WORDS.levels_of_year, year), address(year))) };
}

function menu(year) {
  const here = location.hash.split("/").slice(2);
  const entry = (text, href, style) => {
    const isHere = href.split("/").slice(2).join() === here.join() && href.startsWith(address(year));
    return element("a", { href, class: style, "aria-current": isHere && "page" }, text);
  };
  // The same view in another year, but a question belongs to one.
  const inYear = (other) => [address(other), ...(here[0] === "question" ? ["questions"] : here)].join("/");
  return [
    element("div", { class: "years" }, REPORT.years.map((other) => entry(String(other), inYear(other)))),
    entry(WORDS.levels, address(year)),
    Object.entries(MENU).map(([name, needed]) => REPORT.tables[needed].length && entry(WORDS[name], address(year, name))),
    sectorsOf(year).map(({ sector, ...first }) => [
      entry(shown(first, "sector"), address(year, "sector", sector), "sector"),
      placesOf(year, sector).map((place) => entry(shown(place, "process"), processAddress(place), "process")),
    ]),
  ];
}

function show() {
  const main = document.querySelector("main"), year = yearShown();
  forgetCharts(main);
  tableWidths.disconnect();
  const { title, crumbs, parts } = viewAt(year);
  const way = crumbs && element("p", { class: "crumbs" }, [link(String(year), address(year)), ...crumbs].map((crumb) => [crumb, " › "]));
  main.replaceChildren(...present(way, element("h1", {}, title), REPORT.is_older && warning(WORDS.run_again), parts));
  document.querySelector("nav").replaceChildren(...present(menu(year)));
  document.title = `${title} · ${REPORT.title}`;
  scrollTo(0, 0);
}

addEventListener("hashchange", show);
addEventListener("beforeprint", () => document.querySelectorAll(".chart").forEach(draw));
show();
