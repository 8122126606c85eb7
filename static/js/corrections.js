// On the batch page, a choice that decides what else can be chosen clears what depended on it.
import { on } from "./page.js";

const DEPENDENTS = {
  exposure: "#exposed, #unexposed",
  outcome: "#event, #nonevent",
  part: `[data-rereads] select:not(#part, #encoding), [name=exposure], [data-carried]`,
};

on("change", "[data-rereads] :is(select, input)", (control) => {
  const dependents = control.form.querySelectorAll(DEPENDENTS[control.name] ?? ":not(*)");
  for (const dependent of dependents) dependent.value = "";
  // Another reading may give other rows.
  for (const edit of control.form.querySelectorAll("[name^=rename_], [name^=omit_]")) {
    if (edit.type === "checkbox") edit.checked = false;
    else edit.value = "";
  }
});
