// Tells an embedding page how tall this one is. Nothing else is ever sent.
import { on } from "./page.js";

const contentHeight = () => Math.ceil(document.documentElement.getBoundingClientRect().height);
// A host may count the frame's border in the height that it sets.
const isFitted = () => Math.abs(innerHeight - contentHeight()) < 20;

function reportHeight() {
  const height = contentHeight();
  parent.postMessage({ type: "fourfold:height", height }, "*");
  // Canvas listens for this one.
  parent.postMessage({ subject: "lti.frameResize", height }, "*");
}

if (parent !== window) {
  new ResizeObserver(reportHeight).observe(document.documentElement);
  // Browsers pause the observer in a frame that is scrolled out of sight.
  reportHeight();
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.type === "fourfold:measure") reportHeight();
  });
}

// Fitting the frame to its content undoes the jump to an anchor, so make the jump again.
if (parent !== window && location.hash && !isFitted()) {
  addEventListener("resize", function jump() {
    if (!isFitted()) return;
    removeEventListener("resize", jump);
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  });
}

on("click", "[data-back]", () => {
  // The frame is about to shrink, which would leave its host scrolled past it.
  document.documentElement.scrollIntoView();
  // The host scrolls in a process of its own, and must hear of it before this page goes.
  setTimeout(() => history.back(), 80);
});
