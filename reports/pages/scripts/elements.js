// The parts of a view. Text is only ever added as text, so nothing that a user typed is read as markup.

const present = (...parts) => parts.flat(Infinity).filter(Boolean);

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value) node.setAttribute(name, value);
  node.append(...present(children));
  return node;
}

function button(text, act) {
  const node = element("button", { type: "button" }, text);
  node.addEventListener("click", act);
  return node;
}

// A browser would break a line inside "кг/т" or after "№".
const UNBROKEN = /((?<!\S)\S{1,7}\/\S{1,7}(?!\S)|№ \d+|ГОСТ Р)/;
const keptWhole = (text) => text.split(UNBROKEN).map((part, index) => (index % 2 ? element("span", { class: "unbroken" }, part) : part));

const link = (text, href) => (href ? element("a", { href }, text) : text);
const note = (...parts) => present(parts).length && element("p", { class: "note" }, parts);
const warning = (...parts) => element("p", { class: "warning" }, parts);
const badge = (text, mood) => text.split("; ").map((part) => [element("span", { class: `badge ${mood}` }, part), " "]);

// Nothing, if there is nothing to put under the title.
function section(title, ...parts) {
  return present(parts).length && element("section", {}, element("h2", {}, title), parts);
}

// Pairs of a label and what stands against it.
function facts(...pairs) {
  const known = pairs.filter((pair) => pair && present(pair[1]).length);
  return known.length && element("dl", {}, known.map(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]));
}

// Counts, each with what it counts and the address of the details.
function tally(...entries) {
  const tile = ([count, text, href, mood]) =>
    element("li", { class: mood }, element("span", {}, link(text, href)), element("b", {}, number(count)));
  return element("ul", { class: "tally" }, entries.filter(([count]) => count).map(tile));
}

function fold(summary, ...parts) {
  return present(parts).length && element("details", {}, element("summary", {}, summary), parts);
}

// One panel at a time on a screen, and all of them on paper. Each entry is a title and its panel.
function tabs(entries) {
  const panels = entries.map(([, parts]) => element("div", { class: "panel" }, parts));
  const buttons = entries.map(([title], index) => button(title, () => choose(index)));
  function choose(chosen) {
    panels.forEach((panel, index) => panel.classList.toggle("unchosen", index !== chosen));
    buttons.forEach((each, index) => each.setAttribute("aria-pressed", index === chosen));
  }
  choose(0);
  return [entries.length > 1 && element("div", { class: "tabs" }, buttons), panels];
}

function drawing(svg) {
  return element("div", { class: "drawing" }, new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
}
