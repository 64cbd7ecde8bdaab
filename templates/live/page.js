"use strict";
// A save goes through the stages calculating, setting, writing and done; or it is refused.
const byId = (id) => document.getElementById(id);
const FORMATS = { pdf: "PDF", docx: "Word", html: "HTML", xlsx: "Excel" };
const DOCUMENTS = { checklist: "Перед подписанием", checksums: "УЛ", forces: "Усилия" };
const AROUND = 45; // blocks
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
  const about = element("td", "", `${title} — ${verdict}`, element("small", "", check.id.split("/")[0]));
  about.title = check.id;
  return element("tr", check.holds ? "" : "fails", element("td", "", check.printed), about);
}

function showResults(state) {
  const isWhole = state.count > 0 && state.omitted.length === 0 && !state.doubted;
  byId("tally").textContent = state.doubted ? `${state.tally} Есть замечания к исходным данным.` : state.tally;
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
  const stem = name.slice(0, -suffix.length - 1).replace(/.*-УЛ$/, "checksums");
  const link = element("a", "", DOCUMENTS[stem] ?? FORMATS[suffix] ?? name);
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

// The blocks of a note by their words, which survive a change of the numbers.
function blocksByWords(blocks) {
  const found = new Map();
  for (const block of blocks) {
    const words = block.tagName + block.textContent.replace(/[\d\s,.−-]/g, "").slice(0, 120);
    if (!found.has(words)) found.set(words, []);
    found.get(words).push(block);
  }
  return found;
}

// Of the blocks that both notes have equally often, the one nearest to the top of the view, with its twin.
function landmark(oldBlocks, newBlocks) {
  const twins = blocksByWords(newBlocks);
  let nearest = null;
  for (const [words, alike] of blocksByWords(oldBlocks)) {
    if (twins.get(words)?.length !== alike.length) continue;
    alike.forEach((block, index) => {
      const { top, height } = block.getBoundingClientRect();
      const twin = twins.get(words)[index];
      if (height && twin.offsetHeight && !(nearest && Math.abs(nearest.top) < Math.abs(top))) nearest = { top, twin };
    });
  }
  return nearest;
}

function keepPlace(before, after) {
  if (before.document.getElementById("only-failed")?.checked) after.document.getElementById("only-failed")?.click();
  const [oldBlocks, newBlocks] = [before, after].map((view) => [...view.document.querySelectorAll("main section > *")]);
  const isInText = oldBlocks.some((block) => block.offsetHeight && block.getBoundingClientRect().top < 0);
  const mark = isInText && landmark(oldBlocks, newBlocks);
  if (!mark) return after.scrollTo(before.scrollX, before.scrollY);
  // Blocks out of view have only a guessed height, and those around would shift the place as they got their own.
  const index = newBlocks.indexOf(mark.twin);
  for (const block of newBlocks.slice(Math.max(0, index - AROUND), index + AROUND)) {
    Object.assign(block.style, { contentVisibility: "visible", contain: "content" }); // with margins as before
  }
  after.scrollTo(before.scrollX, after.scrollY + mark.twin.getBoundingClientRect().top - mark.top);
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
