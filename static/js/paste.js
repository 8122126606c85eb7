// Pasted text goes to the server, which reads it and fills the form.
import { submit } from "./live.js";
import { on } from "./page.js";

// Gunicorn, waitress and the documented nginx all take an address this long.
const LONGEST_PASTE = 15_000;

/** A file's worth of text fits in no address, and only one page would read it. */
function postToBatch(form, text) {
  const post = Object.assign(document.createElement("form"), { method: "post", hidden: true });
  post.action = form.dataset.batch;
  post.append(Object.assign(document.createElement("textarea"), { name: "text", value: text }));
  document.body.append(post);
  post.submit();
}

function read(form, text, action) {
  if (encodeURIComponent(text).length > LONGEST_PASTE) return postToBatch(form, text);
  return submit(form, undefined, { action, onBatch: () => postToBatch(form, text) });
}

on("paste", "[data-read-whole] :is(input, textarea)", (field) => {
  setTimeout(() => read(field.form, field.value, "read"));
});

on("paste", "[data-grid] input", async (input, event) => {
  const text = event.clipboardData.getData("text/plain");
  // One word or number, or a name on one line, is simply typed.
  if (!(input.name === "label" ? /[\t\n]/ : /[\s,;]/).test(text.trim())) return;
  event.preventDefault();
  document.getElementById("paste").value = text;
  await read(input.form, text, `read-${input.id}`);
  if (document.activeElement === document.body) document.getElementById(input.id)?.focus();
});

document.addEventListener("page:acted", ({ detail: action }) => {
  const last = [...document.querySelectorAll("[data-grid] [name=label]")].at(-1);
  const isFocusLost = document.activeElement === document.body;
  if (action === "add" || (/^(remove|restore)-/.test(action) && isFocusLost)) last?.focus();
});
