// Choosing, uploading and waiting for networks. The address changes only once one is ready.
{
  const { $ } = lunes;
  const POLL = 150; // milliseconds
  const REMEMBERED = 8; // uploads in this tab's menus
  const loading = new Map();
  let choice = 0;

  lunes.titles = new Map(); // of the networks that were ready when last asked

  function showProgress(title, step, done) {
    $("progress").hidden = false;
    $("progress-title").textContent = title;
    $("step").textContent = done == null ? `${step}…` : `${step}, ${Math.round(100 * done)}%`;
    if (done == null) $("progress-bar").removeAttribute("value");
    else $("progress-bar").value = done;
  }

  async function poll(network) {
    for (let first = true; ; first = false) {
      const status = await lunes.get("status", { network, retry: first ? "1" : "" });
      if (status.state === "failed") throw new Error(status.message);
      if (status.state === "ready") return lunes.titles.set(network, status.title);
      showProgress(status.title, status.stage, status.done);
      await new Promise((resume) => setTimeout(resume, POLL));
    }
  }

  lunes.load = (key) => {
    const end = () => {
      loading.delete(key);
      if (!loading.size) $("progress").hidden = true;
    };
    if (!loading.has(key)) loading.set(key, poll(key).finally(end));
    return loading.get(key);
  };

  // `find` gives the key. Of several choices that are under way, the last one counts.
  async function choose(parameter, find) {
    const mine = ++choice;
    lunes.alert("");
    try {
      const key = await find();
      await lunes.load(key);
      if (key.startsWith("upload:")) remember(key);
      if (mine !== choice) return;
      if (!$("empty").hidden) lunes.forget();
      const whole = parameter === "network" ? { focus: "" } : {};
      await lunes.go({ [parameter]: key, ...whole });
    } catch (error) {
      if (!loading.size) $("progress").hidden = true;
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

  function upload(files, isFolder) {
    if (files.length === 1 && !isFolder) return choose("network", () => send(files[0]));
    lunes.alert("Drop one file at a time. For a folder of files, run: lunes serve FOLDER");
  }

  // A tab lists its own uploads, and no other tab's.
  const uploads = () => JSON.parse(sessionStorage.getItem("lunes-uploads") ?? "[]");

  function remember(key) {
    const others = uploads().filter(([other]) => other !== key);
    const kept = [[key, lunes.titles.get(key)], ...others].slice(0, REMEMBERED);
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
    const other = lunes.titles.get(address.compare);
    $("network-title").textContent = lunes.titles.get(address.network);
    $("compare-title").textContent = other ? `with ${other}` : "Compare";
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
      upload(files, items[0]?.webkitGetAsEntry()?.isDirectory);
    });
  }

  lunes.setups.push(() => {
    const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
    picker.addEventListener("change", () => {
      if (picker.files.length) upload([...picker.files]);
      picker.value = "";
    });
    document.body.append(picker);
    $("upload")?.addEventListener("click", () => picker.click());
    document.addEventListener("click", (event) => {
      const item = event.target.closest("[data-load]");
      if (item) choose(item.dataset.load, () => item.dataset.key);
    });
    $("network-title").textContent = "Choose a network";
    acceptDrops();
    listUploads();
  });
}
