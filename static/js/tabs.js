// A tab's link carries what is typed now, which may be newer than the page.
import { on } from "./page.js";

on("click", ".tabs a:not([aria-current])", (link) => {
  const { keeps, longest } = link.closest(".tabs").dataset;
  const form = document.getElementById("form");
  if (!form) return;
  const typed = new URLSearchParams(new FormData(form));
  for (const { name } of form.querySelectorAll("[data-read-whole] [id][name]")) typed.delete(name);
  const isBlank = ![...form.querySelectorAll("input:not([type])")].some(({ value }) => value);
  const address = new URL(link.href);
  if (isBlank || `${typed}`.length > longest) address.searchParams.delete(keeps);
  else address.searchParams.set(keeps, typed);
  link.href = address;
});
