"use strict";
// The picture is painted again only when a gesture rests. Meanwhile its bitmap is moved, and
// highlights have a layer of their own, so the picture's size doesn't slow either down.
const $ = (id) => document.getElementById(id);
const graph = JSON.parse($("graph").textContent);
const stage = $("stage"), picture = stage.querySelector("svg");
const REST = 120, NEAR = 6, CLICK = 5, STEP = 80, ZOOM = 1.4, CLOSEST = 8, MARGIN = 12, FAR = 0.3, LEGIBLE = 0.6, HEAVY = 1500;
const STRETCH = 3; // a bitmap that is enlarged further is only a blur

function svgElement(tag, attributes, parent) {
  const element = document.createElementNS(picture.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function htmlElement(tag, properties, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

for (const overlay of picture.querySelectorAll(".pcod-hover, .pcod-highlight, style")) overlay.remove();
const elementsOf = new Map(); // by an item's id; edges may share a head or a label
for (const element of picture.querySelectorAll("[data-id]"))
  for (const id of element.dataset.id.split(" ")) {
    if (!elementsOf.has(id)) elementsOf.set(id, []);
    elementsOf.get(id).push(element);
  }
const lights = svgElement("svg", { id: "lights", "aria-hidden": "true" }, stage);
document.body.classList.add("live");
stage.classList.toggle("heavy", graph.edges.length > HEAVY);
$("controls").hidden = false;

// The view: a point of the picture appears at its coordinates times scale, plus (x, y).
let view, painted, rest, isFitted = true;

function paint() {
  clearTimeout(rest);
  painted = view;
  const box = [-view.x, -view.y, innerWidth, innerHeight].map((value) => value / view.scale);
  for (const layer of [picture, lights]) {
    layer.setAttribute("viewBox", box.join(" "));
    layer.style.transform = "";
  }
  lights.style.setProperty("--line", `${Math.max(1.5, 2.8 * view.scale)}px`);
  picture.classList.toggle("far", view.scale < FAR);
}

function show(next) {
  view = next;
  isFitted = false;
  const ratio = view.scale / painted.scale;
  if (ratio > STRETCH) return paint();
  const transform = `translate(${view.x - ratio * painted.x}px, ${view.y - ratio * painted.y}px) scale(${ratio})`;
  picture.style.transform = lights.style.transform = transform;
  clearTimeout(rest);
  rest = setTimeout(paint, REST);
}

// The view of all that is shown, beside the panel and below the controls.
function fitted() {
  const [left, top, right, bottom] = near?.box ?? [0, 0, ...graph.size];
  const above = $("controls").getBoundingClientRect().bottom, beside = $("panel").offsetWidth;
  const below = near ? $("status").offsetHeight : 0;
  const room = [innerWidth - beside - 2 * MARGIN, innerHeight - above - below - 2 * MARGIN].map((side) => Math.max(side, 1));
  const scale = Math.min(room[0] / (right - left), room[1] / (bottom - top), 2);
  return { scale, x: (innerWidth - beside - scale * (left + right)) / 2, y: (innerHeight + above - below - scale * (top + bottom)) / 2 };
}

function fit() {
  $("panel").classList.remove("left");
  view = fitted();
  isFitted = true;
  paint();
}

function pan(dx, dy) {
  show({ ...view, x: view.x + dx, y: view.y + dy });
}

function zoom(factor, x = innerWidth / 2, y = innerHeight / 2) {
  const scale = Math.min(Math.max(view.scale * factor, fitted().scale / 2), CLOSEST), ratio = scale / view.scale;
  show({ scale, x: x - ratio * (x - view.x), y: y - ratio * (y - view.y) });
}

// What is pointed at or pinned: { vertex }, { frame } or { edges }.
let pinned = null, shown = "";
let near = null; // while all else is hidden: { vertices, edges, box }
const switches = { upstream: false, downstream: false, alone: false };
const darts = graph.vertices.map(() => [[], []]); // the edges out of each vertex, and those into it
graph.edges.forEach((edge, e) => edge.ends.forEach((v, end) => darts[v][end].push(e)));

const holds = ([left, top, right, bottom], x, y, slack = 0) =>
  left - slack <= x && x <= right + slack && top - slack <= y && y <= bottom + slack;

function distance({ points }, x, y) {
  let least = Infinity;
  for (let i = 2; i < points.length; i += 2) {
    const dx = Math.max(Math.min(points[i - 2], points[i]) - x, x - Math.max(points[i - 2], points[i]), 0);
    const dy = Math.max(Math.min(points[i - 1], points[i + 1]) - y, y - Math.max(points[i - 1], points[i + 1]), 0);
    least = Math.min(least, dx + dy);
  }
  return least;
}

function at(event) {
  const x = (event.clientX - view.x) / view.scale, y = (event.clientY - view.y) / view.scale;
  const vertex = graph.vertices.findIndex((v, i) => v && (!near || near.vertices.has(i)) && holds(v.box, x, y, 3 / view.scale));
  if (vertex >= 0) return { vertex };
  const distances = graph.edges.map((edge, e) => (!near || near.edges.has(e) ? distance(edge, x, y) : Infinity));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  if (least <= NEAR / view.scale) return { edges: [...distances.keys()].filter((e) => distances[e] <= least + 0.05) };
  const frame = graph.frames.findLastIndex((f) => holds(f.box, x, y));
  return frame >= 0 && !near ? { frame } : null;
}

// The edges that leave (end 0) or enter (end 1) these vertices, and if asked all beyond those.
function follow(vertices, end, goesOn) {
  const seen = new Set(vertices), edges = [];
  for (const v of goesOn ? seen : vertices)
    for (const e of darts[v][end]) {
      edges.push(e);
      seen.add(graph.edges[e].ends[1 - end]);
    }
  return edges;
}

const parentOf = new Map(graph.frames.map((frame) => [frame.id, frame.parent]));

function membersOf(target) {
  if (!("frame" in target)) return target.edges ? [] : [target.vertex];
  const isWithin = (id) => Boolean(id) && (id === graph.frames[target.frame].id || isWithin(parentOf.get(id)));
  return [...graph.vertices.keys()].filter((v) => isWithin(graph.vertices[v]?.parent));
}

function edgesOf(target) {
  if (target.edges) {
    const beyond = (end, isAsked) => (isAsked ? follow(target.edges.map((e) => graph.edges[e].ends[1 - end]), end, true) : []);
    return [[...target.edges, ...beyond(0, switches.downstream)], beyond(1, switches.upstream)];
  }
  const members = membersOf(target), inside = new Set("frame" in target ? members : []);
  const isShown = (e) => !graph.edges[e].ends.every((v) => inside.has(v));
  return [switches.downstream, switches.upstream].map((goesOn, end) => follow(members, end, goesOn).filter(isShown));
}

function light(target) {
  const key = JSON.stringify([target, switches, target === pinned]);
  if (key === shown) return;
  shown = key;
  lights.replaceChildren();
  stage.classList.toggle("dimmed", Boolean(target) && !("frame" in target && target !== pinned));
  $("status").hidden = !target;
  if (!target) return;
  const [outgoing, incoming] = edgesOf(target).map((edges) => [...new Set(edges)].map((e) => graph.edges[e]));
  for (const [edges, kind] of [[incoming, graph.directed ? "in" : "out"], [outgoing, "out"]]) {
    const boxes = [...new Set(edges.flatMap((edge) => edge.ends))].map((v) => graph.vertices[v]?.outline ?? "");
    svgElement("path", { class: kind, d: edges.map((edge) => edge.path).join("") + boxes.join("") }, lights);
    svgElement("path", { class: `${kind} heads`, d: edges.map((edge) => edge.head).join("") }, lights);
  }
  const item = graph.vertices[target.vertex] ?? graph.frames[target.frame];
  if (item) svgElement("path", { class: "out", d: item.outline }, lights);
  describe(item ?? (target.edges.length === 1 ? graph.edges[target.edges[0]] : {}), target, incoming, outgoing);
}

function describe(item, target, incoming, outgoing) {
  const names = item.ends?.map((v) => graph.vertices[v]?.name ?? "").join(graph.directed ? " \u2192 " : " \u2013 ");
  const title = item.name ?? names ?? `${target.edges.length} edges`;
  const counts = target.edges ? "" : graph.directed ? `: ${incoming.length} edge${incoming.length === 1 ? "" : "s"} in, ${outgoing.length} out` : "";
  $("status").textContent = [title + counts, item.tip].filter(Boolean).join("\n");
  if (item.link && target === pinned)
    $("status").append("\n", Object.assign(document.createElement("a"), { href: item.link, textContent: item.link }));
}

// The panel. Users' data go in as textContent only.
function inspect(v) {
  const panel = $("panel"), hadFocus = panel.contains(document.activeElement);
  panel.replaceChildren();
  panel.hidden = v === undefined;
  if (panel.hidden) return;
  const heading = htmlElement("h2", { textContent: graph.vertices[v].name, tabIndex: -1, dir: "auto" }, panel);
  const table = htmlElement("dl", {}, panel);
  for (const [name, values] of graph.attributes) {
    if (!values[v] || (name === "label" && values[v] === heading.textContent)) continue;
    htmlElement("dt", { textContent: name }, table);
    htmlElement("dd", { textContent: values[v], dir: "auto" }, table);
  }
  if (graph.directed) {
    listNeighbours("Incoming", "in", v, darts[v][1]);
    listNeighbours("Outgoing", "out", v, darts[v][0]);
  } else listNeighbours("Neighbours", "out", v, darts[v].flat());
  panel.style.setProperty("--top", `${$("controls").getBoundingClientRect().bottom + 8}px`);
  panel.scrollTop = 0;
  if (hadFocus) heading.focus();
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

function listNeighbours(title, kind, v, edges) {
  const labels = new Map(); // for each neighbour, those of its edges
  for (const { ends, text } of edges.map((e) => graph.edges[e])) {
    const other = ends[0] + ends[1] - v;
    if (graph.vertices[other]) labels.set(other, (labels.get(other) ?? new Set()).add(text));
  }
  htmlElement("h3", { textContent: `${title} (${labels.size})`, className: kind }, $("panel"));
  const list = htmlElement("ul", { className: kind }, $("panel"));
  for (const other of [...labels.keys()].sort((a, b) => byName(graph.vertices[a].name, graph.vertices[b].name))) {
    const button = htmlElement("button", { textContent: graph.vertices[other].name, onclick: () => goTo(other) }, htmlElement("li", {}, list));
    const said = [...labels.get(other)].filter(Boolean).join(", ");
    if (said) htmlElement("small", { textContent: ` ${said}` }, button);
  }
}

// Hides all but the edges that this target lights, and their vertices. Without one, all is shown.
function isolate(target) {
  for (const element of picture.querySelectorAll(".near")) element.classList.remove("near");
  stage.classList.toggle("alone", Boolean(target));
  near = null;
  if (!target) return;
  const edges = new Set(edgesOf(target).flat()), lines = [...edges].map((e) => graph.edges[e]);
  const vertices = new Set([...membersOf(target), ...lines.flatMap((edge) => edge.ends)]);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const item of [...lines, ...[...vertices].map((v) => graph.vertices[v]), graph.frames[target.frame]].filter(Boolean)) {
    for (const element of elementsOf.get(item.id) ?? []) element.classList.add("near");
    (item.box ?? item.points).forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value - MARGIN);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value + MARGIN);
    });
  }
  near = { vertices, edges, box };
}

function pin(target) {
  pinned = target;
  inspect(pinned?.vertex);
  isolate(switches.alone && pinned);
  light(pinned);
}

function toggle(way) {
  switches[way] = !switches[way];
  $(way).setAttribute("aria-pressed", switches[way]);
  pin(pinned);
  if (near) fit();
}

function goTo(vertex) {
  $("panel").classList.remove("left");
  pin({ vertex });
  if (near && fitted().scale >= LEGIBLE) return fit();
  const [left, top, right, bottom] = graph.vertices[vertex].box, scale = Math.max(view.scale, 1);
  view = { scale, x: (innerWidth - scale * (left + right)) / 2, y: (innerHeight - scale * (top + bottom)) / 2 };
  isFitted = false;
  paint();
}

// Finding: whole names first, then those that begin so, then all others that contain the text.
let matches = [], current = 0;

function find() {
  const text = $("find").value.trim().toLowerCase();
  const rank = (name = "") => [name === text, name.startsWith(text), name.includes(text), true].indexOf(true);
  const ranks = graph.vertices.map((v) => (v && text ? Math.min(rank(v.name.toLowerCase()), rank(v.text?.toLowerCase())) : 3));
  matches = [...ranks.keys()].filter((v) => ranks[v] < 3).sort((a, b) => ranks[a] - ranks[b]);
  visit(0);
}

function visit(index) {
  current = (index + matches.length) % matches.length;
  $("matches").textContent = matches.length ? `${current + 1} of ${matches.length}` : $("find").value && "none";
  if (matches.length) goTo(matches[current]);
  else pin(null);
}

// One pointer drags, two pinch, and one that stays in place clicks.
const pointers = new Map();
let travelled = 0;

function grip() {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

stage.addEventListener("pointerdown", (event) => {
  if (event.button) return;
  travelled = pointers.size ? Infinity : 0;
  pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  if (event.isTrusted) stage.setPointerCapture(event.pointerId);
  $("find").blur();
});
stage.addEventListener("pointermove", (event) => {
  if (!pointers.has(event.pointerId)) {
    const target = at(event);
    stage.classList.toggle("pointing", Boolean(target) && !("frame" in target));
    return light(pinned ?? target);
  }
  const before = grip();
  pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  const after = grip();
  travelled += Math.hypot(after.x - before.x, after.y - before.y);
  pan(after.x - before.x, after.y - before.y);
  if (before.span && after.span) zoom(after.span / before.span, after.x, after.y);
});
stage.addEventListener("pointerup", (event) => {
  if (!pointers.delete(event.pointerId) || travelled >= CLICK) return;
  const target = at(event);
  pin(JSON.stringify(target) === JSON.stringify(pinned) ? null : target);
  // The panel keeps clear of the pointer, which may be about to click again.
  $("panel").classList.toggle("left", event.clientX > innerWidth - $("panel").offsetWidth - 4 * MARGIN);
});
stage.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
stage.addEventListener("pointerleave", () => light(pinned));
stage.addEventListener("dblclick", (event) => {
  const target = at(event);
  const link = (graph.vertices[target?.vertex] ?? graph.frames[target?.frame] ?? graph.edges[target?.edges?.[0]])?.link;
  if (link) location.assign(link);
  else zoom(2, event.clientX, event.clientY);
});
stage.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
  zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), event.clientX, event.clientY);
}, { passive: false });

const KEYS = {
  ArrowLeft: () => pan(STEP, 0), ArrowRight: () => pan(-STEP, 0), ArrowUp: () => pan(0, STEP), ArrowDown: () => pan(0, -STEP),
  "+": () => zoom(ZOOM), "=": () => zoom(ZOOM), "-": () => zoom(1 / ZOOM), 0: fit,
  "/": () => $("find").select(), u: () => toggle("upstream"), d: () => toggle("downstream"), n: () => toggle("alone"),
  Escape: () => pin(null),
};
addEventListener("keydown", (event) => {
  if (event.target === $("find")) {
    if (event.key === "Enter") visit(current + (event.shiftKey ? -1 : 1));
    if (event.key === "Escape") $("find").blur(), event.preventDefault();
  } else if ($("panel").contains(event.target) && ["ArrowUp", "ArrowDown"].includes(event.key)) {
    return; // they scroll it
  } else if (KEYS[event.key] && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    KEYS[event.key]();
  }
});
addEventListener("resize", () => (isFitted ? fit() : paint()));
$("find").addEventListener("input", find);
for (const [id, key] of Object.entries({ upstream: "u", downstream: "d", alone: "n", in: "+", out: "-", fit: "0" }))
  $(id).addEventListener("click", KEYS[key]);
fit();
