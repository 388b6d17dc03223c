// Choosing, uploading and waiting for networks. The address changes only once one is ready.
{
  const { $ } = lunes;
  const POLL = 150; // milliseconds
  const REMEMBERED = 8; // uploads in this tab's menus
  let working = 0;
  let choice = 0;

  lunes.titles = new Map(); // of the networks that were ready when last asked

  function showProgress(title, step, done) {
    $("progress").hidden = false;
    $("progress-title").textContent = title;
    $("network-title").textContent ||= title;
    $("step").textContent = done == null ? `${step}…` : `${step}, ${Math.round(100 * done)}%`;
    if (done == null) $("progress-bar").removeAttribute("value");
    else $("progress-bar").value = done;
  }

  async function withProgress(work) {
    working += 1;
    try {
      return await work();
    } finally {
      if (--working === 0) $("progress").hidden = true;
    }
  }

  // Ends when the network is ready, or as soon as nobody waits for it.
  lunes.load = (network, isWanted) =>
    withProgress(async () => {
      for (let retry = "1"; isWanted(); retry = "") {
        const status = await lunes.get("status", { network, retry });
        if (status.state === "failed") throw new Error(status.message);
        if (status.state === "ready") return lunes.titles.set(network, status.title);
        showProgress(status.title, status.stage, status.done);
        await new Promise((resume) => setTimeout(resume, POLL));
      }
    });

  // `find` gives the key. Of several choices that are under way, the last one counts.
  async function choose(parameter, find) {
    const mine = ++choice;
    lunes.alert("");
    try {
      const key = await withProgress(find);
      await lunes.load(key, () => mine === choice);
      if (mine !== choice) return;
      if (!$("empty").hidden) lunes.forget();
      const whole = parameter === "network" ? { focus: "" } : {};
      await lunes.go({ [parameter]: key, ...whole });
    } catch (error) {
      lunes.alert(error.message);
    }
  }

  function send(file) {
    const { maxUpload, tooLarge } = lunes.constants;
    if (!maxUpload || file.size > maxUpload) throw new Error(`${file.name} ${tooLarge}`);
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest(); // fetch tells nothing of an upload's progress
      const fail = (message) => reject(new Error(message ?? `${file.name} could not be sent.`));
      request.open("PUT", `_lunes/upload?name=${encodeURIComponent(file.name)}`);
      request.responseType = "json";
      request.upload.onprogress = (sent) =>
        showProgress(file.name, "Sending", sent.loaded / (sent.total || 1));
      request.onload = () =>
        request.status === 202 ? resolve(request.response.network) : fail(request.response?.message);
      request.onerror = () => fail();
      request.send(file);
    });
  }

  function upload(parameter, files, isFolder) {
    if (files.length === 1 && !isFolder) return choose(parameter, () => send(files[0]));
    lunes.alert("Drop one file at a time. For a folder of files, run: lunes serve FOLDER");
  }

  // A tab lists its own uploads, and no other tab's.
  const uploads = () => JSON.parse(sessionStorage.getItem("lunes-uploads") ?? "[]");

  function remember(key) {
    if (!key.startsWith("upload:") || uploads().some(([other]) => other === key)) return;
    const kept = [[key, lunes.titles.get(key)], ...uploads()].slice(0, REMEMBERED);
    sessionStorage.setItem("lunes-uploads", JSON.stringify(kept));
    listUploads();
  }

  function listUploads() {
    const made = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
    for (const list of document.querySelectorAll(".uploads")) {
      const items = uploads().map(([key, title]) => {
        const item = Object.assign(made("button", ""), { className: "item" });
        Object.assign(item.dataset, { load: list.dataset.for, key });
        item.append(made("b", title));
        return item;
      });
      list.replaceChildren(...(items.length ? [made("h2", "Opened in this tab"), ...items] : []));
    }
  }

  lunes.followers.push((address) => {
    [address.compare, address.network].forEach(remember);
    const other = lunes.titles.get(address.compare);
    $("network-title").textContent = lunes.titles.get(address.network);
    $("compare-title").textContent = other ? `with ${other}` : "Compare";
    $("sides").firstChild.textContent = lunes.titles.get(address.network);
    $("sides").lastChild.textContent = other ?? "";
    for (const item of document.querySelectorAll("[data-load]")) {
      item.setAttribute("aria-current", item.dataset.key === address[item.dataset.load]);
    }
  });

  function acceptDrops() {
    const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
    addEventListener("dragover", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      $("drop").hidden = false;
    });
    $("drop").addEventListener("dragleave", () => ($("drop").hidden = true));
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      $("drop").hidden = true;
      const { files, items } = event.dataTransfer;
      upload("network", files, items[0]?.webkitGetAsEntry()?.isDirectory);
    });
  }

  lunes.setups.push(() => {
    const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
    let parameter = "network"; // that the picked file is for
    picker.addEventListener("change", () => {
      if (picker.files.length) upload(parameter, [...picker.files]);
      picker.value = "";
    });
    document.body.append(picker);
    document.addEventListener("click", (event) => {
      const data = event.target.closest("button")?.dataset ?? {};
      if (data.load) choose(data.load, () => data.key);
      if (!data.upload) return;
      parameter = data.upload;
      picker.click();
    });
    acceptDrops();
    listUploads();
  });
}
