// Puts the server's SVG in the frames, and turns clicks and keys on it into selections.
{
  const { $ } = lunes;
  const SIDES = ["left", "right"];
  const SHAPES = ["vertex", "marked", "pole", "lune", "block", "component", "folded", "core"];
  const ANY_SHAPE = [...SHAPES, "anatomy"].map((hook) => `[data-${hook}]`).join();
  const NEAR = 5; // pixels within which a click finds a thin shape
  const shown = {};

  lunes.viewers = {};
  lunes.drawn = null; // the server's answer that is on the stage

  lunes.followers.push((address) => {
    const names = "network compare focus view style top weight flat include scale";
    const request = lunes.pick(address, address.include ? `${names} side` : names);
    if (lunes.ask("picture-request", request)) $("stage").setAttribute("aria-busy", true);
  });

  function empty(message) {
    $("empty-text").textContent = message;
    $("empty").hidden = !message;
    $("app").classList.toggle("empty", Boolean(message));
    $("stage").setAttribute("aria-busy", false);
  }

  lunes.showNothing = (message) => {
    lunes.forget();
    lunes.drawn = null;
    $("network-title").textContent = "Choose a network";
    empty(message);
  };

  // Parsed as XML, as a file would be, and never as HTML.
  const parsed = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

  lunes.showPicture = (answer) => {
    if (!lunes.isLatest("picture-request", answer.request)) return;
    empty(answer.message ?? "");
    lunes.drawn = answer.svgs ? answer : null;
    if (!answer.svgs) return;
    if (SIDES.some((side, index) => shown[side] !== answer.svgs[index])) {
      const pictures = answer.svgs.map(parsed);
      const most = (size) => Math.max(...pictures.map((svg) => svg.viewBox.baseVal[size]));
      const box = `0 0 ${most("width")} ${most("height")}`; // so that both are enlarged alike
      SIDES.forEach((side, index) => {
        pictures[index]?.setAttribute("viewBox", box);
        $(side).firstChild.replaceChildren(pictures[index] ?? "");
        $(side).dispatchEvent(new PointerEvent("pointerleave")); // ends the old shape's tooltip
        shown[side] = answer.svgs[index];
      });
    }
    document.title = `${answer.title} – Lunes`;
    $("app").dataset.view = answer.view;
    lunes.mark();
  };

  function selectionOf(shape) {
    const data = shape.dataset;
    const vertex = data.vertex ?? data.marked ?? data.pole;
    if (vertex !== undefined) return `vertex:${vertex}`;
    if (data.anatomy) return data.anatomy === "lune" ? "lunes" : data.anatomy;
    const hook = SHAPES.find((name) => name in data);
    return hook === "core" || hook === "folded" ? hook : `${hook}:${data[hook]}`;
  }

  // Poles are tiny and arcs are thin, so a click beside one counts, and the core comes last.
  function shapeAt(frame, event) {
    const hit = event.target.closest(ANY_SHAPE);
    if (hit && !("core" in hit.dataset)) return hit;
    let [nearest, least] = [hit, NEAR];
    for (const pole of frame.querySelectorAll("circle[data-pole]")) {
      const box = pole.getBoundingClientRect();
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
      const distance = Math.hypot(x - event.clientX, y - event.clientY) - box.width / 2;
      if (distance < least) [nearest, least] = [pole, distance];
    }
    return nearest !== hit ? nearest : (luneNear(event) ?? hit);
  }

  function luneNear({ clientX, clientY }) {
    for (let reach = 1; reach <= NEAR; reach += 1) {
      for (const [right, down] of [[reach, 0], [-reach, 0], [0, reach], [0, -reach]]) {
        const shape = document.elementFromPoint(clientX + right, clientY + down);
        if (shape?.matches("[data-lune]")) return shape;
      }
    }
    return null;
  }

  function open(side, select) {
    const { network, compare, focus } = lunes.address();
    if (!/^(lune|block|component):/.test(select)) return;
    const deeper = focus && !compare ? `${focus}/${select}` : select;
    lunes.go({ network: side === "right" ? compare : network, compare: "", focus: deeper });
  }

  function up() {
    const steps = lunes.address().focus.split("/");
    const select = steps.pop();
    if (select) lunes.go({ focus: steps.join("/"), select });
  }

  // The heaviest lune first, then whatever else can be selected.
  function stepThrough(side, by) {
    if (!isCurrent()) return;
    const hooks = "vertex lune folded core block component anatomy".split(" ");
    const shapes = hooks.flatMap((hook) => [...$(side).querySelectorAll(`[data-${hook}]`)]);
    shapes.sort((a, b) => (b.dataset.weight ?? 0) - (a.dataset.weight ?? 0));
    const stops = [...new Set(shapes.map(selectionOf))];
    const address = lunes.address();
    const at = address.side === side ? stops.indexOf(address.select) : -1;
    const select = stops.at(at < 0 ? Math.min(by, 0) : (at + by) % stops.length);
    if (select) lunes.go({ side, select }, { replace: at >= 0 });
  }

  // Until the next picture has come, the shapes on the stage may belong to another part.
  function isCurrent() {
    const [request, address] = [lunes.drawn?.request, lunes.address()];
    return ["network", "compare", "focus"].every((name) => request?.[name] === address[name]);
  }

  function listen(side) {
    const frame = $(side);
    lunes.viewers[side] = lunesViewer(frame);
    frame.addEventListener("click", (event) => {
      if (event.target.closest(".zoom") || !isCurrent()) return;
      const shape = shapeAt(frame, event);
      const select = shape ? selectionOf(shape) : "";
      if (event.detail === 2 && select === lunes.address().select) return open(side, select);
      lunes.go({ side, select });
      if (shape) lunes.markAtOnce(shape);
    });
    frame.addEventListener("keydown", (event) => {
      if (event.target !== frame || event.ctrlKey || event.metaKey || event.altKey) return;
      const action = {
        n: () => stepThrough(side, 1),
        p: () => stepThrough(side, -1),
        enter: () => open(lunes.address().side, lunes.address().select),
        backspace: up,
      }[event.key.toLowerCase()];
      action?.();
    });
  }

  lunes.setups.push(() => SIDES.forEach(listen));
}
