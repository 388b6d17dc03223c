// Highlights the selection in the picture, and brings it there if it is folded.
{
  const { $ } = lunes;
  let marks = null; // the server's answer for the selection
  let anchor = null; // the shape that stands for it, its frame, and a point on it

  const find = (frame, [hook, value]) =>
    frame.querySelector(`[data-${hook}="${CSS.escape(value)}"]`);

  function clear() {
    for (const shape of document.querySelectorAll(".frame .chosen, .frame .related")) {
      shape.classList.remove("chosen", "related");
    }
    for (const frame of document.querySelectorAll(".frame")) {
      frame.classList.remove("dimmed", "anchored");
      frame.querySelector(".callout").hidden = true;
    }
    anchor = null;
  }

  // The click is answered before the server has said what else belongs to the shape.
  lunes.markAtOnce = (shape) => {
    if (shape.classList.contains("chosen")) return;
    clear();
    shape.classList.add("chosen");
    shape.closest(".frame").classList.toggle("dimmed", shape.matches("[data-lune]"));
  };

  lunes.showMarks = (answer) => {
    if (!lunes.isLatest("panel-request", answer.request)) return;
    if (answer.request.select !== marks?.request.select) $("panel").scrollTop = 0;
    marks = answer;
    lunes.mark();
    lunes.markRows(marks.rows);
  };

  lunes.mark = () => {
    const isAbout = (name) => marks.request[name] === lunes.drawn.request[name];
    if (!marks || !lunes.drawn || !lunes.isLatest("panel-request", marks.request)) return;
    clear();
    if (!["network", "compare", "focus"].every(isAbout)) return;
    const frame = $(marks.request.compare && marks.request.side === "right" ? "right" : "left");
    if (unfold(frame)) return;
    const named = marks.anchors.find((each) => find(frame, each));
    const shapes = [...(named ? [named] : []), ...marks.shapes].map((each) => find(frame, each));
    shapes.forEach((shape) => shape?.classList.add("chosen"));
    marks.related.forEach((each) => find(frame, each)?.classList.add("related"));
    relateEdges(frame, named?.[0] === "vertex");
    const stress = ":is([data-lune], [data-vertex]):is(.chosen, .related)";
    frame.classList.toggle("dimmed", Boolean(frame.querySelector(stress)));
    if (!named) return;
    const [shape, isExact] = [shapes[0], named === marks.anchors[0]];
    anchor = { frame, shape, isExact, words: named[2], ...spotOn(frame, shape) };
    frame.classList.add("anchored");
    if (!isInView(frame, anchor.shape)) lunes.viewers[frame.id].show(anchor.shape);
    placeCallout();
  };

  // The edges at one chosen vertex, or those among several.
  function relateEdges(frame, isOne) {
    const chosen = [...frame.querySelectorAll("[data-vertex]:is(.chosen, .related)")];
    const labels = new Set(chosen.map((vertex) => vertex.dataset.vertex));
    for (const edge of frame.querySelectorAll("[data-edge]")) {
      const ends = lunes.drawn.edges[edge.dataset.edge];
      if (!ends[isOne ? "some" : "every"]((end) => labels.has(end))) continue;
      edge.classList.add("related");
      ends.forEach((end) => find(frame, ["vertex", end]).classList.add("related"));
    }
  }

  function unfold(frame) {
    if (marks.unfold === null || lunes.drawn.view !== "schematic") return false;
    if (!lunes.isLatest("picture-request", lunes.drawn.request)) return false;
    const included = lunes.address().include.split(",").filter(Boolean);
    const lune = `${marks.unfold}`;
    if (find(frame, ["lune", lune]) || included.includes(lune)) return false;
    const include = [...included, lune].slice(-lunes.constants.mostIncluded).join();
    lunes.go({ include }, { replace: true });
    return true;
  }

  function isInView(frame, shape) {
    const [view, box] = [frame.getBoundingClientRect(), shape.getBoundingClientRect()];
    const isLevel = box.bottom > view.top && box.top < view.bottom;
    return isLevel && box.right > view.left && box.left < view.right;
  }

  // Where the callout points, in the shape's own coordinates. It goes on the side that faces the
  // core, where there is room, and on the outline, as a crescent is not in the middle of its box.
  function spotOn(frame, shape) {
    const box = shape.getBBox();
    const middle = box.x + box.width / 2;
    if ("core" in shape.dataset) return { point: new DOMPoint(middle, box.y + 0.4 * box.height) };
    const core = frame.querySelector("circle[data-core]");
    const isOnRim = shape.matches("[data-lune], [data-pole], [data-folded]");
    const isBelow = Boolean(core) && isOnRim && box.y + box.height < core.cy.baseVal.value;
    const outline = shape.matches("[data-folded]") ? shape.querySelector("path") : shape;
    if (!outline.matches("path")) {
      return { point: new DOMPoint(middle, box.y + (isBelow ? box.height : 0)), isBelow };
    }
    const step = outline.getTotalLength() / 48;
    const points = Array.from({ length: 48 }, (_, k) => outline.getPointAtLength(k * step));
    points.sort((a, b) => (isBelow ? b.y - a.y : a.y - b.y));
    return { point: points[0], isBelow };
  }

  function placeCallout() {
    if (!anchor?.words || !anchor.shape.isConnected) return;
    const { frame, shape } = anchor;
    const callout = frame.querySelector(".callout");
    const [view, box] = [frame.getBoundingClientRect(), shape.getBoundingClientRect()];
    const at = anchor.point.matrixTransform(shape.getScreenCTM());
    const [x, y] = [at.x - view.left, at.y - view.top];
    const easyToSee = shape.matches("[data-lune], [data-pole]") ? 40 : 12; // pixels
    const isPlain = anchor.isExact && Math.min(box.width, box.height) > easyToSee;
    callout.textContent = anchor.words;
    callout.classList.toggle("below", Boolean(anchor.isBelow));
    callout.hidden = isPlain || x < 0 || x > view.width || y < 0 || y > view.height;
    const width = callout.offsetWidth;
    const left = Math.max(4, Math.min(x - width / 2, view.width - width - 4));
    callout.style.cssText = `left:${left}px;top:${y}px;--tip:${x - left}px`;
  }

  lunes.setups.push(() => {
    for (const frame of document.querySelectorAll(".frame")) {
      const moves = { subtree: true, attributeFilter: ["viewBox"] };
      new MutationObserver(placeCallout).observe(frame, moves);
      new ResizeObserver(placeCallout).observe(frame);
      frame
        .querySelector("[data-zoom=selection]")
        .addEventListener("click", () => anchor && lunes.viewers[frame.id].show(anchor.shape));
    }
  });
}
