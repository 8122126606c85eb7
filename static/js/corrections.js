// On the batch page, a choice that decides what else can be chosen clears what depended on it.
import { on } from "./page.js";

const DEPENDENTS = {
  outcome: "#event, #nonevent",
  part: `[data-rereads] select:not(#part, #encoding), [name=exposure], [name=reference], [data-carried]`,
};

on("change", "[data-rereads] select", (control) => {
  const dependents = control.form.querySelectorAll(DEPENDENTS[control.name] ?? ":not(*)");
  for (const dependent of dependents) dependent.value = "";
});
