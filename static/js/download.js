// The Download menu, and charts as files. The server draws the SVG, and the PNG is made from that.
import { chosenView } from "./charts.js";
import { announce, on } from "./page.js";

// At four times the size, tagged so that the picture prints at the size it has on a screen.
const SCALE = 4;
const PIXELS_PER_METRE = Math.round((SCALE * 96) / 0.0254);
// Past this, Safari gives an empty canvas.
const MOST_PIXELS = 16_000_000;
const HEADER_END = 33;

const openMenu = () => document.querySelector(".downloads[open]");

function closeMenu() {
  openMenu()?.querySelector("summary").focus();
  openMenu()?.removeAttribute("open");
}

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit += 1) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A canvas cannot state its resolution, so a pHYs chunk goes in after the PNG's header. */
function withResolution(png) {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) fields.setUint32(offset, PIXELS_PER_METRE);
  chunk[16] = 1;
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, HEADER_END), chunk, png.slice(HEADER_END)], { type: "image/png" });
}

async function asPng(svg) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode();
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return withResolution(await new Promise((resolve) => canvas.toBlob(resolve)));
}

async function fetchSvg(entry) {
  const { form, formAction, href } = entry.querySelector("[data-download=svg]");
  const chart = document.getElementById(`chart-${entry.dataset.chart}`);
  const reply = await (form
    ? fetch(formAction, { method: "POST", body: new FormData(form) })
    : fetch(`${href}&show=${chosenView(chart) ?? ""}`));
  if (!reply.ok) throw new Error(`Status ${reply.status}`);
  return reply.blob();
}

on("click", "[data-download]", async (button, event) => {
  event.preventDefault();
  const [entry, format] = [button.closest("[data-chart]"), button.dataset.download];
  try {
    const svg = await fetchSvg(entry);
    const href = URL.createObjectURL(format === "png" ? await asPng(svg) : svg);
    const download = `fourfold-${entry.dataset.chart}.${format}`;
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    closeMenu();
  } catch {
    button.dataset.feedback = "No picture came. Try again.";
    announce(button.dataset.feedback);
    setTimeout(() => delete button.dataset.feedback, 3000);
  }
});

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    // Safari gives the focus of a clicked button to whatever holds it.
    const isAround = type === "focusin" && target.contains(openMenu());
    if (!isAround && !openMenu()?.contains(target)) openMenu()?.removeAttribute("open");
  });
}

document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenu());
on("click", ".downloads :is(a, button):not([data-download])", () => setTimeout(closeMenu));
