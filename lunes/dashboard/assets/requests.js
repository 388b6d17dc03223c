// Requests to the server outside Dash's callbacks, and what is said when any request fails.
{
  const { $ } = lunes;
  const SILENT = "The server does not answer. Is lunes serve still running?";
  const REFUSED = "The server refused the request. Reload the page.";

  lunes.alert = (message) => {
    $("alert-text").textContent = message;
    $("alert").hidden = !message;
  };

  async function request(route, parameters) {
    const url = `_lunes/${route}${route.includes("?") ? "&" : "?"}${lunes.query(parameters)}`;
    const response = await fetch(url, { cache: "no-store" }).catch(() => {
      throw new Error(SILENT);
    });
    if (response.ok) return response;
    const answer = await response.json().catch(() => ({}));
    throw new Error(answer.message ?? REFUSED);
  }

  lunes.get = async (route, parameters) => (await request(route, parameters)).json();

  // Fetched, not followed, so that a failure is a message and not a broken file.
  lunes.download = async (route, more = {}) => {
    $("app").classList.add("downloading");
    try {
      const response = await request(route, { ...lunes.address(), ...more });
      const link = document.createElement("a");
      link.download = response.headers.get("Content-Disposition").split('"')[1];
      link.href = URL.createObjectURL(await response.blob());
      link.click();
      setTimeout(URL.revokeObjectURL, 60000, link.href);
    } catch (error) {
      lunes.alert(error.message);
    }
    $("app").classList.remove("downloading");
  };

  // Dash calls this as each callback ends.
  lunes.answered = (result) => {
    if (!result?.error) return;
    lunes.forget();
    $("stage").setAttribute("aria-busy", false);
    lunes.alert("The server gave no answer. Is lunes serve still running? Its output may say why.");
  };

  lunes.setups.push(() => $("alert-close").addEventListener("click", () => lunes.alert("")));
}
