// The search box. Enter selects what was typed; the suggestions are buttons like any other.
{
  const { $ } = lunes;
  const PAUSE = 120; // milliseconds without a key before suggestions are asked for
  let timer;

  function suggest() {
    const text = $("search").value.trim();
    const address = lunes.pick(lunes.address(), "network compare side");
    lunes.ask("search-request", { ...address, text });
    $("finder").classList.toggle("suggesting", Boolean(text));
  }

  function close() {
    clearTimeout(timer);
    $("finder").classList.remove("suggesting");
  }

  lunes.setups.push(() => {
    $("search").addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(suggest, PAUSE);
    });
    $("finder").addEventListener("keydown", (event) => {
      const text = $("search").value.trim();
      if (event.key === "ArrowDown" && event.target === $("search")) suggest();
      if (event.key === "Enter" && event.target === $("search") && text) {
        close();
        lunes.go({ select: `vertex:${text}` });
      } else if (event.key === "Escape") {
        $("search").focus();
        close();
      }
    });
    $("suggestions").addEventListener("mousedown", (event) => event.preventDefault());
    $("suggestions").addEventListener("click", () => {
      $("search").focus();
      close();
    });
    $("finder").addEventListener("focusout", (event) => {
      if (!$("finder").contains(event.relatedTarget)) close();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target.closest("input, select")) return;
      event.preventDefault();
      $("search").focus();
      $("search").select();
    });
  });
}
