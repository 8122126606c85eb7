// The result follows the form. It holds no statistics: each change asks the server for the page.
import { holdAxes, refreshCharts } from "./charts.js";
import { morph } from "./morph.js";
import { announce, focusErrors, markScrollers, on } from "./page.js";

const TYPING_PAUSE_MS = 250;
const SLIDING_PAUSE_MS = 40;
// A screen reader would read out every step of a number that is typed slowly.
const SPEAKING_PAUSE_MS = 1600;
let pending;
let speaking;
let timer;
let presses = Promise.resolve();
let pressesWaiting = 0;
const typedMeanwhile = new Map();
let isMidSlide = false;
let shownQuery = location.search;

export function cancel() {
  clearTimeout(timer);
  clearTimeout(speaking);
  pending?.abort();
}

function addressOf(form) {
  const address = new URL(form.action);
  address.search = new URLSearchParams(new FormData(form));
  address.hash = "";
  return address;
}

/** The page at an address, or nothing if a newer request overtook this one. */
async function fetchPage(address, onBatch) {
  cancel();
  pending = new AbortController();
  const { signal } = pending;
  try {
    const reply = await fetch(address, { signal });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (signal.aborted) return undefined;
    // A paste or a button can lead to another calculator.
    if (new URL(reply.url).pathname !== new URL(address).pathname) {
      if (onBatch && new URL(reply.url).pathname.endsWith("/batch")) onBatch();
      else location.assign(reply.url);
      return undefined;
    }
    if (!page.getElementById("result")) throw new Error(`Status ${reply.status}`);
    return page;
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  }
}

function show(page, { setValues, keepsAxes = false, isTyping = false }) {
  const result = document.getElementById("result");
  const isAnswered = (element) => element.hasAttribute("data-answered");
  holdAxes(keepsAxes);
  if (isTyping && isAnswered(result) && !isAnswered(page.getElementById("result"))) {
    // Half-typed input fades the last answer; removing it would make the page jump.
    morph(document.getElementById("form"), page.getElementById("form"), false);
    result.inert = true;
    return;
  }
  document.title = page.title;
  morph(document.getElementById("main"), page.getElementById("main"), setValues);
  document.dispatchEvent(new CustomEvent("page:updated"));
  markScrollers();
  refreshCharts();
}

export function announceAnswer() {
  const parts = [...document.querySelectorAll("#result:not([inert]) [data-announce]")];
  const text = parts.map((part) => part.textContent).join(" ");
  const error = document.querySelector("#form .error")?.textContent ?? "";
  announce((parts.length ? text : error).replace(/\s+/g, " ").trim());
}

function remember(address, shouldReplace = false) {
  if (address === location.pathname + location.search) return;
  history[shouldReplace ? "replaceState" : "pushState"](null, "", address);
  shownQuery = location.search;
}

const addressIn = (page) => page.getElementById("form").dataset.address;

async function follow(form, isSlide) {
  const address = addressOf(form);
  address.searchParams.set("draft", "1");
  for (const { name } of form.querySelectorAll("[data-read-whole] [id][name]")) {
    address.searchParams.delete(name);
  }
  let page;
  try {
    page = await fetchPage(address);
  } catch {
    document.getElementById("result").inert = true;
    announce("The server did not answer, so the result is out of date.");
  }
  if (!page) return;
  if (page.querySelector("[data-answered]")) {
    // One drag of a slider is one step for the Back button.
    remember(addressIn(page), isSlide && isMidSlide);
    isMidSlide = isSlide;
  }
  show(page, { setValues: false, isTyping: true });
  speaking = setTimeout(announceAnswer, isSlide ? 500 : SPEAKING_PAUSE_MS);
}

on("input", "form[data-live]", (form, { target }) => {
  if (target.closest("[data-read-whole]")) return;
  // Choosing the reference also settles any doubt about it.
  if (target.name === "reference")
    return submit(form, undefined, { action: `reference-${target.value}` });
  const isSlide = target.type === "range";
  const field = document.getElementById(target.dataset.mirrors) ?? target;
  // A button's reply is awaited, not dropped, and must then leave this typing alone.
  if (pressesWaiting) typedMeanwhile.set(field, field.value);
  else cancel();
  clearTimeout(timer);
  const followLater = () => presses.then(() => follow(form, isSlide));
  timer = setTimeout(followLater, isSlide ? SLIDING_PAUSE_MS : TYPING_PAUSE_MS);
});

on("pointerdown", "input[type=range]", () => {
  isMidSlide = false;
});

/** Presses take effect in order. Resolves to whether an answer is then showing. */
export function submit(form, submitter, options = {}) {
  const action = options.action ?? (submitter?.name === "do" ? submitter.value : "");
  const wantsAnswer = !action || submitter?.id === "calculate";
  pressesWaiting += 1;
  const done = presses.then(() => send(form, action, { wantsAnswer, ...options }));
  presses = done.catch(reportError).then(() => (pressesWaiting -= 1));
  return done;
}

async function send(form, action, { wantsAnswer, isQuiet, replacesHistory, onBatch }) {
  const address = addressOf(form);
  if (action) address.searchParams.set("do", action);
  typedMeanwhile.clear();
  const page = await fetchPage(address, onBatch).catch(() => location.assign(address));
  if (!page) return false;
  remember(addressIn(page), replacesHistory);
  show(page, { setValues: true, keepsAxes: action.startsWith("scale-") });
  for (const [field, value] of typedMeanwhile) field.value = value;
  if (focusErrors()) return false;
  if (!isQuiet) announceAnswer();
  document.dispatchEvent(new CustomEvent("page:acted", { detail: action }));
  if (wantsAnswer) landOnAnswer(form);
  return Boolean(document.querySelector("[data-answered]"));
}

on("submit", "form[data-live]", (form, event) => {
  event.preventDefault();
  if (event.submitter?.getAttribute("aria-disabled") !== "true") submit(form, event.submitter);
});

/** Beside the form the answer is already in view; below it, on a phone, go there. */
function landOnAnswer(form) {
  const result = document.getElementById("result");
  if (result.getBoundingClientRect().top < form.getBoundingClientRect().bottom) return;
  result.focus({ preventScroll: true });
  result.scrollIntoView();
}

addEventListener("popstate", async () => {
  if (location.search === shownQuery || !document.querySelector("form[data-live]")) return;
  shownQuery = location.search;
  const page = await fetchPage(location.href).catch(() => location.reload());
  if (!page) return;
  show(page, { setValues: true });
  announceAnswer();
});

// A result with no interval has a button that leads to the field which would give it one.
document.addEventListener("page:acted", ({ detail: action }) => {
  const wanted = { sizes: "#n1, #cases", limits: "#lower" }[action];
  if (wanted) document.querySelector(wanted)?.focus();
});
