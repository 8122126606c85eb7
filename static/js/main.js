// Every number and chart is already in the page. These modules add live updates and copying.
import { refreshCharts } from "./charts.js";
import { focusErrors, markScrollers } from "./page.js";
import "./classroom.js";
import "./copy.js";
import "./corrections.js";
import "./download.js";
import "./frame.js";
import "./live.js";
import "./mirrors.js";
import "./paste.js";
import "./present.js";
import "./tabs.js";

// Only one page takes files, and a phone should not fetch this for the others.
if (document.getElementById("upload")) import("./upload.js");

refreshCharts();
markScrollers();
// A frame must not take the focus from its host as the host loads.
if (window.parent === window || document.hasFocus()) focusErrors();
