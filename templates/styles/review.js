"use strict";
// Each value is [symbol, title, quantity, origin, the values that it rests on].
const graph = JSON.parse(document.getElementById("graph").textContent);
const users = graph.map(() => []);
graph.forEach((value, index) => value[4].forEach((cited) => users[cited].push(index)));
const panel = document.getElementById("panel");
const filter = document.getElementById("only-failed");
const LISTED = 150;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function describe(index) {
  const [symbol, title, quantity] = graph[index];
  const [lower, superscript = ""] = symbol.split("^");
  const [base, ...subscript] = lower.split("_");
  const name = symbol ? [element("i", base), element("sub", subscript.join(",")), element("sup", superscript), " = "] : [];
  return [...name, quantity, quantity && title ? " — " : "", title];
}

function downstream(index) {
  const found = new Set(users[index]);
  for (const reached of found) users[reached].forEach((next) => found.add(next));
  return [...found];
}

function list(name, heading, indices) {
  const items = indices.slice(0, LISTED).map((index) => {
    const link = element("a", ...describe(index));
    link.className = "value";
    link.dataset.value = index;
    link.href = `#v${index}`;
    return element("li", link);
  });
  if (indices.length > LISTED) items.push(element("li", `и ещё ${indices.length - LISTED}`));
  const made = element("ul", ...items);
  made.id = name;
  return [element("h2", heading), items.length ? made : "нет"];
}

function closePanel() {
  panel.hidden = true;
  document.body.classList.remove("inspecting");
  document.querySelectorAll(".dependent").forEach((marked) => marked.classList.remove("dependent"));
}

function inspect(index) {
  closePanel();
  const dependents = downstream(index);
  dependents.forEach((other) => document.getElementById(`v${other}`)?.classList.add("dependent"));
  const close = element("button", "Закрыть");
  close.onclick = closePanel;
  panel.replaceChildren(
    close,
    element("h2", ...describe(index)),
    graph[index][3],
    ...list("arguments", "Получено из", graph[index][4]),
    ...list("dependents", "От этого значения зависят", dependents),
  );
  panel.hidden = false;
  document.body.classList.add("inspecting");
}

function applyFilter() {
  document.body.classList.toggle("only-failed", filter.checked);
}

document.querySelectorAll("a.value").forEach((link) => link.setAttribute("href", `#v${link.dataset.value}`));
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  filter.checked = false;
  applyFilter();
  if (!link.dataset.value) return;
  // The panel is about to be rebuilt, and a link that has left the page leads nowhere.
  event.preventDefault();
  inspect(Number(link.dataset.value));
  if (document.getElementById(`v${link.dataset.value}`)) location.hash = `v${link.dataset.value}`;
});
document.addEventListener("keydown", (event) => event.key === "Escape" && closePanel());

// A failed check keeps its table and the heading of its section in view.
let heading = null;
for (const block of document.querySelectorAll("section > *")) {
  if (block.tagName === "H1") heading = block;
  const holdsFailure = block.querySelector(".failed") !== null;
  if (holdsFailure) block.classList.add("holds-failure");
  if (holdsFailure || block.classList.contains("failed")) heading?.classList.add("holds-failure");
}
document.body.classList.toggle("all-hold", document.querySelector(".failed") === null);
filter.addEventListener("change", applyFilter);
applyFilter();
