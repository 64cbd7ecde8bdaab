"use strict";
// A save goes through the stages calculating, setting, writing and done; or it is refused.
const byId = (id) => document.getElementById(id);
const FORMATS = { pdf: "PDF", docx: "Word", html: "HTML", xlsx: "Excel" };
const DOCUMENTS = { checklist: "Перед подписанием", checksums: "ИУЛ", forces: "Усилия" };
let shownNote = null;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function fill(id, heading, children) {
  const part = byId(id);
  part.hidden = children.length === 0;
  part.firstElementChild.textContent = heading;
  part.lastElementChild.replaceChildren(...children);
}

function fillList(id, heading, texts) {
  fill(id, `${heading} (${texts.length})`, texts.map((text) => element("li", "", text)));
}

function checkRow(check) {
  const title = check.case ? `${check.title} (${check.case})` : check.title;
  const verdict = check.holds ? "выполняется" : "НЕ ВЫПОЛНЯЕТСЯ";
  const about = element("td", "", `${title} — ${verdict}`, element("small", "", check.id));
  return element("tr", check.holds ? "" : "fails", element("td", "", check.printed), about);
}

function showResults(state) {
  const isWhole = state.count > 0 && state.omitted.length === 0;
  byId("tally").textContent = state.tally;
  byId("tally").className = "";
  if (!state.holds || isWhole) byId("tally").className = state.holds ? "holds" : "fails";
  const lines = (state.changes ?? []).map((line) => element("p", line.startsWith(" ") ? "item" : "", line));
  fill("changes", `Что изменилось в ${state.changed}`, lines);
  const count = state.checks.length < state.count ? `${state.checks.length} из ${state.count}` : state.count;
  fill("checks", `Проверки по убыванию использования (${count})`, state.checks.map(checkRow));
  fillList("omitted", "Не проверено", state.omitted);
  fillList("warnings", "Предупреждения", state.warnings);
  fillList("restrictions", "Условия", state.restrictions);
}

function fileLink(name, folder) {
  const suffix = name.split(".").pop();
  const link = element("a", "", DOCUMENTS[name.slice(0, -suffix.length - 1)] ?? FORMATS[suffix] ?? name);
  link.href = encodeURIComponent(name);
  link.title = `${name} в папке ${folder}`;
  link.target = "_blank";
  return link;
}

function showFiles(state) {
  const links = (state.files ?? []).map((name) => fileLink(name, state.folder));
  byId("files").replaceChildren(...(state.stage === "writing" ? ["Файлы записки готовятся…"] : links));
  byId("unwritten").hidden = !state.unwritten;
  byId("unwritten").textContent = `${state.unwritten}. Чтобы повторить, сохраните проект ещё раз.`;
}

function status(state) {
  if (state.stage === "calculating") return "Идёт расчёт…";
  if (state.stage === "refused") return "Расчёт не выполнен. Исправьте данные и сохраните файл.";
  return `Рассчитано в ${state.time}. Страница обновляется при каждом сохранении.`;
}

function warnOfOldNote(text) {
  byId("outdated").textContent = text;
  byId("outdated").hidden = !text;
}

function show(state) {
  const isRefused = state.stage === "refused";
  byId("project").textContent = state.project;
  byId("status").textContent = status(state);
  document.title = `${state.project} — ${isRefused ? "ошибки в данных" : (state.tally ?? "расчёт")}`;
  document.body.classList.toggle("old-results", state.stage === "calculating");
  if (state.stage !== "calculating") {
    fillList("faults", "Ошибки в исходных данных", isRefused ? state.faults : []);
    byId("results").hidden = isRefused;
    warnOfOldNote(isRefused && state.note ? "Это записка по прежним данным: в новых есть ошибки." : "");
    if (!isRefused) showResults(state);
  }
  showFiles(state);
}

// The blocks of a note, under names that survive a change of their numbers.
function blocks(note) {
  const counts = new Map();
  const named = new Map();
  for (const block of note.querySelectorAll("main section > *")) {
    const words = block.tagName + block.textContent.replace(/[\d\s,.−-]/g, "").slice(0, 80);
    counts.set(words, (counts.get(words) ?? 0) + 1);
    named.set(`${words} ${counts.get(words)}`, block);
  }
  return named;
}

function keepPlace(before, after) {
  if (before.document.getElementById("only-failed")?.checked) after.document.getElementById("only-failed")?.click();
  after.scrollTo(before.scrollX, before.scrollY);
  const counterparts = blocks(after.document);
  for (const [name, block] of blocks(before.document)) {
    const box = block.getBoundingClientRect();
    if (box.top > before.innerHeight) return;
    if (box.bottom > 0 && counterparts.get(name)?.offsetHeight) {
      after.scrollBy(0, counterparts.get(name).getBoundingClientRect().top - box.top);
      return;
    }
  }
}

// The new note loads unseen and then takes the place of the old, so nothing blinks.
async function replaceNote(digest) {
  const old = document.querySelector("iframe");
  const frame = element("iframe", "loading");
  frame.title = "Расчётная записка";
  frame.src = `note?${digest}`;
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.querySelector("main").append(frame);
  });
  await frame.contentDocument?.fonts.ready;
  if (old?.contentDocument && frame.contentDocument) keepPlace(old.contentWindow, frame.contentWindow);
  old?.remove();
  frame.className = "";
  shownNote = digest;
}

async function follow() {
  for (let version = ""; ; ) {
    const state = await (await fetch(`state?${version}`)).json();
    version = state.version;
    show(state);
    const isNew = state.note !== undefined && state.note !== shownNote;
    const isCurrent = state.stage === "writing" || state.stage === "done";
    document.body.classList.toggle("old-note", isNew || !isCurrent);
    if (isNew) await replaceNote(state.note);
    document.body.classList.toggle("old-note", !isCurrent);
  }
}

follow().catch(() => {
  byId("status").textContent = "Программа закрыта. Запустите её снова: откроется новая страница.";
  byId("files").replaceChildren();
  document.title = "Страница не обновляется";
  document.body.classList.add("old-results", "old-note");
  warnOfOldNote("Страница больше не обновляется и может не соответствовать данным.");
});
